"""A list of walls, one to a row, as people keep it."""
