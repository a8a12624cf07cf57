format: 1
reader: true
source: Written for release 1.1.0, with every field that it had.
hunts: A field that a later release reads in another way.
texts: {address: &address "https://example.com/42"}
cases:
  - {id: stored/text, text: *address, expect: {data: 68747470733a2f2f6578616d706c652e636f6d2f3432}}
  - {id: stored/length, text: "12", length: 9, mode: numeric, version: 2, level: H, mask: 5, any_mode: true}
  - {id: stored/eci, data: c3 a9, eci: 26}
  - {id: stored/fnc1, text: "0112", fnc1: first, turn: 270}
  - id: stored/segments
    segments: [{mode: alphanumeric, text: AB, length: 5}, {mode: kanji, text: 点}]
    mirrored: true
    turn: 90
  - {id: stored/reversed, text: "123", symbology: micro, reversed: true, expect: {data: "313233", unsure: true}}
  - {id: stored/rmqr, text: abc, version: R11x27}
  - {id: stored/errors, text: *address, version: 5, level: Q, damage: {errors: 9, place: ends, block: 2, seed: 3}}
  - {id: stored/words, text: abc, version: 7, damage: {codewords: [[1, 4, 255]], format: [[0, 7], []], version: [[], [3]]}}
  - {id: stored/bits, bits: 0100 11111111, version: 1, expect: {refused: true}}
