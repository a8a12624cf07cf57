const MILLISECONDS_BETWEEN_KEYS = 40;
let waitingForKeys;

/** The step in view stays where it is, though the steps above it may grow or shrink. */
function showSteps(content) {
  const edge = form.getBoundingClientRect().bottom;
  const steps = [...main.querySelectorAll("section[id]")];
  const inView = steps.findLast((step) => step.getBoundingClientRect().top <= edge + 40);
  const topBefore = inView?.getBoundingClientRect().top;
  main.replaceChildren(...content);
  // A symbol whose data cannot be read has steps, but no pictures.
  if (document.getElementById("origins")) enliven();
  const successor = inView && document.getElementById(inView.id);
  if (successor) scrollBy(0, successor.getBoundingClientRect().top - topBefore);
}

function followForm() {
  dropOlderQuestions();
  clearTimeout(waitingForKeys);
  waitingForKeys = setTimeout(() => {
    const fields = fieldsOfForm();
    ask(`/steps?${fields}`, {}, "Working…", showSteps);
    history.replaceState(null, "", `?${fields}`);
  }, MILLISECONDS_BETWEEN_KEYS);
}

const inAddress = new URLSearchParams(location.search);
const isOfFile = inAddress.has("matrix");
fillForm(isOfFile ? new URLSearchParams({ text: "" }) : inAddress);
for (const control of form.elements) control.addEventListener("input", followForm);
ask(`/steps?${isOfFile ? inAddress : fieldsOfForm()}`, {}, "Working…", (content) => {
  showSteps(content);
  if (location.hash) document.getElementById(location.hash.slice(1))?.scrollIntoView();
});
