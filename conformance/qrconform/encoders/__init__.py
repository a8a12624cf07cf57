"""Talking to the encoder under test, in a process of its own."""
