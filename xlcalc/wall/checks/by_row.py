"""Picking from arrays that have a row for each load case or check, and a column for each wall."""

import numpy as np

from xlcalc.fields import Num


def greatest_row(rows: Num) -> Num:
    """Along the first axis, where none is NaN. For one wall, Python's max is the quicker."""
    return np.float64(max(rows.tolist())) if rows.ndim == 1 else rows.max(axis=0)


def first_row(rows: Num, greatest: Num) -> Num:
    """argmax along the first axis, at which numpy is slow."""
    if rows.ndim == 1:
        return rows.argmax()
    countdown = np.arange(len(rows), 0, -1, dtype=np.uint8)[:, None]
    return (len(rows) - ((rows >= greatest) * countdown).max(axis=0)) % len(rows)


def at_row(rows: Num, row: Num) -> Num:
    """For each wall, the value in its own row."""
    if not row.ndim:
        return rows[row]
    if rows.shape[1:] == (1,):
        return rows[row, 0]
    rows, row = np.broadcast_arrays(rows, row)
    return np.take_along_axis(rows, row[:1], axis=0)[0]
