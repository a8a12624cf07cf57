// Adapters for the npm encoders of the scoreboard: node encoders.mjs PACKAGE
// Each package is called as its README shows, with its default settings.
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";

const range = (length) => [...Array(length).keys()];
const rowsOf = (height, width, isDark) =>
  range(height).map((row) => range(width).map((column) => (isDark(row, column) ? 1 : 0)).join(""));

const encoders = {
  "qrcode-generator": {
    accepts: ["level", "version"],
    encode(qrcode, { text, level, version }) {
      const code = qrcode(version ?? 0, level);
      code.addData(text);
      code.make();
      return rowsOf(code.getModuleCount(), code.getModuleCount(), code.isDark);
    },
  },
  qr: {
    accepts: ["level", "version", "mask"],
    encode(encodeQR, { text, level, version, mask }) {
      const ecc = { L: "low", M: "medium", Q: "quartile", H: "high" }[level];
      return encodeQR(text, "raw", { ecc, version, mask });
    },
  },
  "qr-image": {
    accepts: ["level"],
    encode: (qr, { text, level }) => qr.matrix(text, level),
  },
  "bwip-js": {
    accepts: ["level", "version", "mask", "symbology"],
    encode(bwip, { text, level, version, mask, symbology = "qr" }) {
      const bcid = { qr: "qrcode", micro: "microqrcode", rmqr: "rectangularmicroqrcode" }[symbology];
      if (symbology === "rmqr" && !version) return undefined;
      const options = { bcid, text, eclevel: level, fixedeclevel: true };
      if (version) options.version = String(version);
      if (mask !== undefined && symbology !== "rmqr") options.mask = mask + 1;
      const [{ pixs, pixx, pixy }] = bwip.raw(options);
      return rowsOf(pixy, pixx, (row, column) => pixs[row * pixx + column]);
    },
  },
};

const name = process.argv[2];
const { accepts, encode } = encoders[name];
const library = (await import(name)).default;
const { version } = JSON.parse(readFileSync(new URL(`node_modules/${name}/package.json`, import.meta.url)));

function answer(request) {
  if (request.op === "hello") return { protocol: 1, name: `${name} (npm)`, version, accepts };
  try {
    const matrix = encode(library, request);
    return matrix ? { id: request.id, matrix } : { id: request.id, unsupported: "rMQR needs a version" };
  } catch (error) {
    return { id: request.id, refused: String(error) };
  }
}

for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify(answer(JSON.parse(line))));
}
