"""Compare a received workbook with its template, cell by cell."""

import re
from collections.abc import Iterator

from xlcalc.books.audit import visibility
from xlcalc.books.calculate.calls import without_prefixes
from xlcalc.books.findings import Finding
from xlcalc.books.read.areas import Area, area_of
from xlcalc.books.read.reader import Worksheet
from xlcalc.books.read.received import Received, finding_at
from xlcalc.formula.tree import Node, parse, rewrite
from xlcalc.sheets.kit.document import Cell
from xlcalc.text import Text as T
from xlcalc.text import join

# LibreOffice saves TRUE as TRUE() in thousands of formulas, which would take long to parse. Quoted text is left alone.
_TRUTH_AS_CALL = re.compile(r'("[^"]*")|\b(TRUE|FALSE)\(\)')


def structure(received: Received) -> Iterator[Finding]:
    """Everything that does not depend on the inputs."""
    for sheet in received.document.sheets:
        title = received.titles[sheet.title]
        if title is None:
            words = T(f"The worksheet {sheet.title} is missing.", f"シート「{sheet.title}」がありません。")
            yield Finding("warning", "sheet", words, sheet.title)
            continue
        found = received.book.sheet(title)
        yield from visibility.hidden(received, sheet, title)
        for cell in sheet.cells():
            if isinstance(cell.content, Node):
                yield from _formula(received, cell, found)
            elif cell.content:
                yield from _label(received, cell, cell.content, found)
        yield from visibility.unprinted(received, sheet, title)
    yield from _names(received)
    yield from unused_inputs(received)


def unused_inputs(received: Received) -> Iterator[Finding]:
    for name, (area, value) in received.inputs_without_a_part().items():
        words = T(
            f"{name} is named in this file, but the sheet has no such input, and its verdict ignores it. "
            f"xlcalc new --from with --set {name}=… writes a sheet that has it.",
            f"名前 {name} が定義されていますが、この計算書にはその入力欄がなく、判定に反映されていません。"
            f"xlcalc new --from に --set {name}=… を付けて作成し直してください。",
        )
        yield Finding("warning", "input", words, area.sheet, area.address, name, found=value)


def _former_place(received: Received, cell: Cell) -> Area:
    return Area(received.titles[cell.sheet] or cell.sheet, (cell.row, cell.column), (cell.row, cell.column))


def _label(received: Received, cell: Cell, expected: str, found: Worksheet) -> Iterator[Finding]:
    area = received.place(cell)
    text = found.values.get(area.first) if area else None
    if str(text or "").split() == expected.split():
        return
    if area is None:
        what = T("The row of this text was deleted.", "この文言の行が削除されています。")
    elif text is None:
        what = T("The text was cleared.", "文言が消去されています。")
    else:
        what = T("The text was changed.", "文言が変更されています。")
    words = join(what, T(" Expected: ", "本来の文言: "), expected)
    level = "warning" if visibility.is_caveat(cell) else "notice"
    yield finding_at("text", words, area or _former_place(received, cell), cell, expected, text, level)


def _formula(received: Received, cell: Cell, found: Worksheet) -> Iterator[Finding]:
    area, expected = received.place(cell), received.document.formula(cell)
    formula, value = (found.formulas.get(area.first), found.values.get(area.first)) if area else (None, None)
    if area is None:
        what = T("The row of this formula was deleted.", "この数式の行が削除されています。")
    elif formula is None and value is None:
        what = T("The formula was cleared.", "数式が消去されています。")
    elif formula is None:
        what = T(f"The formula was typed over with {value!r}.", f"数式が {value!r} で上書きされています。")
    elif not _same_formula(received, cell, expected, formula, area.sheet):
        what = T(f"The formula was edited to {formula}.", f"数式が {formula} に変更されています。")
    else:
        return
    words = join(what, T(" Expected: ", "本来の数式: "), expected)
    yield finding_at("formula", words, area or _former_place(received, cell), cell, expected, formula or value)


def _same_formula(received: Received, cell: Cell, expected: str, formula: str, sheet: str) -> bool:
    """The same but for spacing, quoting, letter case, brackets and inserted rows."""
    if received.is_in_place and (formula == expected or _TRUTH_AS_CALL.sub(r"\1\2", formula) == expected):
        return True

    def ours(node: Node) -> Node:
        area = area_of(node.value, cell.sheet) if node.kind == "name" else None
        return node._replace(value=received.moved(area)) if area else theirs(node)

    def theirs(node: Node) -> Node:
        if node.kind == "name":
            return node._replace(value=area_of(node.value, sheet) or node.value.casefold())
        # LibreOffice may save a call to an add-in under the name of its service.
        return node._replace(value=re.sub(r".*\.", "", node.value)) if node.kind == "call" else node

    try:
        return rewrite(parse(expected), ours) == rewrite(parse(without_prefixes(formula)), theirs)
    except Exception:  # the parser's own errors share no base class
        return False


def _names(received: Received) -> Iterator[Finding]:
    names = received.document.defined_names()
    for name, cells in names.items():
        area, target = received.place(*cells), received.target(name)
        # Programs differ on whether a name for a merged cell covers all of it.
        if area and target and target.last == (area.last[0], area.last[1] + cells[-1].span - 1):
            target = target._replace(last=area.last)
        if area and target != area:
            found, expected = received.book.names.get(name.casefold()), f"{area.sheet}!{area.address}"
            what = (
                T(f"points to {found}", f"の参照先が {found} になっています")
                if found
                else T("is missing", "がありません")
            )
            words = T(
                f"The defined name {name} {what.en}. Expected: {expected}",
                f"名前 {name} {what.ja}。本来の参照先: {expected}",
            )
            yield Finding("warning", "name", words, area.sheet, area.address, name, expected, found)
    ours = {name.casefold(): name for name in names}
    for title in filter(None, received.titles.values()):
        for name in (ours[each] for each in received.book.local_names(title) if each in ours):
            words = T(
                f"The name {name} is defined again for this worksheet, and hides the workbook's.",
                f"名前 {name} がこのシート用に再定義されており、ブックの定義より優先されます。",
            )
            yield Finding("warning", "name", words, title, name=name)
