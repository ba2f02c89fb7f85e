"""xlcalc check finds every change to a calculation, and takes no offence at honest handling."""

import io
import re
import zipfile
from pathlib import Path

import auditing
import openpyxl
import pytest
from auditing import edited, kinds, opened, with_cell, written
from openpyxl.formula.translate import Translator
from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName
from support import DATA, cell_named, fill, saved_values, shipped

from xlcalc.books.audit import structure
from xlcalc.books.findings import Finding
from xlcalc.books.read import reader
from xlcalc.books.read.received import Received
from xlcalc.sheets import TEMPLATES, template
from xlcalc.text import LANGUAGES

check = auditing.check


@pytest.fixture
def book():
    return opened("l-wall")


@pytest.mark.slow
@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize("name", TEMPLATES)
def test_an_untouched_file_has_no_finding(check, name, lang):
    assert check(written(name, lang))[1] == []


def test_every_changed_formula_is_found(tmp_path):
    (tmp_path / "w.xlsx").write_bytes(written("l-wall"))
    received = Received(tmp_path / "w.xlsx")
    formulas = received.book.sheet("Calculation").formulas
    places = list(formulas)
    assert len(places) > 1500
    for i, at in enumerate(places):
        if i % 2:
            del formulas[at]  # typed over with the right value
        else:
            formulas[at] += "+0"
    assert [each.cell for each in structure.structure(received)] == [
        f"{get_column_letter(column + 1)}{row + 1}" for row, column in places
    ]


@pytest.mark.parametrize(
    ("value", "words"), [("OK", "typed over with 'OK'"), (None, "cleared"), ('="OK"', "edited"), ("=((", "edited")]
)
def test_a_finding_says_where_and_what_was_expected(book, check, value, words):
    cell = cell_named(book, "verdict")
    expected = (1, "Calculation", cell.coordinate, cell.value)
    status, (finding,) = check(fill(book, verdict=value))
    assert (status, finding["sheet"], finding["cell"], finding["expected"]) == expected
    assert words in finding["message"]


def test_a_value_that_no_longer_matches_the_inputs(check):
    status, findings = check(with_cell(written("l-wall"), "Hu", 1.4))
    assert (status, {finding["kind"] for finding in findings}) == (1, {"value"})
    assert next((each["found"], each["expected"]) for each in findings if each["name"] == "Ho") == (2, 1.9)


def _repoint(book):
    book.defined_names["qa"].attr_text = book.defined_names["stem_pitch"].attr_text


def _shadow(book):
    book.active.defined_names["KH"] = DefinedName("KH", attr_text="0")


def _row_of(book, name):
    return book.active.row_dimensions[cell_named(book, name).row]


def _hide_worksheet(book):
    book.active.sheet_state = "veryHidden"
    book.active = book.create_sheet("Notes")


@pytest.mark.parametrize(
    ("spoil", "kind"),
    [
        (_repoint, "name"),
        (_shadow, "name"),
        (lambda book: book.defined_names.pop("Fs_sliding"), "name"),
        (lambda book: setattr(_row_of(book, "Fs_sliding"), "hidden", True), "hidden"),
        (_hide_worksheet, "hidden"),
        (lambda book: setattr(cell_named(book, "verdict"), "number_format", ';;;"OK"'), "hidden"),
        (lambda book: setattr(cell_named(book, "phi_B"), "value", 0.52), "unit"),
    ],
)
def test_other_damage(book, check, spoil, kind):
    spoil(book)
    status, findings = check(fill(book))
    assert (status, findings[0]["kind"]) == (1, kind)


@pytest.mark.parametrize(
    ("inputs", "words"), [({"twu": 250}, "Is it in mm?"), ({"phi": "30"}, "as text"), ({"tb": 2.2}, "thinner")]
)
def test_an_unusable_input_is_named_with_its_cell(book, check, inputs, words):
    status, (finding,) = check(fill(book, **inputs))
    assert (status, finding["cell"]) == (2, cell_named(book, *inputs).coordinate)
    assert words in finding["message"]


def test_a_lowered_requirement_is_a_notice(book, check):
    status, (finding,) = check(fill(book, req_sliding=1.2))
    assert (status, finding["level"], finding["expected"]) == (0, "notice", 1.5)


def test_notes_sheets_a_new_name_for_a_sheet_and_a_formula_as_input_are_no_findings(book, check):
    sheet = book.active
    sheet.cell(5, sheet.max_column + 1, "=Hu*2")
    sheet.cell(sheet.max_row + 50, 1, "See drawing 12")
    book.create_sheet("Notes", 0).sheet_state = "hidden"
    book.active = 1
    sheet.title = "比較 '2'"
    for name in book.defined_names.values():
        name.attr_text = name.attr_text.replace("Calculation!", "'比較 ''2'''!")
    assert check(fill(book, Hu="=0.75*2", project="=Notes!A1", toe_soil=1, stem_bar="d13")) == (0, [])


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize("spelling", ["released", *LANGUAGES])
def test_a_choice_may_be_a_released_value_or_a_word_of_either_language(check, lang, spelling):
    values = {"pressure": "coulomb", "count_Pv": True, "toe_soil": False, "seismic": "off", "preset": "road"}
    fields = template("cantilever").fields
    typed = {name: fields[name].in_words(value, spelling) for name, value in values.items()}
    data = written("cantilever", lang, **values)
    for name, value in (values if spelling == "released" else typed).items():
        data = with_cell(data, name, value)
    assert check(data)[1] == []
    assert auditing.report().inputs.items() >= values.items()


