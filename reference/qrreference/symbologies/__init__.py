"""The three symbologies, and their versions from the smallest to the largest."""

from qrreference.symbologies import micro, model2, rmqr

VERSIONS_OF = {"qr": model2.VERSIONS, "micro": micro.VERSIONS, "rmqr": rmqr.VERSIONS}
VERSION_NAMED = {version.name: version for family in VERSIONS_OF.values() for version in family}
VERSION_OF_SIZE = {(version.height, version.width): version for version in VERSION_NAMED.values()}
