"""Calculate a document straight from its trees, without making a file of it."""

from collections.abc import Mapping
from typing import Any

from xlcalc.formula.functions import ERRORS, Unusual
from xlcalc.formula.tree import Node, parse
from xlcalc.formula.values import value_of
from xlcalc.sheets.kit.document import Cell, Document


class _Names(dict[str, Any]):
    """What each name holds, calculated when it is first asked for."""

    def __init__(self, document: Document, inputs: Mapping[str, Any]) -> None:
        self.named, self.inputs = document.named, inputs
        self.at = {(cell.row, cell.column): cell for cell in document.cells()}
        self.calculated: dict[Cell, Any] = {}

    def __missing__(self, label: str) -> Any:
        cells = self.named.get(label)
        if not cells or not cells[0].sheet:
            raise Unusual(f"{label} is not on the sheet")
        self[label] = value = self.of(cells[0]) if len(cells) == 1 else self._between(cells[0], cells[-1])
        return value

    def _between(self, first: Cell, last: Cell) -> list[Any]:
        """As in the file, a range is all that lies between its ends."""
        if first.row != last.row and first.column != last.column:
            raise Unusual("a range of several rows and columns")
        rows, columns = range(first.row, last.row + 1), range(first.column, last.column + 1)
        cells = [self.at.get((row, column)) for row in rows for column in columns]
        return [cell and self.of(cell) for cell in cells]

    def of(self, cell: Cell) -> Any:
        if cell in self.calculated:
            return self.calculated[cell]
        formula = parse(cell.stores) if cell.stores else cell.content
        if not isinstance(formula, Node):
            return _as_written(self.inputs.get(cell.name) if cell.input else formula)
        try:
            value = value_of(formula, self)
        except ERRORS as error:
            raise Unusual(f"an error in {cell.address}") from error
        if type(value) is list:
            raise Unusual(f"a range in {cell.address}")
        self.calculated[cell] = value = 0.0 if value is None else value
        return value


def _as_written(value: Any) -> Any:
    """XlsxWriter keeps 16 digits of a number."""
    if isinstance(value, bool):
        return value
    if isinstance(value, int | float):
        return float(f"{value:.16g}")
    return str(value) if value else None


def calculate_directly(document: Document, inputs: Mapping[str, Any]) -> dict[Cell, Any]:
    """Raises `Unusual` at the first thing that needs a full engine. A cell that shows an error is one."""
    names = _Names(document, inputs)
    try:
        # Names are mostly defined before they are used, so in this order few cells wait for others.
        for cells in document.named.values():
            names.of(cells[0])
        return {cell: names.of(cell) for cell in document.cells() if isinstance(cell.content, Node) or cell.stores}
    except RecursionError as error:
        raise Unusual("too long a chain of cells") from error
