"""What a file holds and does not show: hidden rows, a print that leaves things out, and formats that disguise a value."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import groupby
from typing import Any

from openpyxl.utils import get_column_letter

from xlcalc.books.audit.number_formats import disguises, is_white
from xlcalc.books.findings import Finding
from xlcalc.books.read.areas import Area, Position
from xlcalc.books.read.cell_styles import PLAIN, WHITE, Look, blend
from xlcalc.books.read.reader import Worksheet
from xlcalc.books.read.received import Received, finding_at
from xlcalc.formula.tree import Node, parse, walk
from xlcalc.sheets.kit.document import COLUMNS, Cell, Sheet
from xlcalc.text import Text as T
from xlcalc.text import join

_CAVEAT = re.compile(r"(^|\. )Not checked|検討していません")
_SMALLEST_FONT = 4  # points
# An input's cell shows four decimals. A result may be rounded more freely, as nobody calculates on with its figure.
_INPUT_DIGITS, _INPUT_ROUNDING = 4, 0.005
_RESULT_DIGITS, _RESULT_ROUNDING = 2, 0.02


def is_caveat(cell: Cell) -> bool:
    """The line that says what a calculation does not check."""
    if isinstance(cell.content, Node) and cell.style == "note":
        formula = parse(cell.content.value) if cell.content.kind == "other" else cell.content  # a record's is text
        return any(_CAVEAT.search(node.value) for node in walk(formula) if node.kind == "str")
    return isinstance(cell.content, str) and bool(_CAVEAT.search(cell.content))


def _placed(received: Received, sheet: Sheet) -> Iterator[tuple[Cell, Area]]:
    """The cells that hold something, where they stand in the file."""
    for cell in sheet.cells():
        if (cell.content or cell.input or cell.stores) and (area := received.place(cell)):
            yield cell, area


def hidden(received: Received, sheet: Sheet, title: str) -> Iterator[Finding]:
    found = received.book.sheet(title)
    if found.hidden:
        words = T(
            f"The worksheet {title} is hidden; it should be visible.",
            f"シート「{title}」が非表示になっています。再表示してください。",
        )
        yield Finding("warning", "hidden", words, title)
    ours = {area.first[0] for _, area in _placed(received, sheet)}
    for _, run in groupby(enumerate(sorted(ours & found.hidden_rows)), lambda pair: pair[1] - pair[0]):
        first, *rest = (row + 1 for _, row in run)
        rows = (
            T(f"Rows {first} to {rest[-1]} are", f"{first}～{rest[-1]}") if rest else T(f"Row {first} is", str(first))
        )
        words = T(
            f"{rows.en} hidden, or too low to read; every row of the calculation should be visible.",
            f"{rows.ja} 行目が非表示か、読めない高さになっています。計算書の行はすべて表示してください。",
        )
        yield Finding("warning", "hidden", words, title, f"A{first}")
    width = max(cell.column + cell.span for cell in sheet.cells())
    for column in sorted(found.hidden_columns & set(range(width))):
        letter = get_column_letter(column + 1)
        words = T(
            f"Column {letter} is hidden; it should be visible.",
            f"{letter} 列が非表示か、読めない幅になっています。再表示してください。",
        )
        yield Finding("warning", "hidden", words, title, f"{letter}1")


def unprinted(received: Received, sheet: Sheet, title: str) -> Iterator[Finding]:
    """Without a print area everything is printed."""
    if not (printed := received.book.print_area(title)):
        return
    top, bottom = sheet.printed
    left_out = [
        (cell, area)
        for cell, area in _placed(received, sheet)
        if top <= cell.row <= bottom and cell.column < COLUMNS and not any(each.holds(area.first) for each in printed)
    ]
    if not left_out:
        return
    named = received.document.named
    results = {*named.get("verdict", ()), *named.get("message", ())}
    remarks = {*named.get("remarks", ()), *named.get("remarks_in_force", ())}
    of_result = [each for each in left_out if each[0] in results or each[0].style in ("verdict", "banner")]
    of_remarks = [each for each in left_out if each[0] in remarks or is_caveat(each[0])]
    if of_result:
        what = T("the verdict", "判定") if "verdict" in named else T("the result", "計算結果")
    elif of_remarks:
        what = T("the remarks, or what was not checked", "注意事項、または検討していない項目の記載")
    else:
        what = T("part of the report", "計算書の一部")
    whole = received.moved(Area(sheet.title, (top, 0), (bottom, COLUMNS - 1)))
    expected, found = whole and whole.address, ",".join(each.address for each in printed)
    words = join(
        T(f"The print area {found} leaves out {what.en}.", f"印刷範囲 {found} から、{what.ja}が外れています。"),
        T(f" Expected: {expected}", f"本来の範囲: {expected}") if expected else "",
    )
    level, (_, area) = "warning" if of_result or of_remarks else "notice", (of_result or of_remarks or left_out)[0]
    yield Finding(level, "print", words, title, area.address, expected=expected, found=found)


def disguised(received: Received, calculated: Mapping[Cell, Any]) -> Iterator[Finding]:
    """One finding for each format at fault. `calculated` stands in for values that the file has not saved."""
    faults: dict[tuple[T, str | None], list[tuple[Cell, Area]]] = defaultdict(list)
    for sheet in received.document.sheets:
        if (title := received.titles[sheet.title]) is None:
            continue
        found, cells = received.book.sheet(title), list(_placed(received, sheet))
        conditional = _conditional_looks(found, {area.first for _, area in cells})
        for cell, area in cells:
            value = found.values.get(area.first, calculated.get(cell))
            if not isinstance(value, str | int | float) or value == "":
                continue
            own = found.looks.get(area.first, PLAIN)
            if fault := _fault(cell, value, own) or _conditional_fault(cell, value, own, conditional[area.first]):
                faults[fault].append((cell, area))
    for (words, pattern), places in faults.items():
        cell, area = next((each for each in places if each[0].input), places[0])
        if more := len(places) - 1:
            words = join(words, T(f" Other cells like it: {more}.", f"同様のセルがほかに {more} 個あります。"))
        yield finding_at("hidden", words, area, cell, "a plain format", pattern)


def _conditional_looks(found: Worksheet, ours: set[Position]) -> dict[Position, set[Look]]:
    """The looks that a cell can take, whether or not their conditions hold now."""
    looks: dict[Position, set[Look]] = defaultdict(set)
    rows, columns = (max((at[i] for at in ours), default=0) + 1 for i in (0, 1))
    for areas, look in found.conditionals:
        for _, (top, left), (bottom, right) in areas:
            for row in range(top, min(bottom + 1, rows)):
                for column in range(left, min(right + 1, columns)):
                    looks[row, column].add(look)
    return looks


def _conditional_fault(cell: Cell, value: Any, own: Look, looks: set[Look]) -> tuple[T, str | None] | None:
    for look in looks:
        if fault := _fault(cell, value, look.over(own)):
            return join(T("Under a conditional format: ", "条件付き書式の適用時: "), fault[0]), fault[1]
    return None


def _fault(cell: Cell, value: Any, look: Look) -> tuple[T, str | None] | None:
    """What keeps the value from being read, with the number format if that is to blame."""
    pattern, ink, paper, size = look
    assert pattern is not None and ink and paper and size is not None
    digits, rounding = (
        (_INPUT_DIGITS, _INPUT_ROUNDING) if cell.input else (min(cell.digits, _RESULT_DIGITS), _RESULT_ROUNDING)
    )
    if disguises(pattern, value, digits, rounding) or (is_white(pattern, value) and blend(WHITE, paper)):
        words = T(
            f"The number format {pattern} disguises the value.",
            f"表示形式 {pattern} のため、実際の値が正しく表示されません。",
        )
        return words, pattern
    if blend(ink, paper):
        return T("The text has the colour of its background.", "文字が背景と同じ色のため、読めません。"), None
    if size < _SMALLEST_FONT:
        return T("The text is too small to read.", "文字が小さすぎて読めません。"), None
    return None
