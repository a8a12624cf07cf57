# Written by tools/regenerate.py from a recipe in tools/reader_corpus.
format: 1
reader: true
source: "The expected bytes are the input. The tests confirm them with readers of other projects."
hunts: "A crash, a hang or invented data, where there is no symbol."
cases:
  - {id: no-symbol/blank/255, no_symbol: {width: 116, height: 116, grey: 255}, expect: {refused: true}}
  - {id: no-symbol/noise/grey-0, no_symbol: {width: 116, height: 116, noise: 0, scale: 1}, expect: {refused: true}}
  - {id: no-symbol/tiny/1x1, no_symbol: {width: 1, height: 1, noise: 0, scale: 1}, expect: {refused: true}}
  - {id: no-symbol/thin/600x1, no_symbol: {width: 600, height: 1, noise: 0, scale: 1}, expect: {refused: true}}
  - {id: no-symbol/finders/three, no_symbol: {width: 116, height: 116, finders: [[16, 16], [72, 16], [16, 72]]}, expect: {refused: true}}
