format: 1
source: "A random search for texts on which the readings of the penalty rules choose different masks."
hunts: "Which reading an encoder follows. Each text fills its version, so most encoders build the same codewords."
cases:
  - {id: mask-reading/gmlquca, text: "gmlqucavltalsfyxa", level: L, any_level: true}
  - {id: mask-reading/yjfkafl, text: "yjfkaflmggflhavoq", level: L, any_level: true}
  - {id: mask-reading/dissykv, text: "dissykvrhpw", level: Q, any_level: true}
  - {id: mask-reading/pagukeo, text: "pagukeosrjlnunkmabszpken", level: H, any_level: true}
  - {id: mask-reading/owgnypl, text: "owgnyplhoyauvx", level: M, any_level: true}
  - {id: mask-reading/nolbwof, text: "nolbwofnmjioqplafepwuuvgvrcaatgcqibenehsli", level: M, any_level: true}
  - {id: mask-reading/ifrvyiw, text: "ifrvyiwrmzgscexftpvjihwpyx", level: M, any_level: true}
  - {id: mask-reading/ikjzddc, text: "ikjzddcpybooyjhnc", level: L, any_level: true}
  - {id: mask-reading/uvarccx, text: "uvarccxbgzkdegtcxjzxhgmcqbazhpli", level: L, any_level: true}
  - {id: mask-reading/hnbwgur, text: "hnbwgurllglnav", level: M, any_level: true}
  - {id: mask-reading/mtqqqkq, text: "mtqqqkqqyuwtvpjgswodvmmbntkjranyrkrpffxgbvnjnteqsvhpg", level: L, any_level: true}
  - {id: mask-reading/fnmvpry, text: "fnmvpry", level: H, any_level: true}
  - {id: mask-reading/vlvbsck, text: "vlvbscklelwafz", level: H, any_level: true}
  - {id: mask-reading/ykyndef, text: "ykyndef", level: H, any_level: true}
  - {id: mask-reading/ewogwuk, text: "ewogwukevdieimisbveineqlio", level: M, any_level: true}
  - {id: mask-reading/znjbbwx, text: "znjbbwxvjghwkoenxprs", level: Q, any_level: true}
  - {id: mask-reading/ochffgx, text: "ochffgxwiumzcbgtamaobcbqcc", level: M, any_level: true}
  - {id: mask-reading/excvkfj, text: "excvkfjbrhbuanumcczakvlbopzrhtbninkoncldsw", level: M, any_level: true}
  - {id: mask-reading/sqmkdcw, text: "sqmkdcwubkhyqozhayhwudhqehrsfegk", level: Q, any_level: true}
