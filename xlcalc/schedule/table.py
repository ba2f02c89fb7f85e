"""The rows of a CSV or .xlsx list, from its headings down, however it was saved."""

import codecs
import csv
import io
import re
from collections.abc import Collection, Iterable
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from xlcalc.books.read.reader import Book, is_workbook, read_bytes
from xlcalc.books.spellings.units import key
from xlcalc.errors import FileError
from xlcalc.fields import is_blank
from xlcalc.schedule.headings.heading_rows import Row, heading_score
from xlcalc.text import Text as T

MOST_ROWS, MOST_COLUMNS, _TITLE_ROWS = 250_000, 256, 50
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What Western text looks like when read as Shift_JIS: a lone half-width kana, or a rare kanji inside a word.
_MISREAD = re.compile(r"(?<![｡-ﾟ])[｡-ﾟ](?![｡-ﾟ])|[A-Za-z][\u4e00-\u9fff][a-z]|[\ue000-\uf8ff\x80]")


class Uncalculated(str):
    """The text of a formula that was saved without its value."""


class Table(NamedTuple):
    sheet: str | None
    heading: Row
    rows: list[Row]
    above: list[Any]  # the row over the headings
    titles: list[Row]  # all the rows over them
    guessed_encoding: str | None = None


def _decode(path: Path, data: bytes, encoding: str | None) -> tuple[str, str | None]:
    """The text, and its encoding if that had to be guessed."""
    encoding = encoding or next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if not encoding and (zeros := [data[i:4000:2].count(0) for i in (0, 1)]) != [0, 0] and max(zeros) > 5:
        encoding = "utf-16-be" if zeros[0] > zeros[1] else "utf-16-le"
    for name in [encoding] if encoding else ["utf-8", "cp932", "cp1252"]:
        try:
            text = data.decode(name)
        except UnicodeError:
            continue
        except LookupError:
            raise FileError(
                T(
                    f"There is no encoding {name!r}. Examples: utf-8, cp932, cp1252.",
                    f"文字コード {name!r} はありません。例: utf-8、cp932、cp1252",
                )
            ) from None
        if encoding or name != "cp932" or not _MISREAD.search(text):
            return text, None if encoding or name == "utf-8" else name
    raise FileError(
        T(
            f"{path} is not text in {encoding or 'UTF-8, Shift_JIS or Windows-1252'}. Name its encoding with --encoding.",
            f"{path} は {encoding or 'UTF-8、Shift_JIS、Windows-1252'} のテキストとして読めません。"
            "--encoding で文字コードを指定してください。",
        )
    )


def _too_long(path: Path) -> FileError:
    return FileError(
        T(
            f"{path} has more than {MOST_ROWS:,} rows, which is the limit. Split it.",
            f"{path} は上限の {MOST_ROWS:,} 行を超えています。ファイルを分割してください。",
        )
    )


class _Best(NamedTuple):
    """The row of headings: the first with the most inputs, or else with a height."""

    inputs: int = 0
    heights: int = 0
    number: int = 0


def _heading_row(rows: Iterable[Row], named: Collection[str]) -> _Best:
    best = _Best()
    last: Row = 0, []
    for number, cells in islice(rows, _TITLE_ROWS):
        inputs, heights = heading_score(cells[:MOST_COLUMNS], last[1] if last[0] == number - 1 else [], named)
        if (inputs, heights * (not inputs)) > best[:2]:
            best = _Best(inputs, heights * (not inputs), number)
        last = number, cells
    return best


def _table(path: Path, sheet: str | None, rows: list[Row], named: Collection[str], encoding: str | None) -> Table:
    if not (number := _heading_row(rows, named).number):
        words = T(
            f"{path} has no row of headings such as Hu, Lbf, phi in its first {_TITLE_ROWS} rows. "
            "Say which input each column holds, with --column HEADING=NAME: for instance Ho for the total height.",
            f"{path} の先頭 {_TITLE_ROWS} 行に、全高、根入れ、Hu などの見出し行がありません。"
            "各列がどの入力項目かを --column 見出し=入力名 で指定してください（全高は Ho）。",
        )
        raise FileError(words)
    heading = next(row for row in rows if row[0] == number)
    if any(not is_blank(cell) for cell in heading[1][MOST_COLUMNS:]):
        raise FileError(
            T(
                f"{path} has more than {MOST_COLUMNS} columns, which is the limit.",
                f"{path} は上限の {MOST_COLUMNS} 列を超えています。",
            )
        )
    below = [row for row in rows if row[0] > number and row[1] != heading[1] and not all(map(is_blank, row[1]))]
    before = [row for row in rows[:_TITLE_ROWS] if row[0] < number]
    above = next((cells for each, cells in before if each == number - 1), [])
    return Table(sheet, heading, below, above[:MOST_COLUMNS], before, encoding)


