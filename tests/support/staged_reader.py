"""A reader in stages, so that a subclass can get just one of them wrong."""

from functools import lru_cache

from qrconform.builtin.readers import with_reference
from qrreference import DecodeError
from qrreference.decoding.blocks import correctable_errors, data_bits, deinterleave
from qrreference.decoding.codewords import read_codewords, read_zigzag, unmask
from qrreference.decoding.correction import correct_block
from qrreference.decoding.information import check_version, readable_formats
from qrreference.decoding.matrix import read_matrix
from qrreference.decoding.stream import read_segments

_corrected = lru_cache(maxsize=20_000)(correct_block)


class StagedReader:
    def of_matrix(self):
        def read(matrix):
            return self.read(matrix)

        return read

    def of_pixels(self):
        def read(pixels):
            return self.find(pixels)

        return read

    def find(self, pixels):
        for turns, rows in enumerate(with_reference.orientations(pixels)):
            if with_reference.has_its_finders(rows) and self.tries(turns % 8):
                try:
                    return self.read(rows)
                except DecodeError:
                    continue
        return None

    def tries(self, turns):
        """From 4 on, the symbol is mirrored."""
        return True

    def read(self, rows):
        self.version, modules = read_matrix(rows)
        self.check_version(modules)
        self.level, self.mask = self.format(modules)
        self.capacity = self.version.capacities[self.level]
        self.pair = f"{self.version.name}-{self.level}"
        placed = read_zigzag(self.unmasked(modules), self.version)
        blocks = self.blocks(read_codewords(placed, self.capacity))
        blocks = [self.corrected(number, block) for number, block in enumerate(blocks)]
        return self.reply(self.segments(data_bits(blocks, self.capacity)))

    def check_version(self, modules):
        check_version(modules, self.version, correct=True)

    def format(self, modules):
        return readable_formats(modules, self.version)[0]

    def unmasked(self, modules):
        return unmask(modules, self.version, self.mask)

    def blocks(self, codewords):
        return deinterleave(codewords, self.capacity)

    def limit(self, number):
        return correctable_errors(self.version, self.level)

    def corrected(self, number, block):
        repaired = _corrected(block, self.limit(number))
        if repaired is None:
            raise DecodeError("blocks", "too many errors")
        return repaired

    def segments(self, bits):
        return read_segments(bits, self.version, self.level)[0]

    def reply(self, segments):
        return with_reference.transmitted(segments)
