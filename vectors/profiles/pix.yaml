# docs/profiles.md explains this format.
format: 1
profile: pix
source: "Made for this project from the central bank's Pix API, with invented data. The tests hold the cases to pix-utils."
cases:
  - {id: valid/e-mail, text: "00020126370014br.gov.bcb.pix0115pix@example.com5204000053039865802BR5909Loja Demo6006RECIFE62070503***6304C7EC"}
  - {id: valid/cpf, text: "00020126330014br.gov.bcb.pix0111123456789095204000053039865802BR5909Loja Demo6006RECIFE62070503***63048A1E"}
  - {id: valid/cnpj, text: "00020126360014br.gov.bcb.pix011412ABC34501DE355204000053039865802BR5909Loja Demo6006RECIFE62070503***630445E5"}
  - {id: valid/phone, text: "00020126360014br.gov.bcb.pix0114+55819000000005204000053039865802BR5909Loja Demo6006RECIFE62070503***6304C9AA"}
  - {id: valid/random-key, text: "00020126580014br.gov.bcb.pix0136123e4567-e89b-12d3-a456-4266141740005204000053039865802BR5909Loja Demo6006RECIFE62070503***630455D9"}
  - {id: valid/url, text: "00020101021226460014br.gov.bcb.pix2524pix.example.com/qr/v2/425204000053039865802BR5909Loja Demo6006RECIFE62070503***630450FD"}
  - {id: valid/identifier-in-capitals, text: "00020126330014BR.GOV.BCB.PIX0111123456789095204000053039865802BR5909Loja Demo6006RECIFE62070503***6304A857"}
  - {id: valid/in-id-27, text: "00020126210011com.example0102425204000053039865802BR5909Loja Demo6006RECIFE62070503***27370014br.gov.bcb.pix0115pix@example.com6304BB4E"}
  - {id: valid/recurring, text: "00020126180014br.gov.bcb.pix5204000053039865802BR5909Loja Demo6006RECIFE62070503***80460014br.gov.bcb.pix2524pix.example.com/qr/v2/426304198F"}
  - {id: valid/amount-and-label, text: "00020126370014br.gov.bcb.pix0115pix@example.com520400005303986540510.505802BR5909Loja Demo6006RECIFE62120508Pedido426304F842"}
  - {id: crc/wrong, error: crc, text: "00020126370014br.gov.bcb.pix0115pix@example.com5204000053039865802BR5909Loja Demo6006RECIFE62070503***6304C7E0"}
  - {id: account/misspelt-identifier, error: account, text: "00020126330014br.gov.bcb-pix0111123456789095204000053039865802BR5909Loja Demo6006RECIFE62070503***63043F97"}
  - {id: account/no-key, error: account, text: "00020126180014br.gov.bcb.pix5204000053039865802BR5909Loja Demo6006RECIFE62070503***6304DE26"}
  - {id: account/key-and-url, warning: account, text: "00020126610014br.gov.bcb.pix0111123456789092524pix.example.com/qr/v2/425204000053039865802BR5909Loja Demo6006RECIFE62070503***630491EE"}
  - {id: account/wrong-length-inside, error: structure, text: "00020126330013br.gov.bcb.pix0111123456789095204000053039865802BR5909Loja Demo6006RECIFE62070503***6304E21B"}
  - {id: url/scheme, error: url, text: "00020126540014br.gov.bcb.pix2532https://pix.example.com/qr/v2/425204000053039865802BR5909Loja Demo6006RECIFE62070503***6304AF40"}
  - {id: missing/category, error: merchant-category, text: "00020126370014br.gov.bcb.pix0115pix@example.com53039865802BR5909Loja Demo6006RECIFE62070503***63047EA6"}
  - {id: missing/name, error: merchant-name, text: "00020126370014br.gov.bcb.pix0115pix@example.com5204000053039865802BR6006RECIFE62070503***630495AF"}
  - {id: missing/city, error: merchant-city, text: "00020126370014br.gov.bcb.pix0115pix@example.com5204000053039865802BR5909Loja Demo62070503***6304BA19"}
  - {id: missing/label, warning: reference-label, text: "00020126370014br.gov.bcb.pix0115pix@example.com5204000053039865802BR5909Loja Demo6006RECIFE6304EFDE"}
  - {id: label/hyphen, warning: reference-label, text: "00020126370014br.gov.bcb.pix0115pix@example.com5204000053039865802BR5909Loja Demo6006RECIFE62130509Pedido-4263044AFC"}
  - {id: label/long, warning: reference-label, text: "00020126370014br.gov.bcb.pix0115pix@example.com5204000053039865802BR5909Loja Demo6006RECIFE62300526pppppppppppppppppppppppppp63048746"}
  - {id: currency/dollars, warning: currency, text: "00020126370014br.gov.bcb.pix0115pix@example.com5204000053038405802BR5909Loja Demo6006RECIFE62070503***6304464D"}
  - {id: country/other, warning: country, text: "00020126370014br.gov.bcb.pix0115pix@example.com5204000053039865802US5909Loja Demo6006RECIFE62070503***630443F6"}
  - {id: amount/three-decimals, warning: amount, text: "00020126370014br.gov.bcb.pix0115pix@example.com520400005303986540610.5055802BR5909Loja Demo6006RECIFE62070503***6304AEFD"}
  - {id: amount/comma, error: amount, text: "00020126370014br.gov.bcb.pix0115pix@example.com520400005303986540510,505802BR5909Loja Demo6006RECIFE62070503***6304287A"}
  - {id: key/cpf-with-punctuation, warning: key, text: "00020126360014br.gov.bcb.pix0114123.456.789-095204000053039865802BR5909Loja Demo6006RECIFE62070503***6304B5B7"}
  - {id: key/e-mail-with-capitals, warning: key, text: "00020126370014br.gov.bcb.pix0115Pix@example.com5204000053039865802BR5909Loja Demo6006RECIFE62070503***63041593"}
  - {id: key/phone-without-plus, warning: key, text: "00020126350014br.gov.bcb.pix011355819000000005204000053039865802BR5909Loja Demo6006RECIFE62070503***63042E10"}
  - {id: key/random-key-in-capitals, warning: key, text: "00020126580014br.gov.bcb.pix0136123E4567-E89B-12D3-A456-4266141740005204000053039865802BR5909Loja Demo6006RECIFE62070503***6304975D"}
