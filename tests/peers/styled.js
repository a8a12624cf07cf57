// Writes qr-code-styling's symbol in each format that it has under Node, and its matrix, into the current folder.
const { writeFileSync } = require("node:fs");
const canvas = require("@napi-rs/canvas");
const { JSDOM } = require("jsdom");
const { QRCodeStyling } = require("qr-code-styling/lib/qr-code-styling.common.js");

async function write(name, options) {
  for (const format of ["svg", "png", "jpeg"]) {
    const type = format === "svg" ? "svg" : "canvas";
    const code = new QRCodeStyling({ jsdom: JSDOM, nodeCanvas: canvas, type, ...options });
    writeFileSync(`${name}.${format}`, await code.getRawData(format));
    const indices = [...Array(code._qr.getModuleCount()).keys()];
    const rows = indices.map((y) => indices.map((x) => +code._qr.isDark(y, x)).join(""));
    writeFileSync(`${name}.txt`, rows.join("\n"));
  }
}

(async () => {
  for (const [name, options] of Object.entries(JSON.parse(process.argv[2]))) {
    await write(name, options);
  }
})();
