// Other projects' validators and generators for the profiles. It takes a function's name as its argument
// and a JSON list of inputs on standard input, and prints a list of {value} or {refusal}.
const { readFileSync } = require("node:fs");

function insist(condition, refusal) {
  if (!condition) throw new Error(refusal);
}

function collected(document) {
  const chunks = [];
  document.on("data", (chunk) => chunks.push(chunk));
  const ended = new Promise((resolve) => document.on("end", resolve));
  document.end();
  return ended.then(() => Buffer.concat(chunks).toString("base64"));
}

const FUNCTIONS = {
  "sepa-payment-qr-code": (fields) => require("sepa-payment-qr-code")(fields),
  emvqr: (text) => void require("emvqr").decode(text),
  promptparse: (text) => insist(require("promptparse").parse(text, true), "no valid code"),
  "emv-qrcps": (text) => void require("emv-qrcps").Merchant.Parser.toEMVQR(text).validate(),
  "pix-utils": (text) => {
    const parsed = require("pix-utils").parsePix(text);
    insist(!parsed.error, parsed.message);
  },
  "digital-link.js": (text) => insist(require("digital-link.js").DigitalLink(text).isValid(), "invalid"),
  "bwip-js": (options) => require("bwip-js").toSVG({ ...options, backgroundcolor: "ffffff", padding: 8 }),
  "promptparse code": (options) => require("promptparse").generate.anyId(options),
  "pix-utils code": (options) => {
    const { createDynamicPix, createStaticPix } = require("pix-utils");
    return (options.url ? createDynamicPix : createStaticPix)(options).toBRCode();
  },
  "swissqrbill svg": (bill) => Buffer.from(String(new (require("swissqrbill/svg").SwissQRBill)(bill))).toString("base64"),
  "swissqrbill pdf": (bill) => {
    const pdfkit = require("pdfkit");
    const document = new (pdfkit.default ?? pdfkit)({ size: "A4" });
    new (require("swissqrbill/pdf").SwissQRBill)(bill).attachTo(document);
    return collected(document);
  },
};

(async () => {
  const answers = [];
  for (const input of JSON.parse(readFileSync(0, "utf8"))) {
    try {
      answers.push({ value: (await FUNCTIONS[process.argv[2]](input)) ?? null });
    } catch (error) {
      if (error.code === "MODULE_NOT_FOUND") throw error;
      answers.push({ refusal: String(error.message ?? error) });
    }
  }
  process.stdout.write(JSON.stringify(answers));
})();
