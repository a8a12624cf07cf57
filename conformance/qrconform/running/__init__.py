"""A run: every case to the program, every answer to the judges, and one result at the end."""
