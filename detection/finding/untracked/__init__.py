"""Objects in single frames, for runs without tracking and for the plain rule."""
