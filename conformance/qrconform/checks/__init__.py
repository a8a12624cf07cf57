"""Pure functions from a matrix, and what was asked for, to findings."""
