"""Where cases come from, and which of them an encoder gets."""
