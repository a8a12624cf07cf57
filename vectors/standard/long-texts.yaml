# Written by tools/regenerate.py from a recipe in tools/corpus.
format: 1
source: "No expected values: the encoder is free to choose, and the inspector judges."
hunts: "A version that is picked by the number of characters, and not of bytes."
cases:
  - {id: utf-8/long/latin-1/7, text: "é", length: 7}
  - {id: utf-8/long/latin-1/30, text: "é", length: 30}
  - {id: utf-8/long/latin-1/100, text: "é", length: 100}
  - {id: utf-8/long/latin-1/280, text: "é", length: 280}
  - {id: utf-8/long/two-byte/7, text: "ő", length: 7}
  - {id: utf-8/long/two-byte/30, text: "ő", length: 30}
  - {id: utf-8/long/two-byte/100, text: "ő", length: 100}
  - {id: utf-8/long/two-byte/280, text: "ő", length: 280}
  - {id: utf-8/long/three-byte/7, text: "अ", length: 7}
  - {id: utf-8/long/three-byte/30, text: "अ", length: 30}
  - {id: utf-8/long/three-byte/100, text: "अ", length: 100}
  - {id: utf-8/long/three-byte/280, text: "अ", length: 280}
  - {id: utf-8/long/kanji/7, text: "漢", length: 7}
  - {id: utf-8/long/kanji/30, text: "漢", length: 30}
  - {id: utf-8/long/kanji/100, text: "漢", length: 100}
  - {id: utf-8/long/kanji/280, text: "漢", length: 280}
  - {id: utf-8/long/four-byte/7, text: "😀", length: 7}
  - {id: utf-8/long/four-byte/30, text: "😀", length: 30}
  - {id: utf-8/long/four-byte/100, text: "😀", length: 100}
  - {id: utf-8/long/four-byte/280, text: "😀", length: 280}
  - {id: utf-8/long/one-wide/2-M, text: "őwhjhmxg?,;ynnm)aay=feup;x", level: M}
  - {id: utf-8/long/one-wide/5-Q, text: "őwhjhmxg?,;ynnm)aay=feup;xbdkkvvff!fgwaxur;vb(d!ujhnotz))=en", level: Q}
  - {id: utf-8/long/one-wide/10-H, text: "őwhjhmxg?,;ynnm)aay=feup;xbdkkvvff!fgwaxur;vb(d!ujhnotz))=ent(ceso!g=u_gy=ygrkata;(=e?(uazfzn!krz=cblq;pqdkqwx?u_oocued", level: H}
  - {id: utf-8/long/three-byte/984, text: "अ", length: 984, level: L}
  - {id: utf-8/long/three-byte/1500, text: "अ", length: 1500, level: L}
