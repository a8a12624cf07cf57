# Written by tools/regenerate.py from a recipe in tools/reader_corpus.
format: 1
reader: true
source: "The expected bytes are the input. The tests confirm them with readers of other projects."
hunts: "A header of the wrong length."
cases:
  - {id: structured-append/1-of-2, segments: [{mode: structured-append, index: 1, total: 2, parity: 0}, {mode: numeric, text: "23883"}], expect: {data: "3233383833"}}
  - {id: structured-append/7-of-9, segments: [{mode: structured-append, index: 7, total: 9, parity: 133}, {mode: alphanumeric, text: "N$LHU"}], expect: {data: "4e244c4855"}}
  - {id: structured-append/15-of-16, segments: [{mode: structured-append, index: 15, total: 16, parity: 255}, {mode: byte, text: "whjhm"}], expect: {data: "77686a686d"}}
  - {id: structured-append/0-of-16, segments: [{mode: structured-append, index: 0, total: 16, parity: 2}, {mode: kanji, text: "檗押"}], expect: {data: "9f40899f"}}
  - {id: structured-append/eci, segments: [{mode: structured-append, index: 1, total: 3, parity: 3}, {mode: eci, eci: 26}, {mode: byte, data: "61d790e0b881c4b0e697a5e69cace38182ed959cf09f9880"}], expect: {data: "61d790e0b881c4b0e697a5e69cace38182ed959cf09f9880"}}
  - {id: structured-append/fnc1, segments: [{mode: structured-append, index: 0, total: 3, parity: 4}, {mode: fnc1, fnc1: first}, {mode: numeric, text: "0112"}], expect: {data: "30313132"}}
  - {id: structured-append/0-of-1, segments: [{mode: structured-append, index: 0, total: 1, parity: 97}, {mode: byte, text: "a"}], expect: {data: "61", unsure: true}}
