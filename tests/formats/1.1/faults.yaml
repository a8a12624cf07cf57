format: 1
cases:
  - id: fuzz/stream.padding/bd1103e7
    text: ""
    level: L
    source: "qrconform fuzz"
    hunts: "stream.padding: a whole zero byte was added although the terminator ended on a byte boundary"
