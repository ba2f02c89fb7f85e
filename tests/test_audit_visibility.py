"""Values that are in the file and cannot be read there, or on paper."""

import re

import auditing
import pytest
from auditing import SHEET, edited, kinds, opened, with_rows_moved, written
from openpyxl.formatting.rule import IconSetRule, Rule
from openpyxl.styles import Color, Font, PatternFill
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat
from support import cell_named, fill

from xlcalc.books.audit.number_formats import disguises
from xlcalc.sheets import template
from xlcalc.text import LANGUAGES

check = auditing.check

HONEST = [
    ("General", 2.6), ('0.000"m"', 2.6), ("0.0\\ \\m", 2.6), ('0.0" kN/m2"', 2.6), ('"H1="0.00', 2.6), ("0.00_ ", 2.6),
    ("0", 3), ("#,##0.0", 1234.5), ("0.00E+00", 0.000123), ("0%", 0.85), ("0.00", 33.3333), ("@", 2.6), ("0.00", "OK"),
    ("0.0;[Red]0.0", -2.6), ("0.0;▲0.0", -2.6), ("0.0_);(0.0)", -2.6), ('0.0;-0.0;"-"', 0), ('@" 案"', "A"),
    ('"TRUE";"TRUE";"FALSE"', 1), ('"WAHR";"WAHR";"FALSCH"', False), ("[$-411]0.0", 2.6), ('General"°"', 30),
]  # fmt: skip
DISGUISES = [
    ('"3.500"', 2.6), (";;;", 2.6), (";;;", "NG"), ("0", 2.6), ("0.0", 0.25), ("\\3\\.\\5", 2.6), ("3.5", 2.6),
    ('"1"0.0', 2.6), ('0.0"5"', 2.6), ('0"."0', 26), ("0.0,", 2600), ("0.0;0.0", -2.6), ("-0.0", 2.6), ("0E+00", 26),
    ('[>1]"0.99";0.00', 1.2), ('0;0;0;"OK"', "NG"), ("0.0;-0.0;", 0), ('"FALSE";"FALSE";"TRUE"', 1), ('0.00" OK"', 1.2),
]  # fmt: skip


@pytest.mark.parametrize(("pattern", "value"), HONEST + DISGUISES)
def test_number_formats(pattern, value):
    assert disguises(pattern, value, 4, 0.005) == ((pattern, value) in DISGUISES)


@pytest.mark.parametrize(
    ("attribute", "look"),
    [
        *(("number_format", pattern) for pattern in ('"3.500"', ";;;", "0", "[White]0.00")),
        ("font", Font(color="FFFFFF")),
        ("font", Font(color=Color(theme=0))),
        ("font", Font(size=1)),
        ("fill", PatternFill("solid", "0A2668")),
    ],
)
@pytest.mark.parametrize("name", ["H", "sigma"])
def test_a_disguised_input_or_result(check, name, attribute, look):
    book = opened("trapdoor")
    setattr(cell_named(book, name), attribute, look)
    status, (finding,) = check(fill(book, H=0.026, q=0, gamma=18))
    assert (status, finding["kind"], finding["name"]) == (1, "hidden", name)


def test_units_fewer_decimals_and_highlights_are_no_findings(check):
    book = opened("trapdoor")
    cell_named(book, "H").number_format = '0.000"m"'
    cell_named(book, "sigma").number_format = '0.0" kN/m2"'
    cell_named(book, "limit").fill = PatternFill("solid", "FFFF00")
    for style in (DifferentialStyle(font=Font(color="FF0000")), DifferentialStyle(fill=PatternFill(bgColor="FFC7CE"))):
        book.active.conditional_formatting.add("A1:XFD1048576", Rule("expression", formula=["A1>1"], dxf=style))
    assert check(fill(book)) == (0, [])


def test_one_format_on_many_cells_is_one_finding(check):
    book = opened("trapdoor")
    for row in book.active:
        for cell in row:
            cell.number_format = ";;;"
    _, (finding,) = check(fill(book))
    assert int(re.search(r"like it: (\d+)", finding["message"])[1]) > 100


@pytest.mark.parametrize(
    "rule",
    [
        Rule("expression", formula=["TRUE"], dxf=DifferentialStyle(numFmt=NumberFormat(200, '"0.95"'))),
        Rule("expression", formula=["TRUE"], dxf=DifferentialStyle(font=Font(color="FFFFFF"))),
        Rule("expression", formula=["TRUE"], dxf=DifferentialStyle(fill=PatternFill(bgColor="FF000000"))),
        IconSetRule("3Arrows", "num", [0, 1, 2], showValue=False),
    ],
)
def test_a_conditional_format_that_hides_a_value(check, rule):
    book = opened("trapdoor")
    book.active.conditional_formatting.add(cell_named(book, "sigma").coordinate, rule)
    status, (finding,) = check(fill(book))
    assert (status, finding["name"], "conditional format" in finding["message"]) == (1, "sigma", True)


