# Known failures. They still run: a new one fails the run, and so does a fixed one.
format: 1
suite: quick
known:
  - rule: stream.padding
    cases:
      - kept/bytes
      - text/one-letter
