format: 1
source: "No expected values but for refusals, which follow from ISO/IEC 18004:2015, 7.4.8."
hunts: "A percent sign that is not doubled, or doubled but counted once; a misplaced FNC1."
cases:
  - {id: fnc1/first/digits, text: "0104912345123459", fnc1: first}
  - {id: fnc1/first/separator, text: "10ABCDEFGH\x1d21IJKLMNOP", fnc1: first}
  - {id: fnc1/first/separator-in-bytes, text: "10abc\x1d21def", fnc1: first}
  - {id: fnc1/first/percent, text: "99ABCDEFGH%IJKLMNOP", fnc1: first}
  - {id: fnc1/first/percent-in-bytes, text: "99abc%def", fnc1: first}
  - {id: fnc1/first/two-percents, text: "99ABCDEFGH%%IJKLMNOP", fnc1: first}
  - {id: fnc1/first/percent-last, text: "99ABCDEFGH%", fnc1: first}
  - {id: fnc1/first/percent-then-separator, text: "99ABCDEFGH%\x1d10IJKLMNOP", fnc1: first}
  - {id: fnc1/first/separator-then-percent, text: "99ABCDEFGH\x1d%IJKLMNOP", fnc1: first, hunts: "GS before % reads as % before GS."}
  - {id: fnc1/first/two-separators, text: "99ABCDEFGH\x1d\x1dIJKLMNOP", fnc1: first, hunts: "Two GS read as one percent sign."}
  - {id: fnc1/first/pinned-alphanumeric, text: "99A%B\x1d10C", fnc1: first, mode: alphanumeric}
  - {id: fnc1/first/pinned-byte, text: "99A%B\x1d10C", fnc1: first, mode: byte}
  - {id: fnc1/first/with-eci, text: "99café", fnc1: first, eci: 26}
  - {id: fnc1/first/digits-full, text: "1234567890", length: 40, level: L, version: 1, fnc1: first}
  - {id: fnc1/first/digits-one-more, text: "1234567890", length: 41, level: L, fnc1: first}
  - {id: fnc1/first/digits-overflow, text: "1234567890", length: 41, level: L, version: 1, fnc1: first, expect: {refused: true}}
  - {id: fnc1/first/percents-full, text: "ABCDEFGHIJ%KLMNOPQRST%", level: L, version: 1, fnc1: first}
  - {id: fnc1/first/percents-one-more, text: "ABCDEFGHIJ%KLMNOPQRST%U", level: L, fnc1: first}
  - {id: fnc1/first/at-version-10, text: "99ABCDEFGH%\x1d", length: 330, level: L, fnc1: first}
  - {id: fnc1/second/00, text: "ABC%DEF", fnc1: "00"}
  - {id: fnc1/second/07, text: "12345", fnc1: "07"}
  - {id: fnc1/second/99, text: "abc\x1ddef", fnc1: "99"}
  - {id: fnc1/second/capital-a, text: "ABC", fnc1: "A"}
  - {id: fnc1/second/capital-z, text: "ABC", fnc1: "Z"}
  - {id: fnc1/second/small-a, text: "ABC", fnc1: "a"}
  - {id: fnc1/second/small-z, text: "ABC", fnc1: "z"}
  - {id: fnc1/second/bytes-full, text: "abcdefghijklmnop", level: L, version: 1, fnc1: "37"}
  - {id: fnc1/second/bytes-one-more, text: "abcdefghijklmnopq", level: L, fnc1: "37"}
