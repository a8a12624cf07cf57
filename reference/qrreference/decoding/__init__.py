"""The steps backwards: the reference verifier and reader. Start at `decoder.decode`.

Nothing here guesses. Each step can be called alone, and raises a DecodeError if it cannot go on.
"""
