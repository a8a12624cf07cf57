# Written by tools/regenerate.py from a recipe in tools/reader_corpus.
format: 1
reader: true
source: "The expected bytes are the input. The tests confirm them with readers of other projects."
hunts: "The escapes of FNC1, and its application indicator."
cases:
  - {id: fnc1/first/percent, segments: [{mode: fnc1, fnc1: first}, {mode: alphanumeric, text: "A%%B"}], expect: {data: "412542"}}
  - {id: fnc1/first/percent-then-separator, segments: [{mode: fnc1, fnc1: first}, {mode: alphanumeric, text: "A%%%B"}], expect: {data: "41251d42"}}
  - {id: fnc1/first/two-percents, segments: [{mode: fnc1, fnc1: first}, {mode: alphanumeric, text: "1%%%%"}], expect: {data: "312525"}}
  - {id: fnc1/first/last, segments: [{mode: fnc1, fnc1: first}, {mode: alphanumeric, text: "AB%"}], expect: {data: "41421d"}}
  - {id: fnc1/first/several, segments: [{mode: fnc1, fnc1: first}, {mode: alphanumeric, text: "10A%21B%30"}], expect: {data: "3130411d3231421d3330"}}
  - {id: fnc1/first/byte, segments: [{mode: fnc1, fnc1: first}, {mode: byte, data: "6125622525631d64"}], expect: {data: "6125622525631d64"}}
  - {id: fnc1/first/two-segments, segments: [{mode: fnc1, fnc1: first}, {mode: alphanumeric, text: "A%"}, {mode: alphanumeric, text: "%B"}], expect: {data: "411d1d42"}}
  - {id: fnc1/first/after-byte, segments: [{mode: fnc1, fnc1: first}, {mode: byte, text: "a%"}, {mode: alphanumeric, text: "B%C"}], expect: {data: "6125421d43"}}
  - {id: fnc1/first/after-numeric, segments: [{mode: fnc1, fnc1: first}, {mode: numeric, text: "0104912345123459"}, {mode: alphanumeric, text: "10A%3"}], expect: {data: "303130343931323334353132333435393130411d33"}}
  - {id: fnc1/first/kanji, segments: [{mode: fnc1, fnc1: first}, {mode: kanji, text: "檗押"}], expect: {data: "9f40899f"}}
  - {id: fnc1/second/00, segments: [{mode: fnc1, fnc1: "00"}, {mode: byte, text: "text"}], expect: {data: "74657874"}}
  - {id: fnc1/second/37, segments: [{mode: fnc1, fnc1: "37"}, {mode: byte, text: "text"}], expect: {data: "74657874"}}
  - {id: fnc1/second/99, segments: [{mode: fnc1, fnc1: "99"}, {mode: byte, text: "text"}], expect: {data: "74657874"}}
  - {id: fnc1/second/A, segments: [{mode: fnc1, fnc1: A}, {mode: byte, text: "text"}], expect: {data: "74657874"}}
  - {id: fnc1/second/Z, segments: [{mode: fnc1, fnc1: Z}, {mode: byte, text: "text"}], expect: {data: "74657874"}}
  - {id: fnc1/second/small-a, segments: [{mode: fnc1, fnc1: a}, {mode: numeric, text: "123"}], expect: {data: "313233"}}
  - {id: fnc1/second/small-z, segments: [{mode: fnc1, fnc1: z}, {mode: numeric, text: "123"}], expect: {data: "313233"}}
  - {id: fnc1/second/escapes, segments: [{mode: fnc1, fnc1: "37"}, {mode: alphanumeric, text: "A%B%%C"}], expect: {data: "411d422543"}}
  - {id: fnc1/after-eci, segments: [{mode: eci, eci: 26}, {mode: fnc1, fnc1: first}, {mode: byte, text: "10é"}], expect: {data: "3130c3a9"}}
  - {id: rmqr/fnc1/first, segments: [{mode: fnc1, fnc1: first}, {mode: alphanumeric, text: "A%B"}], symbology: rmqr, expect: {data: "411d42"}}
  - {id: rmqr/fnc1/second, segments: [{mode: fnc1, fnc1: "37"}, {mode: alphanumeric, text: "A%B"}], symbology: rmqr, expect: {data: "411d42"}}
