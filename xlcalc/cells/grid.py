"""Cell values: ranges, blanks and errors."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

# The codes of VBA's CVErr.
ERRORS = {
    "#NULL!": 2000,
    "#DIV/0!": 2007,
    "#VALUE!": 2015,
    "#REF!": 2023,
    "#NAME?": 2029,
    "#NUM!": 2036,
    "#N/A": 2042,
    "#GETTING_DATA": 2043,
    "#SPILL!": 2045,
    "#CONNECT!": 2046,
    "#BLOCKED!": 2047,
    "#UNKNOWN!": 2048,
    "#FIELD!": 2049,
    "#CALC!": 2050,
    "#BUSY!": 2051,
}
# xlwings names only the older errors; the others arrive as COM's integer.
_COM_ERRORS = {-2146828288 + number: code for code, number in ERRORS.items()}


def error_in(value: Any) -> str | None:
    if isinstance(value, str):
        return value if value in ERRORS else None
    return _COM_ERRORS.get(value) if isinstance(value, int) else None


def first_error(values: Iterable[Any]) -> str | None:
    return next(filter(None, map(error_in, values)), None)


def as_grid(value: Any) -> np.ndarray:
    """Any argument as a two-dimensional array of objects. A flat list is a row; short rows end in blanks."""
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if not isinstance(value, list | tuple):
        value = [value]
    rows = value if value and all(isinstance(row, list | tuple) for row in value) else [value]
    grid = np.full((len(rows), max(1, *map(len, rows))), None, dtype=object)
    for i, row in enumerate(rows):
        for j, cell in enumerate(row):
            grid[i, j] = cell
    return grid


def stretch(grid: np.ndarray, shape: tuple[int, int]) -> np.ndarray:
    """Repeat a single row or column; beyond the end of a shorter range stands #N/A, as in Excel."""
    if all(have in (1, want) for have, want in zip(grid.shape, shape, strict=True)):
        return grid
    padded = np.full([1 if have == 1 else want for have, want in zip(grid.shape, shape, strict=True)], "#N/A", object)
    padded[: grid.shape[0], : grid.shape[1]] = grid
    return padded


def as_cell(value: Any) -> Any:
    """xlwings would show NaN as an empty text, which compares as greater than any number."""
    return "#NUM!" if isinstance(value, float) and not math.isfinite(value) else value
