"""Sets of parameters that several algorithms share."""
