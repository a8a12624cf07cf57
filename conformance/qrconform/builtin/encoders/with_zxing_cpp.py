"""The writer of zxing-cpp, which is zint inside."""

from __future__ import annotations

from importlib import metadata

import zxingcpp

QRCONFORM = {
    "name": "zxing-cpp",
    "version": metadata.version("zxing-cpp"),
    "symbologies": ["qr", "micro", "rmqr"],
}

FORMATS = {"qr": "QRCode", "micro": "MicroQRCode", "rmqr": "RMQRCode"}
RMQR_SIZES = [
    f"R{height}x{width}"
    for height in range(7, 18, 2)
    for width in (27, 43, 59, 77, 99, 139)
    if width > 27 or height in (11, 13)
]
VERSION_NUMBERS = {
    name: n for names in (["M1", "M2", "M3", "M4"], RMQR_SIZES) for n, name in enumerate(names, 1)
}
DARK_IS_ONE = bytes.maketrans(b"\x00\xff", b"10")


def encode(
    text: str | None,
    level: str,
    version: int | str | None = None,
    mask: int | None = None,
    data: bytes | None = None,
    eci: int | None = None,
    symbology: str = "qr",
) -> list[str]:
    if eci in (0, 1, 2):
        raise NotImplementedError("zint does not write ECIs below 3")
    options = {
        "ec_level": level,
        "version": VERSION_NUMBERS.get(str(version), version),
        "data_mask": None if symbology == "rmqr" else mask,
        # Bytes get ECI 899 unless the ECI is 0.
        "eci": 0 if eci is None and data is not None else eci,
    }
    barcode = zxingcpp.create_barcode(
        text if data is None else data,
        getattr(zxingcpp.BarcodeFormat, FORMATS[symbology]),
        **{name: value for name, value in options.items() if value is not None},
    )
    image = barcode.to_image(scale=1, add_quiet_zones=False)
    modules, width = memoryview(image).tobytes().translate(DARK_IS_ONE).decode(), image.shape[1]
    return [modules[start : start + width] for start in range(0, len(modules), width)]
