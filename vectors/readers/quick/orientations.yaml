# Written by tools/regenerate.py from a recipe in tools/reader_corpus.
format: 1
reader: true
source: "The expected bytes are the input. The tests confirm them with readers of other projects."
hunts: "A reader that takes a symbol to lie upright."
cases:
  - {id: turned/90/2, segments: [{mode: numeric, text: "23883990"}], version: 2, any_mode: true, turn: 90, expect: {data: "3233383833393930"}}
  - {id: turned/180/2, segments: [{mode: numeric, text: "23883990"}], version: 2, any_mode: true, turn: 180, expect: {data: "3233383833393930"}}
  - {id: turned/270/2, segments: [{mode: numeric, text: "23883990"}], version: 2, any_mode: true, turn: 270, expect: {data: "3233383833393930"}}
  - {id: mirrored/0/2, segments: [{mode: numeric, text: "23883990"}], version: 2, any_mode: true, mirrored: true, expect: {data: "3233383833393930"}}
  - {id: mirrored/90/2, segments: [{mode: numeric, text: "23883990"}], version: 2, any_mode: true, mirrored: true, turn: 90, expect: {data: "3233383833393930"}}
  - {id: reversed/0/2, segments: [{mode: numeric, text: "23883990"}], version: 2, any_mode: true, reversed: true, expect: {data: "3233383833393930"}}
  - {id: reversed/180/2, segments: [{mode: numeric, text: "23883990"}], version: 2, any_mode: true, reversed: true, turn: 180, expect: {data: "3233383833393930"}}
