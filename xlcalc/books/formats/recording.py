"""Write a template's record: every edition, in every language. records.py describes the file, and reads it back."""

import dataclasses
import json
import lzma
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, groupby
from typing import Any

from xlcalc.books.formats.records import Record
from xlcalc.fields import Field
from xlcalc.formula.tree import Node, write
from xlcalc.sheets.kit.document import Cell, Document, Sheet, reference
from xlcalc.sheets.kit.layout import lay_out
from xlcalc.sheets.template import Template
from xlcalc.text import LANGUAGES

_MARK = "\0"  # no formula has it


def editions(plain: Template) -> list[Template]:
    """One for every combination of parts that a sheet can have."""
    asked = (parts for count in range(len(plain.available) + 1) for parts in combinations(plain.available, count))
    return list({edition.parts: edition for edition in map(plain.with_parts, asked)}.values())


def documents(edition: Template) -> Iterator[Document]:
    """Built afresh, as a template keeps its documents, and all editions together would fill the memory."""
    return (lay_out(edition.build(lang)) for lang in LANGUAGES)


class _Lines:
    """Each distinct entry once."""

    def __init__(self) -> None:
        self.numbers: dict[str, int] = {}

    def number(self, entry: Any) -> int:
        return self.numbers.setdefault(json.dumps(entry, ensure_ascii=False, separators=(",", ":")), len(self.numbers))


def to_record(plain: Template) -> bytes:
    lines = _Lines()
    listed = [
        {"parts": edition.parts, "lang": document.lang, "line": lines.number(_document_entry(document, lines))}
        for edition in editions(plain)
        for document in documents(edition)
    ]
    lines.number({"parts": {name: list(part.fields) for name, part in plain.available.items()}, "editions": listed})
    return lzma.compress("\n".join(lines.numbers).encode(), preset=9)


def _document_entry(document: Document, lines: _Lines) -> dict[str, Any]:
    defined, names = document.defined_names(), defaultdict(list)
    for name, cells in document.named.items():
        if name in defined or len(cells) == 1:
            for cell in cells:
                names[cell].append(name)

    def rows(sheet: Sheet) -> list[int]:
        cells = {row: list(cells) for row, cells in groupby(sheet.cells(), lambda cell: cell.row)}
        return [
            lines.number([lines.number(_cell_entry(document, cell, names[cell])) for cell in cells.get(row, ())])
            for row in range(max(cells) + 1)
        ]

    sheets = {sheet.title: {"printed": sheet.printed, "rows": rows(sheet)} for sheet in document.sheets}
    return {"title": document.title, "sheets": sheets}


def _cell_entry(document: Document, cell: Cell, names: Sequence[str]) -> dict[str, Any]:
    entry: dict[str, Any] = {"column": cell.column, "span": cell.span, "style": cell.style, "digits": cell.digits}
    if cell.name:
        entry["name"] = cell.name
    if names:
        entry["names"] = names
    if not cell.public:
        entry["public"] = False
    if cell.input:
        entry["input"] = _field_entry(cell.input)
    elif cell.stores:
        entry["stores"] = cell.stores
    elif isinstance(cell.content, Node):
        entry["formula"] = _with_fields(document, cell.content)
    elif cell.content:
        entry["text"] = cell.content
    return entry


def _with_fields(document: Document, formula: Node) -> str:
    """With {name} in place of each address, so that it is the same wherever an edition puts the cells."""

    def place(name: str) -> str:
        first, *more = document.named[name]
        return name if first.public or more else _MARK + name + _MARK

    pieces = write(formula, place).replace("{", "{{").replace("}", "}}").split(_MARK)
    return "=" + "".join("{" + piece + "}" if i % 2 else piece for i, piece in enumerate(pieces))


def _field_entry(field: Field) -> dict[str, Any]:
    return {"class": type(field).__name__, **dataclasses.asdict(field)}


def is_faithful(data: bytes, plain: Template) -> bool:
    """Whether the record gives back every edition."""
    record = Record(data)
    return all(
        _contents(record.document(edition.parts, document.lang)) == _contents(document)
        for edition in editions(plain)
        for document in documents(edition)
    )


def _contents(document: Document) -> tuple[Any, ...]:
    def held(cell: Cell) -> Any:
        return document.formula(cell) if isinstance(cell.content, Node) else cell.content or None

    cells = [(cell.sheet, cell.address, held(cell), cell.input, cell.stores) for cell in document.cells()]
    names = {name: reference(cells) for name, cells in document.defined_names().items()}
    return cells, names, [sheet.printed for sheet in document.sheets]
