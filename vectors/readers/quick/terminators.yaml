# Written by tools/regenerate.py from a recipe in tools/reader_corpus.
format: 1
reader: true
source: "The expected bytes are the input. The tests confirm them with readers of other projects."
hunts: "A reader that needs the whole terminator, or reads on past it."
texts:
  numeric: &numeric "2388399099062123972385035771933506132744724833647319557648949858277269048537372681604320213589199674076185558650017499978974534233903385783460617812775353152194134209909219131587277874219501036391166486500831656154920900965511144918072418621953446575258617400266444588441802751045069032501945908628346831940681407631490369323143799828032210472937942173216486037664792802019471432861061802829718333464482398930337059194368729577290953181017519619074693366522392987414562600575557704843164914738028920893208306583409621285051834819996792288960263613907973941279358136846882805853936418032176409046988005941896485744274096930308110433131473066720054099520151252299238461089180329962838294273439278697877788083157689167567033164008083099201456197076369526892002177128770181442152729760763491129655175345854261462669799841616823925166412096947362032669459460801364916083976847159987338940354769892362255602824752006322002115309523592603276165720814668210796764044711028360627489706949735949399776271972595420839424"
cases:
  - {id: terminator/1-M/0, segments: [{mode: numeric, text: *numeric, length: 34}], version: 1, level: M, expect: {digest: "ff2ce5b7449c04ce"}}
  - {id: terminator/1-M/1, segments: [{mode: byte, text: "w"}, {mode: alphanumeric, text: "N$LHUJVSN/LRXNOYV"}], version: 1, level: M, expect: {data: "774e244c48554a56534e2f4c52584e4f5956"}}
  - {id: terminator/1-M/2, segments: [{mode: numeric, text: "2"}, {mode: byte, text: "whjhmxg?,;yn"}], version: 1, level: M, expect: {data: "3277686a686d78673f2c3b796e"}}
  - {id: terminator/1-M/3, segments: [{mode: numeric, text: "23"}, {mode: numeric, text: *numeric, length: 27}], version: 1, level: M, expect: {digest: "9e081cc986ae279d"}}
  - {id: terminator/1-M/4, segments: [{mode: byte, text: "wh"}, {mode: alphanumeric, text: "N$LHUJVSN/LRXNO"}], version: 1, level: M, expect: {data: "77684e244c48554a56534e2f4c52584e4f"}}
  - {id: terminator/1-M/5, segments: [{mode: numeric, text: "23883"}, {mode: byte, text: "whjhmxg?,;"}], version: 1, level: M, expect: {data: "323338383377686a686d78673f2c3b"}}
  - {id: terminator/1-M/6, segments: [{mode: numeric, text: "2"}, {mode: numeric, text: *numeric, length: 27}], version: 1, level: M, expect: {digest: "0c749787e610d221"}}
  - {id: terminator/1-M/7, segments: [{mode: byte, text: "w"}, {mode: alphanumeric, text: "N$LHUJVSN/LRXNOY"}], version: 1, level: M, expect: {data: "774e244c48554a56534e2f4c52584e4f59"}}
  - {id: terminator/1-M/8, segments: [{mode: byte, text: "w"}, {mode: byte, text: "whjhmxg?,;y"}], version: 1, level: M, expect: {data: "7777686a686d78673f2c3b79"}}
