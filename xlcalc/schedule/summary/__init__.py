"""What is reported of a checked list."""
