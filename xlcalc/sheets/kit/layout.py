"""Give every cell its place, every row a height that holds its longest text, and every page its end."""

import re
import unicodedata
from functools import cache

from xlcalc.formula.tree import Node
from xlcalc.sheets.kit.document import COLUMN_PIXELS, COLUMNS, Block, Cell, Document, Sheet
from xlcalc.sheets.kit.styles import BASE, STYLES

# Points on an A4 page once the columns are fitted to its width, less a margin for programs that measure differently.
PAGE_HEIGHT = 880
_HEIGHTS = {
    "gap": 6.0,
    "title": 24.0,
    "heading1": 27.0,
    "heading2": 23.0,
    "heading3": 19.0,
    "caption": 18.0,
    "dense": 11.25,
}


def _longest(node: Node) -> str:
    """A stand-in for the longest text that the formula can give."""
    if node.kind == "str":
        return node.value
    if node.kind == "op" and node.value == "&":
        return "".join(map(_longest, node.args))
    if node.kind == "call" and node.value == "IF":
        return max(map(_longest, node.args[1:]), key=_width)
    if node.kind == "call" and node.value == "TEXT":
        return node.args[1].value.split(";")[0].rstrip("#").rjust(6, "0")
    return "0000000"


@cache
def _width(text: str) -> float:
    """In ems."""
    wide = sum(unicodedata.east_asian_width(char) in "WF" for char in text)
    thin = sum(char in " .,;:()|/·ijltfr²³" for char in text)
    return wide * 1.02 + thin * 0.31 + (len(text) - wide - thin) * 0.56


def _lines(cell: Cell, size: float) -> int:
    if cell.lines or cell.content is None or not (BASE | STYLES[cell.style])["text_wrap"]:
        return cell.lines or 1
    room = (cell.span * COLUMN_PIXELS - 6 - 9 * STYLES[cell.style].get("indent", 0)) * 0.75 / size
    count = 0
    for line in (cell.content if isinstance(cell.content, str) else _longest(cell.content)).split("\n"):
        count, used = count + 1, 0.0
        for word in re.findall(r"[\u3000-\uffff]| +|[^ \u3000-\uffff]+", line):
            if used and used + _width(word) > room and word.strip():
                count, used = count + 1, 0.0
            used += _width(word)
            while used > room + 0.5 and word.strip():
                count, used = count + 1, used - room
    return count


def _height(row: list[Cell], block: Block, lang: str) -> float:
    if row[0].style == "canvas":
        return max(chart.height for chart in block.charts)
    if fixed := [_HEIGHTS[cell.style] for cell in row if cell.style in ("gap", "dense")]:
        return fixed[0]
    leading = 1.42 if lang == "ja" else 1.22
    sizes = [(BASE | STYLES[cell.style])["font_size"] for cell in row]
    needed = max(
        _lines(cell, size) * size * (leading if cell.style not in ("working", "legend") else 1.25) + 2.5
        for cell, size in zip(row, sizes, strict=True)
        if cell.style != "verdict"
    )
    return max(round(needed / 0.75) * 0.75, _HEIGHTS.get(row[0].style, 15.0))


def _lay_out(sheet: Sheet, lang: str) -> None:
    while sheet.blocks[-1].heading:
        sheet.blocks.pop()
    groups: list[tuple[int, bool]] = []  # the first row of each run of blocks that stay together
    attached = False
    for block in sheet.blocks:
        if not attached:
            groups.append((len(sheet.heights), block.new_page))
        attached = block.with_next
        for row in block.rows:
            column = 0
            for cell in row:
                cell.sheet, cell.row, cell.column = sheet.title, len(sheet.heights), column
                column += cell.span
            if column > COLUMNS:
                raise ValueError(f"row {len(sheet.heights) + 1} of {sheet.title} is {column} columns wide")
            sheet.heights.append(_height(row, block, lang))
    used = 0.0
    for (start, new_page), (end, _) in zip(groups, [*groups[1:], (len(sheet.heights), False)], strict=True):
        height = sum(sheet.heights[start:end])
        if used and (new_page or used + height > PAGE_HEIGHT):
            sheet.breaks.append(start)
            used = 0.0
        used += height


def lay_out(document: Document) -> Document:
    for sheet in document.sheets:
        _lay_out(sheet, document.lang)
    return document
