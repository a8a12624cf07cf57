format: 1
source: The article.
hunts: A release that no longer opens format 1.
texts:
  hello: &hello Hello, world! 123
cases:
  - id: kept/article
    text: *hello
    level: L
    mask: 3
    expect:
      version: 1
      segments: [byte 17]
      ecc: [85 A9 5E 07 0A 36 C9]
      masks: [{mask: 3, dark: 220}]
  - {id: kept/digits, text: 01234567, length: 20, level: H, any_level: true, mode: numeric}
  - {id: kept/bytes, data: 00 ff}
  - {id: kept/overflow, text: *hello, level: M, version: 1, expect: {refused: true}}
  - {id: kept/headers, text: A%B, eci: 26, fnc1: first}
  - {id: kept/segments, segments: [{mode: eci, eci: 3}, {mode: byte, data: e9}]}
