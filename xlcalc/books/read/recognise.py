"""Recognise a template's worksheet and rows in a file by what they hold, wherever they stand."""

import difflib
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from functools import lru_cache
from itertools import takewhile
from typing import Any

from xlcalc.books.calculate.calls import without_prefixes
from xlcalc.books.read.areas import Position
from xlcalc.books.read.reader import Book, Worksheet
from xlcalc.formula.tree import Node
from xlcalc.sheets.kit.document import Document, Sheet

Marks = dict[Position, str]  # each label and formula, in a form that survives moving and saving

_SHEET_PREFIX = re.compile(r"'(?:[^']|'')+'!|\w+!")
_NOT_LETTERS = re.compile(r"[^a-z]+")
# A worksheet is taken for the template's if it has this share of its formulas or, pasted as values, of its labels.
_SHARE_OF_FORMULAS, _SHARE_OF_LABELS = 0.5, 0.9
_FEWEST_LABELS = 20
_ROWS_FOR_NOTES = 500


@lru_cache(maxsize=65536)  # an untouched file has the very texts of its template
def _mark(text: str) -> str:
    """Of a formula only the letters: its row numbers, spacing and worksheets' names change in honest handling."""
    if text.startswith("="):
        if "!" in text or "_xl" in text:
            text = _SHEET_PREFIX.sub("", without_prefixes(text))
        return "=" + _NOT_LETTERS.sub("", text.casefold())
    return " ".join(text.split())


def _marks(contents: Iterable[tuple[Position, Any]]) -> Marks:
    return {at: _mark(content) for at, content in contents if isinstance(content, str) and content.strip()}


def template_marks(document: Document, sheet: Sheet) -> Marks:
    return _marks(
        ((cell.row, cell.column), document.formula(cell) if isinstance(cell.content, Node) else cell.content)
        for cell in sheet.cells()
    )


def marks_near_top(book: Book, title: str, template_rows: int) -> Marks:
    """As far down as a template could reach. The rest of a user's long table is never read."""
    rows = takewhile(lambda row: row[0] <= template_rows + _ROWS_FOR_NOTES, book.rows(title, values=False))
    return _marks(((number - 1, column), content) for number, cells in rows for column, content in cells.items())


def most_alike(sheets: Mapping[str, Marks], theirs: Marks) -> str | None:
    """Which of the template's worksheets has these contents. Two can be much alike, as those of two tiers are."""
    found = Counter(theirs.values())
    ours = {title: Counter(marks.values()) for title, marks in sheets.items()}
    alike = [title for title, marks in ours.items() if _resembles(marks, found)]
    return max(alike, key=lambda title: (ours[title] & found).total() / (ours[title] | found).total(), default=None)


def _resembles(ours: Counter[str], found: Counter[str]) -> bool:
    formulas = Counter({mark: count for mark, count in ours.items() if mark.startswith("=")})
    labels = ours.keys() - formulas.keys()
    if formulas and (formulas & found).total() >= _SHARE_OF_FORMULAS * formulas.total():
        return True
    return len(labels) >= _FEWEST_LABELS and len(labels & found.keys()) >= _SHARE_OF_LABELS * len(labels)


def match_rows(ours: Marks, row_count: int, found: Worksheet) -> dict[int, int]:
    """The row in the file of each row of the template, but for deleted ones. Someone may have inserted rows for notes."""
    theirs = _marks({**found.values, **found.formulas}.items())

    def score(rows: Mapping[int, int]) -> int:
        return sum(theirs.get((rows.get(row, -1), column)) == mark for (row, column), mark in ours.items())

    same = {row: row for row in range(row_count)}
    if score(same) == len(ours):
        return same
    return max(same, _fill_gaps(_paired_rows(ours, theirs), row_count), key=score)


def _paired_rows(ours: Marks, theirs: Marks) -> dict[int, int]:
    """Rows are compared over their whole width. What the template does not have in a column, notes and inputs, is left out."""
    known = {(column, mark) for (_, column), mark in ours.items()}

    def outline(marks: Marks) -> tuple[list[int], list[tuple[Any, ...]]]:
        rows = defaultdict(list)
        for (row, column), mark in sorted(marks.items()):
            if (column, mark) in known:
                rows[row].append((column, mark))
        return list(rows), [tuple(row) for row in rows.values()]

    (our_rows, our_outline), (their_rows, their_outline) = outline(ours), outline(theirs)
    paired: dict[int, int] = {}
    matcher = difflib.SequenceMatcher(None, our_outline, their_outline, autojunk=False)
    for _, start, end, found_start, found_end in matcher.get_opcodes():
        paired.update(zip(our_rows[start:end], their_rows[found_start:found_end], strict=False))
    return paired


def _fill_gaps(paired: dict[int, int], row_count: int) -> dict[int, int]:
    """A row with nothing to know it by follows the one above it. If that place is taken, it was deleted."""
    rows, taken, last = {}, set(paired.values()), -1
    for row in range(row_count):
        if row in paired or last + 1 not in taken:
            rows[row] = last = paired.get(row, last + 1)
    return rows
