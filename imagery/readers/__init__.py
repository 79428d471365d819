"""Readers of frames, one form of delivery a file."""
