"""A received workbook matched to its template: which one it is, where each cell now stands, and its inputs."""

import difflib
import re
from collections import Counter
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import formualizer
from openpyxl.utils import get_column_letter, range_boundaries

from xlcalc.books.engine import from_engine, with_functions
from xlcalc.books.reader import Book, Position
from xlcalc.errors import FileError
from xlcalc.sheets import TEMPLATES, template
from xlcalc.sheets.kit.document import Cell, Sheet
from xlcalc.sheets.kit.form import FORMAT_VERSION, STAMP
from xlcalc.text import LANGUAGES

_REFERENCE = re.compile(
    r"=?(?:(?:'((?:[^']|'')+)'|([^'!\[\]]+))!)?(\$?[A-Za-z]{1,3}\$?[1-9]\d*(?::\$?[A-Za-z]{1,3}\$?[1-9]\d*)?)"
)


class Area(NamedTuple):
    sheet: str
    first: Position
    last: Position

    @property
    def address(self) -> str:
        return ":".join(dict.fromkeys(f"{get_column_letter(column + 1)}{row + 1}" for row, column in self[1:]))


@lru_cache(maxsize=8192)
def area_of(reference: str, sheet: str = "") -> Area | None:
    if not (match := _REFERENCE.fullmatch(reference.strip())):
        return None
    left, top, right, bottom = ((each or 1) - 1 for each in range_boundaries(match[3].upper()))
    return Area((match[1] or "").replace("''", "'") or match[2] or sheet, (top, left), (bottom, right))


class Received:
    def __init__(self, path: Path) -> None:
        self.book = Book(path)
        name, version, self.lang = (self._stamp(each) for each in STAMP)
        if not version.isdecimal() or int(version) < 1:
            raise FileError(f"{path} is not an xlcalc workbook: it has no format stamp. Make one with xlcalc new.")
        if int(version) > FORMAT_VERSION:
            raise FileError(
                f"{path} has format version {version}; this xlcalc reads up to {FORMAT_VERSION}. Upgrade xlcalc."
            )
        if name not in TEMPLATES or self.lang not in LANGUAGES:
            raise FileError(
                f"{path} is not a calculation sheet that xlcalc knows: it is stamped {name!r}, {self.lang!r}."
            )
        self.template = template(name)
        self.document = self.template.document(self.lang)
        self.titles = {sheet.title: self._find_sheet(sheet) for sheet in self.document.sheets}
        self._rows = {sheet.title: self._match_rows(sheet) for sheet in self.document.sheets}
        self.is_in_place = all(ours == theirs for ours, theirs in self.titles.items()) and all(
            ours == theirs for rows in self._rows.values() for ours, theirs in rows.items()
        )

    def target(self, name: str) -> Area | None:
        """Where a defined name points in the file."""
        area = area_of(self.book.names.get(name.casefold(), ""))
        return area if area and area.sheet in self.book.titles else None

    def _stamp(self, name: str) -> str:
        area = self.target(name)
        return str(self.book.sheet(area.sheet).values.get(area.first, "")).strip() if area else ""

    def _named_on(self, sheet: Sheet) -> list[tuple[Cell, Area]]:
        names = self.document.defined_names().items()
        return [
            (cells[0], area) for name, cells in names if cells[0].sheet == sheet.title and (area := self.target(name))
        ]

    def _find_sheet(self, sheet: Sheet) -> str | None:
        """A worksheet may have been renamed; its defined names follow it."""
        votes = Counter(area.sheet for _, area in self._named_on(sheet))
        if sheet.title in self.book.titles and (votes[sheet.title] or not votes):
            return sheet.title
        return votes.most_common(1)[0][0] if votes else None

    def _match_rows(self, sheet: Sheet) -> dict[int, int]:
        """The row in the file of each row of the template. Someone may have inserted rows for notes."""
        same = {row: row for row in range(len(sheet.heights))}
        named, title = self._named_on(sheet), self.titles[sheet.title]
        if title is None:
            return {}
        if all(cell.row == area.first[0] for cell, area in named):
            return same
        found = self.book.sheet(title)
        ours = {(cell.row, cell.column): cell.content for cell in sheet.cells() if cell.content and not cell.input}
        theirs = {**found.values, **dict.fromkeys(found.formulas, 0)}
        moved: dict[int, int] = {}
        matcher = difflib.SequenceMatcher(None, _outline(ours), _outline(theirs), autojunk=False)
        for _, start, end, found_start, found_end in matcher.get_opcodes():
            moved.update(zip(range(start, end), range(found_start, found_end), strict=False))
        return max(same, moved, key=lambda rows: sum(rows.get(cell.row) == area.first[0] for cell, area in named))

    def place(self, *cells: Cell) -> Area | None:
        """Where cells of the template stand in the file; None if they were deleted."""
        first, last = (self._rows[cell.sheet].get(cell.row) for cell in (cells[0], cells[-1]))
        title = self.titles[cells[0].sheet]
        if title is None or first is None or last is None:
            return None
        return Area(title, (first, cells[0].column), (last, cells[-1].column))

    def inputs(self) -> dict[str, Any]:
        """What stands in each input cell and in the title block, unchecked."""
        return {cell.name: self._input(cell) for cell in self.document.cells() if cell.input}

    @cached_property
    def _engine(self) -> formualizer.Workbook:
        return with_functions(formualizer.Workbook.from_bytes(self.book.data))

    def _input(self, cell: Cell) -> Any:
        area = self.place(cell) or self.target(cell.name)
        if area is None:
            return None
        sheet = self.book.sheet(area.sheet)
        formula, value = sheet.formulas.get(area.first), sheet.values.get(area.first)
        if formula is None:
            return value
        if formula.upper() in ("=TRUE()", "=FALSE()"):  # how LibreOffice saves a switch
            return formula.upper() == "=TRUE()"
        if cell.style == "input_title":
            return formula if value is None else value
        try:  # the value saved with a formula may be stale, or absent
            return from_engine(self._engine.evaluate_cell(area.sheet, area.first[0] + 1, area.first[1] + 1))
        except Exception:  # whatever the engine cannot do, the spreadsheet did
            return formula if value is None else value


def _outline(cells: dict[Position, Any]) -> list[tuple[Any, ...]]:
    """Each row by the texts in its first columns, which hold its label and symbol."""
    rows: list[list[Any]] = [[] for _ in range(min(max((row for row, _ in cells), default=0) + 1, 20000))]
    for (row, column), content in sorted(cells.items(), key=lambda item: item[0]):
        if column < 4 and row < len(rows) and column != 1:
            rows[row].append(content if isinstance(content, str) else "=")
    return [tuple(row) for row in rows]
