# Written by tools/regenerate.py from a recipe in tools/reader_corpus.
format: 1
reader: true
source: "The expected bytes are the input. The tests confirm them with readers of other projects."
hunts: "State that one segment leaves for the next."
cases:
  - {id: mixed/numeric/numeric, segments: [{mode: numeric, text: "2"}, {mode: numeric, text: "23"}], expect: {data: "323233"}}
  - {id: mixed/numeric/alphanumeric, segments: [{mode: numeric, text: "2"}, {mode: alphanumeric, text: "N$"}], expect: {data: "324e24"}}
  - {id: mixed/numeric/byte, segments: [{mode: numeric, text: "2"}, {mode: byte, text: "wh"}], expect: {data: "327768"}}
  - {id: mixed/numeric/kanji, segments: [{mode: numeric, text: "2"}, {mode: kanji, text: "檗押"}], expect: {data: "329f40899f"}}
  - {id: mixed/alphanumeric/numeric, segments: [{mode: alphanumeric, text: "N"}, {mode: numeric, text: "23"}], expect: {data: "4e3233"}}
  - {id: mixed/alphanumeric/alphanumeric, segments: [{mode: alphanumeric, text: "N"}, {mode: alphanumeric, text: "N$"}], expect: {data: "4e4e24"}}
  - {id: mixed/alphanumeric/byte, segments: [{mode: alphanumeric, text: "N"}, {mode: byte, text: "wh"}], expect: {data: "4e7768"}}
  - {id: mixed/alphanumeric/kanji, segments: [{mode: alphanumeric, text: "N"}, {mode: kanji, text: "檗押"}], expect: {data: "4e9f40899f"}}
  - {id: mixed/byte/numeric, segments: [{mode: byte, text: "w"}, {mode: numeric, text: "23"}], expect: {data: "773233"}}
  - {id: mixed/byte/alphanumeric, segments: [{mode: byte, text: "w"}, {mode: alphanumeric, text: "N$"}], expect: {data: "774e24"}}
  - {id: mixed/byte/byte, segments: [{mode: byte, text: "w"}, {mode: byte, text: "wh"}], expect: {data: "777768"}}
  - {id: mixed/byte/kanji, segments: [{mode: byte, text: "w"}, {mode: kanji, text: "檗押"}], expect: {data: "779f40899f"}}
  - {id: mixed/kanji/numeric, segments: [{mode: kanji, text: "檗"}, {mode: numeric, text: "23"}], expect: {data: "9f403233"}}
  - {id: mixed/kanji/alphanumeric, segments: [{mode: kanji, text: "檗"}, {mode: alphanumeric, text: "N$"}], expect: {data: "9f404e24"}}
  - {id: mixed/kanji/byte, segments: [{mode: kanji, text: "檗"}, {mode: byte, text: "wh"}], expect: {data: "9f407768"}}
  - {id: mixed/kanji/kanji, segments: [{mode: kanji, text: "檗"}, {mode: kanji, text: "檗押"}], expect: {data: "9f409f40899f"}}
