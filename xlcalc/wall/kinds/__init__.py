"""The kinds of wall."""
