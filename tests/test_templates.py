"""What holds for every shipped workbook."""

import re
import subprocess
import sys
import zipfile

import openpyxl
import pytest
from support import ROOT, all_values, libreoffice, shipped

from xlcalc.formula.tree import parse, walk
from xlcalc.sheets import TEMPLATES, template
from xlcalc.sheets.kit.layout import PAGE_HEIGHT

sys.path.insert(0, str(ROOT / "tools"))
import regenerate  # noqa: E402

BOOKS = [(name, lang) for name in TEMPLATES for lang in ("en", "ja")]
IN_EXCEL_2016 = re.findall(
    r"\w+",
    "ABS AND ASIN ATAN ATAN2 CHAR COS COUNT COUNTIF DEGREES EXP "
    "IF IFERROR INDEX ISBLANK ISLOGICAL ISNUMBER LN LOWER MATCH MAX "
    "MID MIN NOT OR PI RADIANS SIN SQRT SUM TAN TEXT UPPER",
)


@pytest.mark.parametrize("name", regenerate.GENERATED)
def test_generated_files_are_fresh(name):
    assert not regenerate.is_stale(name, regenerate.GENERATED[name]()), "run: python tools/regenerate.py"


@pytest.mark.parametrize(("name", "lang"), BOOKS)
def test_plain_formulas_with_values_and_numbers_only_in_inputs(name, lang):
    book, cached = (
        openpyxl.load_workbook(shipped(name, lang), data_only=each, read_only=True) for each in (False, True)
    )
    typed = {(cell.sheet, cell.address) for cell in template(name).document(lang).cells() if cell.input or cell.stores}
    for sheet in book:
        assert sheet.sheet_state == "visible"
        for row, values in zip(sheet.rows, cached[sheet.title].values, strict=True):
            for cell, value in zip(row, values, strict=True):
                if cell.data_type == "f":
                    nodes = list(walk(parse(cell.value)))
                    functions = {node.value for node in nodes if node.kind == "call"}
                    assert {
                        each
                        for each in functions - set(IN_EXCEL_2016)
                        if not each.startswith("DYNAMIC_") or name != "dynamic"
                    } == set()
                    assert len(cell.value) < 8192 and all(
                        len(node.value) <= 255 for node in nodes if node.kind == "str"
                    )
                    assert value is not None and not str(value).startswith("#"), cell.coordinate
                elif isinstance(value, int | float):
                    assert (sheet.title, cell.coordinate) in typed
    with zipfile.ZipFile(shipped(name, lang)) as archive:
        xml = archive.read("xl/worksheets/sheet1.xml").decode()
        assert xml.count("<dataValidation ") == len(template(name).fields)
        assert "xl/charts/chart1.xml" in archive.namelist()


def test_libreoffice_prints_the_pages_as_laid_out(tmp_path):
    """One page more would mean that a page overflowed, and so that a table may be cut."""
    printed = libreoffice(tmp_path, {f"{name}-{lang}": shipped(name, lang).read_bytes() for name, lang in BOOKS}, "pdf")
    for name, lang in BOOKS:
        sheets = template(name).document(lang).sheets
        text = subprocess.run(
            ["pdftotext", printed[f"{name}-{lang}"], "-"], capture_output=True, text=True, check=True
        ).stdout
        assert text.count("\f") == sum(len(sheet.breaks) + 1 for sheet in sheets), (name, lang)
        assert "###" not in text and "Err:" not in text
        for sheet in sheets:
            edges = [0, *sheet.breaks, len(sheet.heights)]
            assert max(sum(sheet.heights[a:b]) for a, b in zip(edges, edges[1:], strict=False)) <= PAGE_HEIGHT


@pytest.mark.parametrize("name", TEMPLATES)
def test_the_japanese_sheet_has_no_english_sentence(name):
    words = [value for value in all_values(shipped(name, "ja")) if isinstance(value, str)]
    assert [text for text in words if re.search(r"\b(the|of|is|with|by|and|or|not|blank)\b", text, re.ASCII)] == []
