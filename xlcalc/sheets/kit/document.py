"""A workbook before it is a file: worksheets of blocks of rows of cells, on a grid of equal columns."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from xlsxwriter.utility import quote_sheetname, xl_rowcol_to_cell

from xlcalc.fields import Field
from xlcalc.formula.tree import Node, name, rewrite, write

COLUMNS = 14
COLUMN_PIXELS = 61
MISSING = "–"


@dataclass(eq=False)
class Cell:
    content: str | Node | None = None  # text, a formula, or nothing
    span: int = 1
    style: str = "text"
    digits: int = 2
    name: str = ""
    symbol: str = ""
    public: bool = True  # a defined name; otherwise formulas reach it by address
    optional: bool = False  # may hold MISSING in place of a number
    input: Field | None = None
    stores: str = ""  # the cell is a constant: what this formula gave when the file was written
    lines: int = 0  # room for its text, where that cannot be told from the formula
    sheet: str = ""
    row: int = 0
    column: int = 0

    @property
    def address(self) -> str:
        return xl_rowcol_to_cell(self.row, self.column)


class Series(NamedTuple):
    label: str | Cell
    x: list[Cell]
    y: list[Cell]
    style: str = "1"  # a key of the renderer's line styles


@dataclass
class Chart:
    series: list[Series]
    span: int
    height: float  # points
    title: str = ""
    axes: tuple[str, str] | None = None  # None for a drawing to scale
    downwards: bool = False
    log_x: bool = False
    floor: float | None = None  # where the vertical axis starts
    column: int = 0


@dataclass(eq=False)
class Block:
    """Rows that print on one page."""

    rows: list[list[Cell]]
    with_next: bool = False
    new_page: bool = False
    heading: int = 0  # its level
    charts: list[Chart] = field(default_factory=list)


@dataclass
class Sheet:
    title: str
    blocks: list[Block] = field(default_factory=list)
    heights: list[float] = field(default_factory=list)
    breaks: list[int] = field(default_factory=list)
    # Greyed out while the formula holds: from a block to the block before another.
    unused: list[tuple[Block, Block, Node]] = field(default_factory=list)

    def cells(self) -> Iterator[Cell]:
        return (cell for block in self.blocks for row in block.rows for cell in row)


class Document:
    def __init__(self, title: str, lang: str) -> None:
        self.title, self.lang = title, lang
        self.sheets: list[Sheet] = []
        self.named: dict[str, list[Cell]] = {}  # one cell, or a column of them
        self._folded: set[str] = set()
        self._formulas: dict[Cell, str] = {}

    def define(self, label: str, cells: list[Cell]) -> None:
        like_address = re.fullmatch(r"[A-Za-z]{1,3}\d+|[RrCc]|[Rr][Cc]|[RrCc]\d.*", label)
        if label.casefold() in self._folded or like_address:
            raise ValueError(f"{label} is taken, or a spreadsheet would not accept it as a name")
        self._folded.add(label.casefold())
        self.named[label] = cells

    def cells(self) -> Iterator[Cell]:
        return (cell for sheet in self.sheets for cell in sheet.cells())

    def defined_names(self) -> dict[str, list[Cell]]:
        return {label: cells for label, cells in self.named.items() if cells[0].public or len(cells) > 1}

    def formula(self, cell: Cell) -> str:
        """The formula as it stands in the file, once the document is laid out."""
        if cell not in self._formulas:
            self._formulas[cell] = self._formula(cell)
        return self._formulas[cell]

    def _formula(self, cell: Cell) -> str:
        assert isinstance(cell.content, Node)

        def place(node: Node) -> Node:
            if node.kind != "name":
                return node
            target, *more = self.named[node.value]
            if target.public or more:
                return node
            return name(target.address if target.sheet == cell.sheet else reference([target]))

        return "=" + write(rewrite(cell.content, place))


def reference(cells: list[Cell]) -> str:
    corners = [xl_rowcol_to_cell(cell.row, cell.column, True, True) for cell in (cells[0], cells[-1])]
    return quote_sheetname(cells[0].sheet) + "!" + ":".join(dict.fromkeys(corners))
