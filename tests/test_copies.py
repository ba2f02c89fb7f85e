"""A worksheet copied inside its workbook is reported, in format 1 and in today's."""

from pathlib import Path

import auditing
import openpyxl
import pytest
from auditing import kept
from support import cell_named, fill, libreoffice, saved_values
from worksheet_copy import copy_as_excel, delete_as_excel

from xlcalc.books.audit.copies import copies
from xlcalc.books.read import received
from xlcalc.sheets import template

check = auditing.check


def as_openpyxl(book, title, new_title=None):
    copy = book.copy_worksheet(book[title])
    copy.title = new_title or copy.title
    return copy


either_copy = pytest.mark.parametrize("copy", [copy_as_excel, as_openpyxl])


@pytest.fixture(params=["format 1", "today's"])
def opened(request):
    return auditing.opened if request.param == "today's" else lambda name: openpyxl.load_workbook(kept(name))


@either_copy
@pytest.mark.parametrize("first", [False, True])
def test_a_copy_is_a_warning_that_says_what_to_do(opened, check, copy, first):
    book = opened("trapdoor")
    second = copy(book, book.sheetnames[0], "南側 'B' 案")
    second[cell_named(book, "q").coordinate] = 60
    book.move_sheet(second, -book.index(second) * first)
    status, (finding,) = check(fill(book))
    assert (status, finding["level"], finding["kind"], finding["sheet"]) == (1, "warning", "copy", second.title)
    assert all(words in finding["message"] for words in (second.title, "not checked", "one wall to a workbook"))
    has_own_numbers = copy is copy_as_excel and cell_named(book, "xlcalc_format").value != "1"
    assert ("may be false" in finding["message"]) != has_own_numbers


@pytest.mark.slow
@pytest.mark.parametrize("name", auditing.FORMAT_1)
def test_a_copy_of_any_worksheet_is_found_and_told_from_the_others(opened, tmp_path, name):
    book = opened(name)
    originals = {as_openpyxl(book, title, f"Sheet{i}").title: title for i, title in enumerate(book.sheetnames)}
    (tmp_path / "w.xlsx").write_bytes(fill(book))
    found = list(copies(received.Received(tmp_path / "w.xlsx")))
    assert [finding.sheet for finding in found] == list(originals)
    assert all(f"a copy of {originals[finding.sheet]}," in finding.message for finding in found)


@either_copy
def test_a_copy_that_took_the_originals_name(opened, check, copy):
    book = opened("trapdoor")
    title = book.sheetnames[0]
    book[title].title = "North"
    for name in book.defined_names.values():
        name.attr_text = "North!" + name.attr_text.rpartition("!")[2]
    copy(book, "North", title)
    assert [(each["kind"], each["sheet"]) for each in check(fill(book))[1]] == [("copy", title)]


@pytest.mark.slow
def test_copies_saved_by_libreoffice(opened, check, tmp_path):
    book = opened("trapdoor")
    copy_as_excel(book, book.sheetnames[0], "B")
    as_openpyxl(book, book.sheetnames[0], "C")
    _, findings = check(libreoffice(tmp_path, {"two": fill(book)})["two"].read_bytes())
    assert [(each["kind"], each["sheet"]) for each in findings] == [("copy", "B"), ("copy", "C")]


@pytest.mark.slow
def test_a_copy_of_two_tiers_calculates_its_own_wall(check, tmp_path):
    book = auditing.opened("two-tier")
    copy = copy_as_excel(book, "Calculation")
    copy[cell_named(book, "Hu").coordinate] = 6
    path = libreoffice(tmp_path, {"two": fill(book)})["two"]
    original, second = saved_values(path), openpyxl.load_workbook(path, data_only=True)[copy.title]
    verdict, height, sliding = (
        second[cell_named(book, name).coordinate].value for name in ("verdict", "Ho", "Fs_sliding")
    )
    assert (original("verdict"), verdict, height) == ("OK", "NG", 6 + original("Hd"))
    tiers = template("two-tier")
    assert sliding == pytest.approx(tiers.results(tiers.read({"Hu": 6}))["Fs_sliding"], rel=0.01)
    status, findings = check(path.read_bytes())
    assert (status, [(each["kind"], each["sheet"]) for each in findings]) == (1, [("copy", copy.title)])


def test_a_copy_pasted_as_values(opened, check):
    book = opened("trapdoor")
    for row in as_openpyxl(book, book.sheetnames[0], "Values"):
        for cell in row:
            if cell.data_type == "f":
                cell.value = 1
    assert [each["sheet"] for each in check(fill(book))[1]] == ["Values"]


@pytest.mark.parametrize(
    ("copy", "delete", "words"),
    [
        (copy_as_excel, delete_as_excel, "'South' is a copy, and the original is gone"),
        (as_openpyxl, lambda book, title: book.remove(book[title]), "with its format stamp was deleted"),
    ],
)
def test_a_copy_whose_original_was_deleted(opened, run, copy, delete, words):
    book = opened("trapdoor")
    copy(book, book.sheetnames[0], "South")
    delete(book, book.sheetnames[0])
    Path("w.xlsx").write_bytes(fill(book))
    status, out, err = run("check", "w.xlsx")
    assert (status, out, words in err, "one wall to a workbook" in err) == (2, "", True, True)


def test_notes_that_refer_to_the_calculation_are_no_finding(opened, check):
    book = opened("trapdoor")
    notes, ours = book.create_sheet("Notes", 0), book.worksheets[1]
    for name in ("sigma", "limit", "overburden", "q", "phi"):
        cell = cell_named(book, name)
        notes.append([name, f"={name}", f"='{ours.title}'!{cell.coordinate}", cell.value])
    for row in ours.iter_rows(max_row=12, values_only=True):
        notes.append(row)
    assert check(fill(book)) == (0, [])


@pytest.mark.parametrize(
    "command",
    [
        "new new.xlsx --from w.xlsx",
        "size w.xlsx --out new.xlsx",
        "schedule walls.csv --base w.xlsx",
    ],
)
def test_each_command_says_once_that_it_leaves_a_copy_behind(opened, run, command):
    book = opened("l-wall")
    copy_as_excel(book, book.sheetnames[0], "South")
    Path("w.xlsx").write_bytes(fill(book))
    Path("walls.csv").write_text("name,Hu\nA,1.2\n")
    status, _, err = run(*command.split())
    assert (status, err.count("notice: the worksheet 'South' is a copy; its inputs are not carried over.")) == (0, 1)
