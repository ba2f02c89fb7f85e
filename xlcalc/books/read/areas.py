"""A range of cells on a worksheet."""

import re
from functools import lru_cache
from typing import NamedTuple

from openpyxl.utils import get_column_letter, range_boundaries

Position = tuple[int, int]  # row and column, from 0
ROWS, COLUMNS = 2**20, 2**14

_COLUMN, _ROW = r"\$?[A-Za-z]{1,3}", r"\$?[1-9]\d*"
_REFERENCE = re.compile(
    r"=?(?:(?:'((?:[^']|'')+)'|([^'!\[\]]+))!)?"
    rf"({_COLUMN}{_ROW}(?::{_COLUMN}{_ROW})?|{_COLUMN}:{_COLUMN}|{_ROW}:{_ROW})"
)


class Area(NamedTuple):
    sheet: str
    first: Position
    last: Position

    @property
    def address(self) -> str:
        return ":".join(dict.fromkeys(f"{get_column_letter(column + 1)}{row + 1}" for row, column in self[1:]))

    def holds(self, at: Position) -> bool:
        return self.first[0] <= at[0] <= self.last[0] and self.first[1] <= at[1] <= self.last[1]


@lru_cache(maxsize=8192)
def area_of(reference: str, sheet: str = "") -> Area | None:
    if not (match := _REFERENCE.fullmatch(reference.strip())):
        return None
    left, top, right, bottom = range_boundaries(match[3].upper())
    first, last = ((top or 1) - 1, (left or 1) - 1), ((bottom or ROWS) - 1, (right or COLUMNS) - 1)
    return Area((match[1] or "").replace("''", "'") or match[2] or sheet, first, last)


def areas_of(references: str) -> list[Area]:
    """Those of a list with commas, as a print area is."""
    parts = re.findall(r"(?:'[^']*'|[^,'])+", references)
    return [area for part in parts if (area := area_of(part))]
