const chooser = document.getElementById("file");
let chosen;

function verify() {
  const fields = fieldsOfForm();
  history.replaceState(null, "", `${location.pathname}${fields.size ? "?" : ""}${fields}`);
  if (!chosen) return;
  dropOlderQuestions();
  main.replaceChildren();
  const isTooLarge = chosen.size > chooser.dataset.largest;
  complain(isTooLarge ? `${chosen.name}: ${chooser.dataset.tooLarge}` : "");
  if (isTooLarge) return;
  fields.set("name", chosen.name);
  const show = (content) => main.replaceChildren(...content);
  ask(`/report?${fields}`, { method: "POST", body: chosen }, `Verifying ${chosen.name}…`, show);
}

async function take(files) {
  if (!files.length) return;
  const [file, count] = [files[0], files.length];
  if (count === 1) chooser.files = files;
  const isReadable = await file.slice(0, 1).arrayBuffer().then(() => true, () => false);
  chosen = count === 1 && isReadable ? file : undefined;
  if (chosen) return verify();
  dropOlderQuestions();
  complain("Give one file at a time. For several, or for a folder, run: qrconform verify FOLDER");
}

fillForm(new URLSearchParams(location.search));
for (const control of form.elements) {
  control.addEventListener("change", control === chooser ? () => take(chooser.files) : verify);
}
// So that the same file can be chosen again, once it has been mended.
chooser.addEventListener("click", () => (chooser.value = ""));
document.addEventListener("paste", (event) => take(event.clipboardData.files));
for (const name of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(name, (event) => {
    event.preventDefault();
    document.body.classList.toggle("dragging", name === "dragover");
    if (name === "drop") take(event.dataTransfer.files);
  });
}
