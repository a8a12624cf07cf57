# Written by tools/regenerate.py from a recipe in tools/reader_corpus.
format: 1
reader: true
source: "The expected bytes are the input. The tests confirm them with readers of other projects."
hunts: "A header that is not consumed, or not obeyed."
cases:
  - {id: eci/3, segments: [{mode: eci, eci: 3}, {mode: byte, data: "61e9dfd0f5"}], expect: {data: "61e9dfd0f5"}}
  - {id: eci/26, segments: [{mode: eci, eci: 26}, {mode: byte, data: "61d790e0b881c4b0e697a5e69cace38182ed959cf09f9880"}], expect: {data: "61d790e0b881c4b0e697a5e69cace38182ed959cf09f9880"}}
  - {id: eci/numeric/2, segments: [{mode: eci, eci: 26}, {mode: numeric, text: "12"}], expect: {data: "3132"}}
  - {id: eci/numeric/3, segments: [{mode: eci, eci: 26}, {mode: numeric, text: "123"}], expect: {data: "313233"}}
  - {id: eci/alphanumeric/2, segments: [{mode: eci, eci: 26}, {mode: alphanumeric, text: "AB"}], expect: {data: "4142"}}
  - {id: eci/alphanumeric/3, segments: [{mode: eci, eci: 26}, {mode: alphanumeric, text: "ABC"}], expect: {data: "414243"}}
  - {id: eci/binary, segments: [{mode: eci, eci: 899}, {mode: byte, data: "0080ff"}], expect: {data: "0080ff"}}
  - {id: fnc1/first/numeric, segments: [{mode: fnc1, fnc1: first}, {mode: numeric, text: "0104912345123459"}], expect: {data: "30313034393132333435313233343539"}}
  - {id: fnc1/first/separator, segments: [{mode: fnc1, fnc1: first}, {mode: alphanumeric, text: "A%B"}], expect: {data: "411d42"}}
  - {id: fnc1/second/01, segments: [{mode: fnc1, fnc1: "01"}, {mode: byte, text: "a"}], expect: {data: "61"}}
  - {id: structured-append/0-of-2, segments: [{mode: structured-append, index: 0, total: 2, parity: 1}, {mode: byte, text: "first"}], expect: {data: "6669727374"}}
