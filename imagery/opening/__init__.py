"""Choosing the reader, times, grid and georeferencing of a source."""
