"""How each kind of output looks on the map and in its attribute table."""
