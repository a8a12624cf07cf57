# Written by tools/regenerate.py from a recipe in tools/reader_corpus.
format: 1
reader: true
source: "The expected bytes are the input. The tests confirm them with readers of other projects."
hunts: "A count of the wrong width, or one that overflows."
cases:
  - {id: count/9/numeric, segments: [{mode: numeric, text: "23"}], version: 9, expect: {data: "3233"}}
  - {id: count/9/alphanumeric, segments: [{mode: alphanumeric, text: "N$"}], version: 9, expect: {data: "4e24"}}
  - {id: count/9/byte, segments: [{mode: byte, text: "wh"}], version: 9, expect: {data: "7768"}}
  - {id: count/9/kanji, segments: [{mode: kanji, text: "檗押"}], version: 9, expect: {data: "9f40899f"}}
  - {id: count/10/numeric, segments: [{mode: numeric, text: "23"}], version: 10, expect: {data: "3233"}}
  - {id: count/10/alphanumeric, segments: [{mode: alphanumeric, text: "N$"}], version: 10, expect: {data: "4e24"}}
  - {id: count/10/byte, segments: [{mode: byte, text: "wh"}], version: 10, expect: {data: "7768"}}
  - {id: count/10/kanji, segments: [{mode: kanji, text: "檗押"}], version: 10, expect: {data: "9f40899f"}}
  - {id: count/26/numeric, segments: [{mode: numeric, text: "23"}], version: 26, expect: {data: "3233"}}
  - {id: count/26/alphanumeric, segments: [{mode: alphanumeric, text: "N$"}], version: 26, expect: {data: "4e24"}}
  - {id: count/26/byte, segments: [{mode: byte, text: "wh"}], version: 26, expect: {data: "7768"}}
  - {id: count/26/kanji, segments: [{mode: kanji, text: "檗押"}], version: 26, expect: {data: "9f40899f"}}
  - {id: count/27/numeric, segments: [{mode: numeric, text: "23"}], version: 27, expect: {data: "3233"}}
  - {id: count/27/alphanumeric, segments: [{mode: alphanumeric, text: "N$"}], version: 27, expect: {data: "4e24"}}
  - {id: count/27/byte, segments: [{mode: byte, text: "wh"}], version: 27, expect: {data: "7768"}}
  - {id: count/27/kanji, segments: [{mode: kanji, text: "檗押"}], version: 27, expect: {data: "9f40899f"}}
