"""The sample town: a synthetic satellite video whose vehicles are known."""
