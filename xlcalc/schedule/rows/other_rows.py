"""Rows among the walls that are no walls: totals and footnotes."""

import math
import re
from collections.abc import Sequence
from typing import Any

from xlcalc.books.spellings.units import is_dash, key
from xlcalc.fields import is_blank
from xlcalc.schedule.headings.heading_rows import Column, Row
from xlcalc.schedule.headings.readable import LENGTH
from xlcalc.text import narrow, read_number

_TOTAL = re.compile(r"(?:.*(?:合計|小計|総計|累計)|計|総延長|(?:.*\b)?(?:grand|sub-?)?totals?|sum|σ)(?:延長|length)?:?")
_FOOTNOTE = re.compile(r"[※*]|\(?注(?:記|意)?[\d)）:. ]|notes?\d?:|以下余白|以上$|\(?単位:", re.IGNORECASE)
_SUSPECT = re.compile(r"計|総|total|ｔｏｔａｌ|sum|σ|[※*＊注]|note|以[下上]|単位", re.IGNORECASE)


def _number(cell: Any) -> float:
    number = read_number(str(cell).replace(",", ""))
    return math.nan if number is None else number


def _is_total(cell: Any) -> bool:
    return isinstance(cell, str) and bool(_TOTAL.fullmatch(key(cell.replace(" t", ".t").replace(" T", ".T"))))


def _is_the_sum(cell: Any, column: Column, walls: Sequence[Row], since_last: int) -> bool:
    """Of all the walls, or of those since the last total."""
    total = _number(cell)
    for part in (walls[since_last:], walls):
        so_far = 0.0
        for _, row in part:
            number = _number(row[column.position]) if column.position < len(row) else math.nan
            so_far += 0 if math.isnan(number) else number
            if not so_far <= total * (1 + 1e-9):  # or a long list would be added up again for each row
                break
        if len(part) > 1 and math.isclose(so_far, total):
            return True
    return False


def _is_nothing(cell: Any) -> bool:
    return is_blank(cell) or is_dash(cell) or _is_total(cell)


def _is_no_wall(row: Row, columns: Sequence[Column], walls: Sequence[Row], since_last: int) -> bool:
    filled = [cell for cell in row[1] if not is_blank(cell)]
    if len(filled) == 1 and _FOOTNOTE.match(narrow(str(filled[0]))):
        return True
    cells = [(column, column.cells([row])[0]) for column in columns]
    inputs = [(column, cell) for column, cell in cells if column.inputs and not _is_nothing(cell)]
    if any(map(_is_total, filled[:3])):  # a wall may be called Total, but then its inputs are no sums
        return all(_is_the_sum(cell, column, walls, since_last) for column, cell in inputs)
    # Under any other word or none, a total has only the sum of the lengths. A wall's name would have a number.
    if inputs or any(re.search(r"\d", str(cell)) and math.isnan(_number(cell)) for cell in filled):
        return False
    lengths = ((column, cell) for column, cell in cells if column.reading.meanings == (LENGTH,))
    return any(_is_the_sum(cell, column, walls, since_last) for column, cell in lengths)


def split_off(rows: Sequence[Row], columns: Sequence[Column]) -> tuple[list[Row], list[Row]]:
    """The walls, and the other rows."""
    first = next((column for column in columns if column.inputs), columns[0])
    walls: list[Row] = []
    others: list[Row] = []
    since_last, has_inputs = 0, False
    for row, cell in zip(rows, first.cells(rows), strict=True):
        # Most rows are let through at a glance. A sum is looked for only where a run of inputs ends.
        had_inputs, has_inputs = has_inputs, not is_blank(cell)
        is_suspect = _SUSPECT.search("".join([each for each in row[1] if type(each) is str]))
        if (is_suspect or (had_inputs and not has_inputs)) and _is_no_wall(row, columns, walls, since_last):
            others.append(row)
            since_last = len(walls)
        else:
            walls.append(row)
    return walls, others