def test_a_conditional_format_in_excels_extended_form(check):
    extension = (
        '<extLst><ext uri="{78C0D931-6437-407d-A8EE-F0AAD7539E65}" '
        'xmlns:x14="http://schemas.microsoft.com/office/spreadsheetml/2009/9/main"><x14:conditionalFormattings>'
        '<x14:conditionalFormatting xmlns:xm="http://schemas.microsoft.com/office/excel/2006/main">'
        '<x14:cfRule type="expression" priority="1"><xm:f>Notes!A1</xm:f>'
        '<x14:dxf><font><color theme="0"/></font></x14:dxf></x14:cfRule>'
        f"<xm:sqref>{cell_named(opened('trapdoor'), 'sigma').coordinate}</xm:sqref>"
        "</x14:conditionalFormatting></x14:conditionalFormattings></ext></extLst></worksheet>"
    )
    _, (finding,) = check(edited(written("trapdoor"), lambda _, xml: xml.replace("</worksheet>", extension)))
    assert (finding["kind"], finding["name"]) == ("hidden", "sigma")


@pytest.mark.parametrize(("height", "found"), [(0.75, ["hidden"]), (4, ["hidden"]), (11, [])])
def test_a_row_too_low_to_read(check, height, found):
    book = opened("trapdoor")
    book.active.row_dimensions[cell_named(book, "sigma").row].height = height
    assert kinds(check(fill(book))[1]) == found


@pytest.mark.parametrize(
    "change", [('defaultRowHeight="15"', 'defaultRowHeight="0.75"'), ('width="8.7109375"', 'width="0.7"')]
)
def test_rows_and_columns_squeezed_all_at_once(check, change):
    _, findings = check(edited(written("trapdoor"), lambda part, xml: xml.replace(*change) if part == SHEET else xml))
    assert set(kinds(findings)) == {"hidden"}


def caveat(name, lang="en"):
    cells = template(name).document(lang).cells()
    return next(cell for cell in cells if {"en": "liquefaction", "ja": "液状化"}[lang] in str(cell.content))


@pytest.mark.parametrize(
    ("area", "level", "words"),
    [
        ("$A${below}:$N${bottom}", "warning", "the verdict"),
        ("${below}:${bottom}", "warning", "the verdict"),
        ("$A${top}:$N${above},Calculation!$A${below}:$N${bottom}", "warning", "not checked"),
        ("$A${top}:$N${short}", "notice", "part of the report"),
        ("$A$1:$Z${bottom}", None, None),
        ("$A:$N", None, None),
    ],
)
def test_a_print_area_that_leaves_something_out(check, area, level, words):
    top, bottom = (row + 1 for row in template("l-wall").document("en").sheets[0].printed)
    line = caveat("l-wall").row + 1
    area = area.format(top=top, bottom=bottom, above=line - 1, below=line + 1, short=bottom - 20)
    data = edited(written("l-wall"), lambda _, xml: re.sub(r"(Print_Area[^!]*!)[^<]*", rf"\g<1>{area}", xml))
    status, findings = check(data)
    assert [(each["level"], words in each["message"]) for each in findings] == ([(level, True)] if level else [])
    assert status == (level == "warning")


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize("how", ["row deleted", "cleared", "reworded"])
def test_the_line_that_says_what_was_not_checked(check, lang, how):
    line = caveat("l-wall", lang)
    if how == "row deleted":
        data = with_rows_moved(written("l-wall", lang), line.row + 1, -1)
    else:
        book = opened("l-wall", lang)
        book.active[line.address] = None if how == "cleared" else "All checked."
        data = fill(book)
    status, (finding,) = check(data)
    assert (status, finding["kind"], finding["cell"], finding["expected"]) == (1, "text", line.address, line.content)


def test_a_deleted_heading_is_a_notice(check):
    heading = next(cell for cell in template("trapdoor").document("en").cells() if cell.style == "heading1")
    status, (finding,) = check(with_rows_moved(written("trapdoor"), heading.row + 1, -1))
    assert (status, finding["level"], finding["expected"]) == (0, "notice", heading.content)


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_what_a_masonry_sheet_has_not_checked_must_not_be_cleared(check, lang):
    book = opened("masonry", lang)
    words = {"en": "Not checked", "ja": "検討していません"}[lang]
    for cell in (cell for row in book.active for cell in row if words in str(cell.value)):
        cell.value = None
    assert "warning" in [finding["level"] for finding in check(fill(book))[1]]
