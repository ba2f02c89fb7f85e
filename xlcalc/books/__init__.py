"""Workbooks as files: writing, reading, calculating and auditing them."""
