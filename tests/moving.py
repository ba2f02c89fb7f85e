"""Moves one input of many walls at once. It knows no input by name, so a new one is covered as soon as it is declared."""

import numpy as np


def stacked(kind, walls):
    """The encoded inputs of a row of walls."""
    each = [kind.encode(wall) for wall in walls]
    return {name: np.array([wall[name] for wall in each]) for name in kind.fields}


def one_of(kind, values, k):
    return {name: field.decode(values[name][k]) for name, field in kind.fields.items()}


def _fresh(field, rng, count):
    """For an input that stands at 0 or is blank: a value from the lower part of its usual range."""
    low, high = field.usual or field.bounds
    return np.round(low + (high - low) * rng.random(count) ** 3, 3)


def moves(field, now, rng):
    """Other values for each wall, some small and some large, within the field's limits."""
    count = len(now)
    if field.kind == "switch":
        return [1 - now]
    if field.kind == "choice":
        size = len(field.choices)
        return [(np.nan_to_num(now) + rng.integers(1, size, count)) % size]
    idle = np.isnan(now) | (now == 0)
    scaled = [
        np.where(idle, _fresh(field, rng, count), now * rng.uniform(*span, count)) for span in ((0.5, 1), (1, 1.6))
    ]
    low, high = field.bounds
    cleared = [np.full(count, field.encoded_default)] if not field.default else []
    return [*(np.where((low < each) & (each < high), each, now) for each in scaled), *cleared]


def accepted(kind, values):
    """Which walls of a row the kind does not refuse."""
    count = len(next(iter(values.values())))
    fits = np.ones(count, dtype=bool)
    with np.errstate(all="ignore"):
        fits[[k for k, _ in kind.refusals(values, count)]] = False
    return fits


def differ(before, after, share):
    return ~np.isclose(before, after, rtol=share, atol=1e-9, equal_nan=True)
