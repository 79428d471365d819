"""Estimating the camera's motion, and warping frames onto the grid."""
