format: 1
source: "No expected values but for refusals, which follow from ISO/IEC 18004:2015, 8."
hunts: "Positions off by one, parity over the wrong bytes, and a part that overflows."
cases:
  - {id: sequence/two, text: "first half, second half", parts: 2}
  - {id: sequence/three-digits, text: "31415926535897932384626", parts: 3}
  - {id: sequence/four-capitals, text: "THE QUICK BROWN FOX JUMPS", parts: 4}
  - {id: sequence/sixteen, text: "the quick brown fox, ", length: 150, parts: 16}
  - {id: sequence/one-character-each, text: "abc", parts: 3}
  - {id: sequence/zero-parity, text: "abab", parts: 2}
  - {id: sequence/kanji, text: "点茗漢字日本", parts: 2}
  - {id: sequence/pinned-kanji, text: "点茗漢字日本", mode: kanji, parts: 3}
  - {id: sequence/latin-1, text: "éab", parts: 2, hunts: "Parity over ISO-8859-1 bytes when the symbols hold UTF-8."}
  - {id: sequence/utf-8, text: "é€😀 and é€😀é", parts: 3}
  - {id: sequence/eci, text: "Ελληνικά κείμενα", eci: 9, parts: 2, hunts: "An ECI that is not repeated in each symbol."}
  - {id: sequence/fnc1, text: "0104912345123459\x1d10ABC%123", fnc1: first, parts: 2}
  - {id: sequence/bytes, data: "00ff8001fe7f", parts: 2}
  - {id: sequence/pinned-mask, text: "masks and parts", mask: 5, parts: 2}
  - {id: sequence/large-parts, text: "the quick brown fox, ", length: 700, level: M, parts: 2}
  - {id: sequence/1-H/bytes-full, text: "abcdefghij", level: H, version: 1, parts: 2}
  - {id: sequence/1-H/bytes-overflow, text: "abcdefghijk", level: H, version: 1, parts: 2, expect: {refused: true}}
  - {id: sequence/1-H/bytes-one-more, text: "abcdefghijk", level: H, version: 1, parts: 3}
  - {id: sequence/1-L/digits-full, text: "1234567890", length: 70, level: L, version: 1, parts: 2}
  - {id: sequence/1-L/digits-overflow, text: "1234567890", length: 71, level: L, version: 1, parts: 2, expect: {refused: true}}
  - {id: sequence/1-M/capitals-full, text: "ABCDEFG", length: 68, level: M, version: 1, parts: 4}
  - {id: sequence/1-H/sixteen-full, text: "abcdefg", length: 80, level: H, version: 1, parts: 16}
  - {id: sequence/1-H/sixteen-overflow, text: "abcdefg", length: 81, level: H, version: 1, parts: 16, expect: {refused: true}}
