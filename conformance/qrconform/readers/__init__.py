"""Examining a reader: we write the symbols, and it answers."""
