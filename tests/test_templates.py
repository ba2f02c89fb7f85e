"""What holds for the file of every template: its formulas, its names and its protection."""

import io
import re
import sys
from functools import cache

import openpyxl
import pytest
from openpyxl.utils import coordinate_to_tuple
from spreadsheet import BOOKS, EDITIONS, FULL, NAMES, built, part, saved, solved, template, typed, varied
from support import DATA, ROOT, assert_same

from xlcalc.books.write.filled import agree
from xlcalc.formula.tree import parse, walk
from xlcalc.sheets import TEMPLATES
from xlcalc.sheets.kit.form import STAMP, TITLE_BLOCK
from xlcalc.text import LANGUAGES

sys.path.insert(0, str(ROOT / "tools"))
import regenerate  # noqa: E402

# Add one only if both have it, under the same name and without the prefix _xlfn.
IN_EXCEL_2016_AND_LIBREOFFICE_7_4 = set(
    re.findall(
        r"\w+",
        """ABS ACOS ACOSH AND ASIN ASINH ATAN ATAN2 CHAR CHOOSE COS COSH COUNT COUNTIF DEGREES EXP FIND FIXED IF IFERROR INDEX ISBLANK
        ISLOGICAL ISNUMBER ISTEXT LEFT LEN LN LOWER MATCH MAX MID MIN NOT OR PI RADIANS RIGHT ROUND ROUNDUP SIN SINH SMALL SQRT
        SUBSTITUTE SUM SUMPRODUCT TAN TRIM UPPER VALUE""",
    )
)  # not TEXT, whose pattern means something else under a decimal comma
TAKE_A_BARE_IF = ("IF", "IFERROR", "CHOOSE", "MIN", "MAX", "AND", "OR", "COUNT")


@cache
def opened(name, lang="en"):
    """The workbook, and its cells that have content or a style."""
    book = openpyxl.load_workbook(io.BytesIO(built(name, lang)), read_only=True)
    return book, {
        cell.coordinate: cell for row in book.worksheets[0].rows for cell in row if hasattr(cell, "coordinate")
    }


def formulas(name, lang):
    document = template(name).document(lang)
    trees = {cell.address: cell.content for cell in document.cells()}
    return {at: trees[at] for at, cell in opened(name, lang)[1].items() if cell.data_type == "f"}


@pytest.mark.slow
@pytest.mark.parametrize("path", regenerate.GENERATED)
def test_generated_files_are_fresh(path):
    books = {f"workbooks/{name}.{lang}.xlsx": (name, lang) for name in TEMPLATES for lang in LANGUAGES}
    books |= {f"workbooks/{name.replace('+all', '-full')}.en.xlsx": (name, "en") for name in FULL}
    fresh = built(*books[path]) if path in books else regenerate.GENERATED[path]()
    assert not regenerate.is_stale(path, fresh), "run: python tools/regenerate.py"


def test_the_reference_gives_the_words_of_every_choice_and_switch():
    page = regenerate.input_reference()
    for field in (field for name in TEMPLATES for field in template(name).fields.values() if field.words):
        for value, words in zip(field.choices or ("FALSE", "TRUE"), field.words, strict=True):
            assert f"| `{value}` | {words.en} | {words.ja} |" in page


@pytest.mark.parametrize(
    ("name", "lang"), [*BOOKS, *(pytest.param(name, "en", marks=pytest.mark.slow) for name in FULL)]
)
def test_plain_formulas_with_values_and_numbers_only_in_inputs(name, lang):
    (book, cells), shown = opened(name, lang), saved(name, lang, built(name, lang))
    texts = re.findall(r'"((?:[^"]|"")*)"', " ".join(cell.value for cell in cells.values() if cell.data_type == "f"))
    assert max(map(len, texts)) <= 255
    written = [re.sub(r'"[^"]*"', "", cell.value) for cell in cells.values() if cell.data_type == "f"]
    functions = set(re.findall(r"([\w.]+)\(", " ".join(written)))
    assert {
        each for each in functions if name != "dynamic" or not each.startswith("DYNAMIC_")
    } <= IN_EXCEL_2016_AND_LIBREOFFICE_7_4
    assert max(len(cell.value) for cell in cells.values() if cell.data_type == "f") < 8192

    xml = part(built(name, lang))
    assert xml.count("</f>") == xml.count("</f><v>") and shown.errors == []
    numbers = {at for at, cell in cells.items() if isinstance(cell.value, int | float)}
    assert numbers <= {cell.address for cell in shown.document.cells() if cell.input or cell.stores}
    assert 'hidden="1"' not in xml and [sheet.sheet_state for sheet in book] == ["visible"]
    assert "<c:scatterChart>" in part(built(name, lang), "xl/charts/chart1.xml")


def holds_a_bare_if(node):
    if node.kind == "call" and node.value != "IF":
        return False
    return (node.kind == "call" and node.args[0].kind == "name") or any(map(holds_a_bare_if, node.args))


