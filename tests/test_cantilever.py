"""The cantilever workbook against check_wall and the known walls."""

import openpyxl
import pytest
from support import all_values, assert_same, cases, fill, libreoffice, random_wall, recalculated, saved_values, shipped

from xlcalc import check_wall
from xlcalc.books.engine import calculate
from xlcalc.books.filled import Filled
from xlcalc.sheets import template
from xlcalc.udfs import WALL_CHECK
from xlcalc.wall.results import RESULTS

TEMPLATE = template("cantilever")
DEFAULTS = {name: field.default for name, field in TEMPLATE.fields.items()}
NAMED = [name for name in RESULTS if name not in ("governing", "utilisation")]


@pytest.fixture(scope="module")
def book():
    return openpyxl.load_workbook(shipped("cantilever"))


def compare(shown, wall):
    expected = check_wall(**wall)
    for name in NAMED:
        assert_same(shown(name), expected[name], (name, wall))


def test_it_opens_on_a_three_metre_l_wall_that_passes():
    shown = saved_values(shipped("cantilever"))
    assert (shown("Hu"), shown("Lbf"), shown("verdict"), shown("message")) == (3, 0, "OK", "Every check is met.")


@pytest.mark.parametrize("case", cases("walls.json"), ids=lambda case: case["origin"][:20])
def test_known_walls_in_the_sheet_and_the_cell_function(case):
    filled, table = Filled(TEMPLATE, "en", case["inputs"]), dict(WALL_CHECK(list(case["inputs"].items())))
    for name, expected in case["expected"].items():
        assert [filled.shown(name), table[name]] == pytest.approx(
            [expected] * 2, rel=case["relative_tolerance"], abs=1e-9
        ), name


def test_random_walls_of_every_shape_and_choice(book, rng):
    seen = set()
    for _ in range(100):
        wall = DEFAULTS | random_wall(rng, choices=True)
        shown = recalculated(book, fill(book, **wall))
        compare(shown, wall)
        seen |= {shown("verdict"), shown("load_case"), wall["pressure"], (wall["Lbf"] > 0, wall["Lbb"] > 0)}
    assert seen >= {
        "OK",
        "NG",
        "worse",
        "off",
        "at-rest",
        "typed",
        "table-clay",
        (True, True),
        (True, False),
        (False, True),
    }


def test_some_of_them_in_libreoffice(book, rng, tmp_path, run):
    walls = [random_wall(rng, choices=True) for _ in range(4)]
    walls += [
        {"Lbb": 0.3, "seismic": "worse"},
        {"cohesion": 90, "seismic": "worse", "kh": 0, "kh_below": 0},
        {"phi": 0, "alpha": 20},
    ]
    files = {f"wall{i}": fill(book, **DEFAULTS | wall) for i, wall in enumerate(walls)}
    for wall, path in zip(walls, libreoffice(tmp_path, files).values(), strict=True):
        compare(saved_values(path), DEFAULTS | wall)
        assert not [value for value in all_values(path) if str(value).startswith("#")]
        assert "every formula, name and value is as it should be" in run("check", path)[1]


@pytest.mark.parametrize(
    "bad",
    [
        {"preset": None},
        {"K_typed": 0.4},
        {"pressure": "typed"},
        {"method": "original"},
        {"pressure": "table-sand", "alpha": 5},
        {"alpha": -55},
        {"mu": "x"},
    ],
)
def test_inputs_that_do_not_fit_give_no_ok(bad):
    values = calculate(TEMPLATE.document("en"), DEFAULTS | bad).values()
    assert "OK" not in values
    assert any(str(value).startswith("× No result") for value in values)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"pressure": "table-clay"}, "Silt or clay"), ({"pressure": "table-clay"}, "μ above"), ({"seismic": "worse"}, "the worse of"),
        ({"preset": "fill-law"}, "seismic case is off"), ({"mu": 0.5}, "φB is not used"), ({"req_sliding": 1.2}, "below its preset"),
        ({"Lbb": 0, "Lbf": 3, "q_resists": True}, "no effect"), ({"alpha": 25}, "not stable"), ({"dt": 0.05}, "cover is below"),
        ({"alpha": -10, "count_Pv": False}, "pulls upwards"), ({}, "global slip, settlement, groundwater and liquefaction"),
    ],
)  # fmt: skip
def test_the_sheet_says_what_was_chosen(inputs, words):
    filled = Filled(TEMPLATE, "en", inputs)
    assert any(words in str(filled.values.get(cell, cell.content)) for cell in filled.document.sheets[0].cells())


@pytest.mark.parametrize("inputs", [{}, {"seismic": "worse"}, {"Lbb": 0, "Lbf": 3}, {"Lbf": 2, "Lbb": 1.5, "q": 30}])
def test_the_reaction_diagram_peaks_at_the_pressure_that_is_checked(inputs):
    wall, document = DEFAULTS | inputs, TEMPLATE.document("en")
    values, expected = calculate(document, wall), check_wall(**wall)
    charts = [chart for block in document.sheets[0].blocks for chart in block.charts]
    series = next(chart.series for chart in charts if chart.title == "Ground reaction")
    assert [max(values[cell] for cell in line.y) for line in series] == pytest.approx(
        [expected["util_bearing"] * wall["qa"], expected["util_bearing_seismic"] * 2 * wall["qa"]]
    )
