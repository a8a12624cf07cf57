"""Other names for what lives in judging.inspection and checks.charset."""
