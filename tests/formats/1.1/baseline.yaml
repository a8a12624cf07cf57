# Known failures. They still run: a new one fails the run, and so does a fixed one.
format: 1
suite: quick
known:
  - rule: stream.padding
    cases:
      - data/nul
      - fuzz/stream.padding/bd1103e7
      - text/one-letter
      - text/url
