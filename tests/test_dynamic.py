"""The elastic series. dynamic.csv was computed by a separate program, and agrees with finite elements to 2e-5."""

import numpy as np
import pytest
from support import DATA

import xlcalc as x
from xlcalc import udfs
from xlcalc.solvers import elastic


@pytest.mark.parametrize("row", np.loadtxt(DATA / "dynamic.csv", delimiter=",", skiprows=1).tolist())
def test_known_factors(row):
    length, nu, omega, damping, force, moment = row
    wall, static = (2, 2 * length, 18, nu, 0.2, omega, damping), nu / (1 - nu)
    assert x.dynamic_increment(*wall) / (0.2 * 18 * 4) == pytest.approx(force, rel=1e-6)
    total = x.dynamic_thrust(*wall) * x.dynamic_height(*wall)
    # The table holds the moment's amplitude. Under damping, its value at the peak of the thrust is a little less.
    assert abs(elastic.series(length, nu, omega, damping).moment) == pytest.approx(moment, rel=1e-6)
    assert (total / (18 * 8) - static / 6) / 0.2 == pytest.approx(moment, rel=5e-5 if damping else 1e-6)


@pytest.mark.parametrize(
    "shaking", [(10, 18, 0.3, 0.2, 0, 0), (3, 18, 0.45, -0.1, 1.6, 0.05), (40, 18, 0.2, 0.3, 2.5, 0.1)]
)
def test_the_pressure_integrates_to_thrust_and_height(shaking):
    nodes, weights = np.polynomial.legendre.leggauss(60)
    forces = weights * x.dynamic_pressure(1 + nodes, 2, *shaking)
    assert forces.sum() == pytest.approx(x.dynamic_thrust(2, *shaking), rel=1e-5)
    assert forces @ (1 - nodes) / forces.sum() == pytest.approx(x.dynamic_height(2, *shaking), rel=1e-5)


@pytest.mark.parametrize(("length", "omega"), [(1, 2.1832), (2, 1.8049), (4, 1.3144), (10, 1.0570)])
def test_resonance_is_an_error_until_it_is_damped(length, omega):
    exact = x.dynamic_resonance(3, 3 * length, 0.3)
    assert exact == pytest.approx(omega, abs=5e-5)
    for ratio in (exact, omega):
        with pytest.raises(x.XlcalcError, match="resonates"):
            x.dynamic_thrust(1, length, 18, 0.3, 0.2, ratio)
    assert x.dynamic_increment(1, length, 1, 0.3, 1, exact, 0.05) < 10


def test_against_mononobe_okabe():
    ratio = x.dynamic_thrust(1, [0.90, 0.92, 10], 2, x.poisson_from_k(1 / 3), 0.3) / x.kae_mononobe(30, 0, 0, 0, 0.3)
    assert ratio[0] < 1 < ratio[1]
    assert ratio[2] == pytest.approx(1.56, abs=5e-3)


def test_limits_are_smooth():
    def force(length=4, nu=0.3, omega=0):
        return x.dynamic_increment(1, length, 1, nu, 1, omega)

    assert force(nu=0.5) == pytest.approx(force(nu=0.5 - 1e-9), rel=1e-7)
    assert force(omega=1e-7) == pytest.approx(force(), rel=1e-9)
    assert force(omega=0.5) == pytest.approx(force(omega=0.5 + 1e-9), rel=1e-7)  # β = 0 in the first term
    assert force(length=0.01) == pytest.approx(0.005, rel=0.01)  # each wall takes half of a narrow block's inertia


def test_the_sign_of_kh():
    assert udfs.DYNAMIC_THRUST(1, 10, 1, 0.3, -1) == pytest.approx(3 / 14 - 0.96107795)
    assert udfs.DYNAMIC_INCREMENT(1, 10, 1, 0.3, -1) == pytest.approx(0.96107795)
    assert udfs.DYNAMIC_HEIGHT(3, 30, 1, 0.3, [-1, 0]) == [["#NUM!", pytest.approx(1)]]


def test_a_row_of_kh_solves_the_series_once():
    elastic.series.cache_clear()
    udfs.DYNAMIC_HEIGHT(5, 50, 18, 0.3, np.linspace(0, 0.5, 11).tolist())
    assert elastic.series.cache_info().misses == 1
