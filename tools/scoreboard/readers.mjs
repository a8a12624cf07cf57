// Adapters for the npm readers of the scoreboard: node readers.mjs PACKAGE
// Both give text, and no bytes.
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";

function asImageData({ width, height, grey }) {
  const data = new Uint8ClampedArray(4 * width * height).fill(255);
  grey.forEach((value, pixel) => data.fill(value, 4 * pixel, 4 * pixel + 3));
  return { width, height, data };
}

const readers = {
  "@zxing/library": {
    read(zxing, { width, height, grey }) {
      const source = new zxing.RGBLuminanceSource(new Uint8ClampedArray(grey), width, height);
      const bitmap = new zxing.BinaryBitmap(new zxing.HybridBinarizer(source));
      const hints = new Map([[zxing.DecodeHintType.CHARACTER_SET, "ISO-8859-1"]]);
      return new zxing.QRCodeReader().decode(bitmap, hints).getText();
    },
  },
  qr: {
    module: "qr/decode.js",
    // By default its retries end with the clock, and a verdict would depend on the machine.
    read: (decodeQR, pixels) => decodeQR(asImageData(pixels), { effort: Infinity, timeLimit: Infinity }),
  },
};

const name = process.argv[2];
const { module = name, read } = readers[name];
const imported = await import(module);
const library = imported.default ?? imported;
const { version } = JSON.parse(readFileSync(new URL(`node_modules/${name}/package.json`, import.meta.url)));

function answer({ op, id, pixels }) {
  if (op === "hello") return { protocol: 1, name: `${name} (npm)`, version, accepts: ["pixels"] };
  try {
    return { id, text: read(library, { ...pixels, grey: Buffer.from(pixels.grey, "base64") }) };
  } catch (error) {
    return { id, refused: String(error) };
  }
}

for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify(answer(JSON.parse(line))));
}
