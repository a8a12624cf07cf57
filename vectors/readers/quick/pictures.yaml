# Written by tools/regenerate.py from a recipe in tools/reader_corpus.
format: 1
reader: true
source: "The expected bytes are the input. The tests confirm them with readers of other projects."
hunts: "A reader that takes every picture to be square, centred, sharp, black and white."
cases:
  - {id: picture/wide/right/short, segments: [{mode: byte, text: "whjhmx"}], symbology: qr, mask: 2, any_mode: true, picture: {margin: [4, 4, 4, 100]}, expect: {data: "77686a686d78"}}
  - {id: picture/tall/bottom/short, segments: [{mode: byte, text: "whjhmx"}], symbology: qr, mask: 6, any_mode: true, picture: {margin: [100, 4, 4, 4]}, expect: {data: "77686a686d78"}}
  - {id: picture/off-centre/top-left/short, segments: [{mode: byte, text: "whjhmxg?"}], symbology: qr, mask: 0, any_mode: true, picture: {margin: [4, 50, 50, 4]}, expect: {data: "77686a686d78673f"}}
  - {id: picture/odd-size/4/short, segments: [{mode: byte, text: "whjhmxg"}], symbology: qr, mask: 5, any_mode: true, picture: {odd: true}, expect: {data: "77686a686d7867"}}
  - {id: picture/grey/both/short, segments: [{mode: byte, text: "whjhm"}], symbology: qr, mask: 7, any_mode: true, picture: {dark: 48, light: 208}, expect: {data: "77686a686d"}}
  - {id: picture/scale/3/short, segments: [{mode: byte, text: "whjhm"}], symbology: qr, mask: 3, any_mode: true, picture: {scale: 3}, expect: {data: "77686a686d"}}
  - {id: picture/scale/16/short, segments: [{mode: byte, text: "whjhmxg"}], symbology: qr, mask: 1, any_mode: true, picture: {scale: 16}, expect: {data: "77686a686d7867"}}
  - {id: small-margin/2/short, segments: [{mode: byte, text: "whjhmxg?"}], symbology: qr, mask: 0, any_mode: true, picture: {margin: 2}, expect: {data: "77686a686d78673f"}}
  - {id: resampled/4.5/short, segments: [{mode: byte, text: "whjhmxg?"}], symbology: qr, mask: 4, any_mode: true, picture: {scale: 4.5}, expect: {data: "77686a686d78673f"}}
  - {id: tilted/10/short, segments: [{mode: byte, text: "whjhmxg"}], symbology: qr, mask: 1, any_mode: true, picture: {scale: 6, tilt: 10}, expect: {data: "77686a686d7867"}}
  - {id: several/two/short, segments: [{mode: byte, text: "whjhmxg"}], symbology: qr, mask: 1, any_mode: true, picture: {others: ["https://example.com/second"]}, expect: {data: "77686a686d7867"}}
  - {id: transparent/black/short, segments: [{mode: byte, text: "whjhm"}], symbology: qr, mask: 3, any_mode: true, picture: {transparent: true}, expect: {data: "77686a686d"}}
