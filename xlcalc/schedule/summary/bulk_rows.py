"""Many rows of plain values into a workbook that XlsxWriter wrote. Cell by cell, it takes five times as long."""

import html
import io
import math
import re
import zipfile
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Any

from xlsxwriter.utility import xl_col_to_name

_SHEET = "xl/worksheets/sheet1.xml"
_PATTERN_ROW = re.compile(r'<row r="2".*?</row>', re.DOTALL)
_NOT_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_LONGEST_TEXT, _ROWS_AT_ONCE = 32767, 2000


def _text(value: str) -> str:
    """What ends a cell that holds it. It stays text, whatever it begins with."""
    value = value[:_LONGEST_TEXT].encode(errors="replace").decode()
    value = _NOT_XML.sub(lambda match: f"_x{ord(match[0]):04X}_", html.escape(value, quote=False))
    return f' t="inlineStr"><is><t xml:space="preserve">{value}</t></is></c>' if value else "/>"


def _endings(values: Sequence[Any]) -> list[str]:
    others = {value: _text(value) for value in set(values) if isinstance(value, str)} | {math.inf: _text("∞")}
    return [
        f"><v>{value:.15g}</v></c>"
        if type(value) in (float, int) and -math.inf < value < math.inf
        else others.get(value, "/>")
        for value in values
    ]


def _rows(columns: Sequence[Sequence[Any]], styles: list[str], heights: Sequence[float]) -> Iterator[str]:
    cells = (f'<c r="{xl_col_to_name(i)}\0" s="{style}"%s' for i, style in enumerate(styles))
    pattern = f'<row r="\0" ht="%g" customHeight="1">{"".join(cells)}</row>'
    for start in range(0, len(columns[0]), _ROWS_AT_ONCE):
        part = slice(start, start + _ROWS_AT_ONCE)
        rows = zip(heights[part], *(_endings(values[part]) for values in columns), strict=True)
        yield "".join(pattern.replace("\0", str(number)) % row for number, row in enumerate(rows, start + 2))


def with_rows(workbook: bytes, columns: Sequence[Sequence[Any]], heights: Sequence[float]) -> bytes:
    """Row 2 of the first worksheet is its last, with a blank in each column's format. These values take its place.

    They are text, numbers or None. The rows' heights are in points.
    """
    stream = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook)) as old,
        zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new,
    ):
        for name in old.namelist():
            if name != _SHEET:
                new.writestr(name, old.read(name))
                continue
            xml = re.sub(r'(<dimension ref="A1:[A-Z]+)2', rf"\g<1>{len(columns[0]) + 1}", old.read(name).decode())
            before, after = _PATTERN_ROW.split(xml)
            styles = re.findall(r' s="(\d+)"', xml[len(before) : -len(after)])
            with new.open(name, "w") as part:
                for text in chain([before], _rows(columns, styles, heights), [after]):
                    part.write(text.encode())
    return stream.getvalue()
