# Written by tools/regenerate.py from a recipe in tools/reader_corpus.
format: 1
reader: true
source: "The expected bytes are the input. The tests confirm them with readers of other projects."
hunts: "A crash, a hang or invented data, where there is no symbol."
cases:
  - {id: no-symbol/blank/0, no_symbol: {width: 116, height: 116, grey: 0}, expect: {refused: true}}
  - {id: no-symbol/blank/128, no_symbol: {width: 116, height: 116, grey: 128}, expect: {refused: true}}
  - {id: no-symbol/noise/grey-1, no_symbol: {width: 116, height: 116, noise: 1, scale: 1}, expect: {refused: true}}
  - {id: no-symbol/noise/grey-2, no_symbol: {width: 116, height: 116, noise: 2, scale: 1}, expect: {refused: true}}
  - {id: no-symbol/noise/modules-0, no_symbol: {width: 116, height: 116, noise: 0}, expect: {refused: true}}
  - {id: no-symbol/noise/modules-1, no_symbol: {width: 116, height: 116, noise: 1}, expect: {refused: true}}
  - {id: no-symbol/noise/modules-2, no_symbol: {width: 116, height: 116, noise: 2}, expect: {refused: true}}
  - {id: no-symbol/tiny/2x2, no_symbol: {width: 2, height: 2, noise: 0, scale: 1}, expect: {refused: true}}
  - {id: no-symbol/tiny/3x5, no_symbol: {width: 3, height: 5, noise: 0, scale: 1}, expect: {refused: true}}
  - {id: no-symbol/tiny/7x7, no_symbol: {width: 7, height: 7, noise: 0, scale: 1}, expect: {refused: true}}
  - {id: no-symbol/tiny/8x8, no_symbol: {width: 8, height: 8, noise: 0, scale: 1}, expect: {refused: true}}
  - {id: no-symbol/tiny/20x20, no_symbol: {width: 20, height: 20, noise: 0, scale: 1}, expect: {refused: true}}
  - {id: no-symbol/tiny/39x41, no_symbol: {width: 39, height: 41, noise: 0, scale: 1}, expect: {refused: true}}
  - {id: no-symbol/thin/1x600, no_symbol: {width: 1, height: 600, noise: 0, scale: 1}, expect: {refused: true}}
  - {id: no-symbol/thin/600x3, no_symbol: {width: 600, height: 3, noise: 0, scale: 1}, expect: {refused: true}}
  - {id: no-symbol/thin/3x600, no_symbol: {width: 3, height: 600, noise: 0, scale: 1}, expect: {refused: true}}
  - {id: no-symbol/thin/2000x12, no_symbol: {width: 2000, height: 12, noise: 0, scale: 1}, expect: {refused: true}}
  - {id: no-symbol/thin/12x2000, no_symbol: {width: 12, height: 2000, noise: 0, scale: 1}, expect: {refused: true}}
  - {id: no-symbol/finders/one, no_symbol: {width: 116, height: 116, finders: [[16, 16]]}, expect: {refused: true}}
  - {id: no-symbol/finders/two, no_symbol: {width: 116, height: 116, finders: [[16, 16], [72, 16]]}, expect: {refused: true}}
  - {id: no-symbol/finders/four, no_symbol: {width: 116, height: 116, finders: [[16, 16], [72, 16], [16, 72], [72, 72]]}, expect: {refused: true}}
  - {id: no-symbol/finders/in-a-row, no_symbol: {width: 116, height: 116, finders: [[4, 44], [44, 44], [84, 44]]}, expect: {refused: true}}
  - {id: no-symbol/finders/on-a-diagonal, no_symbol: {width: 116, height: 116, finders: [[4, 4], [44, 44], [84, 84]]}, expect: {refused: true}}
  - {id: no-symbol/finders/too-close, no_symbol: {width: 116, height: 116, finders: [[16, 16], [48, 16], [16, 48]]}, expect: {refused: true}}
  - {id: no-symbol/finders/unequal-sides, no_symbol: {width: 116, height: 116, finders: [[4, 4], [84, 4], [4, 44]]}, expect: {refused: true}}
  - {id: no-symbol/finders/at-the-edges, no_symbol: {width: 116, height: 116, finders: [[0, 0], [88, 0], [0, 88]]}, expect: {refused: true}}
  - {id: no-symbol/finders/cut-off, no_symbol: {width: 116, height: 116, finders: [[-4, -4], [92, -4], [-4, 92]]}, expect: {refused: true}}
  - {id: no-symbol/finders/corner-outside, no_symbol: {width: 116, height: 116, finders: [[44, 60], [4, 4], [84, 4]]}, expect: {refused: true}}
  - {id: no-symbol/finders/three/noise, no_symbol: {width: 116, height: 116, finders: [[16, 16], [72, 16], [16, 72]], noise: 1}, expect: {refused: true}}
  - {id: no-symbol/finders/one/noise, no_symbol: {width: 116, height: 116, finders: [[16, 16]], noise: 1}, expect: {refused: true}}
  - {id: no-symbol/finders/two/noise, no_symbol: {width: 116, height: 116, finders: [[16, 16], [72, 16]], noise: 1}, expect: {refused: true}}
  - {id: no-symbol/finders/four/noise, no_symbol: {width: 116, height: 116, finders: [[16, 16], [72, 16], [16, 72], [72, 72]], noise: 1}, expect: {refused: true}}
  - {id: no-symbol/finders/in-a-row/noise, no_symbol: {width: 116, height: 116, finders: [[4, 44], [44, 44], [84, 44]], noise: 1}, expect: {refused: true}}
  - {id: no-symbol/finders/on-a-diagonal/noise, no_symbol: {width: 116, height: 116, finders: [[4, 4], [44, 44], [84, 84]], noise: 1}, expect: {refused: true}}
  - {id: no-symbol/finders/too-close/noise, no_symbol: {width: 116, height: 116, finders: [[16, 16], [48, 16], [16, 48]], noise: 1}, expect: {refused: true}}
  - {id: no-symbol/finders/unequal-sides/noise, no_symbol: {width: 116, height: 116, finders: [[4, 4], [84, 4], [4, 44]], noise: 1}, expect: {refused: true}}
  - {id: no-symbol/finders/at-the-edges/noise, no_symbol: {width: 116, height: 116, finders: [[0, 0], [88, 0], [0, 88]], noise: 1}, expect: {refused: true}}
  - {id: no-symbol/finders/cut-off/noise, no_symbol: {width: 116, height: 116, finders: [[-4, -4], [92, -4], [-4, 92]], noise: 1}, expect: {refused: true}}
  - {id: no-symbol/finders/corner-outside/noise, no_symbol: {width: 116, height: 116, finders: [[44, 60], [4, 4], [84, 4]], noise: 1}, expect: {refused: true}}
  - {id: no-symbol/finders/too-far, no_symbol: {width: 900, height: 900, finders: [[16, 16], [856, 16], [16, 856]]}, expect: {refused: true}}
  - {id: no-symbol/finders/many, no_symbol: {width: 216, height: 216, finders: [[16, 16], [16, 56], [16, 96], [16, 136], [16, 176], [56, 16], [56, 56], [56, 96], [56, 136], [56, 176], [96, 16], [96, 56], [96, 96], [96, 136], [96, 176], [136, 16], [136, 56], [136, 96], [136, 136], [136, 176], [176, 16], [176, 56], [176, 96], [176, 136], [176, 176]]}, expect: {refused: true}}
