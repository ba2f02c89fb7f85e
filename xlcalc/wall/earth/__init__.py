"""The earth's thrust, by a coefficient or by trial wedges."""
