"use strict";
const origins = JSON.parse(document.getElementById("origins").textContent);
const height = origins.modules.length;
const width = origins.modules[0].length;
const dataCodewords = origins.blockStarts.at(-1);

// The drawn zigzag is a list of moves from module to module, so it also gives their order.
const zigzag = [];
const bitAt = new Map();
const moves = document.getElementById("zigzag").getAttribute("d").match(/-?\d+/g).map(Number);
for (let at = 0, row = 0, column = 0; at < moves.length; at += 2) {
  column += moves[at];
  row += moves[at + 1];
  bitAt.set(row * width + column, zigzag.length);
  zigzag.push([row, column]);
}

/** The codeword that holds a bit of the zigzag. The last data codeword of M1 and M3 is short. */
function codewordOf(bit) {
  const isData = bit < origins.dataBits;
  const start = isData ? 0 : origins.dataBits;
  const count = Math.floor((bit - start) / 8);
  const number = isData ? count : dataCodewords + count;
  if (number >= origins.blocks.length) return null;
  const first = start + 8 * count;
  const end = isData ? Math.min(first + 8, origins.dataBits) : first + 8;
  return { number, isData, first, end };
}

/** In a list of [length, ...] entries, the one that covers an offset, and the offset into it. */
function covering(entries, offset) {
  for (const entry of entries) {
    if (offset < entry[0]) return [entry, offset];
    offset -= entry[0];
  }
}

function describeField(streamBit) {
  const [[, name, groups], offset] = covering(origins.fields, streamBit);
  if (!groups) return name;
  const [[, places, text]] = covering(groups, offset);
  return `${places.includes("-") ? "Characters" : "Character"} ${places}, ${text}, in ${name}`;
}

function describePattern(letter, row, column) {
  const name = origins.patternNames[letter];
  for (const [copy, positions] of origins.formatPositions.entries()) {
    const bit = positions.findIndex(([r, c]) => r === row && c === column);
    if (bit >= 0) return `${name}, bit ${bit} of copy ${copy + 1}`;
  }
  return name;
}

/** What a module is, as lines of text, and the modules of its codeword. */
function describe(row, column) {
  const letter = origins.modules[row][column];
  const dark = letter !== letter.toLowerCase();
  const place = `Row ${row}, column ${column}: ${dark ? "dark" : "light"} in the finished symbol`;
  const bit = bitAt.get(row * width + column);
  if (bit === undefined) return [[describePattern(letter.toLowerCase(), row, column), place], []];

  const masking = (value) =>
    `${place}, as mask ${origins.mask} ${dark === (value === 1) ? "keeps" : "inverts"} it`;
  const codeword = codewordOf(bit);
  if (!codeword) return [["Remainder bit", "It belongs to no codeword, and is 0", masking(0)], []];

  const { number, isData, first, end } = codeword;
  const hex = origins.codewords.slice(2 * number, 2 * number + 2);
  const value = (parseInt(hex, 16) >> (7 - (bit - first))) & 1;
  const block = origins.blocks[number];
  const inBlock = origins.places[number];
  const lines = [
    isData ? describeField(8 * (origins.blockStarts[block] + inBlock) + bit - first) : "Error correction",
    `Bit ${end - 1 - bit} of codeword ${number} (${hex}) is ${value}. ` +
      `That is ${isData ? "data" : "ECC"} codeword ${inBlock} of block ${block}`,
    masking(value),
  ];
  return [lines, zigzag.slice(first, end)];
}

const readout = document.getElementById("readout");
const loupe = document.getElementById("loupe");
const LOUPE_REACH = 5;
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const [siblings, cursor] = ["siblings", "cursor"].map((name) => {
  const path = document.createElementNS(loupe.namespaceURI, "path");
  path.setAttribute("class", name);
  return path;
});
let current = zigzag[0];

function point(picture, row, column) {
  current = [row, column];
  const [lines, modules] = describe(row, column);
  const layers = picture.firstElementChild;
  siblings.setAttribute("d", modules.map(([r, c]) => `M${c} ${r + 0.5}h1`).join(""));
  cursor.setAttribute("d", `M${column} ${row}h1v1h-1z`);
  if (cursor.parentNode !== layers) layers.append(siblings, cursor);

  const side = 2 * LOUPE_REACH + 1;
  loupe.setAttribute("viewBox", `${column - LOUPE_REACH} ${row - LOUPE_REACH} ${side} ${side}`);
  loupe.firstElementChild.setAttribute("href", `#${layers.id}`);
  readout.lastElementChild.replaceChildren(
    ...lines.map((line) => Object.assign(document.createElement("p"), { textContent: line })),
  );
  // The readout keeps out of the way of the module that it describes.
  readout.classList.toggle("above", cursor.getBoundingClientRect().bottom > 0.7 * innerHeight);
  readout.hidden = false;
}

function stopPointing() {
  readout.hidden = true;
  siblings.remove();
  cursor.remove();
}

function followPointer({ currentTarget: picture, clientX, clientY }) {
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(picture.getScreenCTM().inverse());
  if (x >= 0 && x < width && y >= 0 && y < height) point(picture, Math.floor(y), Math.floor(x));
}

function followKey(event) {
  if (event.key === "Escape") stopPointing();
  if (!(event.key in ARROWS)) return;
  event.preventDefault();
  const stride = event.shiftKey ? 10 : 1;
  const [row, column] = [height, width].map((size, axis) =>
    Math.max(0, Math.min(size - 1, current[axis] + stride * ARROWS[event.key][axis])),
  );
  point(event.currentTarget, row, column);
}

for (const picture of document.querySelectorAll(".symbol[tabindex]")) {
  picture.addEventListener("pointermove", followPointer);
  picture.addEventListener("pointerdown", followPointer);
  picture.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && stopPointing());
  picture.addEventListener("focus", () => point(picture, ...current));
  picture.addEventListener("blur", () => picture.contains(cursor) && stopPointing());
  picture.addEventListener("keydown", followKey);
}

document.getElementById("picker")?.addEventListener("change", ({ target }) => {
  const found = target.dataset.found.split(" ");
  for (const use of document.querySelectorAll("#features use")) {
    use.setAttribute("href", use.getAttribute("href").replace(/\d+$/, target.value));
  }
  document.querySelectorAll("#features figure").forEach(({ children: [picture, caption] }, place) => {
    caption.textContent = caption.textContent.replace(/\d+$/, found[place]);
    picture.setAttribute("aria-label", caption.textContent);
  });
});
