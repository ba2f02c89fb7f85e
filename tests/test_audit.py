"""xlcalc check finds every change to a calculation, and takes no offence at honest handling."""

import io
import json
import re
import zipfile
from pathlib import Path

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName
from support import DATA, cell_named, fill, libreoffice, saved_values, shipped

from xlcalc.books import audit, reader
from xlcalc.books.received import Received
from xlcalc.sheets import TEMPLATES
from xlcalc.sheets.kit.form import FORMAT_VERSION


@pytest.fixture
def book():
    return openpyxl.load_workbook(shipped("l-wall"))


@pytest.fixture
def check(run):
    def check(data):
        Path("w.xlsx").write_bytes(data)
        status, out, _ = run("check", "w.xlsx", "--json")
        return status, json.loads(out)["findings"]

    return check


def edited(change, source=None):
    """The shipped file, with its cached values, after `change(part, xml)`."""
    stream = io.BytesIO()
    with zipfile.ZipFile(source or shipped("l-wall")) as old, zipfile.ZipFile(stream, "w") as new:
        for part in old.namelist():
            new.writestr(part, change(part, old.read(part).decode()))
    return stream.getvalue()


def test_each_formula_changed_in_turn_is_found():
    received = Received(shipped("l-wall"))
    sheets = {title: received.book.sheet(title) for title in received.book.titles}
    assert sum(len(sheet.formulas) for sheet in sheets.values()) > 1500
    for title, sheet in sheets.items():
        for i, (at, formula) in enumerate(list(sheet.formulas.items())):
            if i % 2:
                del sheet.formulas[at]  # typed over with the right value
            else:
                sheet.formulas[at] = formula + "+0"
            assert [(each.sheet, each.cell) for each in audit.structure(received)] == [
                (title, f"{chr(65 + at[1])}{at[0] + 1}")
            ]
            sheet.formulas[at] = formula


@pytest.mark.parametrize(
    ("value", "words"), [("OK", "typed over with 'OK'"), (None, "cleared"), ('="OK"', "edited"), ("=((", "edited")]
)
def test_a_finding_says_where_and_what_was_expected(book, check, value, words):
    status, (finding,) = check(fill(book, verdict=value))
    assert (status, finding["sheet"], finding["cell"], finding["expected"]) == (1, "Check", "A2", "=wall_verdict")
    assert words in finding["message"]


def test_a_value_that_no_longer_matches_the_inputs(book, check):
    height = cell_named(book, "Hu").coordinate
    status, findings = check(
        edited(lambda part, xml: re.sub(f'(r="{height}"[^>]*><v>)1.5', r"\g<1>1.4", xml) if "sheet1" in part else xml)
    )
    assert (status, {finding["kind"] for finding in findings}) == (1, {"value"})
    assert next((each["found"], each["expected"]) for each in findings if each["name"] == "Ho") == (2, 1.9)


def _repoint(book):
    book.defined_names["qa"].attr_text = book.defined_names["stem_pitch"].attr_text


def _shadow(book):
    book["Check"].defined_names["KH"] = DefinedName("KH", attr_text="0")


