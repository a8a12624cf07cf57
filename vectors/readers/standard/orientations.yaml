# Written by tools/regenerate.py from a recipe in tools/reader_corpus.
format: 1
reader: true
source: "The expected bytes are the input. The tests confirm them with readers of other projects."
hunts: "A reader that takes a symbol to lie upright."
cases:
  - {id: turned/90/1, segments: [{mode: numeric, text: "23883990"}], version: 1, any_mode: true, turn: 90, expect: {data: "3233383833393930"}}
  - {id: turned/180/1, segments: [{mode: numeric, text: "23883990"}], version: 1, any_mode: true, turn: 180, expect: {data: "3233383833393930"}}
  - {id: turned/270/1, segments: [{mode: numeric, text: "23883990"}], version: 1, any_mode: true, turn: 270, expect: {data: "3233383833393930"}}
  - {id: mirrored/0/1, segments: [{mode: numeric, text: "23883990"}], version: 1, any_mode: true, mirrored: true, expect: {data: "3233383833393930"}}
  - {id: mirrored/90/1, segments: [{mode: numeric, text: "23883990"}], version: 1, any_mode: true, mirrored: true, turn: 90, expect: {data: "3233383833393930"}}
  - {id: reversed/0/1, segments: [{mode: numeric, text: "23883990"}], version: 1, any_mode: true, reversed: true, expect: {data: "3233383833393930"}}
  - {id: reversed/180/1, segments: [{mode: numeric, text: "23883990"}], version: 1, any_mode: true, reversed: true, turn: 180, expect: {data: "3233383833393930"}}
  - {id: turned/90/7, segments: [{mode: numeric, text: "23883990"}], version: 7, any_mode: true, turn: 90, expect: {data: "3233383833393930"}}
  - {id: turned/180/7, segments: [{mode: numeric, text: "23883990"}], version: 7, any_mode: true, turn: 180, expect: {data: "3233383833393930"}}
  - {id: turned/270/7, segments: [{mode: numeric, text: "23883990"}], version: 7, any_mode: true, turn: 270, expect: {data: "3233383833393930"}}
  - {id: mirrored/0/7, segments: [{mode: numeric, text: "23883990"}], version: 7, any_mode: true, mirrored: true, expect: {data: "3233383833393930"}}
  - {id: mirrored/90/7, segments: [{mode: numeric, text: "23883990"}], version: 7, any_mode: true, mirrored: true, turn: 90, expect: {data: "3233383833393930"}}
  - {id: reversed/0/7, segments: [{mode: numeric, text: "23883990"}], version: 7, any_mode: true, reversed: true, expect: {data: "3233383833393930"}}
  - {id: reversed/180/7, segments: [{mode: numeric, text: "23883990"}], version: 7, any_mode: true, reversed: true, turn: 180, expect: {data: "3233383833393930"}}
  - {id: turned/90/21, segments: [{mode: numeric, text: "23883990"}], version: 21, any_mode: true, turn: 90, expect: {data: "3233383833393930"}}
  - {id: turned/180/21, segments: [{mode: numeric, text: "23883990"}], version: 21, any_mode: true, turn: 180, expect: {data: "3233383833393930"}}
  - {id: turned/270/21, segments: [{mode: numeric, text: "23883990"}], version: 21, any_mode: true, turn: 270, expect: {data: "3233383833393930"}}
  - {id: mirrored/0/21, segments: [{mode: numeric, text: "23883990"}], version: 21, any_mode: true, mirrored: true, expect: {data: "3233383833393930"}}
  - {id: mirrored/90/21, segments: [{mode: numeric, text: "23883990"}], version: 21, any_mode: true, mirrored: true, turn: 90, expect: {data: "3233383833393930"}}
  - {id: reversed/0/21, segments: [{mode: numeric, text: "23883990"}], version: 21, any_mode: true, reversed: true, expect: {data: "3233383833393930"}}
  - {id: reversed/180/21, segments: [{mode: numeric, text: "23883990"}], version: 21, any_mode: true, reversed: true, turn: 180, expect: {data: "3233383833393930"}}
  - {id: micro/turned/90/M2, segments: [{mode: numeric, text: "23883990"}], version: M2, any_mode: true, turn: 90, expect: {data: "3233383833393930"}}
  - {id: micro/turned/180/M2, segments: [{mode: numeric, text: "23883990"}], version: M2, any_mode: true, turn: 180, expect: {data: "3233383833393930"}}
  - {id: micro/turned/270/M2, segments: [{mode: numeric, text: "23883990"}], version: M2, any_mode: true, turn: 270, expect: {data: "3233383833393930"}}
  - {id: micro/mirrored/0/M2, segments: [{mode: numeric, text: "23883990"}], version: M2, any_mode: true, mirrored: true, expect: {data: "3233383833393930", unsure: true}}
  - {id: micro/mirrored/90/M2, segments: [{mode: numeric, text: "23883990"}], version: M2, any_mode: true, mirrored: true, turn: 90, expect: {data: "3233383833393930", unsure: true}}
  - {id: micro/reversed/0/M2, segments: [{mode: numeric, text: "23883990"}], version: M2, any_mode: true, reversed: true, expect: {data: "3233383833393930", unsure: true}}
  - {id: micro/reversed/180/M2, segments: [{mode: numeric, text: "23883990"}], version: M2, any_mode: true, reversed: true, turn: 180, expect: {data: "3233383833393930", unsure: true}}
  - {id: micro/turned/90/M4, segments: [{mode: numeric, text: "23883990"}], version: M4, any_mode: true, turn: 90, expect: {data: "3233383833393930"}}
  - {id: micro/turned/180/M4, segments: [{mode: numeric, text: "23883990"}], version: M4, any_mode: true, turn: 180, expect: {data: "3233383833393930"}}
  - {id: micro/turned/270/M4, segments: [{mode: numeric, text: "23883990"}], version: M4, any_mode: true, turn: 270, expect: {data: "3233383833393930"}}
  - {id: micro/mirrored/0/M4, segments: [{mode: numeric, text: "23883990"}], version: M4, any_mode: true, mirrored: true, expect: {data: "3233383833393930", unsure: true}}
  - {id: micro/mirrored/90/M4, segments: [{mode: numeric, text: "23883990"}], version: M4, any_mode: true, mirrored: true, turn: 90, expect: {data: "3233383833393930", unsure: true}}
  - {id: micro/reversed/0/M4, segments: [{mode: numeric, text: "23883990"}], version: M4, any_mode: true, reversed: true, expect: {data: "3233383833393930", unsure: true}}
  - {id: micro/reversed/180/M4, segments: [{mode: numeric, text: "23883990"}], version: M4, any_mode: true, reversed: true, turn: 180, expect: {data: "3233383833393930", unsure: true}}
  - {id: rmqr/turned/90/R11x43, segments: [{mode: numeric, text: "23883990"}], version: R11x43, any_mode: true, turn: 90, expect: {data: "3233383833393930"}}
  - {id: rmqr/turned/180/R11x43, segments: [{mode: numeric, text: "23883990"}], version: R11x43, any_mode: true, turn: 180, expect: {data: "3233383833393930"}}
  - {id: rmqr/turned/270/R11x43, segments: [{mode: numeric, text: "23883990"}], version: R11x43, any_mode: true, turn: 270, expect: {data: "3233383833393930"}}
  - {id: rmqr/mirrored/0/R11x43, segments: [{mode: numeric, text: "23883990"}], version: R11x43, any_mode: true, mirrored: true, expect: {data: "3233383833393930", unsure: true}}
  - {id: rmqr/mirrored/90/R11x43, segments: [{mode: numeric, text: "23883990"}], version: R11x43, any_mode: true, mirrored: true, turn: 90, expect: {data: "3233383833393930", unsure: true}}
  - {id: rmqr/reversed/0/R11x43, segments: [{mode: numeric, text: "23883990"}], version: R11x43, any_mode: true, reversed: true, expect: {data: "3233383833393930", unsure: true}}
  - {id: rmqr/reversed/180/R11x43, segments: [{mode: numeric, text: "23883990"}], version: R11x43, any_mode: true, reversed: true, turn: 180, expect: {data: "3233383833393930", unsure: true}}
