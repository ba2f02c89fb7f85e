"""Match a list's columns to the inputs."""

import re
from typing import NamedTuple

from openpyxl.utils import get_column_letter

from xlcalc.books.findings import Finding
from xlcalc.books.schedule.headings import COMMENT, NAME, NUMBER, factor, read_heading
from xlcalc.books.schedule.table import Table
from xlcalc.errors import InputError
from xlcalc.fields import is_blank
from xlcalc.text import suggestion
from xlcalc.wall.inputs import FIELDS


class Column(NamedTuple):
    position: int
    heading: str
    unit: str

    @property
    def letter(self) -> str:
        return get_column_letter(self.position + 1)


def match_columns(table: Table) -> tuple[dict[str, Column], list[Finding]]:
    """The columns by what they mean, and what is to be said of the others. Takes a row of units off the table."""
    columns: dict[str, Column] = {}
    findings = []
    number, headings = table.heading
    for position, cell in enumerate(headings):
        if is_blank(cell):
            continue
        meanings, unit = read_heading(cell)
        column = Column(position, " ".join(str(cell).split()), unit)
        where = f"Column {column.letter} ({column.heading})"
        if not meanings:
            near = suggestion(column.heading.partition("(")[0], FIELDS, cutoff=0.6).en
            level = "warning" if near else "notice"
            findings.append(
                Finding(
                    level,
                    "column",
                    f"{where} is not an input and was not used.{near}",
                    table.sheet,
                    f"{column.letter}{number}",
                )
            )
        elif len(meanings) > 1:
            raise InputError(f"{where} is ambiguous: it may be {' or '.join(meanings)}. Use one of those names.")
        elif meanings[0] in columns and meanings[0] in FIELDS:
            raise InputError(f"{where} and column {columns[meanings[0]].letter} both give {meanings[0]}. Keep one.")
        elif meanings[0] != COMMENT:
            columns.setdefault(meanings[0], column)
    if NUMBER in columns:
        columns.setdefault(NAME, columns.pop(NUMBER))
    columns = _with_row_of_units(table, columns)
    for name, column in columns.items():
        if name in FIELDS and not factor(FIELDS[name], column.unit):
            unknown = f"{column.unit!r} is not a unit that xlcalc knows for {name}"
            raise InputError(
                f"Column {column.letter} ({column.heading}): {unknown}. Use {FIELDS[name].unit or 'none'}."
            )
    return columns, findings


def _with_row_of_units(table: Table, columns: dict[str, Column]) -> dict[str, Column]:
    first = table.rows[0][1] if table.rows else []
    cells = {
        name: first[column.position]
        for name, column in columns.items()
        if name in FIELDS and column.position < len(first)
    }
    units = {name: str(cell) for name, cell in cells.items() if not is_blank(cell)}
    has_numbers = any(re.match(r"\W*\d", unit) for unit in units.values())
    if has_numbers or not any(
        FIELDS[name].unit and unit.strip("-–") and factor(FIELDS[name], unit) for name, unit in units.items()
    ):
        return columns
    del table.rows[0]
    return columns | {name: columns[name]._replace(unit=columns[name].unit or unit) for name, unit in units.items()}
