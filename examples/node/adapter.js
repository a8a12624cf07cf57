// An adapter for the npm package qrcode: qrconform run --adapter "node adapter.js"
const readline = require("node:readline");
const QRCode = require("qrcode");

const greeting = {
  protocol: 1,
  name: "qrcode (npm)",
  version: require("qrcode/package.json").version,
  accepts: ["level", "version", "mask"],
};

function encode({ text, level, version, mask }) {
  const { modules } = QRCode.create(text, { errorCorrectionLevel: level, version, maskPattern: mask });
  const rows = [];
  for (let start = 0; start < modules.data.length; start += modules.size) {
    rows.push(modules.data.slice(start, start + modules.size).join(""));
  }
  return rows;
}

function answer(request) {
  if (request.op === "hello") return greeting;
  try {
    return { id: request.id, matrix: encode(request) };
  } catch (error) {
    return { id: request.id, refused: String(error) };
  }
}

readline.createInterface({ input: process.stdin }).on("line", (line) => {
  console.log(JSON.stringify(answer(JSON.parse(line))));
});
