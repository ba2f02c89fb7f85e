"""The formats of earlier releases, kept as data."""
