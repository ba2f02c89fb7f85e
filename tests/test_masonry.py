"""Masonry in Python, as cell functions and as LAMBDAs."""

import math

import ironcalc
import numpy as np
import pytest
from masonry_cases import (
    BOUNDARIES,
    EMBEDMENTS,
    EXACT,
    GENEROUS,
    LAW,
    SCOPE,
    SHORT,
    SLIPS,
    SPELT,
    STEP,
    UNREADABLE,
    random_masonry,
    thickness,
)

from xlcalc import DomainError, InputError, XlcalcError, check_masonry, masonry_thickness, udfs
from xlcalc.addin import lambda_book
from xlcalc.wall import kinds

CALLS = [
    *(("MASONRY_THICKNESS", (soil, H, angle), least or "#NUM!") for soil, H, angle, least in BOUNDARIES),
    *(("MASONRY_THICKNESS", (2, 3, text), thickness(2, 3, angle) or "#NUM!") for text, angle in SPELT.items()),
    *(("MASONRY_THICKNESS", (2, 3, text), "#VALUE!") for text in (*UNREADABLE, "", True)),
    *(("MASONRY_THICKNESS", (2, 3, slip), "#NUM!") for slip in SLIPS),
    *(("MASONRY_THICKNESS", args, "#NUM!") for args in ((0, 3, 70), (4, 3, 70), (1.5, 3, 70), (1, 0, 70))),
    ("MASONRY_THICKNESS", (2, 4.4 - 1.4, 75), 0.7),
    ("MASONRY_THICKNESS", (2, 5, 30), 0.8),
    *(("MASONRY_TOP", (ground,), cm / 100) for ground, cm in enumerate(LAW["top_cm"], 1)),
    *(("MASONRY_TOP", (ground,), "#NUM!") for ground in (0, 2.5, 4)),
    *(("MASONRY_EMBEDMENT", (ground, H), least) for ground, H, least in EMBEDMENTS),
    *(("MASONRY_EMBEDMENT", args, "#NUM!") for args in ((1, 5 + STEP), (1, 0), (2.5, 3))),
]


def test_the_cell_functions():
    for name, args, expected in CALLS:
        assert getattr(udfs, name)(*args) == pytest.approx(expected), (name, args)
    assert udfs.MASONRY_EMBEDMENT(3, 3) == 0.6  # exactly, for a comparison with what was designed


def test_a_bad_element_spoils_only_its_own_cell():
    found = udfs.MASONRY_THICKNESS(2, [[2], [4]], [["1:0.3", 65, "x", "#N/A"]])
    assert found == [[0.5, 0.4, "#VALUE!", "#N/A"], ["#NUM!", 0.65, "#VALUE!", "#N/A"]]


@pytest.fixture(scope="module")
def lambdas(tmp_path_factory):
    path = tmp_path_factory.mktemp("lambda") / "lambda.xlsx"
    path.write_bytes(lambda_book.build("en"))
    return ironcalc.load_from_xlsx(str(path), "en", "UTC")


def test_the_lambdas(lambdas):
    for row, (name, args, _) in enumerate(CALLS, 100):
        typed = (f'"{arg}"' if isinstance(arg, str) else str(arg).upper() for arg in args)
        lambdas.set_user_input(0, row, 1, f"={name}({','.join(typed)})")
    lambdas.evaluate()
    for row, (name, args, expected) in enumerate(CALLS, 100):
        assert lambdas.get_cell_value(0, row, 1) == pytest.approx(expected), (name, args)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ('MASONRY_THICKNESS({1,2,3,1},{2,3,4,5},{75,"1:0.4",60,70})', [0.4, 0.6, 0.95, "#NUM!"]),
        ("MASONRY_THICKNESS(2,{2,3,4,6},65)", [0.4, 0.5, 0.65, "#NUM!"]),
        ("MASONRY_THICKNESS(2,3,NA())", ["#N/A"]),
        ("MASONRY_TOP({1,2,3,4})", [0.4, 0.4, 0.7, "#NUM!"]),
        ("MASONRY_EMBEDMENT({1,2,3,3},{1,4,1,4})", [0.35, 0.6, 0.45, 0.8]),
    ],
)
def test_the_lambdas_on_ranges(lambdas, formula, expected):
    lambdas.set_user_input(0, 90, 1, "=" + formula)
    lambdas.evaluate()
    assert [lambdas.get_cell_value(0, 90, 1 + i) for i in range(len(expected))] == pytest.approx(expected)


def test_outside_the_table_it_says_why():
    with pytest.raises(DomainError, match="H = 3.5.*needs a structural calculation"):
        masonry_thickness(1, 3.5, "1:0.3")


