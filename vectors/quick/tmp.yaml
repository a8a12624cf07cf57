cases:
 - {id: text/one-letter, text: a}
 - {id: text/v3, text: hello, version: 3, level: M}
 - {id: text/v21, text: hello, version: 21, level: M}
 - {id: text/ru, text: Привет}
