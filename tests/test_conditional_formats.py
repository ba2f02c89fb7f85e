"""A conditional format colours the same cells in every program.

A relative reference in a rule counts from an anchor. Over several areas Excel takes the corner of the box around them all,
and other programs may take the first area. So a rule over several areas must have no relative reference.
"""

import io
import re
import zipfile
from xml.etree import ElementTree

import pytest
from lists import schedule_of
from spreadsheet import EDITIONS, built, template

from xlcalc.addin import lambda_book, reference_book, selftest
from xlcalc.books.audit import findings_book
from xlcalc.books.write.filled import Filled
from xlcalc.schedule.summary import workbook
from xlcalc.text import Text

_TEXT = re.compile(r'"(?:[^"]|"")*"')
_ADDRESS = re.compile(r"(?<![\w$])\$?[A-Z]{1,3}\$?\d+(?![\w(])")


def rules(data):
    """The areas and each formula of every rule, in every worksheet."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        sheets = [
            archive.read(path).decode() for path in archive.namelist() if re.match(r"xl/worksheets/\w+\.xml", path)
        ]
    found = []
    for xml in sheets:
        assert "x14:conditionalFormatting" not in xml  # the extended form, which this would pass over
        for element in re.findall(r"<conditionalFormatting .*?</conditionalFormatting>", xml, re.DOTALL):
            group = ElementTree.fromstring(element)
            found += [(group.get("sqref").split(), formula.text) for formula in group.iter("formula")]
    return found


def addresses(formula):
    return _ADDRESS.findall(_TEXT.sub("", formula))


def badly_anchored(data):
    """A relative reference is good only in a rule over one area, and to that area's first cell."""
    return [
        (areas, formula)
        for areas, formula in rules(data)
        for address in addresses(formula)
        if address.count("$") < 2 and (len(areas) > 1 or address.replace("$", "") != areas[0].split(":")[0])
    ]


@pytest.mark.parametrize("name", EDITIONS)
def test_every_rule_of_a_calculation_sheet(name):
    assert badly_anchored(built(name)) == []


@pytest.mark.parametrize("name", EDITIONS)
def test_each_banner_and_utilisation_is_coloured_by_its_own_value(name):
    own = [(areas[0].split(":")[0], addresses(formula)) for areas, formula in rules(built(name)) if len(areas) == 1]
    reading_itself = [at for at, read in own if {each.replace("$", "") for each in read} == {at}]
    cells = [cell for cell in template(name).document("en").cells() if cell.style in ("banner", "used", "key_number")]
    calculated = [cell for cell in cells if cell.content and not isinstance(cell.content, str)]
    assert len(calculated) >= 2  # a banner on the screen, and one in the report
    assert [cell.address for cell in calculated if reading_itself.count(cell.address) != 2] == []


def test_every_rule_of_a_summary(tmp_path):
    data = workbook.build(schedule_of(tmp_path, "name,Hu\nA,2\nB,3"), "en")
    assert rules(data)
    assert badly_anchored(data) == []


def test_every_rule_of_an_audit():
    report = Filled(template("masonry"), "en", {}).report()
    assert badly_anchored(findings_book.build(report, "wall.xlsx", "en", Text("", ""))) == []


@pytest.mark.parametrize("book", [selftest, lambda_book, reference_book])
def test_every_rule_of_the_add_in_s_workbooks(book):
    assert badly_anchored(book.build("en")) == []
