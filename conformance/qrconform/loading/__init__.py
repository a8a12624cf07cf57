"""A file to its pages, or to the matrix that it holds. Bad input raises only UnreadableError."""
