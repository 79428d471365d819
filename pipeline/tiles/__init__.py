"""A job cut into tiles: the plan, the tasks, where they run, and their checkpoints."""
