// An adapter for a copy of jsQR that may be mutated: node adapter.js FILE matrix|pixels
// A matrix goes straight to the decoder, which saves the time of the detector.
const { readFileSync } = require("node:fs");
const readline = require("node:readline");

const [file, form] = process.argv.slice(2);
const bundle = { exports: {} };
const source = readFileSync(file, "utf8").replace(
  "return __webpack_require__(__webpack_require__.s = 3);",
  "return { default: __webpack_require__ };",
);
new Function("module", "exports", source)(bundle, bundle.exports);
const [{ BitMatrix }, { default: jsQR }, { decode }] = [0, 3, 5].map(bundle.exports);

const readers = {
  matrix(rows) {
    const found = decode(new BitMatrix(Uint8ClampedArray.from(rows.join(""), Number), rows.length));
    return found && { bytes: found.bytes, text: found.text };
  },
  pixels({ width, height, grey }) {
    const rgba = new Uint8ClampedArray(4 * width * height);
    Buffer.from(grey, "base64").forEach((value, pixel) => rgba.fill(value, 4 * pixel, 4 * pixel + 3));
    const found = jsQR(rgba, width, height);
    return found && { bytes: found.binaryData, text: found.data };
  },
};

function answer(request) {
  if (request.op === "hello") return { protocol: 1, name: "jsQR", accepts: [form] };
  try {
    const found = readers[form](request[form]);
    if (!found) return { id: request.id, refused: "nothing was read" };
    return { id: request.id, data: Buffer.from(found.bytes).toString("hex"), text: found.text };
  } catch (error) {
    return { id: request.id, refused: String(error) };
  }
}

readline.createInterface({ input: process.stdin }).on("line", (line) => {
  console.log(JSON.stringify(answer(JSON.parse(line))));
});
