// qrcodejs is a script for browsers. It gets just enough of a page to draw on, and its model is read.
const fs = require("node:fs");
const readline = require("node:readline");
const vm = require("node:vm");

const page = { navigator: { userAgent: "" }, document: { documentElement: { tagName: "html" } } };
vm.runInNewContext(fs.readFileSync(process.argv[2], "utf8"), page);

function encode({ text, level }) {
  const code = new page.QRCode({}, { correctLevel: page.QRCode.CorrectLevel[level] });
  code._oDrawing = { draw() {} };
  code.makeCode(text);
  return code._oQRCode.modules.map((row) => row.map(Number).join(""));
}

function answer(request) {
  if (request.op === "hello") return { protocol: 1, name: "qrcodejs", accepts: ["level"] };
  try {
    return { id: request.id, matrix: encode(request) };
  } catch (error) {
    return { id: request.id, refused: String(error) };
  }
}

readline.createInterface({ input: process.stdin }).on("line", (line) => {
  console.log(JSON.stringify(answer(JSON.parse(line))));
});