def test_every_boundary_of_the_table():
    soil, Hu, angle, least = (np.array(column, dtype=float) for column in zip(*BOUNDARIES, strict=True))
    walls = check_masonry(soil=soil, Hu=Hu, angle=angle, **GENEROUS)
    np.testing.assert_array_equal(walls.least_thickness, least)
    np.testing.assert_array_equal(walls.verdict, np.where(np.isnan(least), "NG", "OK"))


@pytest.mark.parametrize(("within", "outside", "check"), SCOPE)
def test_outside_the_table_no_size_passes(within, outside, check):
    assert check_masonry(**GENEROUS | within).verdict == "OK"
    assert kinds.MASONRY.remarks(GENEROUS | within) == []
    wall = check_masonry(**GENEROUS | outside)
    assert (wall.verdict, wall.governing, wall.utilisation, wall.in_table) == ("NG", check, math.inf, False)
    assert wall.governing_case == "outside the table" and math.isnan(wall.util_thickness)
    judged = kinds.MASONRY.judge(**GENEROUS | outside)
    assert judged[check].value > judged[check].limit and "thickness" not in judged
    (remark,) = kinds.MASONRY.remarks(GENEROUS | outside)
    assert "needs a structural calculation" in remark.en and "構造計算が必要" in remark.ja


@pytest.mark.parametrize(("name", "check"), SHORT.items())
def test_the_least_value_passes_and_less_does_not(name, check):
    assert check_masonry(**EXACT).utilisation == 1 and check_masonry(**EXACT).verdict == "OK"
    wall = check_masonry(**EXACT | {name: EXACT[name] - STEP})
    assert (wall.verdict, wall.governing) == ("NG", check)


def test_the_cliff_sets_the_foot_and_the_ground_the_rest():
    inputs = {"Hu": 4, "angle": "1:0.5", "soil": "第1種", "ground": "第三種", "twd": 0.9, "twu": 0.8, "Hd": 0.5}
    wall = check_masonry(**inputs)
    assert (wall.least_thickness, wall.least_top, wall.least_embedment) == (0.45, 0.7, 0.8)
    assert (wall.util_thickness, wall.util_top, wall.utilisation) == (0.5, 0.875, 1.6)
    assert (wall.governing, wall.governing_case) == ("embedment", "ground of class 3")
    judged = kinds.MASONRY.judge(**inputs)["thickness"]
    assert judged == ("twd", "m", 0.9, 0.45, ("class 1, 65° or less, up to 4 m", "第一種、65° 以下、4 m 以下"))


def test_rock_excuses_the_embedment():
    assert check_masonry(ground=1, Hd=0).utilisation == math.inf
    assert check_masonry(ground=1, Hd=0, on_rock=True).verdict == "OK"
    assert "Confirm the rock" in kinds.MASONRY.remarks({"ground": 1, "on_rock": True})[0].en


def test_drain_holes_go_by_the_sloping_face():
    # A 3-4-5 triangle: 2.4 m high is 3 m along the face.
    walls = check_masonry(Hu=2.4, angle="1:0.75", length=[10, 10.001, 0.1])
    assert walls.face_area == pytest.approx([30, 30.003, 0.3]) and walls.drain_holes.tolist() == [10, 11, 1]


def test_spellings_of_the_face():
    assert check_masonry(angle=list(SPELT)).face_angle == pytest.approx(list(SPELT.values()))


def test_arrays_give_what_single_walls_do(rng):
    walls = [random_masonry(rng) for _ in range(60)]
    together = check_masonry(**{name: [wall[name] for wall in walls] for name in walls[0]})
    assert set(together.verdict) == {"OK", "NG"}
    for i, wall in enumerate(walls):
        np.testing.assert_equal({name: values[i] for name, values in together.items()}, dict(check_masonry(**wall)))
    assert check_masonry(Hu=[[2], [3]], soil=[1, 2, 3]).governing_case.shape == (2, 3)
    assert check_masonry(Hu=[]).verdict.shape == (0,)


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        *(({"angle": bad}, "angle = .*such as 1:0.4") for bad in (*UNREADABLE, *SLIPS)),
        ({"soil": 4}, "soil = '4'.*class 1, class 2, class 3"),
        ({"soil": True}, "soil"),
        ({"twd": 60}, "Is it in cm"),
        ({"Hu": math.nan}, "Hu = nan"),
        ({"ground": 2, "on_rock": True}, "class 1"),
        ({"Hu": [1, 2], "Hd": [1, 2, 3]}, "broadcast"),
    ],
)
def test_bad_inputs_are_named(inputs, message):
    with pytest.raises(XlcalcError, match=message):
        check_masonry(**inputs)


def test_a_load_that_it_does_not_know_is_not_ignored():
    with pytest.raises(InputError, match="no input 'kh'"):
        check_masonry(kh=0.2)
