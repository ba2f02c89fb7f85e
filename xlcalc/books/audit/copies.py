"""Worksheets of a calculation that were copied inside the workbook, as people do for a second wall."""

from collections.abc import Iterator

from xlcalc.books.findings import Finding
from xlcalc.books.read.received import ONE_TO_A_WORKBOOK, Received
from xlcalc.text import Text as T
from xlcalc.text import join

_SHARES_NUMBERS = T(
    " Such a copy can calculate with the original's numbers, so its verdict and results may be false.",
    "このコピーは元のシートの値で計算することがあり、判定や結果が誤っているおそれがあります。",
)


def copies(received: Received) -> Iterator[Finding]:
    for title in received.book.titles:
        if title in received.titles.values():
            continue
        if original := received.looks_like(title):
            source = received.titles[original] or original
            what = T(f"a copy of {source}", f"「{source}」のコピー")
        elif received.has_own_stamp(title):
            what = T("a copy from another calculation", "ほかの計算書からのコピー")
        else:
            continue
        # Format 1 has several worksheets, which go on using the original's names. So does a copy that has none of its own.
        is_unsafe = received.version == 1 or not received.has_own_stamp(title)
        words = join(
            T(
                f"The worksheet {title} is {what.en}, and was not checked.",
                f"シート「{title}」は{what.ja}で、検査していません。",
            ),
            _SHARES_NUMBERS if is_unsafe else "",
            T(f" {ONE_TO_A_WORKBOOK.en}, and delete the copy.", f"{ONE_TO_A_WORKBOOK.ja}、コピーは削除してください。"),
        )
        yield Finding("warning", "copy", words, title)
