// An adapter for the npm package jsqr: qrconform run --reader --adapter "node read.js"
const readline = require("node:readline");
const jsQR = require("jsqr");

const greeting = {
  protocol: 1,
  name: "jsQR",
  version: require("jsqr/package.json").version,
  accepts: ["pixels"],
};

function read({ width, height, grey }) {
  const rgba = new Uint8ClampedArray(4 * width * height);
  Buffer.from(grey, "base64").forEach((value, pixel) => rgba.fill(value, 4 * pixel, 4 * pixel + 3));
  const code = jsQR(rgba, width, height);
  if (!code) return { refused: "no symbol was found" };
  return { data: Buffer.from(code.binaryData).toString("hex"), text: code.data };
}

function answer(request) {
  if (request.op === "hello") return greeting;
  try {
    return { id: request.id, ...read(request.pixels) };
  } catch (error) {
    return { id: request.id, refused: String(error) };
  }
}

readline.createInterface({ input: process.stdin }).on("line", (line) => {
  console.log(JSON.stringify(answer(JSON.parse(line))));
});
