"""Examining an encoder: a request for each case, and further questions where one is not enough."""
