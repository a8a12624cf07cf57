# Known failures. They still run: a new one fails the run, and so does a fixed one.
format: 1
suite: standard
known:
  - rule: reader.correction
    cases:
      - format/2-L/2/three-bits
