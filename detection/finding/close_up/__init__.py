"""Cars that start, stop or turn, followed by their looks in frames that show them large."""
