format: 1
source: "No expected values but for refusals, which follow from ISO/IEC 18004:2015, 7.4."
hunts: "Options that are ignored or mishandled, alone and together."
cases:
  - {id: mode/refusal/letter-as-numeric, text: "12a4", mode: numeric, expect: {refused: true}}
  - {id: mode/refusal/lower-case-as-alphanumeric, text: "ABc", mode: alphanumeric, expect: {refused: true}}
  - {id: mode/refusal/hangul-as-kanji, text: "한글", mode: kanji, expect: {refused: true}}
  - {id: mode/kanji/bytes-at-range-edges, data: "81409ffce040eaa4", mode: kanji}
  - id: mode/kanji/second-byte-under-40
    data: "8200"
    mode: kanji
    hunts: "A pair inside the range of kanji mode that does not survive the round trip."
    expect: {refused: true}
  - {id: mode/kanji/past-9ffc, data: "9ffd", mode: kanji, expect: {refused: true}}
  - {id: mode/byte/japanese, text: "漢字", mode: byte}

  - {id: data/nul, data: "00"}
  - {id: data/digits, data: "303132333435"}
  - {id: data/not-utf-8, data: "c328fffe80"}
  - {id: data/bom, data: "efbbbf61"}
  - {id: data/line-endings, data: "0d0a1a0a"}
  - {id: data/like-kanji, data: "935fe4aa935fe4aa"}
  - {id: data/almost-kanji, data: "820082008200", hunts: "Bytes taken for kanji that do not survive the round trip."}

  - {id: options/version-and-mask, text: "options", level: Q, version: 6, mask: 5}
  - {id: options/mask-zero, text: "zero is a mask", mask: 0, hunts: "Mask 0 taken for no mask."}
  - {id: options/everything, text: "12345", level: H, version: 7, mask: 6, mode: alphanumeric}
  - {id: options/eci-and-mode, text: "12345", eci: 26, mode: numeric}

  - {id: segments/one, segments: [{mode: byte, text: "12345"}]}
  - id: segments/same-mode-twice
    hunts: "Neighbouring segments that are merged without repacking their groups."
    segments: [{mode: numeric, text: "1"}, {mode: numeric, text: "23"}, {mode: alphanumeric, text: "A"}, {mode: alphanumeric, text: "BC"}]
  - {id: segments/three-modes, segments: [{mode: alphanumeric, text: "ABC"}, {mode: numeric, text: "0042"}, {mode: byte, data: "61ff"}]}
  - {id: segments/four-modes, segments: [{mode: kanji, text: "点茗"}, {mode: byte, text: "qr"}, {mode: numeric, text: "7"}, {mode: alphanumeric, text: "$"}]}
  - {id: segments/empty-one-inside, segments: [{mode: numeric, text: "1"}, {mode: byte, text: ""}, {mode: numeric, text: "2"}]}
  - {id: segments/at-version-10, version: 10, segments: [{mode: byte, text: "a"}, {mode: numeric, text: "1"}, {mode: alphanumeric, text: "A"}]}
  - {id: segments/at-version-27, version: 27, segments: [{mode: byte, text: "a"}, {mode: numeric, text: "1"}, {mode: alphanumeric, text: "A"}]}
  - id: segments/several-ecis
    segments:
      - {mode: byte, data: "e9"}
      - {mode: eci, eci: 9}
      - {mode: byte, data: "c1c2"}
      - {mode: eci, eci: 26}
      - {mode: byte, text: "€"}
      - {mode: numeric, text: "50"}
      - {mode: eci, eci: 3}
      - {mode: byte, data: "e9"}
  - id: segments/every-designator-length
    segments:
      - {mode: eci, eci: 127}
      - {mode: byte, text: "a"}
      - {mode: eci, eci: 16383}
      - {mode: byte, text: "b"}
      - {mode: eci, eci: 999999}
      - {mode: byte, text: "c"}

  - {id: micro/text/one-letter, text: "a", level: M, version: M3, symbology: micro, hunts: "Zeros in place of pad codewords."}
  - {id: micro/text/mixed, text: "A1234567b", symbology: micro}
  - {id: micro/text/zeros, text: "00000", symbology: micro}
  - {id: micro/text/latin-1, text: "café", symbology: micro}
  - {id: micro/text/needs-eci, text: "€", symbology: micro, hunts: "An ECI, which Micro QR lacks."}
  - {id: micro/text/empty, text: "", symbology: micro, hunts: "An empty numeric segment is the terminator."}
  - {id: micro/data, data: "00ff80", symbology: micro}
  - {id: micro/segments, symbology: micro, segments: [{mode: alphanumeric, text: "A"}, {mode: numeric, text: "0"}, {mode: byte, text: "b"}]}
  - {id: micro/refusal/letter-in-m1, text: "A", level: L, version: M1, symbology: micro, expect: {refused: true}}
  - {id: micro/refusal/byte-in-m2, text: "a", level: L, version: M2, symbology: micro, expect: {refused: true}}
  - {id: micro/refusal/level-h, text: "1", level: H, symbology: micro, expect: {refused: true}}
  - {id: rmqr/text/one-letter, text: "a", symbology: rmqr}
  - {id: rmqr/text/mixed, text: "ABCDEFGH0123456789012abc", symbology: rmqr}
  - {id: rmqr/text/zeros, text: "0", length: 150, level: H, symbology: rmqr}
  - {id: rmqr/text/latin-1, text: "café", symbology: rmqr}
  - {id: rmqr/text/emoji, text: "😀", symbology: rmqr}
  - {id: rmqr/eci, text: "Ελληνικά", eci: 9, symbology: rmqr}
  - {id: rmqr/fnc1-first, text: "0104912345123459\x1d10AB%C", fnc1: first, symbology: rmqr}
  - {id: rmqr/data, data: "00ff80", symbology: rmqr}