@pytest.mark.parametrize(
    ("spoil", "kind"),
    [
        (_repoint, "name"),
        (_shadow, "name"),
        (lambda book: book.defined_names.pop("Fs_sliding"), "name"),
        (lambda book: setattr(book["Check"].row_dimensions[16], "hidden", True), "hidden"),
        (lambda book: setattr(book["Check"].row_dimensions[16], "height", 0.1), "hidden"),
        (lambda book: setattr(book["Other method"], "sheet_state", "veryHidden"), "hidden"),
        (lambda book: setattr(book["Check"]["I16"], "number_format", ';;;"OK"'), "hidden"),
        (lambda book: book.remove(book["Other method"]), "sheet"),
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
    book["Check"]["P5"], book["Check"]["A900"] = "=Hu*2", "See drawing 12"
    book.create_sheet("Notes", 0).sheet_state = "hidden"
    book.active = 1
    book["Other method"].title = "比較 '2'"
    for name in book.defined_names.values():
        name.attr_text = name.attr_text.replace("'Other method'", "'比較 ''2'''")
    assert check(fill(book, Hu="=0.75*2", project="=Notes!A1", toe_soil=1, stem_bar="d13")) == (0, [])


def test_excels_spelling_and_a_logo_are_no_findings(check):
    def as_excel(part, xml):
        xml = xml.replace("<f>Hu+Hd</f>", '<f t="shared" ref="M1:M1" si="0"> ( HU + hd ) </f>').replace(
            "RADIANS(", "RADIANS( "
        )
        return xml.replace(">Check!", ">'Check'!") if part == "xl/workbook.xml" else xml

    stream = io.BytesIO(edited(as_excel))
    with zipfile.ZipFile(stream, "a") as archive:
        archive.write(DATA.parent.parent / "docs" / "l-wall.png", "xl/media/image1.png")
    assert check(stream.getvalue()) == (0, [])


def test_shared_formulas_are_no_findings(check):
    def share(part, xml):
        if "sheet3" not in part or "rels" in part:
            return xml
        first, *rest = re.findall(r'<c r="(J\d+)"[^>]*><f>(0.5\+\(F\d+-frame_x[^<]*)</f>', xml)
        xml = xml.replace(f"<f>{first[1]}</f>", f'<f t="shared" ref="{first[0]}:{rest[-1][0]}" si="0">{first[1]}</f>')
        for _, formula in rest:
            xml = xml.replace(f"<f>{formula}</f>", '<f t="shared" si="0"/>')
        return xml

    assert check(edited(share)) == (0, [])


def test_rows_inserted_for_a_note_are_followed(check):
    def insert(part, xml):
        def down(match):
            return f"{match[1]}{int(match[2]) + 2 * (int(match[2]) >= 45)}"

        if part == "xl/worksheets/sheet1.xml":
            return re.sub(r'( r="[A-N]?)(\d+)(?=")', down, xml)
        return (
            re.sub(r"Check![^<]*", lambda name: re.sub(r"(\$)(\d+)", down, name[0]), xml)
            if part == "xl/workbook.xml"
            else xml
        )

    assert check(edited(insert)) == (0, [])
    status, (finding,) = check(edited(lambda part, xml: insert(part, xml).replace("<f>Hu+Hd</f>", "")))
    assert (status, finding["name"]) == (1, "Ho")


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_files_filled_in_and_saved_by_libreoffice_are_no_findings(tmp_path, check, lang):
    data = fill(openpyxl.load_workbook(shipped("l-wall", lang)), Hu=1.25, count_Pv=True, twb=0.125)
    assert check(libreoffice(tmp_path, {"filled": data})["filled"].read_bytes()) == (0, [])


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


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
@pytest.mark.parametrize("name", TEMPLATES)
def test_a_workbook_of_every_format_version_still_opens(run, version, name):
    """These files are never regenerated. If this fails, a template changed: see docs/development.md."""
    path = DATA / f"format-{version}" / f"{name}.xlsx"
    old = json.loads(run("check", path, "--json")[1])
    assert old["findings"] == []
    assert run("new", "new.xlsx", "--from", path)[0] == 0
    assert json.loads(run("check", "new.xlsx", "--json")[1])["inputs"].items() >= old["inputs"].items()
    assert old["inputs"]["project"] == "様式の確認"


def foreign():
    stream = io.BytesIO()
    openpyxl.Workbook().save(stream)
    return stream.getvalue()


OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)
BROKEN = {
    "damaged": lambda: shipped("l-wall").read_bytes()[:5000],
    "not an .xlsx": lambda: b"",
    "is damaged": lambda: edited(lambda part, xml: xml[:9000] if part.endswith("sheet1.xml") else xml),
    "old .xls": lambda: OLE,
    "is encrypted": lambda: OLE + "EncryptedPackage".encode("utf-16-le"),
    "no format stamp": foreign,
    "Upgrade xlcalc": lambda: fill(openpyxl.load_workbook(shipped("trapdoor")), xlcalc_format="99"),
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


def test_a_failed_write_keeps_the_old_file(run, monkeypatch):
    def locked(*_):
        raise PermissionError

    Path("w.xlsx").write_text("mine")
    Path("~$w.xlsx").touch()
    assert "is open in a spreadsheet" in run("new", "w.xlsx", "--force")[2]
    Path("~$w.xlsx").unlink()
    monkeypatch.setattr(Path, "replace", locked)
    status, _, err = run("new", "w.xlsx", "--force")
    assert (status, "locked" in err, [(path.name, path.read_text()) for path in Path().iterdir()]) == (
        2,
        True,
        [("w.xlsx", "mine")],
    )
