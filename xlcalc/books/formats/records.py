"""A released template as data: all that the audit needs of a format whose builder is gone."""

import json
import lzma
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

from xlcalc.fields import Field
from xlcalc.formula.tree import Node
from xlcalc.sheets.kit.document import Block, Cell, Document, Sheet
from xlcalc.text import Text

FOLDER = Path(__file__).parent


def record_path(version: int, name: str) -> Path:
    return FOLDER / str(version) / f"{name}.json.xz"


def to_record(documents: Iterable[Document]) -> bytes:
    """A template in all its languages, which together compress to little more than one."""
    record = {document.lang: _document_entry(document) for document in documents}
    return lzma.compress(json.dumps(record, ensure_ascii=False, separators=(",", ":")).encode())


def _document_entry(document: Document) -> dict[str, Any]:
    """Cells, formulas, names and inputs; of the looks only what is printed, and to how many decimals."""
    index = {cell: i for i, cell in enumerate(document.cells())}
    return {
        "title": document.title,
        "sheets": {sheet.title: [_cell_entry(document, cell) for cell in sheet.cells()] for sheet in document.sheets},
        "printed": {sheet.title: sheet.printed for sheet in document.sheets},
        "names": {name: [index[cell] for cell in cells] for name, cells in document.defined_names().items()},
    }


def _cell_entry(document: Document, cell: Cell) -> dict[str, Any]:
    entry: dict[str, Any] = {"at": [cell.row, cell.column, cell.span]}
    if cell.name and cell.public:
        entry["name"] = cell.name
    if cell.input:
        field = cell.input
        entry["input"] = {
            "kind": field.kind,
            "unit": field.unit,
            "limits": field.limits,
            "choices": field.choices,
            "words": field.words,
            "blank": field.blank,
            "usual": field.usual,
        }
    elif cell.stores:
        entry["stores"] = cell.stores
    elif isinstance(cell.content, Node):
        entry["formula"], entry["digits"] = document.formula(cell), cell.digits
    elif cell.content:
        entry["text"] = cell.content
    return entry


class Record(Document):
    """A document read back. Its formulas and names are those of the file, however today's are written."""

    def __init__(self, data: bytes, lang: str) -> None:
        record = json.loads(lzma.decompress(data))[lang]
        super().__init__(record["title"], lang)
        for title, entries in record["sheets"].items():
            block = Block([[_cell(title, entry) for entry in entries]])
            # Format 1 printed every row.
            first, last = record["printed"][title] if "printed" in record else (0, block.rows[0][-1].row)
            self.sheets.append(Sheet(title, [block], printed=(first, last)))
        cells = list(self.cells())
        self.named = {name: [cells[i] for i in indices] for name, indices in record["names"].items()}

    def defined_names(self) -> dict[str, list[Cell]]:
        return self.named

    def formula(self, cell: Cell) -> str:
        assert isinstance(cell.content, Node)
        return "=" + cell.content.value


def _cell(sheet: str, entry: dict[str, Any]) -> Cell:
    row, column, span = entry["at"]
    name = entry.get("name", "")
    return Cell(
        # Left unparsed: most formulas are only ever compared as text.
        content=Node("other", entry["formula"].removeprefix("=")) if "formula" in entry else entry.get("text"),
        span=span,
        digits=entry.get("digits", 0),
        name=name,
        input=_field(name, entry["input"]) if "input" in entry else None,
        stores=entry.get("stores", ""),
        sheet=sheet,
        row=row,
        column=column,
    )


def _field(name: str, entry: dict[str, Any]) -> Field:
    return Field(
        name,
        name,
        entry["unit"],
        Text(name, name),
        limits=entry["limits"],
        kind=entry["kind"],
        choices=tuple(entry["choices"]),
        words=tuple(Text(*pair) for pair in entry.get("words", ())),
        blank=Text(*entry["blank"]) if entry["blank"] else None,
        usual=tuple(entry["usual"]) if entry["usual"] else None,
    )


@cache
def load_record(version: int, name: str, lang: str) -> Record | None:
    """None if that format had no such template."""
    path = record_path(version, name)
    return Record(path.read_bytes(), lang) if path.exists() else None
