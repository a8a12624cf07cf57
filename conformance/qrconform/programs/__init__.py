"""Talking to the program under test, an encoder or a reader, in a process of its own."""
