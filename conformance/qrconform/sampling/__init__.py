"""A page to its symbols, each a matrix with how sure it is. No module is ever corrected here."""
