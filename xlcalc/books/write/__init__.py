"""Filling a template with inputs, and saving it."""
