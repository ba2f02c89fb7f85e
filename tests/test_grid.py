"""The audit follows rows and knows widths on any grid, panels side by side included."""

import openpyxl
import pytest
from support import DATA, fill

from xlcalc.books.audit import structure
from xlcalc.books.read import received
from xlcalc.books.read.reader import Worksheet
from xlcalc.books.read.recognise import match_rows, template_marks
from xlcalc.formula.tree import Node, parse
from xlcalc.sheets.kit.document import Block, Cell, Document, Sheet
from xlcalc.sheets.kit.form import FORMAT_VERSION

ROWS = 12


def panels():
    """A drawing covers the left, so only the panels further right tell the rows apart. Row 6 is empty."""
    document, rows = Document("Panels", "en"), []
    for row, label in enumerate("abcdef ghijk"):
        contents = {9: f"input {label}", 18: "ratio", 20: parse("MAX(1,2)"), 24: "kN"} if label.strip() else {}
        rows.append([Cell(content, sheet="S", row=row, column=column) for column, content in contents.items()])
    document.sheets.append(Sheet("S", [Block(rows)]))
    return document


def followed(place, notes=()):
    """The rows matched after each was put at `place(row)`; None deletes it."""
    document = panels()
    cells = {(place(cell.row), cell.column): cell for cell in document.cells() if place(cell.row) is not None}
    formulas = {at: document.formula(cell) for at, cell in cells.items() if isinstance(cell.content, Node)}
    values = {at: 2 if at in formulas else cell.content for at, cell in cells.items()} | dict(notes)
    found = Worksheet(formulas, values, {}, False, set(), set())
    return match_rows(template_marks(document, document.sheets[0]), ROWS, found)


@pytest.mark.parametrize("at", [0, 1, 4, 8, 11])
def test_rows_inserted_through_panels(at):
    def place(row):
        return row + 2 * (row >= at) + (row >= 9)

    notes = {(at, 0): "note", (at + 1, 9): "see drawing", (place(at), 2): "beside", (place(at), 11): "typed"}
    assert followed(place, notes) == {row: place(row) for row in range(ROWS)}


def test_a_deleted_row_is_told_from_its_neighbours():
    rows = followed(lambda row: None if row == 3 else row - (row > 3))
    assert rows == {row: row - (row > 3) for row in range(ROWS) if row != 3}


@pytest.fixture
def findings(tmp_path, monkeypatch):
    monkeypatch.setattr(received, "FORMAT_VERSION", max(FORMAT_VERSION, 2))

    def findings(book, document=None):
        (tmp_path / "w.xlsx").write_bytes(fill(book))
        file = received.Received(tmp_path / "w.xlsx")
        file.document = document or file.document
        return [finding.message for finding in structure.structure(file)]

    return findings


def test_hidden_columns_count_as_far_as_the_document_reaches(findings):
    book = openpyxl.load_workbook(DATA / "format-1" / "trapdoor.xlsx")
    for letter in "YZ":
        book.active.column_dimensions[letter].hidden = True
    wide = Document("Wide", "en")
    wide.sheets.append(Sheet("Calculation", [Block([[Cell(span=2, sheet="Calculation", column=23)]])]))
    assert findings(book) == []
    assert findings(book, wide) == ["Column Y is hidden; it should be visible."]


def test_a_worksheet_without_names_may_be_renamed_and_get_a_row(findings):
    book = openpyxl.load_workbook(DATA / "format-1" / "dynamic.xlsx")
    book.worksheets[1].title = "Charts"
    book["Charts"].insert_rows(book["Charts"].max_row)
    assert findings(book) == []
