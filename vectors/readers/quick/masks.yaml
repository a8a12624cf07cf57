# Written by tools/regenerate.py from a recipe in tools/reader_corpus.
format: 1
reader: true
source: "The expected bytes are the input. The tests confirm them with readers of other projects."
hunts: "A wrong mask condition or format word."
texts:
  numeric: &numeric "2388399099062123972385035771933506132744724833647319557648949858277269048537372681604320213589199674076185558650017499978974534233903385783460617812775353152194134209909219131587277874219501036391166486500831656154920900965511144918072418621953446575258617400266444588441802751045069032501945908628346831940681407631490369323143799828032210472937942173216486037664792802019471432861061802829718333464482398930337059194368729577290953181017519619074693366522392987414562600575557704843164914738028920893208306583409621285051834819996792288960263613907973941279358136846882805853936418032176409046988005941896485744274096930308110433131473066720054099520151252299238461089180329962838294273439278697877788083157689167567033164008083099201456197076369526892002177128770181442152729760763491129655175345854261462669799841616823925166412096947362032669459460801364916083976847159987338940354769892362255602824752006322002115309523592603276165720814668210796764044711028360627489706949735949399776271972595420839424"
cases:
  - {id: mask/1-L/0, segments: [{mode: numeric, text: *numeric, length: 41}], version: 1, level: L, mask: 0, any_mode: true, expect: {digest: "b2d5afd81d353382"}}
  - {id: mask/1-L/1, segments: [{mode: numeric, text: *numeric, length: 41}], version: 1, level: L, mask: 1, any_mode: true, expect: {digest: "b2d5afd81d353382"}}
  - {id: mask/1-L/2, segments: [{mode: numeric, text: *numeric, length: 41}], version: 1, level: L, mask: 2, any_mode: true, expect: {digest: "b2d5afd81d353382"}}
  - {id: mask/1-L/3, segments: [{mode: numeric, text: *numeric, length: 41}], version: 1, level: L, mask: 3, any_mode: true, expect: {digest: "b2d5afd81d353382"}}
  - {id: mask/1-L/4, segments: [{mode: numeric, text: *numeric, length: 41}], version: 1, level: L, mask: 4, any_mode: true, expect: {digest: "b2d5afd81d353382"}}
  - {id: mask/1-L/5, segments: [{mode: numeric, text: *numeric, length: 41}], version: 1, level: L, mask: 5, any_mode: true, expect: {digest: "b2d5afd81d353382"}}
  - {id: mask/1-L/6, segments: [{mode: numeric, text: *numeric, length: 41}], version: 1, level: L, mask: 6, any_mode: true, expect: {digest: "b2d5afd81d353382"}}
  - {id: mask/1-L/7, segments: [{mode: numeric, text: *numeric, length: 41}], version: 1, level: L, mask: 7, any_mode: true, expect: {digest: "b2d5afd81d353382"}}
  - {id: mask/1-M/0, segments: [{mode: numeric, text: *numeric, length: 34}], version: 1, level: M, mask: 0, any_mode: true, expect: {digest: "ff2ce5b7449c04ce"}}
  - {id: mask/1-M/1, segments: [{mode: numeric, text: *numeric, length: 34}], version: 1, level: M, mask: 1, any_mode: true, expect: {digest: "ff2ce5b7449c04ce"}}
  - {id: mask/1-M/2, segments: [{mode: numeric, text: *numeric, length: 34}], version: 1, level: M, mask: 2, any_mode: true, expect: {digest: "ff2ce5b7449c04ce"}}
  - {id: mask/1-M/3, segments: [{mode: numeric, text: *numeric, length: 34}], version: 1, level: M, mask: 3, any_mode: true, expect: {digest: "ff2ce5b7449c04ce"}}
  - {id: mask/1-M/4, segments: [{mode: numeric, text: *numeric, length: 34}], version: 1, level: M, mask: 4, any_mode: true, expect: {digest: "ff2ce5b7449c04ce"}}
  - {id: mask/1-M/5, segments: [{mode: numeric, text: *numeric, length: 34}], version: 1, level: M, mask: 5, any_mode: true, expect: {digest: "ff2ce5b7449c04ce"}}
  - {id: mask/1-M/6, segments: [{mode: numeric, text: *numeric, length: 34}], version: 1, level: M, mask: 6, any_mode: true, expect: {digest: "ff2ce5b7449c04ce"}}
  - {id: mask/1-M/7, segments: [{mode: numeric, text: *numeric, length: 34}], version: 1, level: M, mask: 7, any_mode: true, expect: {digest: "ff2ce5b7449c04ce"}}
  - {id: mask/1-Q/0, segments: [{mode: numeric, text: *numeric, length: 27}], version: 1, level: Q, mask: 0, any_mode: true, expect: {digest: "36d51af22e407a7e"}}
  - {id: mask/1-Q/1, segments: [{mode: numeric, text: *numeric, length: 27}], version: 1, level: Q, mask: 1, any_mode: true, expect: {digest: "36d51af22e407a7e"}}
  - {id: mask/1-Q/2, segments: [{mode: numeric, text: *numeric, length: 27}], version: 1, level: Q, mask: 2, any_mode: true, expect: {digest: "36d51af22e407a7e"}}
  - {id: mask/1-Q/3, segments: [{mode: numeric, text: *numeric, length: 27}], version: 1, level: Q, mask: 3, any_mode: true, expect: {digest: "36d51af22e407a7e"}}
  - {id: mask/1-Q/4, segments: [{mode: numeric, text: *numeric, length: 27}], version: 1, level: Q, mask: 4, any_mode: true, expect: {digest: "36d51af22e407a7e"}}
  - {id: mask/1-Q/5, segments: [{mode: numeric, text: *numeric, length: 27}], version: 1, level: Q, mask: 5, any_mode: true, expect: {digest: "36d51af22e407a7e"}}
  - {id: mask/1-Q/6, segments: [{mode: numeric, text: *numeric, length: 27}], version: 1, level: Q, mask: 6, any_mode: true, expect: {digest: "36d51af22e407a7e"}}
  - {id: mask/1-Q/7, segments: [{mode: numeric, text: *numeric, length: 27}], version: 1, level: Q, mask: 7, any_mode: true, expect: {digest: "36d51af22e407a7e"}}
  - {id: mask/1-H/0, segments: [{mode: numeric, text: "23883990990621239"}], version: 1, level: H, mask: 0, any_mode: true, expect: {data: "3233383833393930393930363231323339"}}
  - {id: mask/1-H/1, segments: [{mode: numeric, text: "23883990990621239"}], version: 1, level: H, mask: 1, any_mode: true, expect: {data: "3233383833393930393930363231323339"}}
  - {id: mask/1-H/2, segments: [{mode: numeric, text: "23883990990621239"}], version: 1, level: H, mask: 2, any_mode: true, expect: {data: "3233383833393930393930363231323339"}}
  - {id: mask/1-H/3, segments: [{mode: numeric, text: "23883990990621239"}], version: 1, level: H, mask: 3, any_mode: true, expect: {data: "3233383833393930393930363231323339"}}
  - {id: mask/1-H/4, segments: [{mode: numeric, text: "23883990990621239"}], version: 1, level: H, mask: 4, any_mode: true, expect: {data: "3233383833393930393930363231323339"}}
  - {id: mask/1-H/5, segments: [{mode: numeric, text: "23883990990621239"}], version: 1, level: H, mask: 5, any_mode: true, expect: {data: "3233383833393930393930363231323339"}}
  - {id: mask/1-H/6, segments: [{mode: numeric, text: "23883990990621239"}], version: 1, level: H, mask: 6, any_mode: true, expect: {data: "3233383833393930393930363231323339"}}
  - {id: mask/1-H/7, segments: [{mode: numeric, text: "23883990990621239"}], version: 1, level: H, mask: 7, any_mode: true, expect: {data: "3233383833393930393930363231323339"}}
  - {id: micro/mask/M1-L/0, segments: [{mode: numeric, text: "23883"}], version: M1, level: L, mask: 0, any_mode: true, expect: {data: "3233383833"}}
  - {id: micro/mask/M1-L/1, segments: [{mode: numeric, text: "23883"}], version: M1, level: L, mask: 1, any_mode: true, expect: {data: "3233383833"}}
  - {id: micro/mask/M1-L/2, segments: [{mode: numeric, text: "23883"}], version: M1, level: L, mask: 2, any_mode: true, expect: {data: "3233383833"}}
  - {id: micro/mask/M1-L/3, segments: [{mode: numeric, text: "23883"}], version: M1, level: L, mask: 3, any_mode: true, expect: {data: "3233383833"}}
  - {id: micro/mask/M2-L/0, segments: [{mode: numeric, text: "2388399099"}], version: M2, level: L, mask: 0, any_mode: true, expect: {data: "32333838333939303939"}}
  - {id: micro/mask/M2-L/1, segments: [{mode: numeric, text: "2388399099"}], version: M2, level: L, mask: 1, any_mode: true, expect: {data: "32333838333939303939"}}
  - {id: micro/mask/M2-L/2, segments: [{mode: numeric, text: "2388399099"}], version: M2, level: L, mask: 2, any_mode: true, expect: {data: "32333838333939303939"}}
  - {id: micro/mask/M2-L/3, segments: [{mode: numeric, text: "2388399099"}], version: M2, level: L, mask: 3, any_mode: true, expect: {data: "32333838333939303939"}}
  - {id: micro/mask/M2-M/0, segments: [{mode: numeric, text: "23883990"}], version: M2, level: M, mask: 0, any_mode: true, expect: {data: "3233383833393930"}}
  - {id: micro/mask/M2-M/1, segments: [{mode: numeric, text: "23883990"}], version: M2, level: M, mask: 1, any_mode: true, expect: {data: "3233383833393930"}}
  - {id: micro/mask/M2-M/2, segments: [{mode: numeric, text: "23883990"}], version: M2, level: M, mask: 2, any_mode: true, expect: {data: "3233383833393930"}}
  - {id: micro/mask/M2-M/3, segments: [{mode: numeric, text: "23883990"}], version: M2, level: M, mask: 3, any_mode: true, expect: {data: "3233383833393930"}}
  - {id: micro/mask/M3-L/0, segments: [{mode: numeric, text: *numeric, length: 23}], version: M3, level: L, mask: 0, any_mode: true, expect: {data: "3233383833393930393930363231323339373233383530"}}
  - {id: micro/mask/M3-L/1, segments: [{mode: numeric, text: *numeric, length: 23}], version: M3, level: L, mask: 1, any_mode: true, expect: {data: "3233383833393930393930363231323339373233383530"}}
  - {id: micro/mask/M3-L/2, segments: [{mode: numeric, text: *numeric, length: 23}], version: M3, level: L, mask: 2, any_mode: true, expect: {data: "3233383833393930393930363231323339373233383530"}}
  - {id: micro/mask/M3-L/3, segments: [{mode: numeric, text: *numeric, length: 23}], version: M3, level: L, mask: 3, any_mode: true, expect: {data: "3233383833393930393930363231323339373233383530"}}
  - {id: micro/mask/M3-M/0, segments: [{mode: numeric, text: "238839909906212397"}], version: M3, level: M, mask: 0, any_mode: true, expect: {data: "323338383339393039393036323132333937"}}
  - {id: micro/mask/M3-M/1, segments: [{mode: numeric, text: "238839909906212397"}], version: M3, level: M, mask: 1, any_mode: true, expect: {data: "323338383339393039393036323132333937"}}
  - {id: micro/mask/M3-M/2, segments: [{mode: numeric, text: "238839909906212397"}], version: M3, level: M, mask: 2, any_mode: true, expect: {data: "323338383339393039393036323132333937"}}
  - {id: micro/mask/M3-M/3, segments: [{mode: numeric, text: "238839909906212397"}], version: M3, level: M, mask: 3, any_mode: true, expect: {data: "323338383339393039393036323132333937"}}
  - {id: micro/mask/M4-L/0, segments: [{mode: numeric, text: *numeric, length: 35}], version: M4, level: L, mask: 0, any_mode: true, expect: {digest: "1e2975a14dd50160"}}
  - {id: micro/mask/M4-L/1, segments: [{mode: numeric, text: *numeric, length: 35}], version: M4, level: L, mask: 1, any_mode: true, expect: {digest: "1e2975a14dd50160"}}
  - {id: micro/mask/M4-L/2, segments: [{mode: numeric, text: *numeric, length: 35}], version: M4, level: L, mask: 2, any_mode: true, expect: {digest: "1e2975a14dd50160"}}
  - {id: micro/mask/M4-L/3, segments: [{mode: numeric, text: *numeric, length: 35}], version: M4, level: L, mask: 3, any_mode: true, expect: {digest: "1e2975a14dd50160"}}
  - {id: micro/mask/M4-M/0, segments: [{mode: numeric, text: *numeric, length: 30}], version: M4, level: M, mask: 0, any_mode: true, expect: {digest: "aec3fcae44a4eab3"}}
  - {id: micro/mask/M4-M/1, segments: [{mode: numeric, text: *numeric, length: 30}], version: M4, level: M, mask: 1, any_mode: true, expect: {digest: "aec3fcae44a4eab3"}}
  - {id: micro/mask/M4-M/2, segments: [{mode: numeric, text: *numeric, length: 30}], version: M4, level: M, mask: 2, any_mode: true, expect: {digest: "aec3fcae44a4eab3"}}
  - {id: micro/mask/M4-M/3, segments: [{mode: numeric, text: *numeric, length: 30}], version: M4, level: M, mask: 3, any_mode: true, expect: {digest: "aec3fcae44a4eab3"}}
  - {id: micro/mask/M4-Q/0, segments: [{mode: numeric, text: *numeric, length: 21}], version: M4, level: Q, mask: 0, any_mode: true, expect: {data: "323338383339393039393036323132333937323338"}}
  - {id: micro/mask/M4-Q/1, segments: [{mode: numeric, text: *numeric, length: 21}], version: M4, level: Q, mask: 1, any_mode: true, expect: {data: "323338383339393039393036323132333937323338"}}
  - {id: micro/mask/M4-Q/2, segments: [{mode: numeric, text: *numeric, length: 21}], version: M4, level: Q, mask: 2, any_mode: true, expect: {data: "323338383339393039393036323132333937323338"}}
  - {id: micro/mask/M4-Q/3, segments: [{mode: numeric, text: *numeric, length: 21}], version: M4, level: Q, mask: 3, any_mode: true, expect: {data: "323338383339393039393036323132333937323338"}}
