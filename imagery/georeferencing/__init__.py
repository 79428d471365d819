"""Georeferencing from control points, RPCs, footprints and terrain."""