def trapped(tree):
    calls = (node for node in walk(tree) if node.kind == "call" and node.value not in TAKE_A_BARE_IF)
    return any(holds_a_bare_if(arg) for node in calls for arg in node.args)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [("ABS(IF(on,1,2))", True), ("COS(1+IF(x>0,IF(on,1,2),3))", True), ("ABS(IF(x>0,1,2))", False), ("MAX(IF(on,1,2),0)", False)],
)  # fmt: skip
def test_the_search_for_formualizers_trap(formula, expected):
    assert trapped(parse(formula)) == expected


@pytest.mark.parametrize("name", EDITIONS)
def test_no_formula_falls_into_formualizers_trap(name):
    """It gives #VALUE! for IF(name,…) within most functions' arguments, and an IFERROR around that would hide it."""
    assert [at for at, tree in formulas(name, "en").items() if trapped(tree)] == []


@pytest.mark.parametrize("name", EDITIONS)
def test_every_input_and_result_is_a_defined_name(name):
    # A trial wedge has no coefficient.
    results = {key for key in solved(name, {}) if "two-tier" not in name or key not in ("Ka", "Kae")}
    assert {*template(name).fields, *TITLE_BLOCK, *STAMP, *results} - set(opened(name)[0].defined_names) == set()


@pytest.mark.parametrize("name", [each for each in NAMES if (DATA / "format-1" / f"{each.values[0]}.xlsx").exists()])
def test_every_released_input_and_result_keeps_its_name_and_its_value(name):
    old = openpyxl.load_workbook(DATA / "format-1" / f"{name}.xlsx", data_only=True, read_only=True)
    rows = {sheet.title: list(sheet.values) for sheet in old}

    def was(key):
        ((sheet, address),) = old.defined_names[key].destinations
        row, column = coordinate_to_tuple(address.replace("$", ""))
        return rows[sheet][row - 1][column - 1]

    # Validation marks the old file's inputs, whatever today's template holds.
    data, inputs = (DATA / "format-1" / f"{name}.xlsx").read_bytes(), {}
    validated = set(re.findall(r'<dataValidation [^>]*sqref="(\w+)"', part(data)))
    for key, each in old.defined_names.items():
        if any(on == old.sheetnames[0] and at.replace("$", "") in validated for on, at in each.destinations):
            inputs[key] = was(key)
    results = [key for key in solved(name, inputs) if key in old.defined_names]
    assert len(inputs) == len(validated) and results
    assert {*inputs, *results, *TITLE_BLOCK, *STAMP, "message"} - set(opened(name)[0].defined_names) == set()
    shown = typed(name, inputs)
    for key in (key for key in results if "util" not in key):  # these now cover more cases
        if name == "two-tier" and not key.startswith(("top_", "thrust")):
            continue  # differences of the trial wedge's moments, which were up to 3 % low
        approximate = key.endswith("_wedge") or (name == "two-tier" and key.startswith("thrust"))
        assert_same(shown(key), was(key), key, 0.03 if approximate else 1e-9)


@pytest.mark.parametrize("name", NAMES)
def test_the_sheet_equals_python_as_any_input_varies(name, rng):
    for _ in range(6):
        inputs = varied(name, rng)
        shown = typed(name, inputs)
        for key, expected in solved(name, inputs).items():
            if key in shown.document.named and "governing" not in key:
                assert agree(shown(key), expected, template(name).tolerance(key)), (key, shown(key), expected, inputs)
        assert shown.errors == [], inputs


@pytest.mark.parametrize(("name", "lang"), BOOKS)
def test_the_worksheet_is_protected_without_a_password_and_only_inputs_are_open(name, lang):
    (book, cells), xml = opened(name, lang), part(built(name, lang))
    protection = dict(re.findall(r'(\w+)="(\w*)"', re.search(r"<sheetProtection [^>]*>", xml)[0]))
    assert protection["sheet"] == "1" and not {"password", "hashValue"} & set(protection)
    assert [protection.get(each) for each in ("formatCells", "formatRows", "formatColumns")] == ["0"] * 3
    assert protection.get("objects", "0") == "0"  # so that comments and shapes can be added

    named = template(name).document(lang).named
    inputs = {named[key][0].address for key in (*template(name).fields, *TITLE_BLOCK)}
    assert [at for at in inputs if cells[at].protection.locked] == []
    assert {at for at, cell in cells.items() if cell.value is not None and not cell.protection.locked} <= inputs
    assert not any(cell.protection.hidden for cell in cells.values())
    for style in re.findall(r'<col [^>]*style="(\d+)"', xml) or ["0"]:  # empty cells take notes
        assert not book._protections[book._cell_styles[int(style)].protectionId].locked


@pytest.mark.parametrize("name", NAMES)
def test_a_copy_of_the_worksheet_can_only_calculate_its_own_inputs(name):
    """Excel gives a copy local names for the cells of its own worksheet, and leaves all else pointing at the original."""
    book, cells = opened(name)
    assert len(book.sheetnames) == 1
    assert [
        at for at, cell in cells.items() if cell.data_type == "f" and "!" in re.sub(r'"[^"]*"', "", cell.value)
    ] == []
