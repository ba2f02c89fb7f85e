"""Our own calculation of formula trees gives what formualizer gives for their text, or says that it cannot."""

import itertools
import math
from contextlib import suppress

import formualizer
import numpy as np
import pytest
from sites import random_site
from spreadsheet import varied

from xlcalc import XlcalcError
from xlcalc.books.calculate.direct import calculate_directly
from xlcalc.books.calculate.engine import calculate, calculate_as_file, from_engine
from xlcalc.books.write.filled import Filled
from xlcalc.formula.functions import ERRORS, FUNCTIONS, GATHERING, KINDS, Unusual
from xlcalc.formula.tree import parse
from xlcalc.formula.values import value_of
from xlcalc.sheets import template
from xlcalc.sheets.kit.inputs import TITLE_BLOCK
from xlcalc.sheets.kit.layout import lay_out
from xlcalc.sheets.kit.scope import Scope
from xlcalc.text import Text

VALUES = [None, True, False, 0.0, 1.0, 2.0, -2.5, 0.125, 1e200, "", "–", "Road", "road", "ro*", "3", "TRUE", "△ é"]
WALLS = ["l-wall", "cantilever", "gravity", "two-tier"]
COLUMN = f"A1:A{len(VALUES)}"


def both_ways(values, formulas):
    """Each formula that we answer, with our answer and formualizer's. The values stand in column A."""
    book = formualizer.Workbook()
    book.add_sheet("s")
    for row, value in enumerate(values, 1):
        if value == "":
            book.set_formula("s", row, 1, '=""')
        elif value is not None:
            book.set_value("s", row, 1, value)
    names = {f"A{row}": value for row, value in enumerate(values, 1)} | {f"A1:A{len(values)}": values}
    ours = {}
    for formula in formulas:
        try:
            value = value_of(parse(formula), names)
            ours[formula] = 0.0 if value is None else value
        except ERRORS:
            ours[formula] = "error"
        except Unusual:
            continue
        book.set_formula("s", len(ours), 3, "=" + formula)
    book.evaluate_all()
    theirs = (from_engine(book.get_value("s", row, 3)) for row in range(1, len(ours) + 1))
    return ours, {
        formula: "error" if str(value)[:1] == "#" else value for formula, value in zip(ours, theirs, strict=True)
    }


def differences(ours, theirs):
    """1 is not TRUE. Numbers may differ in their last bits, as Rust's and Python's mathematics can."""
    assert list(ours) == list(theirs)
    wrong = (key for key in ours if not _same(ours[key], theirs[key]))
    return {getattr(key, "address", key): (ours[key], theirs[key]) for key in wrong}


def _same(one, other):
    if type(one) is type(other) is float:
        return math.isclose(one, other, rel_tol=1e-11, abs_tol=1e-11)
    return type(one) is type(other) and one == other


def test_every_operator_and_function_on_every_kind_of_value():
    cells = [f"A{row}" for row in range(1, len(VALUES) + 1)]
    args = [*cells, "1/0", '"x"', '"3"', "TRUE", "IF(TRUE,A1,0)", "IF(TRUE,A2,0)", "IF(TRUE,A11,0)"]
    of_two = [f"({{}}){sign}({{}})" for sign in ("+", "-", "*", "/", "^", "&", "=", "<>", "<", "<=", ">", ">=")]
    of_two += [f"{name}({{}},{{}})" for name in (*GATHERING, "AND", "OR", "IFERROR", "ATAN2", "ROUND")]
    of_two += ["FIXED({},{},TRUE)", 'MID("abc",{},{})', "IF({},{},7)", "CHOOSE({},{},7)"]
    several = ("PI", "ATAN2", "ROUND", "FIXED", "MID", "INDEX", "MATCH", "SMALL", "COUNTIF")
    of_one = [f"{name}({{}})" for name in (*FUNCTIONS, *KINDS, *GATHERING, "AND", "OR") if name not in several]
    of_one += ["-({})", "MID({},2,2)", f"INDEX({COLUMN},{{}})", f"MATCH({{}},{COLUMN},0)", f"COUNTIF({COLUMN},{{}})"]
    of_one += [f"SMALL({COLUMN},{{}})", f"SUMPRODUCT({COLUMN}*({{}}))"]
    formulas = [form.format(*pair) for form in of_two for pair in itertools.product(args, repeat=2)]
    formulas += [form.format(arg) for form in of_one for arg in (*args, COLUMN)]
    ours, theirs = both_ways(VALUES, formulas)
    assert len(ours) > 0.7 * len(formulas)
    assert differences(ours, theirs) == {}


