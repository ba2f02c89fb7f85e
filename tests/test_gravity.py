"""Gravity walls: printed cases, and the body by thin strips."""

import math

import numpy as np
import pytest
from sites import expected_of, random_site
from support import cases

from xlcalc import GRAVITY_STANDARDS, XlcalcError, check_gravity, ka_coulomb
from xlcalc.udfs import GRAVITY_CHECK
from xlcalc.wall.kinds import GRAVITY


@pytest.mark.parametrize("case", cases("gravity.json"))
def test_worked_cases(case):
    expected = expected_of(case)
    for result in (check_gravity(**case["inputs"]), dict(GRAVITY_CHECK(list(case["inputs"].items())))):
        assert {name: result[name] for name in expected} == expected


@pytest.mark.parametrize(("twf", "twu", "twb"), [(0, 0.3, 0.2), (0.5, 0.25, 0), (0.6, 0.4, 1.3)])
def test_the_body_by_thin_strips(twf, twu, twb):
    Ho, theta = 2.5, math.atan(twb / 2.5)
    K, lean, worst = ka_coulomb(30, 20, math.degrees(theta), 0), theta + math.radians(20), 0
    for y in np.array([1, 2, 3, 4]) * Ho / 4:
        z = (np.arange(4000) + 0.5) * y / 4000
        front, back = -twf * z / Ho, twu + twb * z / Ho
        t, middle = twu + (twf + twb) * y / Ho, (twu + (twb - twf) * y / Ho) / 2
        weight, push = 23 * (back - front) * y / 4000, K * (18 * z + 10) * y / 4000
        N = weight.sum() + push.sum() * math.sin(lean)
        M = (
            push * math.cos(lean) * (y - z)
            - push * math.sin(lean) * (back - middle)
            - weight * ((front + back) / 2 - middle)
        )
        bending, shear = 6 * abs(M.sum()) / t**2, push.sum() * math.cos(lean) / t
        worst = max(worst, (N / t + bending) / 4500, (bending - N / t) / 225, shear / 330)
    assert check_gravity(twf=twf, twu=twu, twb=twb).util_body == pytest.approx(worst, rel=1e-5)


def test_walls_in_a_row_equal_walls_one_by_one(rng):
    walls = [random_site(rng, GRAVITY.fields) for _ in range(12)]
    together = check_gravity(**{name: [wall[name] for wall in walls] for name in walls[0]})
    for i, wall in enumerate(walls):
        assert {name: values[i] for name, values in together.items()} == pytest.approx(
            dict(check_gravity(**wall)), nan_ok=True
        )


@pytest.mark.parametrize(
    ("inputs", "cause"), [({"twb": -0.2}, "leans back"), ({"Lbb": 1}, "Lbb"), ({"key_depth": 0.3}, "key_depth")]
)
def test_what_is_no_gravity_wall_is_refused(inputs, cause):
    with pytest.raises(XlcalcError, match=cause):
        check_gravity(**inputs)


def test_plain_concrete_is_lighter_under_the_road_standard():
    assert GRAVITY_STANDARDS["road"]["gamma_c"] == 23 and check_gravity(**GRAVITY_STANDARDS["road"]).verdict == "OK"
