"""Mutants of jsQR's decoder, which show what faults the suite for readers lets through."""
