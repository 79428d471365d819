"""From a decomposition to evidence and objects."""
