# Written by tools/regenerate.py from a recipe in tools/reader_corpus.
format: 1
reader: true
source: "The expected bytes are the input. The tests confirm them with readers of other projects."
hunts: "A crash or a hang on a rare symbol."
cases:
  - {id: unsure/eci-in-two-bytes, bits: "0111 10 00000000011010 0100 00000001 01100001", version: 1, expect: {data: "61", unsure: true}}
  - {id: unsure/eci-in-three-bytes, bits: "0111 110 000000000000000011010 0100 00000001 01100001", version: 1, expect: {data: "61", unsure: true}}
  - {id: unsure/zero-padding, bits: "0100 00000001 01100001 0000000000000000000000000000000000000000000000000000", version: 1, expect: {data: "61", unsure: true}}
  - {id: unsure/ones-after-terminator, bits: "0100 00000001 01100001 0000 111111111111111111111111111111111111111111111111", version: 1, expect: {data: "61", unsure: true}}
  - {id: unsure/segment-after-terminator, bits: "0100 00000001 01100001 0000 0100 00000001 01100001", version: 1, expect: {data: "61", unsure: true}}
  - {id: unsure/no-segment, segments: [], expect: {data: "", unsure: true}}
  - {id: unsure/empty-numeric, segments: [{mode: numeric, text: ""}, {mode: byte, text: "a"}], expect: {data: "61", unsure: true}}
  - {id: unsure/empty-alphanumeric, segments: [{mode: alphanumeric, text: ""}, {mode: byte, text: "a"}], expect: {data: "61", unsure: true}}
  - {id: unsure/empty-byte, segments: [{mode: byte, text: ""}, {mode: byte, text: "a"}], expect: {data: "61", unsure: true}}
  - {id: unsure/empty-kanji, segments: [{mode: kanji, text: ""}, {mode: byte, text: "a"}], expect: {data: "61", unsure: true}}
  - {id: unsure/only-empty, segments: [{mode: byte, text: ""}], expect: {data: "", unsure: true}}
  - {id: unsure/eci-last, segments: [{mode: byte, text: "a"}, {mode: eci, eci: 26}], expect: {data: "61", unsure: true}}
  - {id: unsure/two-ecis, segments: [{mode: eci, eci: 3}, {mode: eci, eci: 26}, {mode: byte, text: "é"}], expect: {data: "c3a9", unsure: true}}
  - {id: unsure/split-character, segments: [{mode: eci, eci: 26}, {mode: byte, data: "e282"}, {mode: byte, data: "ac"}], expect: {data: "e282ac", unsure: true}}
  - {id: unsure/not-utf-8, segments: [{mode: eci, eci: 26}, {mode: byte, data: "61ff"}], expect: {data: "61ff", unsure: true}}
  - {id: unsure/eci-after-fnc1, segments: [{mode: fnc1, fnc1: first}, {mode: eci, eci: 26}, {mode: byte, text: "whj"}], expect: {data: "77686a", unsure: true}}
