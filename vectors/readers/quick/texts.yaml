# Written by tools/regenerate.py from a recipe in tools/reader_corpus.
format: 1
reader: true
source: "The expected bytes are the input. The tests confirm them with readers of other projects."
hunts: "Trouble with what symbols usually hold."
cases:
  - {id: text/hello, text: "Hello, world!", expect: {data: "48656c6c6f2c20776f726c6421"}}
  - {id: text/url, text: "https://example.com/a?b=c&d=%20#e", expect: {digest: "f80f1b4a504905b2"}}
  - {id: text/wifi, text: "WIFI:T:WPA;S:name;P:a\\;b;;", expect: {digest: "958de54170fb4423"}}
  - {id: text/card, text: "BEGIN:VCARD\r\nFN:A B\r\nEND:VCARD\r\n", expect: {digest: "4a42d43fdfa33e96"}}
  - {id: text/latin-1, text: "Grüße, déjà vu", expect: {data: "4772fcdf652c2064e96ae0207675"}}
  - {id: text/japanese, text: "日本語のテキスト", expect: {data: "93fa967b8cea82cc8365834c83588367"}}
  - {id: text/euro, text: "€ 123456789", expect: {data: "e282ac20313233343536373839"}}
  - {id: text/emoji, text: "ok 😀", expect: {data: "6f6b20f09f9880"}}
  - {id: byte/nul, segments: [{mode: byte, data: "00"}], expect: {data: "00"}}
  - {id: byte/nul-inside, segments: [{mode: byte, data: "610062"}], expect: {data: "610062"}}
  - {id: byte/nul-last, segments: [{mode: byte, data: "61620000"}], expect: {data: "61620000"}}
  - {id: byte/ff, segments: [{mode: byte, data: "ffffffffff"}], expect: {data: "ffffffffff"}}
  - {id: byte/like-padding, segments: [{mode: byte, data: "61ec11ec11"}], expect: {data: "61ec11ec11"}}
  - {id: byte/spaces, segments: [{mode: byte, data: "206120"}], expect: {data: "206120"}}
  - {id: byte/line-feed, segments: [{mode: byte, data: "610a"}], expect: {data: "610a"}}
  - {id: byte/line-ends, segments: [{mode: byte, data: "610d0a620d630a0a"}], expect: {data: "610d0a620d630a0a"}}
  - {id: byte/backslashes, segments: [{mode: byte, data: "5c3030303032365c5c7e"}], expect: {data: "5c3030303032365c5c7e"}}
  - {id: byte/percent, segments: [{mode: byte, data: "25612525621d"}], expect: {data: "25612525621d"}}
  - {id: byte/ends-in-c3, segments: [{mode: byte, data: "636166c3"}], expect: {data: "636166c3"}}
  - {id: byte/ends-in-e9, segments: [{mode: byte, data: "636166e9"}], expect: {data: "636166e9"}}
  - {id: byte/ends-in-f0, segments: [{mode: byte, data: "636166f0"}], expect: {data: "636166f0"}}
  - {id: byte/bare-utf-8, segments: [{mode: byte, data: "64c3a96ac3a0"}], expect: {data: "64c3a96ac3a0"}}
  - {id: byte/bare-shift-jis, segments: [{mode: byte, data: "93fa967b8cea"}], expect: {data: "93fa967b8cea"}}
  - {id: byte/latin-1-like-katakana, segments: [{mode: byte, data: "c4d6dc"}], expect: {data: "c4d6dc"}}
