"""A run: every case to the encoder, every answer to the judges, and one result at the end."""