def _from_text(path: Path, data: bytes, encoding: str | None, named: Collection[str]) -> Table:
    text, guessed = _decode(path, data, encoding)
    text = text.rstrip("\x1a")  # an old end-of-file mark
    if max(text.count("\n"), text.count("\r")) > MOST_ROWS + _TITLE_ROWS:
        raise _too_long(path)

    def rows(text: str, delimiter: str) -> Iterable[Row]:
        return enumerate(
            csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=delimiter != "\t"), 1
        )

    try:
        start = text[:50_000]
        delimiters = [each for each in ",;\t|" if each in start] or [","]
        delimiter = max(delimiters, key=lambda each: _heading_row(rows(start, each), named)[:2])
        found = list(rows(text, delimiter))
    except csv.Error as error:
        words = T(
            f"{path} is not a CSV file, or has a quotation mark that is not closed ({error}).",
            f"{path} は CSV ファイルではないか、閉じていない引用符があります（{error}）。",
        )
        raise FileError(words) from None
    # A stray quotation mark would swallow the rows after it without a word.
    for number, cells in found if '"' in text else ():
        if any("\n" in cell and cell.count(delimiter) >= max(len(found[0][1]) - 1, 2) for cell in cells):
            words = T(
                f"{path}, row {number}: a quotation mark is not closed, so several rows read as one.",
                f"{path} の {number} 行目: 引用符が閉じていないため、複数の行が 1 行として読み込まれます。",
            )
            raise FileError(words)
    return _table(path, None, found, named, guessed)


def _listed(cells: dict[int, Any]) -> list[Any]:
    return [cells.get(column) for column in range(min(max(cells, default=-1), MOST_COLUMNS) + 1)]


def _from_workbook(path: Path, data: bytes, sheet: str | None, named: Collection[str]) -> Table:
    book = Book(path, data)
    if sheet and sheet not in book.titles:
        raise FileError(
            T(
                f"{path} has no worksheet {sheet!r}. It has: {', '.join(book.titles)}.",
                f"{path} にシート「{sheet}」はありません。あるシート: {'、'.join(book.titles)}",
            )
        )
    titles = [sheet] if sheet else list(filter(book.is_visible, book.titles))
    best = {title: _heading_row(((n, _listed(cells)) for n, cells in book.rows(title)), named) for title in titles}
    lists = [title for title in titles if best[title].inputs > 1]
    if len(lists) > 1:
        raise FileError(
            T(
                f"{path} has lists of walls on several worksheets: {', '.join(lists)}. Choose one with --worksheet.",
                f"{path} の複数のシート（{'、'.join(lists)}）に一覧表があります。--worksheet で 1 つ指定してください。",
            )
        )
    title = max(titles, key=lambda title: best[title][:2], default=None)
    if title is None:
        raise FileError(T(f"{path} has no visible worksheet.", f"{path} には表示されているシートがありません。"))
    filled_rows, *formulas = book.count(title, b"</row>", b"<f>", b"<f ", b":f>")
    if filled_rows > MOST_ROWS + _TITLE_ROWS:
        raise _too_long(path)
    rows = dict(book.rows(title, signs=True))
    for number, cells in book.rows(title, values=False) if any(formulas) else ():
        for column, formula in cells.items():
            rows[number].setdefault(column, Uncalculated(getattr(formula, "text", formula)))
    for top, bottom, column in book.merged_down(title):
        for number in (each for each in range(top + 1, min(bottom, top + MOST_ROWS) + 1) if rows.get(each)):
            rows[number][column] = rows.get(top, {}).get(column)
    return _table(path, title, [(number, _listed(cells)) for number, cells in rows.items()], named, None)


def read_table(path: Path, encoding: str | None = None, sheet: str | None = None, named: Iterable[str] = ()) -> Table:
    """Headings that the user has `named` help to find their row."""
    data, keys = read_bytes(path), set(map(key, named))
    if is_workbook(data) or path.suffix.lower() in (".xlsx", ".xlsm", ".xls"):
        return _from_workbook(path, data, sheet, keys)
    return _from_text(path, data, encoding, keys)
