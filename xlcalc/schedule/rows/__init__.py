"""A list's rows as walls."""
