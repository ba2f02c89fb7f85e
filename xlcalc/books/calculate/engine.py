"""Calculate a document: directly where that can be done, and else with formualizer, the cell functions included."""

from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from typing import Any

import formualizer

from xlcalc.books.calculate.direct import calculate_directly
from xlcalc.cells import FUNCTIONS
from xlcalc.cells.grid import ERRORS
from xlcalc.formula.functions import Unusual
from xlcalc.formula.tree import Node
from xlcalc.sheets.kit.document import Cell, Document
from xlcalc.sheets.kit.render import bare

_CODES = {
    "Null": "#NULL!",
    "Div": "#DIV/0!",
    "Value": "#VALUE!",
    "Ref": "#REF!",
    "Name": "#NAME?",
    "Num": "#NUM!",
    "Na": "#N/A",
    "Spill": "#SPILL!",
    "Calc": "#CALC!",
}
_KINDS = {code: kind for kind, code in _CODES.items()}


def from_engine(value: Any) -> Any:
    """Errors become their codes."""
    if isinstance(value, list):
        return [from_engine(each) for each in value]
    return _CODES.get(value.get("kind", ""), "#VALUE!") if isinstance(value, dict) else value


def _to_engine(value: Any) -> Any:
    if isinstance(value, list):
        return [_to_engine(each) for each in value]
    return (
        {"type": "Error", "kind": _KINDS.get(value, "Value")} if isinstance(value, str) and value in ERRORS else value
    )


def with_functions(book: formualizer.Workbook, calls: list[tuple[str, Any]] | None = None) -> formualizer.Workbook:
    """`calls` gathers the name and arguments of each call."""

    def call(name: str, *raw: Any) -> Any:
        args = [from_engine(each) for each in raw]
        if calls is not None:
            calls.append((name, args))
        return _to_engine(FUNCTIONS[name](*args))

    for name in FUNCTIONS:
        book.register_function(name, partial(call, name))
    return book


def calculate(document: Document, inputs: Mapping[str, Any]) -> dict[Cell, Any]:
    """The value of every calculated cell of a template."""
    numbers = {name: value for name, value in inputs.items() if document.named[name][0].style != "input_title"}
    if type(document) is Document:  # the formulas of a record or a restatement are text, not trees
        with suppress(Unusual):
            return calculate_directly(document, numbers)
    return calculate_as_file(document, numbers)


def calculate_as_file(document: Document, inputs: Mapping[str, Any]) -> dict[Cell, Any]:
    book = with_functions(formualizer.Workbook.from_bytes(bare(document, inputs)))
    book.evaluate_all()
    return {
        cell: from_engine(book.get_value(cell.sheet, cell.row + 1, cell.column + 1))
        for cell in document.cells()
        if isinstance(cell.content, Node) or cell.stores
    }
