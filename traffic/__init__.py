"""Tracks on the map, and their speeds, counts and flows."""
