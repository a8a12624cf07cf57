# Written by tools/regenerate.py from a recipe in tools/reader_corpus.
format: 1
reader: true
source: "The expected bytes are the input. The tests confirm them with readers of other projects."
hunts: "A crash, a hang or invented data, where the error correction is sound."
cases:
  - {id: invalid/mode-0110, bits: "0110 00000001 01100001", version: 1, expect: {refused: true}}
  - {id: invalid/mode-1010, bits: "1010 00000001 01100001", version: 1, expect: {refused: true}}
  - {id: invalid/mode-1110, bits: "1110 00000001 01100001", version: 1, expect: {refused: true}}
  - {id: invalid/mode-after-data, bits: "0100 00000001 01100001 1011 00000001", version: 1, expect: {refused: true}}
  - {id: invalid/numeric-count, bits: "0001 1111111111 0001111011", version: 1, expect: {refused: true}}
  - {id: invalid/alphanumeric-count, bits: "0010 111111111 00111001101", version: 1, expect: {refused: true}}
  - {id: invalid/kanji-count, bits: "1000 11111111 0110110011111", version: 1, expect: {refused: true}}
  - {id: invalid/numeric-1000, bits: "0001 0000000011 1111101000", version: 1, expect: {refused: true}}
  - {id: invalid/numeric-100, bits: "0001 0000000010 1100100", version: 1, expect: {refused: true}}
  - {id: invalid/numeric-10, bits: "0001 0000000001 1010", version: 1, expect: {refused: true}}
  - {id: invalid/alphanumeric-2025, bits: "0010 000000010 11111101001", version: 1, expect: {refused: true}}
  - {id: invalid/alphanumeric-45, bits: "0010 000000001 101101", version: 1, expect: {refused: true}}
  - {id: invalid/alphanumeric-63, bits: "0010 000000001 111111", version: 1, expect: {refused: true}}
  - {id: invalid/eci-prefix, bits: "0111 11100000 0100 00000001 01100001", version: 1, expect: {refused: true}}
  - {id: invalid/eci-too-large, bits: "0111 110 111111111111111111111 0100 00000001 01100001", version: 1, expect: {refused: true}}
  - {id: invalid/fnc1-late, bits: "0100 00000001 01100001 0101 0100 00000001 01100001", version: 1, expect: {refused: true}}
  - {id: invalid/fnc1-twice, bits: "0101 0101 0100 00000001 01100001", version: 1, expect: {refused: true}}
  - {id: invalid/fnc1-indicator, bits: "1001 11111111 0100 00000001 01100001", version: 1, expect: {refused: true}}
  - {id: invalid/part-late, bits: "0100 00000001 01100001 0011 0000 0001 00000000 0100 00000001 01100001", version: 1, expect: {refused: true}}
  - {id: invalid/part-beyond-total, bits: "0011 0101 0001 00000000 0100 00000001 01100001", version: 1, expect: {refused: true}}
  - {id: invalid/one-byte-over, bits: "0100 00001111 0110000101100001011000010110000101100001011000010110000101100001011000010110000101100001011000010110000101100001", version: 1, level: M, expect: {refused: true}}
  - {id: invalid/cut-count, bits: "0100 00001110 0110000101100001011000010110000101100001011000010110000101100001011000010110000101100001011000010110000101100001 0100", version: 1, level: M, expect: {refused: true}}
  - {id: invalid/cut-eci, bits: "0100 00001101 01100001011000010110000101100001011000010110000101100001011000010110000101100001011000010110000101100001 0111 11000000", version: 1, level: M, expect: {refused: true}}
  - {id: invalid/cut-part, bits: "0100 00001101 01100001011000010110000101100001011000010110000101100001011000010110000101100001011000010110000101100001 0011 00000001", version: 1, level: M, expect: {refused: true}}
  - {id: invalid/count-in-27, bits: "01001111111111111111", version: 27, expect: {refused: true}}
  - {id: invalid/count-in-40, bits: "000111111111111111", version: 40, expect: {refused: true}}
  - {id: micro/invalid/count-in-M1, bits: "111", version: M1, expect: {refused: true}}
  - {id: micro/invalid/count-in-M3, bits: "10 1111", version: M3, expect: {refused: true}}
  - {id: rmqr/invalid/count-in-R7x43, bits: "011 111", version: R7x43, expect: {refused: true}}
  - {id: random-stream/0, bits: "0001 00000 01000011110110000111011000011111011000011010000011001001", version: 1, expect: {refused: true}}
  - {id: random-stream/1, bits: "0010 00000 10101011001100111011010010101001111001110111111100101001", version: 1, expect: {data: "56252520545a2e543744", unsure: true}}
  - {id: random-stream/2, bits: "0100 00000 11010100110100101110101000101111100010111000010111010011", version: 1, expect: {refused: true}}
  - {id: random-stream/3, bits: "1000 000000 10010110001111111111011101101001110000101011111101101000", version: 1, expect: {refused: true}}
  - {id: random-stream/4, bits: "0111 01101011010010011011101000001001101111000000110001011110", version: 1, expect: {refused: true}}
  - {id: random-stream/5, bits: "0011 10001111101000100010011001000011110000101100000011101001", version: 1, expect: {refused: true}}
  - {id: random-stream/6, bits: "1001 00111110100000100011101010100001101101011111011000100000", version: 1, expect: {refused: true}}
  - {id: random-stream/7, bits: "0001 00000 01010100100010110100110111000110001111000011010001111110", version: 1, expect: {refused: true}}
  - {id: random-stream/8, bits: "0010 00000 00001110000100010010111111000111001010101000101100100101", version: 1, expect: {refused: true}}
  - {id: random-stream/9, bits: "0100 00000 00010000110101100111110011100110101010001100001010100010", version: 1, expect: {refused: true}}
