"""Which input each of a list's columns gives."""
