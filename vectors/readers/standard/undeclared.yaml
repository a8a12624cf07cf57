# Written by tools/regenerate.py from a recipe in tools/reader_corpus.
format: 1
reader: true
source: "The expected bytes are the input. The tests confirm them with readers of other projects."
hunts: "A guess of the character set that loses text, or that spoils the next segment."
cases:
  - {id: byte/utf-8/accent, segments: [{mode: byte, data: "7468c3a92076657274"}], expect: {data: "7468c3a92076657274"}}
  - {id: byte/latin-1/accent, segments: [{mode: byte, data: "7468e92076657274"}], expect: {data: "7468e92076657274"}}
  - {id: byte/utf-8/umlaut, segments: [{mode: byte, data: "4dc3bc6c6c6572"}], expect: {data: "4dc3bc6c6c6572"}}
  - {id: byte/latin-1/umlaut, segments: [{mode: byte, data: "4dfc6c6c6572"}], expect: {data: "4dfc6c6c6572"}}
  - {id: byte/utf-8/street, segments: [{mode: byte, data: "486175707473747261c39f6520352c204bc3b66c6e"}], expect: {data: "486175707473747261c39f6520352c204bc3b66c6e"}}
  - {id: byte/latin-1/street, segments: [{mode: byte, data: "486175707473747261df6520352c204bf66c6e"}], expect: {data: "486175707473747261df6520352c204bf66c6e"}}
  - {id: byte/utf-8/tilde, segments: [{mode: byte, data: "6d61c3b1616e61"}], expect: {data: "6d61c3b1616e61"}}
  - {id: byte/latin-1/tilde, segments: [{mode: byte, data: "6d61f1616e61"}], expect: {data: "6d61f1616e61"}}
  - {id: byte/utf-8/signs, segments: [{mode: byte, data: "c2a33520c3a0203230c2b0"}], expect: {data: "c2a33520c3a0203230c2b0"}}
  - {id: byte/latin-1/signs, segments: [{mode: byte, data: "a33520e0203230b0"}], expect: {data: "a33520e0203230b0"}}
  - {id: byte/utf-8/nordic, segments: [{mode: byte, data: "626cc3a562c3a67273796c746574c3b879"}], expect: {data: "626cc3a562c3a67273796c746574c3b879"}}
  - {id: byte/latin-1/nordic, segments: [{mode: byte, data: "626ce562e67273796c746574f879"}], expect: {data: "626ce562e67273796c746574f879"}}
  - {id: mixed/after-c1/numeric, segments: [{mode: byte, data: "628520fe"}, {mode: numeric, text: "238"}], expect: {data: "628520fe323338"}}
  - {id: mixed/after-c1/alphanumeric, segments: [{mode: byte, data: "628520fe"}, {mode: alphanumeric, text: "N$L"}], expect: {data: "628520fe4e244c"}}
  - {id: mixed/after-c1/byte, segments: [{mode: byte, data: "628520fe"}, {mode: byte, text: "whj"}], expect: {data: "628520fe77686a"}}
  - {id: mixed/after-c1/kanji, segments: [{mode: byte, data: "628520fe"}, {mode: kanji, text: "檗押院"}], expect: {data: "628520fe9f40899f8940"}}
  - {id: mixed/after-c1-first/numeric, segments: [{mode: byte, data: "8120fc"}, {mode: numeric, text: "238"}], expect: {data: "8120fc323338"}}
  - {id: mixed/after-c1-first/alphanumeric, segments: [{mode: byte, data: "8120fc"}, {mode: alphanumeric, text: "N$L"}], expect: {data: "8120fc4e244c"}}
  - {id: mixed/after-c1-first/byte, segments: [{mode: byte, data: "8120fc"}, {mode: byte, text: "whj"}], expect: {data: "8120fc77686a"}}
  - {id: mixed/after-c1-first/kanji, segments: [{mode: byte, data: "8120fc"}, {mode: kanji, text: "檗押院"}], expect: {data: "8120fc9f40899f8940"}}
  - {id: mixed/after-lead-byte/numeric, segments: [{mode: byte, data: "629f"}, {mode: numeric, text: "238"}], expect: {data: "629f323338"}}
  - {id: mixed/after-lead-byte/alphanumeric, segments: [{mode: byte, data: "629f"}, {mode: alphanumeric, text: "N$L"}], expect: {data: "629f4e244c"}}
  - {id: mixed/after-lead-byte/byte, segments: [{mode: byte, data: "629f"}, {mode: byte, text: "whj"}], expect: {data: "629f77686a"}}
  - {id: mixed/after-lead-byte/kanji, segments: [{mode: byte, data: "629f"}, {mode: kanji, text: "檗押院"}], expect: {data: "629f9f40899f8940"}}
  - {id: mixed/after-high/numeric, segments: [{mode: byte, data: "feff"}, {mode: numeric, text: "238"}], expect: {data: "feff323338"}}
  - {id: mixed/after-high/alphanumeric, segments: [{mode: byte, data: "feff"}, {mode: alphanumeric, text: "N$L"}], expect: {data: "feff4e244c"}}
  - {id: mixed/after-high/byte, segments: [{mode: byte, data: "feff"}, {mode: byte, text: "whj"}], expect: {data: "feff77686a"}}
  - {id: mixed/after-high/kanji, segments: [{mode: byte, data: "feff"}, {mode: kanji, text: "檗押院"}], expect: {data: "feff9f40899f8940"}}
  - {id: mixed/before-c1, segments: [{mode: numeric, text: "238"}, {mode: byte, data: "628520fe"}], expect: {data: "323338628520fe"}}
  - {id: mixed/before-c1-first, segments: [{mode: numeric, text: "238"}, {mode: byte, data: "8120fc"}], expect: {data: "3233388120fc"}}
  - {id: mixed/before-lead-byte, segments: [{mode: numeric, text: "238"}, {mode: byte, data: "629f"}], expect: {data: "323338629f"}}
  - {id: mixed/before-high, segments: [{mode: numeric, text: "238"}, {mode: byte, data: "feff"}], expect: {data: "323338feff"}}
