# Written by tools/regenerate.py from a recipe in tools/corpus.
format: 1
source: "No expected values: the encoder is free to choose, and the inspector judges."
hunts: "A character that the encoder's table lacks, and that is replaced without a word."
cases:
  - {id: eci/20/table/301c, text: "〜", eci: 20}
  - {id: eci/20/table/ff5e, text: "～", eci: 20}
  - {id: eci/20/table/2016, text: "‖", eci: 20}
  - {id: eci/20/table/2212, text: "−", eci: 20}
  - {id: eci/28/table/ff5e, text: "～", eci: 28}
  - {id: eci/28/table/223c, text: "∼", eci: 28}
  - {id: eci/28/table/2027, text: "‧", eci: 28}
  - {id: eci/28/table/2022, text: "•", eci: 28}
  - {id: eci/29/table/00b7, text: "·", eci: 29}
  - {id: eci/29/table/30fb, text: "・", eci: 29}
  - {id: eci/29/table/2014, text: "—", eci: 29}
  - {id: eci/29/table/2015, text: "―", eci: 29}
  - {id: eci/32/table/1e3f, text: "ḿ", eci: 32}
  - {id: eci/32/table/e7c7, text: "\ue7c7", eci: 32}
  - {id: eci/32/table/fe10, text: "︐", eci: 32}
  - {id: eci/32/table/9fb4, text: "龴", eci: 32}
