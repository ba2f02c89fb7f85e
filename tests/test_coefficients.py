"""Coefficients and pressures against published values and against wedges worked out here."""

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import minimize_scalar
from support import cases

import xlcalc as x
from xlcalc import udfs


@pytest.mark.parametrize("case", cases("functions.json"), ids=lambda case: case["function"])
def test_published_values(case):
    assert getattr(udfs, case["function"])(*case["args"]) == pytest.approx(case["expected"], abs=case["tolerance"])


def wedge(phi, delta, theta, alpha, kh, kv, sign):
    """Twice the force on a wall of unit height and weight, by statics. `sign` is 1 for active, -1 for passive."""
    phi, delta, theta, alpha = np.radians([sign * phi, sign * delta, theta, alpha])

    def force(omega):
        top = np.array([-np.tan(theta), 1])
        along = np.linalg.solve([[np.cos(omega), -np.cos(alpha)], [np.sin(omega), -np.sin(alpha)]], top)[0]
        weight = along * (np.cos(omega) * top[1] - np.sin(omega) * top[0])
        directions = [[np.cos(theta + delta), -np.sin(omega - phi)], [np.sin(theta + delta), np.cos(omega - phi)]]
        return np.linalg.solve(directions, [sign * kh * weight, (1 - kv) * weight])[0]

    limits = alpha + 1e-6, np.pi / 2 + theta + min(0, phi + delta) - 1e-6
    return force(minimize_scalar(lambda omega: -sign * force(omega), bounds=limits, options={"xatol": 1e-12}).x)


def test_coefficients_equal_the_critical_wedge(rng):
    for _ in range(60):
        args = rng.uniform([28, -5, -15, -10, 0, -0.1], [38, 20, 15, 10, 0.2, 0.1])
        assert x.kae_mononobe(*args) == pytest.approx(wedge(*args, 1), rel=1e-8)
        assert x.kpe_mononobe(*args) == pytest.approx(wedge(*args, -1), rel=1e-8)
        assert x.ka_coulomb(*args[:4]) == pytest.approx(wedge(*args[:4], 0, 0, 1), rel=1e-8)
        assert x.kp_coulomb(*args[:4]) == pytest.approx(wedge(*args[:4], 0, 0, -1), rel=1e-8)


def test_rankine_is_coulomb_with_the_thrust_along_the_ground(rng):
    phi, alpha = rng.uniform(25, 40, 50), rng.uniform(-20, 20, 50)
    assert x.ka_rankine(phi, alpha) == pytest.approx(x.ka_coulomb(phi, alpha, 0, alpha))
    assert x.kp_rankine(phi, alpha) == pytest.approx(x.kp_coulomb(phi, -alpha, 0, alpha))


@pytest.mark.parametrize(
    ("function", "args", "expected"),
    [
        (x.ka_rankine, (30,), 1 / 3),
        (x.kp_rankine, (30,), 3),
        (x.ka_rankine, (30, 30), np.sqrt(3) / 2),
        (x.k0_jaky, (30,), 0.5),
        (x.k0_jaky, (30, 4), 1),
        (x.ka_coulomb, (0, 0), 1),
        (x.kp_coulomb, (0, 0), 1),
        (x.ka_coulomb, (30, 0, 0, 40), 0.75),  # the sine is taken as 0, which leaves cos²φ
        (x.ka_coulomb, (40, 0, -60), 0),  # soil that stands by itself
        (x.seismic_angle, (0.5, 0.5), 45),
        (x.wall_friction, (5,), 0),
        (x.wall_friction, (25,), 15),
        (x.wall_friction, (40,), 20),
        (x.wall_friction, (40, 1), 0),
        (x.wall_friction, (12, 0, True), 0),
        (x.wall_friction, (40, 0, True), 15),
        (x.active_thrust, (1, 18, 0.3, 0, 50), 0),
        (x.active_thrust, (3, 0, 0.25, 40, 1), 27),
        (x.active_height, (3, 18, 0.3), 1),
        (x.active_height, (3, 0, 0.3, 10), 1.5),
        (x.trapdoor_sigma, (2, 18, 1, 0, 3, 4, 5), (18 - 4) * 3 + 5),
        (x.trapdoor_sigma, (2.5, 40 * 1.79, 1, 30, 10, 90), 0),
        (x.base_pressure, (90, 1, 3), (120, 0)),
        (x.base_pressure, (90, -1, 3), (0, 120)),
        (x.rebar_area, ("d16",), 198.6),
        (x.rebar_area, (19, 250), 1146),
        (x.rc_steel_required, (7, 0.2, 200), 200),
        (x.rc_shear_stress, (35, 0.2), 0.2),
    ],
)
def test_values_that_simple_statics_gives(function, args, expected):
    assert function(*args) == pytest.approx(expected, abs=1e-12)


def test_thrust_and_height_integrate_the_pressure(rng):
    for _ in range(30):
        H, *soil = rng.uniform([2, 15, 0.2, 0, 0], [8, 20, 0.6, 20, 8])
        kink = [max(0, (2 * soil[3] / np.sqrt(soil[1]) - soil[2]) / soil[0])]
        thrust = quad(x.active_pressure, 0, H, tuple(soil), points=kink)[0]
        moment = quad(lambda z, H=H, soil=soil: (H - z) * x.active_pressure(z, *soil), 0, H, points=kink)[0]
        assert x.active_thrust(H, *soil) == pytest.approx(thrust)
        assert x.active_height(H, *soil) * thrust == pytest.approx(moment)


@pytest.mark.parametrize(
    ("function", "args", "words"),
    [
        (x.ka_coulomb, (95, 0), "phi = 95 is out of range. Allowed: 0 ≤ phi < 90°"),
        (x.ka_coulomb, (np.array([30, -1.0]), 0), r"phi\[1\] = -1"),
        (x.ka_coulomb, (30, 35), "delta = 35, phi = 30"),
        (x.ka_coulomb, (float("nan"), 0), "phi = nan"),
        (x.ka_coulomb, ("soft", 0), "phi = 'soft'"),
        (x.ka_coulomb, ([30, 31, 32], [1, 2]), "do not broadcast"),
        (x.kp_coulomb, (45, 45), "no plane wedge"),
        (x.kpe_mononobe, (20, 0, 0, -15, 0.2), "slides by itself"),
        (x.kae_mononobe, (40, 30, 30, 0, 0.7), "no finite value"),
        (x.kae_mononobe, (30, 0, 0, 0, 0.2, 1), "kv = 1"),
        (x.ka_rankine, (30, 31), "alpha = 31"),
        (x.base_pressure, (90, 1.5, 3), "within the base"),
        (x.rc_steel_required, (-1, 0.2, 195), "M = -1"),
        (x.rebar_area, ("D14",), "D10, D13"),
    ],
)
def test_errors_name_the_value_and_what_is_allowed(function, args, words):
    with pytest.raises(x.XlcalcError, match=words):
        function(*args)
