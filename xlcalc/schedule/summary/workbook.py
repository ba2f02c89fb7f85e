"""The summary workbook of a schedule. It is a report: it holds values, and no formulas."""

import io
import math
import tempfile
import unicodedata
from collections.abc import Iterable, Sequence
from typing import Any

from xlsxwriter.exceptions import FileCreateError

from xlcalc.errors import FileError
from xlcalc.schedule.summary import not_checked, notices, quantities
from xlcalc.schedule.summary.summary_columns import LENGTH, REMARKS, TYPE, SummaryColumn, summary_columns, worded
from xlcalc.schedule.walls import UNCONFIRMED, Schedule
from xlcalc.sheets.kit import styles
from xlcalc.sheets.kit.form import FORMAT_VERSION, STAMP
from xlcalc.sheets.kit.render import new_book, write_constant
from xlcalc.text import Text as T
from xlcalc.text import join, say
from xlcalc.wall.results import AMOUNTS

_A4 = 9
_LINE, _HIGHEST_ROW = 14.5, 409  # points
_IN_DOUBT = T(
    "Some columns or values of the list may change these verdicts. See Remarks.",
    "判定に影響するおそれのある列または値があります。注意事項を確認してください。",
)
_LOOKS: dict[str, tuple[str, dict[str, Any]]] = {
    "head": ("head", {}),
    "group": ("group", {}),
    "text": ("text", {"text_wrap": False, "shrink": True, "indent": 1}),
    "lines": ("text", {}),
    "doubtful": ("text", styles.WARNING),
    "note": ("note", {"valign": "top"}),
    "stamp": ("small", {}),
    "verdict": ("judgement", {}),
    "plain": ("number", {}),
    "used": ("number", {"num_format": "0.000"}),
    "number": ("number", {"num_format": "0.000"}),
    "amount": ("number", {"num_format": "#,##0.00"}),
    "total": ("total", {"num_format": "#,##0.00"}),
    "total_count": ("total", {}),
    "total_text": ("total_text", {"indent": 1}),
}
_COLOURS = {
    "verdict": (("==", '"OK"', styles.GOOD), ("==", '"NG"', styles.BAD), ("!=", '"OK"', styles.WARNING)),
    "used": ((">", 1, styles.BAD), (">", 0.95, styles.WARNING)),
}


def _lines(text: str, width: float) -> int:
    return math.ceil(sum(2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in text) / width) or 1


def _height(text: str, width: float) -> float:
    return min(_LINE * _lines(text, width) + 3, _HIGHEST_ROW)


class _Page:
    """A worksheet that is written from the top down, and prints one page wide."""

    def __init__(self, book: Any, title: T, widths: Sequence[float], looks: dict[str, Any], lang: str) -> None:
        self.sheet, self.widths, self.looks, self.lang, self.row = (
            book.add_worksheet(title.of(lang)),
            widths,
            looks,
            lang,
            0,
        )
        for column, width in enumerate(widths):
            self.sheet.set_column(column, column, width)
        self.sheet.set_paper(_A4)
        self.sheet.fit_to_pages(1, 0)

    def add(self, cells: Iterable[Any], *looks: str) -> None:
        """The last look serves the cells that are left."""
        values = [cell.of(self.lang) if isinstance(cell, T) else worded(cell) for cell in cells]
        height = _height("", 1)
        for column, value in enumerate(values):
            look = looks[min(column, len(looks) - 1)]
            write_constant(self.sheet, self.row, column, value, self.looks[look])
            if look in ("lines", "doubtful"):
                height = max(height, _height(str(value), self.widths[column]))
        self.sheet.set_row(self.row, height)
        self.row += 1

    def across(self, words: T | str, look: str = "note") -> None:
        text = say(words, self.lang)
        self.sheet.merge_range(self.row, 0, self.row, len(self.widths) - 1, "", self.looks[look])
        write_constant(self.sheet, self.row, 0, text, self.looks[look])
        self.sheet.set_row(self.row, _height(text, sum(self.widths)))
        self.row += 1


