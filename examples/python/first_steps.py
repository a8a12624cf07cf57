"""An encoder that has got as far as the data codewords of version 1, in byte mode.

qrconform run first_steps.py:data_codewords --stage data
"""

QRCONFORM = {"name": "first steps", "max_version": 1, "modes": ["byte"]}
DATA_CODEWORDS = {"L": 19, "M": 16, "Q": 13, "H": 9}


def data_codewords(text, level):
    content = text.encode()
    bits = f"0100{len(content):08b}" + "".join(f"{byte:08b}" for byte in content) + "0000"
    codewords = int(bits, 2).to_bytes(len(bits) // 8, "big")
    room = DATA_CODEWORDS[level] - len(codewords)
    if room < 0:
        raise ValueError("the text is too long for version 1")
    return codewords + (b"\xec\x11" * room)[:room]
