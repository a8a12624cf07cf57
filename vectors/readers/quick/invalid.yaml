# Written by tools/regenerate.py from a recipe in tools/reader_corpus.
format: 1
reader: true
source: "The expected bytes are the input. The tests confirm them with readers of other projects."
hunts: "A crash, a hang or invented data, where the error correction is sound."
cases:
  - {id: invalid/mode-1111, bits: "1111 00000001 01100001", version: 1, expect: {refused: true}}
  - {id: invalid/byte-count, bits: "0100 11111111 01100001", version: 1, expect: {refused: true}}
  - {id: invalid/numeric-1023, bits: "0001 0000000011 1111111111", version: 1, expect: {refused: true}}
  - {id: invalid/alphanumeric-2047, bits: "0010 000000010 11111111111", version: 1, expect: {refused: true}}