class _Summary:
    def __init__(self, schedule: Schedule, lang: str, scratch: str) -> None:
        self.schedule, self.lang, self.stream = schedule, lang, io.BytesIO()
        # A long list has millions of cells. Each row goes to a file as the next begins, so write from the top down.
        self.book = new_book(self.stream, in_memory=False, constant_memory=True, tmpdir=scratch)
        self.looks = {
            name: self.book.add_format(styles.look(style, lang) | more) for name, (style, more) in _LOOKS.items()
        }

    def _page(self, title: T, *widths: float) -> _Page:
        return _Page(self.book, title, widths, self.looks, self.lang)

    def walls(self, columns: Sequence[SummaryColumn]) -> None:
        sheet, count = self.book.add_worksheet(T("Walls", "一覧").of(self.lang)), len(self.schedule)
        sheet.set_row(0, 42)
        for i, column in enumerate(columns):
            sheet.set_column(i, i, column.width)
            write_constant(sheet, 0, i, column.head.of(self.lang), self.looks["head"])
            for criteria, value, colours in _COLOURS.get(column.look, ()):
                rule = {"type": "cell", "criteria": criteria, "value": value, "format": self.book.add_format(colours)}
                sheet.conditional_format(1, i, count, i, rule)
        self._rows(sheet, columns)
        if self.schedule.doubts or UNCONFIRMED in self.schedule.verdicts:
            sheet.set_header("&L" + _IN_DOUBT.of(self.lang))
        sheet.autofilter(0, 0, count, len(columns) - 1)
        sheet.freeze_panes(1, 1)
        sheet.set_paper(_A4)
        sheet.set_landscape()
        sheet.set_margins(left=0.4, right=0.4)
        sheet.set_print_scale(62)
        sheet.repeat_rows(0)
        sheet.repeat_columns(0, 2)
        sheet.set_footer("&R&P / &N")

    def _rows(self, sheet: Any, columns: Sequence[SummaryColumn]) -> None:
        looks = [self.looks[column.look] for column in columns]
        heights = {
            i: {text: _height(text or "", column.width) for text in set(column.values)}
            for i, column in enumerate(columns)
            if column.look == "lines"
        }
        for row, values in enumerate(zip(*(column.values for column in columns), strict=True), 1):
            sheet.set_row(row, max(of_text[values[i]] for i, of_text in heights.items()))
            for i, value in enumerate(values):
                if not isinstance(value, float):
                    write_constant(sheet, row, i, value, looks[i])
                elif math.isfinite(value):
                    sheet.write_number(row, i, value, looks[i])
                else:
                    write_constant(sheet, row, i, "∞" if value == math.inf else None, looks[i])

    def quantities(self) -> None:
        page = self._page(T("Quantities", "数量"), 16, 9, 13, 19, 16, 16)
        amounts = (join(label, f" ({quantities.UNITS[name]})") for name, (label, *_) in AMOUNTS.items())
        page.add([TYPE, T("Walls", "件数"), join(LENGTH, " (m)"), *amounts], "head")
        for total in quantities.totals(self.schedule):
            looks = (
                ("total_text", "total_count", "total")
                if total.label == quantities.TOTAL
                else ("text", "plain", "amount")
            )
            page.add([total.label, total.walls, total.length, *total.amounts.values()], *looks)
        page.row += 1
        for words in (*quantities.cautions(self.schedule), quantities.COUNTED):
            page.across(words)

    def common(self) -> None:
        page = self._page(T("Common", "共通条件"), 42, 22, 22, 8, 24)
        read = (note.words for note in self.schedule.notes if note.used)
        for words in not_checked.sentences(self.schedule):
            page.across(words)
        for words in (*read, *notices.assumptions(self.schedule)):
            page.across(T(words.en[0].upper() + words.en[1:], words.ja))
        for each in self.schedule.groups:
            group, idle = each.group, notices.idle(each.group)
            page.row += 1
            title = T("Where the list gives no value", "一覧に値がない場合")
            page.across(join(title, T(": ", "："), each.kind.label) if self.schedule.shows_kinds else title, "group")
            for name, field in each.kind.fields.items():
                if name in group.fallback and name not in idle and not group.is_listed(name).all():
                    value = group.fallback[name]
                    value = field.blank if value is None else field.in_words(value, self.lang)
                    page.add(
                        [field.label, name, value, field.unit, group.sources[name]], "text", "text", "plain", "text"
                    )
        page.row += 1
        for name, value in zip(STAMP, ("summary", str(FORMAT_VERSION), self.lang), strict=True):
            page.add([name, value], "stamp")
            self.book.define_name(name, f"='{page.sheet.name}'!$B${page.row}")

    def unused_columns(self) -> None:
        if not (notes := [note for note in self.schedule.notes if not note.used]):
            return
        page = self._page(T("Unused columns", "未使用の列"), 8, 28, 10, 80)
        page.add([T("Column", "列"), T("Heading", "見出し"), T("Level", "区分"), REMARKS], "head")
        for note in notes:
            level, look = (T("warning", "要確認"), "doubtful") if note.doubtful else (T("notice", "参考"), "lines")
            page.add([note.column.letter, note.column.title, level, note.words], look)
        if notes[0].doubtful:
            page.sheet.set_tab_color(styles.WARNING["bg_color"])
        page.sheet.set_landscape()


def _written(schedule: Schedule, lang: str, scratch: str) -> bytes:
    summary = _Summary(schedule, lang, scratch)
    summary.walls(summary_columns(schedule, lang))
    if quantities.has_lengths(schedule):
        summary.quantities()
    summary.common()
    summary.unused_columns()
    summary.book.close()
    return summary.stream.getvalue()


def build(schedule: Schedule, lang: str) -> bytes:
    try:
        with tempfile.TemporaryDirectory(prefix="xlcalc-", ignore_cleanup_errors=True) as scratch:
            return _written(schedule, lang, scratch)
    except (OSError, FileCreateError) as error:
        words = T(
            f"The summary cannot be written, as the folder for temporary files is full or cannot be used: {error}",
            f"一時ファイル用のフォルダーに空きがないか、使用できないため、結果のブックを作成できません（{error}）。",
        )
        raise FileError(words) from None
