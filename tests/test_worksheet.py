"""The worksheet's short cuts write the file that XlsxWriter itself would."""

import io
import zipfile

import pytest
import xlsxwriter

from xlcalc.books.write.filled import Filled
from xlcalc.sheets import template
from xlcalc.sheets.kit import worksheet

pytestmark = pytest.mark.skipif(
    xlsxwriter.__version__ not in worksheet.TRIED_WITH, reason="add this XlsxWriter to TRIED_WITH, to try it"
)


def parts(filled):
    with zipfile.ZipFile(io.BytesIO(filled.to_bytes())) as archive:
        return {path: archive.read(path) for path in archive.namelist() if path != "docProps/core.xml"}  # has the time


@pytest.mark.parametrize(
    ("name", "lang"),
    [
        ("dynamic", "en"),
        ("masonry", "ja"),
        *(pytest.param(name, "en", marks=pytest.mark.slow) for name in ("cantilever", "two-tier")),
    ],
)
def test_byte_for_byte(name, lang, monkeypatch):
    filled = Filled(template(name).with_parts(["all"]), lang, {"subject": "<a> & b"})
    quick = parts(filled)
    monkeypatch.setattr(worksheet, "TRIED_WITH", ())
    assert [path for path, data in parts(filled).items() if quick.pop(path) != data] == list(quick) == []
