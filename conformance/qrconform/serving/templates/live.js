const [form, working, problem] = ["form", "working", "problem"].map((id) => document.getElementById(id));
const main = document.querySelector("main");
// A quicker answer would only make the sign flicker.
const MILLISECONDS_UNTIL_WORKING = 200;
let newest = new AbortController();

form.addEventListener("submit", (event) => event.preventDefault());

/** The form's fields, but for the choices that are left open. */
function fieldsOfForm() {
  return new URLSearchParams([...new FormData(form)].filter(([name, value]) => value || name === "text"));
}

/** An address may hold a choice that the form does not offer. The server then says what is wrong. */
function fillForm(fields) {
  for (const control of form.elements) {
    const value = fields.get(control.name);
    if (value === null || !control.name) continue;
    if (control.options && ![...control.options].some((option) => option.value === value)) {
      control.add(new Option(value));
    }
    if (control.type === "checkbox") control.checked = Boolean(value);
    else control.value = value;
  }
}

/** Whatever is still on its way is dropped, so that it cannot replace a newer answer. */
function dropOlderQuestions() {
  newest.abort();
  newest = new AbortController();
  working.replaceChildren();
  main.removeAttribute("aria-busy");
  return newest.signal;
}

/** What is on the page belongs to other input, so it is set aside. */
function complain(message) {
  problem.textContent = message;
  main.inert = Boolean(message);
}

/** Gives `show` the content of the page at this address, unless a newer question has come. */
async function ask(address, options, activity, show) {
  const signal = dropOlderQuestions();
  main.setAttribute("aria-busy", "true");
  setTimeout(() => {
    if (!signal.aborted) working.replaceChildren(document.createElement("progress"), activity);
  }, MILLISECONDS_UNTIL_WORKING);
  let isPage = false;
  let answer = "qrconform does not answer. Start it again with: qrconform serve";
  try {
    const response = await fetch(address, { ...options, signal });
    [answer, isPage] = [await response.text(), response.ok];
  } catch {
    // The answer stays as it is.
  }
  if (signal.aborted) return;
  dropOlderQuestions();
  complain(isPage ? "" : answer);
  if (isPage) show(contentOf(answer));
}

/** Without the page's head, since this page has the same styles already. */
function contentOf(page) {
  const body = page.slice(page.indexOf("<body>"));
  return new DOMParser().parseFromString(body, "text/html").querySelector("main").childNodes;
}
