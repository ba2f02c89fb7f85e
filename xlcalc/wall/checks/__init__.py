"""The checks of a wall in each load case."""
