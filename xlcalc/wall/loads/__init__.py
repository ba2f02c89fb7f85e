"""The loads on a wall."""
