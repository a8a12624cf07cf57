"""The built-in encoders and readers. Each file runs alone, and is an example to copy."""
