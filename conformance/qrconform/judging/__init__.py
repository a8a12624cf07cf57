"""One symbol to its findings and its verdict."""
