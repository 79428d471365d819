"""Finding what is fixed to the frame and not to the ground: grids, captions, dead pixels."""
