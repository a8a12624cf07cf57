# Written by tools/regenerate.py from a recipe in tools/reader_corpus.
format: 1
reader: true
source: "The expected bytes are the input. The tests confirm them with readers of other projects."
hunts: "A slip at the ends of a mode's range, or in a last group."
cases:
  - {id: numeric/0, segments: [{mode: numeric, text: "0"}], expect: {data: "30"}}
  - {id: numeric/9, segments: [{mode: numeric, text: "9"}], expect: {data: "39"}}
  - {id: numeric/00, segments: [{mode: numeric, text: "00"}], expect: {data: "3030"}}
  - {id: numeric/07, segments: [{mode: numeric, text: "07"}], expect: {data: "3037"}}
  - {id: numeric/99, segments: [{mode: numeric, text: "99"}], expect: {data: "3939"}}
  - {id: numeric/000, segments: [{mode: numeric, text: "000"}], expect: {data: "303030"}}
  - {id: numeric/007, segments: [{mode: numeric, text: "007"}], expect: {data: "303037"}}
  - {id: numeric/999, segments: [{mode: numeric, text: "999"}], expect: {data: "393939"}}
  - {id: numeric/0000, segments: [{mode: numeric, text: "0000"}], expect: {data: "30303030"}}
  - {id: numeric/1009, segments: [{mode: numeric, text: "1009"}], expect: {data: "31303039"}}
  - {id: numeric/00000, segments: [{mode: numeric, text: "00000"}], expect: {data: "3030303030"}}
  - {id: numeric/99999, segments: [{mode: numeric, text: "99999"}], expect: {data: "3939393939"}}
  - {id: alphanumeric/zero, segments: [{mode: alphanumeric, text: "0"}], expect: {data: "30"}}
  - {id: alphanumeric/colon, segments: [{mode: alphanumeric, text: ":"}], expect: {data: "3a"}}
  - {id: alphanumeric/zeros, segments: [{mode: alphanumeric, text: "00"}], expect: {data: "3030"}}
  - {id: alphanumeric/colons, segments: [{mode: alphanumeric, text: "::"}], expect: {data: "3a3a"}}
  - {id: alphanumeric/odd, segments: [{mode: alphanumeric, text: "AC-42"}], expect: {data: "41432d3432"}}
  - {id: alphanumeric/percent, segments: [{mode: alphanumeric, text: "%A%%B"}], expect: {data: "2541252542"}}
  - {id: alphanumeric/spaces, segments: [{mode: alphanumeric, text: " A "}], expect: {data: "204120"}}
  - {id: kanji/8140, segments: [{mode: kanji, data: "8140"}], expect: {data: "8140"}}
  - {id: kanji/889f, segments: [{mode: kanji, data: "889f"}], expect: {data: "889f"}}
  - {id: kanji/935f, segments: [{mode: kanji, data: "935f"}], expect: {data: "935f"}}
  - {id: kanji/9ffc, segments: [{mode: kanji, data: "9ffc"}], expect: {data: "9ffc"}}
  - {id: kanji/e040, segments: [{mode: kanji, data: "e040"}], expect: {data: "e040"}}
  - {id: kanji/e4aa, segments: [{mode: kanji, data: "e4aa"}], expect: {data: "e4aa"}}
  - {id: kanji/eaa4, segments: [{mode: kanji, data: "eaa4"}], expect: {data: "eaa4"}}
