"""Conditional formats: results that pass or fail, inputs at fault, and rows that do not apply.

Every reference in a rule is absolute. Over several areas, Excel counts a relative one from the corner of the box around
them all, and other programs need not.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

from xlsxwriter.utility import xl_range, xl_rowcol_to_cell

from xlcalc.formula.tree import Node, name
from xlcalc.sheets.kit import styles
from xlcalc.sheets.kit.document import BAD, REMARK, Cell, Document, Sheet

_COLOURED = {"verdict", "judgement", "used", "key_number", "banner"}
_WIPED = {"bg_color": styles.WHITE, "bottom": 1, "bottom_color": styles.WHITE}
_WIPED_BOX = {"bg_color": styles.WHITE, "border": 1, "border_color": styles.WHITE}


def _ranges(cells: Iterable[Cell]) -> list[str]:
    """Neighbours in a row as one range."""
    runs: list[list[int]] = []
    for cell in cells:
        if runs and runs[-1][0] == cell.row and runs[-1][2] == cell.column - 1:
            runs[-1][2] += cell.span
        else:
            runs.append([cell.row, cell.column, cell.column + cell.span - 1])
    return [xl_range(row, first, row, last) for row, first, last in runs]


def _absolute(cell: Cell) -> str:
    return xl_rowcol_to_cell(cell.row, cell.column, True, True)


def add_colours(book: Any, worksheet: Any, document: Document, sheet: Sheet) -> None:
    notable = [cell for cell in sheet.cells() if cell.style in _COLOURED or cell.input or cell.marked]
    formats = cache(lambda **look: book.add_format(look))

    def colour(cells: Iterable[Cell], look: Mapping[str, Any], **rule: Any) -> None:
        if where := _ranges(cells):
            options = {**rule, "format": formats(**look), "multi_range": " ".join(where)}
            worksheet.conditional_format(where[0], options)

    def of_style(*names: str) -> list[Cell]:
        return [cell for cell in notable if cell.style in names and isinstance(cell.content, Node)]

    def condition(formula: Node) -> str:
        return document.written(formula, absolute=True)[1:]

    doubtful = f'=AND(LEFT(message,1)="{REMARK[0]}",$A$2="OK")'
    colour(of_style("verdict"), styles.WARNING, type="formula", criteria=doubtful)
    for value, look in (('"OK"', styles.GOOD), ('"NG"', styles.BAD)):
        colour(of_style("verdict", "judgement"), look, type="cell", criteria="==", value=value)
    for cell in of_style("used", "key_number"):
        used = _absolute(cell)
        colour([cell], styles.BAD, type="formula", criteria=f'=IF(ISNUMBER({used}),{used}>1,{used}="∞")')
        colour([cell], styles.GOOD, type="formula", criteria=f"=IF(ISNUMBER({used}),{used}>0,FALSE)")
    # Not on a flag: LibreOffice 7.4 crashes when it prints a TRUE under a conditional format that reads text.
    for mark, look in ((BAD, styles.BAD), (REMARK, styles.WARNING)):
        for cell in of_style("banner"):
            colour([cell], look, type="formula", criteria=f'=LEFT({_absolute(cell)},1)="{mark[0]}"')
        for cell in notable:
            if cell.input and cell.is_guarded and (mark == BAD or cell.input.usual):
                note = condition(name(f"{cell.name}_note"))
                colour([cell], look, type="formula", criteria=f'=LEFT({note},1)="{mark[0]}"')
    for cell in notable:
        if cell.marked:
            colour([cell], styles.IN_USE, type="formula", criteria=f"={condition(cell.marked)}")
    blank: dict[tuple[Node, bool], list[Cell]] = defaultdict(list)
    for cell in sheet.cells():
        if cell.shown and cell.style not in styles.EMPTY:
            blank[cell.shown, cell.style == "head"].append(cell)
    for (shown, boxed), cells in blank.items():
        colour(cells, _WIPED_BOX if boxed else _WIPED, type="formula", criteria=f"=NOT({condition(shown)})")
