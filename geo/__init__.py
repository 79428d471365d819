"""Windows, alignments, transforms and geodesy."""
