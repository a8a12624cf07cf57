# docs/profiles.md explains this format.
format: 1
profile: wifi
source: "Made for this project from ZXing's format and the WPA3 Specification, with invented data. No validator is known; the tests hold segno's codes to the profile."
cases:
  - {id: valid/escaped-semicolon, text: "WIFI:T:WPA;S:Guest\\;Net;P:correct horse;;"}
  - {id: valid/open, text: "WIFI:S:Guest;;"}
  - {id: valid/nopass, text: "WIFI:T:nopass;S:Guest;P:;;"}
  - {id: valid/any-order, text: "WIFI:P:correct horse;H:true;S:Guest;T:SAE;;"}
  - {id: valid/bare-signs, text: "WIFI:T:WPA;S:a:b,c\"d;P:correct horse;;"}
  - {id: valid/backslash-at-the-end, text: "WIFI:T:WPA;S:Guest\\;P:correct horse;;"}
  - {id: valid/escaped-backslash, text: "WIFI:T:WPA;S:Guest\\\\;P:correct horse;;"}
  - {id: valid/32-after-unescaping, text: "WIFI:T:WPA;S:\\;\\;\\;\\;\\;\\;\\;\\;\\;\\;\\;\\;\\;\\;\\;\\;\\;\\;\\;\\;\\;\\;\\;\\;\\;\\;\\;\\;\\;\\;\\;\\;;P:correct horse;;"}
  - {id: valid/32-in-quotes, text: "WIFI:T:WPA;S:\"nnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnn\";P:correct horse;;"}
  - {id: valid/hex-name, text: "WIFI:T:WPA;S:abababababababababababababababababababababababababababababababab;P:correct horse;;"}
  - {id: valid/hex-password, text: "WIFI:T:WPA;S:Guest;P:abababababababababababababababababababababababababababababababab;;"}
  - {id: valid/enterprise, text: "WIFI:T:WPA2-EAP;S:Office;E:TTLS;PH2:MSCHAPV2;A:anon;I:ana;P:correct horse;;"}
  - {id: valid/wpa3, text: "WIFI:T:WPA;R:1;S:Guest;P:correct horse;K:MDkwEw==;;"}
  - {id: valid/short-wep-password, text: "WIFI:T:WEP;S:Guest;P:12345;;"}
  - {id: valid/utf-8-name, eci: 26, text: "WIFI:T:WPA;S:Café;P:correct horse;;"}
  - {id: prefix/no-colon, error: prefix, text: "WIFI;S:Guest;;"}
  - {id: prefix/space-before, error: prefix, text: " WIFI:T:WPA;S:Guest;P:correct horse;;"}
  - {id: prefix/lower-case, warning: prefix, text: "wifi:S:Guest;;"}
  - {id: name/missing, error: network, text: "WIFI:T:WPA;P:correct horse;;"}
  - {id: name/empty, error: network, text: "WIFI:T:WPA;S:;P:correct horse;;"}
  - {id: name/long, error: network, text: "WIFI:T:WPA;S:nnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnnn;P:correct horse;;"}
  - {id: name/long-hex, error: network, text: "WIFI:T:WPA;S:aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa;P:correct horse;;"}
  - {id: name/long-in-bytes, warning: network, eci: 26, text: "WIFI:T:WPA;S:ééééééééééééééééé;P:correct horse;;"}
  - {id: semicolon/in-the-password, error: semicolon, text: "WIFI:T:WPA;S:Guest;P:correct horse;battery;;"}
  - {id: semicolon/text-after-the-end, error: semicolon, text: "WIFI:T:WPA;S:Guest;P:correct horse;;Welcome"}
  - {id: ending/one-semicolon, warning: ending, text: "WIFI:S:Guest;H:true;"}
  - {id: key/unknown, warning: key, text: "WIFI:S:Guest;X:1;;"}
  - {id: key/twice, warning: key, text: "WIFI:S:Guest;S:Other;;"}
  - {id: key/lower-case, warning: key, text: "WIFI:s:Guest;;"}
  - {id: security/unknown, warning: security, text: "WIFI:T:WPA/WPA2;S:Guest;P:correct horse;;"}
  - {id: hidden/yes, warning: hidden, text: "WIFI:S:Guest;H:yes;;"}
  - {id: password/short, warning: password, text: "WIFI:T:WPA;S:Guest;P:1234567;;"}
  - {id: password/long, warning: password, text: "WIFI:T:WPA;S:Guest;P:pppppppppppppppppppppppppppppppppppppppppppppppppppppppppppppppp;;"}
  - {id: password/missing, warning: password, text: "WIFI:T:WPA;S:Guest;;"}
  - {id: escape/percent, warning: percent-escape, text: "WIFI:T:WPA;S:Guest%3BNet;P:correct horse;;"}