def test_excels_spelling_and_a_logo_are_no_findings(check):
    def as_excel(part, xml):
        xml = xml.replace("<f>Hu+Hd</f>", "<f> ( HU + hd ) </f>").replace("RADIANS(", "RADIANS( ")
        return xml.replace(">Calculation!", ">'Calculation'!") if part == "xl/workbook.xml" else xml

    stream = io.BytesIO(edited(written("l-wall"), as_excel))
    with zipfile.ZipFile(stream, "a") as archive:
        archive.write(DATA.parent.parent / "docs" / "images" / "design-screen.png", "xl/media/image1.png")
    assert check(stream.getvalue()) == (0, [])


def test_shared_formulas_are_no_findings(check):
    """Excel saves a formula that is filled down once, with its first cell."""
    cells = [cell for row in opened("inclined-surcharge").active for cell in row if cell.data_type == "f"]
    formulas = {cell.coordinate: cell.value for cell in cells}
    first, second = next(
        (cell.coordinate, below)
        for cell in cells
        if (below := cell.offset(1).coordinate) in formulas
        and cell.value != formulas[below] == Translator(cell.value, cell.coordinate).translate_formula(below)
    )

    def share(_, xml):
        xml = re.sub(f'(<c r="{first}"[^>]*>)<f>', rf'\1<f t="shared" ref="{first}:{second}" si="0">', xml)
        return re.sub(f'(<c r="{second}"[^>]*>)<f>[^<]*</f>', r'\1<f t="shared" si="0"/>', xml)

    assert check(edited(written("inclined-surcharge"), share)) == (0, [])


def test_rows_inserted_for_a_note_are_followed(book, check):
    data = auditing.with_rows_moved(written("l-wall"), cell_named(book, "Ho").row, 2)
    assert check(data) == (0, [])
    status, (finding,) = check(with_cell(data, "Ho", 2))
    assert (status, finding["name"], finding["cell"]) == (1, "Ho", cell_named(book, "Ho").offset(2).coordinate)


def test_every_finding_has_both_languages_and_json_has_english(book, check):
    _repoint(book)
    _shadow(book)
    _row_of(book, "Ho").hidden = True
    book.copy_worksheet(book.active)
    book.active.print_area = "A1:B1"
    cell_named(book, "Hu").number_format = "0"
    _, findings = check(fill(book, Fs_sliding=2, xlcalc_lang="en", phi_B=0.52, req_sliding=1.2))
    assert set(kinds(findings)) == {"copy", "hidden", "formula", "print", "name", "unit", "requirement"}
    assert list(findings[0]) == ["level", "kind", "message", "sheet", "cell", "name", "expected", "found"]
    for finding, as_json in zip(auditing.report().findings, findings, strict=True):
        assert finding.text.en == finding.message == as_json["message"]
        assert re.search("[ぁ-ん]", finding.text.ja) and finding.line("ja").startswith(("警告", "注記"))


def test_a_finding_may_be_a_plain_string():
    finding = Finding("notice", "column", "one", "Walls", "B2")
    finding.message += " two"
    assert (str(finding), finding.text.ja) == ("notice: Walls!B2: one two", "one two")


def test_from_repairs_translates_and_keeps_the_title_block(book, run):
    Path("old.xlsx").write_bytes(fill(book, Hu="１．２", verdict="OK", Ho=3, project="A団地", req_ecc=5))
    assert run("new", "new.xlsx", "--from", "old.xlsx", "--lang", "ja", "--set", "q=7")[0] == 0
    shown = saved_values("new.xlsx")
    assert [shown(name) for name in ("Ho", "project", "req_ecc", "q", "xlcalc_lang")] == [1.7, "A団地", 5, 7, "ja"]
    assert run("check", "new.xlsx")[0] == 0


def test_from_moves_between_wall_templates_and_loses_nothing(run):
    assert run("new", "a.xlsx", "--from", shipped("l-wall"), "--template", "cantilever")[0] == 0
    assert saved_values("a.xlsx")("Fs_sliding_seismic") == pytest.approx(1.012388)
    run("new", "b.xlsx", "--from", "a.xlsx", "--set", "mu=0.5")
    status, _, err = run("new", "c.xlsx", "--from", "b.xlsx", "--template", "l-wall")
    assert (status, "has no mu" in err) == (2, True)


def foreign():
    stream = io.BytesIO()
    openpyxl.Workbook().save(stream)
    return stream.getvalue()


OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)
BROKEN = {
    "damaged": lambda: shipped("l-wall").read_bytes()[:5000],
    "not an .xlsx": lambda: b"",
    "is damaged": lambda: edited(
        written("l-wall"), lambda part, xml: xml[:9000] if part.endswith("sheet1.xml") else xml
    ),
    "old .xls": lambda: OLE,
    "is encrypted": lambda: OLE + "EncryptedPackage".encode("utf-16-le"),
    "no format stamp": foreign,
    "Upgrade xlcalc": lambda: fill(opened("trapdoor"), xlcalc_format="99"),
    "not a calculation sheet": shipped("self-test").read_bytes,
}


@pytest.mark.parametrize("words", BROKEN)
def test_a_file_that_cannot_be_used_gives_one_line(run, words):
    Path("w.xlsx").write_bytes(BROKEN[words]())
    status, out, err = run("check", "w.xlsx")
    assert (status, out, err.count("\n"), words in err) == (2, "", 1, True)


@pytest.mark.parametrize("limit", ["MOST_BYTES", "MOST_UNPACKED"])
def test_limits_on_size(run, monkeypatch, limit):
    monkeypatch.setattr(reader, limit, 1000)
    status, _, err = run("check", shipped("l-wall"))
    assert (status, "the limit is" in err) == (2, True)
