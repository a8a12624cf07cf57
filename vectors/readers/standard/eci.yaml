# Written by tools/regenerate.py from a recipe in tools/reader_corpus.
format: 1
reader: true
source: "The expected bytes are the input. The tests confirm them with readers of other projects."
hunts: "A designator or a character set that is misread."
cases:
  - {id: eci/0, segments: [{mode: eci, eci: 0}, {mode: byte, data: "6182e1ea"}], expect: {data: "6182e1ea"}}
  - {id: eci/1, segments: [{mode: eci, eci: 1}, {mode: byte, data: "61e9dfd0f5"}], expect: {data: "61e9dfd0f5"}}
  - {id: eci/2, segments: [{mode: eci, eci: 2}, {mode: byte, data: "6182e1ea"}], expect: {data: "6182e1ea"}}
  - {id: eci/4, segments: [{mode: eci, eci: 4}, {mode: byte, data: "61e9dfc8f5"}], expect: {data: "61e9dfc8f5"}}
  - {id: eci/5, segments: [{mode: eci, eci: 5}, {mode: byte, data: "61e9dff8a9"}], expect: {data: "61e9dff8a9"}}
  - {id: eci/6, segments: [{mode: eci, eci: 6}, {mode: byte, data: "61e9dff5c8ec"}], expect: {data: "61e9dff5c8ec"}}
  - {id: eci/7, segments: [{mode: eci, eci: 7}, {mode: byte, data: "61b6ef"}], expect: {data: "61b6ef"}}
  - {id: eci/8, segments: [{mode: eci, eci: 8}, {mode: byte, data: "61d4"}], expect: {data: "61d4"}}
  - {id: eci/9, segments: [{mode: eci, eci: 9}, {mode: byte, data: "61a4d9eb"}], expect: {data: "61a4d9eb"}}
  - {id: eci/10, segments: [{mode: eci, eci: 10}, {mode: byte, data: "61e0"}], expect: {data: "61e0"}}
  - {id: eci/11, segments: [{mode: eci, eci: 11}, {mode: byte, data: "61e9dff5dd"}], expect: {data: "61e9dff5dd"}}
  - {id: eci/12, segments: [{mode: eci, eci: 12}, {mode: byte, data: "61e9dfd0f5c8ec"}], expect: {data: "61e9dfd0f5c8ec"}}
  - {id: eci/13, segments: [{mode: eci, eci: 13}, {mode: byte, data: "61a1"}], expect: {data: "61a1"}}
  - {id: eci/15, segments: [{mode: eci, eci: 15}, {mode: byte, data: "61e9dff5c8eb"}], expect: {data: "61e9dff5c8eb"}}
  - {id: eci/16, segments: [{mode: eci, eci: 16}, {mode: byte, data: "61e9dff5f0"}], expect: {data: "61e9dff5f0"}}
  - {id: eci/17, segments: [{mode: eci, eci: 17}, {mode: byte, data: "61e9dfd0f5bca4"}], expect: {data: "61e9dfd0f5bca4"}}
  - {id: eci/18, segments: [{mode: eci, eci: 18}, {mode: byte, data: "61e9dfb2f5babca4"}], expect: {data: "61e9dfb2f5babca4"}}
  - {id: eci/20, segments: [{mode: eci, eci: 20}, {mode: byte, data: "618447849183b683c993fa967b82a0"}], expect: {data: "618447849183b683c993fa967b82a0"}}
  - {id: eci/21, segments: [{mode: eci, eci: 21}, {mode: byte, data: "61e9dfc8f580"}], expect: {data: "61e9dfc8f580"}}
  - {id: eci/22, segments: [{mode: eci, eci: 22}, {mode: byte, data: "6188c6ff"}], expect: {data: "6188c6ff"}}
  - {id: eci/23, segments: [{mode: eci, eci: 23}, {mode: byte, data: "61e9dfd0f58c80"}], expect: {data: "61e9dfd0f58c80"}}
  - {id: eci/24, segments: [{mode: eci, eci: 24}, {mode: byte, data: "61e98c80d4"}], expect: {data: "61e98c80d4"}}
  - {id: eci/25, segments: [{mode: eci, eci: 25}, {mode: byte, data: "006105d00e01013065e5672c3042d55cd83dde00"}], expect: {data: "006105d00e01013065e5672c3042d55cd83dde00"}}
  - {id: eci/27, segments: [{mode: eci, eci: 27}, {mode: byte, data: "61"}], expect: {data: "61"}}
  - {id: eci/28, segments: [{mode: eci, eci: 28}, {mode: byte, data: "61c7b4c7e8a35ba366a4e9a5bbc6a6"}], expect: {data: "61c7b4c7e8a35ba366a4e9a5bbc6a6"}}
  - {id: eci/29, segments: [{mode: eci, eci: 29}, {mode: byte, data: "61a8a6a7a8a7f1a6b8a6cbc8d5b1bea4a2"}], expect: {data: "61a8a6a7a8a7f1a6b8a6cbc8d5b1bea4a2"}}
  - {id: eci/30, segments: [{mode: eci, eci: 30}, {mode: byte, data: "61aca8acf1a5d8a5ebeceddce2aaa2c7d1"}], expect: {data: "61aca8acf1a5d8a5ebeceddce2aaa2c7d1"}}
  - {id: eci/31, segments: [{mode: eci, eci: 31}, {mode: byte, data: "61a8a6a7a8a7f1a6b8a6cbc8d5b1bea4a2"}], expect: {data: "61a8a6a7a8a7f1a6b8a6cbc8d5b1bea4a2"}}
  - {id: eci/32, segments: [{mode: eci, eci: 32}, {mode: byte, data: "618130f9328132ce3981309032c8d5b1bea4a2833684339439fc36"}], expect: {digest: "ac43b227d804eaa0"}}
  - {id: eci/33, segments: [{mode: eci, eci: 33}, {mode: byte, data: "6100d005010e3001e5652c6742305cd53dd800de"}], expect: {data: "6100d005010e3001e5652c6742305cd53dd800de"}}
  - {id: eci/34, segments: [{mode: eci, eci: 34}, {mode: byte, data: "00000061000005d000000e0100000130000065e50000672c000030420000d55c0001f600"}], expect: {digest: "9c34710787ffce48"}}
  - {id: eci/35, segments: [{mode: eci, eci: 35}, {mode: byte, data: "61000000d0050000010e000030010000e56500002c670000423000005cd5000000f60100"}], expect: {digest: "b703ed3f55c5b84f"}}
  - {id: eci/170, segments: [{mode: eci, eci: 170}, {mode: byte, data: "61"}], expect: {data: "61"}}
  - {id: eci/designator/127, segments: [{mode: eci, eci: 127}, {mode: byte, text: "abc"}], expect: {data: "616263"}}
  - {id: eci/designator/128, segments: [{mode: eci, eci: 128}, {mode: byte, text: "abc"}], expect: {data: "616263"}}
  - {id: eci/designator/16383, segments: [{mode: eci, eci: 16383}, {mode: byte, text: "abc"}], expect: {data: "616263"}}
  - {id: eci/designator/16384, segments: [{mode: eci, eci: 16384}, {mode: byte, text: "abc"}], expect: {data: "616263"}}
  - {id: eci/designator/999999, segments: [{mode: eci, eci: 999999}, {mode: byte, text: "abc"}], expect: {data: "616263"}}
  - {id: eci/kanji, segments: [{mode: eci, eci: 20}, {mode: kanji, text: "檗押院"}], expect: {data: "9f40899f8940"}}
  - {id: eci/over-segments, segments: [{mode: eci, eci: 7}, {mode: byte, data: "b6"}, {mode: numeric, text: "123"}, {mode: byte, data: "cf"}], expect: {data: "b6313233cf"}}
  - {id: eci/after-data, segments: [{mode: byte, data: "e9"}, {mode: eci, eci: 26}, {mode: byte, data: "c3a9"}], expect: {data: "e9c3a9"}}
  - {id: eci/two, segments: [{mode: eci, eci: 9}, {mode: byte, data: "d9eb"}, {mode: eci, eci: 7}, {mode: byte, data: "b6ef"}], expect: {data: "d9ebb6ef"}}
  - {id: eci/binary-second, segments: [{mode: eci, eci: 26}, {mode: numeric, text: "7"}, {mode: eci, eci: 899}, {mode: byte, data: "77fe"}], expect: {data: "3777fe"}}
  - {id: eci/back-again, segments: [{mode: eci, eci: 26}, {mode: byte, data: "c3a9"}, {mode: eci, eci: 3}, {mode: byte, data: "e9"}, {mode: eci, eci: 26}, {mode: byte, data: "e282ac"}], expect: {data: "c3a9e9e282ac"}}
  - {id: eci/backslash, segments: [{mode: eci, eci: 26}, {mode: byte, text: "a\\b\\\\c"}], expect: {data: "615c625c5c63"}}
  - {id: eci/long-text, segments: [{mode: eci, eci: 26}, {mode: byte, text: "é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀é€😀"}], expect: {digest: "4d848e45371546de"}}
  - {id: eci/version-10, segments: [{mode: eci, eci: 26}, {mode: byte, data: "61d790e0b881c4b0e697a5e69cace38182ed959cf09f9880"}], version: 10, expect: {data: "61d790e0b881c4b0e697a5e69cace38182ed959cf09f9880"}}
  - {id: eci/version-27, segments: [{mode: eci, eci: 26}, {mode: byte, data: "61d790e0b881c4b0e697a5e69cace38182ed959cf09f9880"}], version: 27, expect: {data: "61d790e0b881c4b0e697a5e69cace38182ed959cf09f9880"}}
  - {id: rmqr/eci/3, segments: [{mode: eci, eci: 3}, {mode: byte, text: "abc"}], symbology: rmqr, expect: {data: "616263"}}
  - {id: rmqr/eci/26, segments: [{mode: eci, eci: 26}, {mode: byte, text: "abc"}], symbology: rmqr, expect: {data: "616263"}}
  - {id: rmqr/eci/899, segments: [{mode: eci, eci: 899}, {mode: byte, text: "abc"}], symbology: rmqr, expect: {data: "616263"}}
