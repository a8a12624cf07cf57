- id: qrconform-verify
  name: qrconform verify
  description: Check that pictures and documents hold legal QR Code, Micro QR or rMQR symbols.
  entry: qrconform verify
  language: python
  # A file with no symbol that can be read fails, and most of a project's pictures have none. So
  # only those count that have a word starting with "qr" in their path. `files` names others.
  files: ((?<![A-Za-z])[Qq]|(?<=[a-z])Q)(?i:r.*\.(a?png|jpe?g|gif|bmp|webp|avif|tiff?|p[bgp]m|svgz?|pdf|eps))$
  # `verify` shares the files between the cores itself.
  require_serial: true
