"""Reads back the choices in a matrix, and holds every module to what those choices require."""
