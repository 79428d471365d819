"""The numba twins of the loops in stabilising. `compiled` loads them."""
