"""How the cell functions treat ranges, blanks, text and errors."""

import math

import numpy as np
import pytest

from xlcalc import udfs
from xlcalc.cells import FUNCTIONS
from xlcalc.solvers.declare import SOLVERS
from xlcalc.udfs import BASE_PRESSURE, K0_JAKY, KA_COULOMB, KA_RANKINE, WALL_CHECK, XLCALC_WHY

THIRD = pytest.approx(1 / 3)


@pytest.mark.parametrize(
    ("phi", "expected"),
    [
        (30, THIRD), ("30", THIRD), (" ３０．０ ", THIRD), ("30°", THIRD), ([[30]], THIRD), (np.int64(30), THIRD),
        (None, "#VALUE!"), ("", "#VALUE!"), ("sand", "#VALUE!"), ("3²", "#VALUE!"), ("1_0", "#VALUE!"), ("nan", "#VALUE!"),
        (True, "#VALUE!"), (90, "#NUM!"), (-1, "#NUM!"), (math.nan, "#NUM!"), (math.inf, "#NUM!"), ("1e999", "#NUM!"),
        ("#N/A", "#N/A"), ("#DIV/0!", "#DIV/0!"), (-2146826243, "#SPILL!"),
    ],
)  # fmt: skip
def test_one_argument(phi, expected):
    assert KA_RANKINE(phi) == expected


def test_a_blank_takes_the_default_and_an_error_does_not():
    assert K0_JAKY(30, [[None, "", "#REF!", 4]]) == [[pytest.approx(0.5)] * 2 + ["#REF!", pytest.approx(1)]]


def test_the_first_incoming_error_wins_over_text():
    assert KA_COULOMB("x", "#N/A", "#REF!") == "#N/A"


def test_a_column_against_a_row_gives_a_table_with_errors_in_place():
    assert KA_COULOMB([[30], [0], ["x"]], [[0, 35]]) == [[THIRD, "#NUM!"], [1, "#NUM!"], ["#VALUE!", "#VALUE!"]]


def test_a_shorter_range_ends_in_na():
    assert KA_COULOMB([[30], [30], [30]], [[0], [0]]) == [[THIRD], [THIRD], ["#N/A"]]


def test_base_pressure_spills_across_its_inputs():
    assert BASE_PRESSURE(90, 0.25, 3) == [[45, 15]]
    assert BASE_PRESSURE(90, [[0.25], [2]], 3) == [[45, 15], ["#NUM!", "#NUM!"]]
    assert BASE_PRESSURE(90, [[0.25, 0, 1]], 3) == [[45, 30, 120], [15, 30, 0]]
    assert BASE_PRESSURE(90, 2, 3) == "#NUM!"


def test_wall_check_gives_one_result_or_the_table():
    inputs = [["method", "ORIGINAL"], [None, None], ["ＨＵ", "1.5"], ["delta", None]]
    assert WALL_CHECK(inputs, "fs_sliding_seismic") == pytest.approx(1.012388)
    assert dict(WALL_CHECK(inputs))["verdict"] == "OK"
    assert WALL_CHECK([["Hu", "phi", "q"], [1.5, 30, 5]], [["verdict"], ["Ka"], ["no"]]) == [
        ["NG"],
        [pytest.approx(0.297314, abs=1e-6)],
        ["#VALUE!"],
    ]


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        ([["Hu", None]], "#VALUE!"), ([["Huu", 1]], "#VALUE!"), ([["Hu", 1], ["hu", 2]], "#VALUE!"), ([[None, 2]], "#VALUE!"),
        (None, "#VALUE!"), ([[None, None]], "#VALUE!"), ([["Hu", -1]], "#NUM!"), ([["Hu", "#N/A"]], "#N/A"), ([["Lbf", 0.1]], "#NUM!"),
    ],
)  # fmt: skip
def test_wall_check_errors(inputs, expected):
    assert WALL_CHECK(inputs, "q_toe") == expected


@pytest.mark.parametrize(
    ("args", "words"),
    [
        (("ka_coulomb", 30, 35), "delta = 35, phi = 30"),
        (("KA_COULOMB", 30, [[0], [35]]), "Row 2, column 1"),
        (("KA_COULOMB", 30, 20, 0, 35), "sine is taken as 0"),
        (("KA_COULOMB", 30, 20), "No error"),
        (("KA_COULOMB", 30), "delta is blank"),
        (("KA_COULOMB", "#N/A", 0), "phi holds the error #N/A"),
        (("KA_RANKINE", 1, 2, 3), "at most 2"),
        (("KA_COLOMB", 30), "Did you mean KA_COULOMB"),
        (("TRAPDOOR_SIGMA", 2.5, 71.6, 1, 30, 10, 90), "does not fit clay"),
        (("WALL_CHECK", [["phii", 3]]), "Did you mean phi"),
        (("WALL_CHECK", [["Lbf", 0.1]], "q_toe"), "leaves the base"),
    ],
)
def test_why(args, words):
    assert words in XLCALC_WHY(*args)


def test_why_speaks_japanese(monkeypatch):
    monkeypatch.setenv("XLCALC_LANG", "ja")
    assert "範囲外" in XLCALC_WHY("KA_RANKINE", 95)


@pytest.mark.parametrize("name", SOLVERS)
def test_any_arguments_give_a_finite_number_or_an_error(name, rng):
    pool = [0, 0, 1e-300, 0.1, 0.3, 0.5, 1, 1, 2, 5, 13, 18, 30, 45, 89.999, 90, -1, -30, 1e300, None]
    for _ in range(150):
        args = [None if field.kind == "table" else pool[rng.integers(len(pool))] for field in FUNCTIONS[name].fields]
        for value in np.ravel(np.array(getattr(udfs, name)(*args), dtype=object)):
            assert value in ("#NUM!", "#VALUE!") or (type(value) is float and math.isfinite(value)), args
