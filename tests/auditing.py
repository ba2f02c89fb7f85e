"""What the audit's tests share: workbooks, edits that keep their saved values, and `xlcalc check` on the result."""

import io
import json
import re
import zipfile
from functools import cache
from pathlib import Path
from xml.sax.saxutils import escape

import openpyxl
import pytest
from support import DATA

from xlcalc.books.audit.check import check_book
from xlcalc.books.write.filled import Filled
from xlcalc.sheets import template

FORMAT_1 = ("l-wall", "cantilever", "two-tier", "inclined-surcharge", "sloping-ground", "trapdoor", "dynamic")
SHEET = "xl/worksheets/sheet1.xml"


@pytest.fixture
def check(run):
    """Saves the bytes as w.xlsx; gives the exit status and the findings."""

    def check(data):
        Path("w.xlsx").write_bytes(data)
        status, out, _ = run("check", "w.xlsx", "--json")
        return status, json.loads(out)["findings"]

    return check


def report():
    """On the file that `check` saved."""
    return check_book(Path("w.xlsx"))


def kinds(findings):
    return [finding["kind"] for finding in findings]


def kept(name):
    return DATA / "format-1" / f"{name}.xlsx"


@cache
def written(name, lang="en", **inputs):
    return Filled(template(name), lang, inputs).to_bytes()


def opened(name, lang="en", **inputs):
    return openpyxl.load_workbook(io.BytesIO(written(name, lang, **inputs)))


def edited(data, change):
    """After `change(part, xml)`, which must change something. Unlike openpyxl this keeps the saved values."""
    stream, changed = io.BytesIO(), False
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(stream, "w") as new:
        for part in old.namelist():
            xml = old.read(part).decode()
            new.writestr(part, after := change(part, xml))
            changed |= after != xml
    assert changed
    return stream.getvalue()


def with_cell(data, name, value, formula=None):
    """The named cell holds a constant, or a formula with this saved value."""
    names = zipfile.ZipFile(io.BytesIO(data)).read("xl/workbook.xml").decode()
    address = "".join(re.search(rf'name="{name}">[^<]*!\$(\w+)\$(\d+)', names).groups())
    if isinstance(value, str) and not formula:
        kind, content = "inlineStr", f"<is><t>{escape(value)}</t></is>"
    else:
        kind = {bool: "b", str: "e" if str(value).startswith("#") else "str"}.get(type(value), "n")
        content = f"<f>{escape(formula)}</f>" if formula else ""
        content += "" if value is None else f"<v>{int(value) if kind == 'b' else value}</v>"
    cell = re.compile(rf'(<c r="{address}" s="\d+")[^>]*?(?:/>|>.*?</c>)', re.DOTALL)
    return edited(
        data,
        lambda part, xml: cell.sub(lambda old: f'{old[1]} t="{kind}">{content}</c>', xml) if part == SHEET else xml,
    )


def with_rows_moved(data, row, by):
    """Rows inserted above `row`, or that row deleted if `by` is -1. Formulas and names follow, as in a spreadsheet."""

    def follow(text):
        return re.sub(
            r'"[^"]*"|(?<![\w.])(\$?[A-Z]{1,2}\$?)(\d+)\b',
            lambda match: f"{match[1]}{int(match[2]) + by * (int(match[2]) >= row)}" if match[1] else match[0],
            text,
        )

    def change(part, xml):
        if part == "xl/workbook.xml":
            return re.sub(r"![^<]*(?=</definedName>)", lambda match: follow(match[0]), xml)
        if part != SHEET:
            return xml
        if by < 0:
            xml = re.sub(rf'<row r="{row}".*?</row>', "", xml, flags=re.DOTALL)
        xml = re.sub(r'(?<=<row r=")\d+', lambda match: follow("A" + match[0])[1:], xml)
        return re.sub(r'(?<=<c r=")\w+|(?<=<f>)[^<]*', lambda match: follow(match[0]), xml)

    return edited(data, change)
