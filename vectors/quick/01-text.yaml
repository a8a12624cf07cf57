format: 1
source: "No expected values: the encoder is free to choose, and the inspector judges."
hunts: "Text that is parsed, trimmed, normalised, cut or re-encoded on the way in."
cases:
  - {id: text/one-letter, text: "a", hunts: "An extra zero byte after a terminator that ends on a byte boundary."}
  - {id: text/one-digit, text: "1"}
  - {id: text/one-capital, text: "A"}
  - {id: text/empty, text: "", hunts: "The empty text, which may be no segment or an empty one."}
  - {id: text/url, text: "https://example.com/a/b?c=d&e=f%20g#h"}
  - {id: text/url-capitals, text: "HTTPS://EXAMPLE.COM/A/B"}
  - {id: text/url-mixed-case, text: "HTTP://Example.COM:80/../A%2fb/"}
  - {id: text/wifi, text: "WIFI:T:WPA;S:my\\;net;P:\"pass word\";;"}
  - {id: text/vcard, text: "BEGIN:VCARD\r\nVERSION:3.0\r\nTEL:+4420794600000\r\nEND:VCARD\r\n"}

  # Taken for a number
  - {id: text/number/zero, text: "0"}
  - {id: text/number/zeros, text: "000"}
  - {id: text/number/leading-zeros, text: "007"}
  - {id: text/number/octal-groups, text: "010008009077"}
  - {id: text/number/zero-tail, text: "12300"}
  - {id: text/number/negative, text: "-123"}
  - {id: text/number/plus, text: "+123"}
  - {id: text/number/decimal, text: "1.50"}
  - {id: text/number/exponent, text: "1e10"}
  - {id: text/number/exponent-capital, text: "1E10"}
  - {id: text/number/hex, text: "0x1F"}
  - {id: text/number/underscore, text: "1_000"}
  - {id: text/number/comma, text: "1,000"}
  - {id: text/number/past-53-bits, text: "9007199254740993"}
  - {id: text/number/past-64-bits, text: "18446744073709551617"}
  - {id: text/number/infinity, text: "Infinity"}
  - {id: text/number/nan, text: "NaN"}

  # Taken for another value, or for markup
  - {id: text/word/null, text: "null"}
  - {id: text/word/undefined, text: "undefined"}
  - {id: text/word/false, text: "false"}
  - {id: text/word/proto, text: "__proto__"}
  - {id: text/markup/html, text: "<b>&amp;&#65;</b>"}
  - {id: text/markup/json, text: "{\"a\": [1, \"\\u00e9\"]}"}
  - {id: text/markup/percent-escape, text: "100%25 a%20b+c"}
  - {id: text/markup/percent-capitals, text: "50% OFF %% TODAY%"}
  - {id: text/markup/printf, text: "%s %d {0} {text}"}
  - {id: text/markup/backslashes, text: "C:\\new\\table\\\\x41"}
  - {id: text/markup/eci-escape, text: "\\000026text"}
  - {id: text/markup/caret-escape, text: "^065^FNC1"}
  - {id: text/markup/quotes, text: "\"it's\""}
  - {id: text/markup/dollar, text: "$HOME `a` $1"}
  - {id: text/markup/gs1-brackets, text: "(01)04912345123459[10]ABC"}

  # Trimmed, or cut
  - {id: text/space/leading, text: "  text"}
  - {id: text/space/trailing, text: "text  "}
  - {id: text/space/around-digits, text: " 123 "}
  - {id: text/space/inner, text: "a  b\t\tc"}
  - {id: text/space/only, text: "   "}
  - {id: text/space/no-break, text: "\u00a0text\u00a0"}
  - {id: text/space/ideographic, text: "\u3000text\u3000"}
  - {id: text/line/trailing, text: "text\n"}
  - {id: text/line/crlf, text: "one\r\ntwo\r\n"}
  - {id: text/line/mixed, text: "one\rtwo\nthree\n\nfour"}
  - {id: text/line/digits, text: "123\n456"}
  - {id: text/line/separators, text: "one\u2028two\u2029three\u0085"}
  - {id: text/control/nul-inside, text: "ab\0cd"}
  - {id: text/control/nul-last, text: "abcd\0"}
  - {id: text/control/end-of-file, text: "ab\x1acd\x04ef"}
  - {id: text/control/group-separator, text: "AB\x1dCD"}

  # Normalised, or marked
  - {id: text/unicode/composed, text: "caf\u00e9"}
  - {id: text/unicode/decomposed, text: "cafe\u0301"}
  - {id: text/unicode/jamo, text: "\u1112\u1161\u11ab"}
  - {id: text/unicode/ligature, text: "\ufb01n \u212b \u2126"}
  - {id: text/unicode/compatibility-ideograph, text: "\uf900\ufa10"}
  - {id: text/unicode/full-width, text: "ＡＢＣ１２３"}
  - {id: text/unicode/sharp-s, text: "STRAßE"}
  - {id: text/unicode/bom-first, text: "\ufefftext"}
  - {id: text/unicode/bom-inside, text: "te\ufeffxt"}
  - {id: text/unicode/zero-width, text: "a\u200bb\u200dc\u00add"}
  - {id: text/unicode/bidi, text: "a\u202eb\u202cc"}
  - {id: text/unicode/replacement, text: "a\ufffdb"}
  - {id: text/unicode/private-use, text: "\ue000\U000f0000"}
  - {id: text/unicode/looks-like-utf-8, text: "Ã©Ã¨"}

  # Re-encoded: the edges of each UTF-8 length, and many scripts
  - {id: text/utf-8/first-beyond-latin-1, text: "\u0100"}
  - {id: text/utf-8/last-of-two-bytes, text: "\u07ff"}
  - {id: text/utf-8/first-of-three-bytes, text: "\u0800"}
  - {id: text/utf-8/around-surrogates, text: "\ud7ff\ue000"}
  - {id: text/utf-8/last-of-three-bytes, text: "\uffff"}
  - {id: text/utf-8/first-of-four-bytes, text: "\U00010000"}
  - {id: text/utf-8/last-of-four-bytes, text: "\U0010ffff"}
  - {id: text/utf-8/wide-then-narrow, text: "😀€éa", hunts: "Bytes left over from a longer character."}
  - {id: text/utf-8/low-bytes-are-digits, text: "\u0131\u0132\u0133"}
  - {id: text/script/german, text: "Größe ÄÖÜ"}
  - {id: text/script/polish, text: "Zażółć gęślą"}
  - {id: text/script/turkish, text: "İstanbul ığş"}
  - {id: text/script/vietnamese, text: "Tiếng Việt"}
  - {id: text/script/euro, text: "€5"}
  - {id: text/script/windows-quotes, text: "“quoted” – ‘yes’…"}
  - {id: text/script/greek, text: "Ελληνικά"}
  - {id: text/script/cyrillic, text: "Привет", hunts: "Only the low byte of each character is kept."}
  - {id: text/script/hebrew, text: "עברית"}
  - {id: text/script/arabic, text: "العربية ١٢٣"}
  - {id: text/script/hindi, text: "हिन्दी"}
  - {id: text/script/thai, text: "ภาษาไทย"}
  - {id: text/script/korean, text: "한국어"}
  - {id: text/script/chinese, text: "二维码测试"}
  - {id: text/script/japanese, text: "日本語のテキスト"}
  - {id: text/script/half-width-katakana, text: "ｶﾀｶﾅ"}
  - {id: text/script/emoji, text: "😀"}
  - {id: text/script/emoji-sequence, text: "👩‍💻 🇯🇵 1️⃣"}
  - {id: text/script/plane-2, text: "𠮷野家"}

  # Kanji mode: the edges of its two ranges, and its neighbours in one text
  - {id: text/kanji/8140, text: "\u3000"}
  - {id: text/kanji/9ffc, text: "滌"}
  - {id: text/kanji/e040, text: "漾"}
  - {id: text/kanji/eaa4, text: "熙"}
  - {id: text/kanji/second-byte-5c, text: "表ソ能"}
  - {id: text/kanji/second-bytes-7e-80, text: "ミム"}
  - {id: text/kanji/windows-only, text: "①髙"}
  - {id: text/kanji/with-ascii, text: "QRコード 2026年12345678号"}
  - {id: text/kanji/with-latin-1, text: "café漢字"}
  - {id: text/kanji/with-half-width, text: "漢字ｶﾅ漢字"}
  - {id: text/kanji/with-emoji, text: "漢字漢字漢字😀"}
  - {id: text/kanji/also-latin-1, text: "§±×÷°"}
  - {id: text/kanji/utf-8-in-kanji-range, text: "あいうえおか", hunts: "UTF-8 bytes taken for Shift JIS pairs."}

  # Mode switches
  - {id: text/mixed/digits-then-letters, text: "01234567890123456789abc"}
  - {id: text/mixed/letters-then-digits, text: "abc01234567890123456789"}
  - {id: text/mixed/three-modes, text: "ABCDEFGHIJKLMNOPQRSTU0123456789012345678901abcdefg"}
  - {id: text/mixed/alternating, text: "a1B2c3D4e5F6g7H8"}
  - {id: text/mixed/repeated-runs, text: "x12345678901234567890123-", length: 125}
  - {id: text/mixed/pad-bytes, text: "\u00ec\x11\u00ec\x11", hunts: "Data that looks like padding."}
