"""Spreadsheet formulas as trees: written once, then printed, specialised, compared or run on arrays."""
