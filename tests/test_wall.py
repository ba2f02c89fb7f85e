"""check_wall against separately computed and published walls."""

import numpy as np
import pytest
from support import cases, random_wall

from xlcalc import XlcalcError, check_wall
from xlcalc.wall.kinds.analysed import BLOCK


@pytest.mark.parametrize("case", cases("walls.json"), ids=lambda case: case["origin"][:20])
def test_known_walls(case):
    result = check_wall(**case["inputs"])
    for name, expected in case["expected"].items():
        assert getattr(result, name) == pytest.approx(expected, rel=case["relative_tolerance"], abs=1e-9), name


def test_an_array_of_walls_equals_each_wall_alone(rng):
    walls = [random_wall(rng, choices=True) for _ in range(150)]
    together = check_wall(**{name: [wall[name] for wall in walls] for name in walls[0]})
    for i, wall in enumerate(walls):
        for name, value in check_wall(**wall).items():
            assert together[name][i] == (pytest.approx(value, nan_ok=True) if isinstance(value, float) else value), name


def test_arrays_broadcast_across_blocks():
    heights, toes = np.linspace(1, 3, BLOCK // 2 + 7)[:, None], np.array([1.0, 2.0, 3.0])
    result = check_wall(Hu=heights, Lbf=toes)
    assert result.verdict.shape == result.Kae.shape == (len(heights), 3)
    assert result.toe_M[-1, 2] == pytest.approx(check_wall(Hu=3, Lbf=3).toe_M)


def test_a_reversed_moment_keeps_its_sign_and_fails_until_the_other_face_has_bars():
    wall = {
        "cohesion": 30,
        "K_min": 0,
        "seismic": "off",
        "Lbf": 1.0,
        "req_ecc": 2,
        "qa": 200,
    }  # no thrust: the toe hangs from the stem
    result = check_wall(**wall)
    assert result.toe_M < 0
    assert (result.moment_reversed, result.verdict, result.governing) == (True, "NG", "toe")
    assert check_wall(**wall, both_faces=True).verdict == "OK"


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"stem_bar": "D10", "stem_pitch": 400}, 5.666634e6 / (195 * 201.25) / (71.33 * 2.5)),  # steel
        ({"stem_bar": "D32", "stem_pitch": 1000}, 9150.513 / (1.4 * 201.25) / 100),  # bond
    ],
)
def test_steel_and_bond_by_plain_arithmetic(change, expected):
    assert check_wall(**change).util_stem == pytest.approx(expected, rel=1e-6)


def test_concrete_compression_by_strain_compatibility():
    area, d = 794.2 * 5, 230
    depth = max(np.roots([500, 15 * area, -15 * area * d]))  # first moments about the neutral axis balance
    stress = 5.666634e6 * depth / (1000 * depth**3 / 3 + 15 * area * (d - depth) ** 2)
    heavy = {
        f"{member}_{key}": value for member in ("stem", "upper") for key, value in (("bar", "D32"), ("pitch", 200))
    }
    assert check_wall(**heavy).util_stem == pytest.approx(stress / 7, rel=1e-6)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"Lbff": 1}, "Did you mean Lbf"), ({"twu": 250}, "Is it in mm"), ({"Hu": None}, "Hu is blank"),
        ({"Hu": 1, "hu": 2}, "twice"), ({"tb": 2.5}, "thinner than the wall"), ({"dt": 0.3}, "inside the section"),
        ({"method": "original", "Lbb": 1}, "without a heel"), ({"method": "exact"}, "original, corrected"),
        ({"delta": 31}, "delta = 31, phi = 30"), ({"count_Pv": 2}, "TRUE or FALSE"), ({"tb": [0.3, 2.5]}, r"at \[1\]"),
    ],
)  # fmt: skip
def test_bad_inputs(inputs, words):
    with pytest.raises(XlcalcError, match=words):
        check_wall(**inputs)
