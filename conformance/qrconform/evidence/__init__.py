"""What the sampled modules of a picture prove, and what stays in doubt."""
