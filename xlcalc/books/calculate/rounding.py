"""Spreadsheets forgive the last bits in a comparison, and formualizer does not. At a tie they take different branches."""

from collections.abc import Mapping

from xlcalc.formula.tree import COMPARISONS, Node, literal, parse, rewrite, substitute, write
from xlcalc.sheets.kit.document import Cell, Document

# Texts cannot be subtracted, and TRUE is not 1 in a comparison: both are left to the plain comparison.
_FORGIVING = parse("IF(IFERROR(AND(ABS(lhs-rhs)>0,ABS(lhs-rhs)<1E-13*MAX(1,ABS(rhs))),FALSE),if_equal,plain)")


class Restated(Document):
    """The same cells, some of them with other formulas."""

    def __init__(self, document: Document, formulas: Mapping[Cell, str]) -> None:
        super().__init__(document.title, document.lang)
        self.sheets, self.named, self._plain, self._restated = document.sheets, document.named, document, formulas

    def defined_names(self) -> dict[str, list[Cell]]:
        return self._plain.defined_names()

    def formula(self, cell: Cell) -> str:
        return self._restated.get(cell) or self._plain.formula(cell)


def forgiving(document: Document) -> Document:
    """With formulas in which numbers that differ only in their last bits are equal."""
    cells = (cell for cell in document.cells() if isinstance(cell.content, Node))
    return Restated(document, {cell: "=" + write(rewrite(parse(document.formula(cell)), _forgive)) for cell in cells})


def _forgive(node: Node) -> Node:
    if node.kind != "op" or node.value not in COMPARISONS or any(arg.kind in ("str", "bool") for arg in node.args):
        return node
    lhs, rhs = node.args
    if_equal = literal(node.value in ("=", "<=", ">="))
    return substitute(_FORGIVING, {"lhs": lhs, "rhs": rhs, "if_equal": if_equal, "plain": node})