def test_figures_are_rounded_and_spelt_alike_at_ties():
    rng = np.random.default_rng(1)
    numbers = [*(rng.integers(-4000, 4000, 300) * 5 / 10.0 ** rng.integers(1, 5, 300)), *rng.normal(0, 50, 100)]
    numbers = [float(np.nextafter(each, each + step)) for each in numbers for step in (-1, 0, 1)]
    numbers += [-0.0, -1e-4, 1e-7, 100.0, 123456789.125]
    forms = ['A{}&""', *(f"FIXED(A{{}},{n},TRUE)" for n in range(4)), *(f'ROUND(A{{}},{n})&""' for n in range(4))]
    ours, theirs = both_ways(numbers, [form.format(row + 1) for form in forms for row in range(len(numbers))])
    assert len(ours) > 10_000
    assert differences(ours, theirs) == {}


def test_ranges_of_numbers_are_searched_and_summed_alike():
    gaps = [sign * gap for sign in (1, -1) for gap in (0, 1e-9, 1e-11, 2e-12, 5e-13, 1e-14)]
    formulas = [f"MATCH(A{row}+({gap:G}),A1:A4,{kind})" for row in (1, 2, 4) for gap in gaps for kind in (0, 1)]
    formulas += [f"SMALL(A1:A4,{rank})" for rank in range(6)]
    formulas += [f"SUMPRODUCT({term})" for term in ("A1:A4", "A1:A4/(A2+A1:A4)^2", "1/A1:A4")]
    formulas = list(dict.fromkeys(formulas))
    ours, theirs = both_ways([0.0, 1.0, 1.0, 300.0], formulas)
    assert list(ours) == formulas
    assert differences(ours, theirs) == {}


def _inputs(chosen, rng, method):
    """With global slip by that method, where the sheet has it."""
    while True:
        on_site = chosen.name in ("cantilever", "gravity")
        given = (
            random_site(rng, chosen.fields if chosen.name == "gravity" else None)
            if on_site
            else varied(chosen.name, rng)
        )
        if "global_slip" in chosen.fields:
            given |= {"global_slip": True, "slip_method": method, "phi_ground": 30, "c_ground": 5}
        with suppress(XlcalcError):
            constants = Filled(chosen, "en", given).constants
            return {name: value for name, value in constants.items() if name not in TITLE_BLOCK}


@pytest.mark.parametrize(
    "name", ["inclined-surcharge", *(pytest.param(name, marks=pytest.mark.slow) for name in WALLS)]
)
def test_the_large_sheets_are_calculated_directly_and_as_their_files_are(name):
    """If this raises Unusual, the sheet is still right but slow: add what it needs to formula/functions.py."""
    chosen, rng = template(name).with_parts(["all"]), np.random.default_rng(2)
    for method in ("bishop", "modified"):
        document, inputs = chosen.document("en"), _inputs(chosen, rng, method)
        assert differences(calculate_directly(document, inputs), calculate_as_file(document, inputs)) == {}


@pytest.mark.parametrize(
    ("formula", "expected"), [("1/0", "#DIV/0!"), ('LEN("abc")', 3), ("KA_RANKINE(30)", pytest.approx(1 / 3))]
)
def test_what_is_unusual_is_left_to_the_engine(formula, expected):
    s = Scope.start(Text("a", "a"), "en")
    s.outcome("result", "result", formula, "number")
    document = lay_out(s.document)
    with pytest.raises(Unusual):
        calculate_directly(document, {})
    assert calculate(document, {})[s.cell("result")] == expected
