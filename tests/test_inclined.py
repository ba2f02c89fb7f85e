"""Ushiro and Nagayama's closed form and equivalent load."""

import numpy as np
import pytest
from scipy.integrate import quad

import xlcalc as x


def base_loads(QV, QH, B, d, q0):
    start, end = max(0, B - 3 * (B - d)), min(B, 3 * d)
    return [[start, end, *x.base_pressure(QV, B / 2 - d, B), QH / (end - start)], [B, 1e6, q0, q0, 0]]


def test_the_closed_form_equals_the_wedge_on_both_sides_of_psi_90(rng):
    walls = [
        *rng.uniform([1, 15, 25, -10, -25, 10, -4], [8, 20, 45, 25, 40, 80, 4], (200, 7)),
        (4, 18, 40, 25, 25, 30, 5),
    ]
    assert sum(wall[2] + wall[3] + wall[4] >= 90 for wall in walls) > 3
    for *wall, qv, qh in walls:
        loads = [[0, 1e6, qv, qv, qh]]
        assert x.inclined_thrust(*wall, qv, qh) == pytest.approx(x.wedge_thrust(*wall, None, loads), rel=1e-9)
        assert x.inclined_angle(*wall, qv, qh) == pytest.approx(x.wedge_angle(*wall, None, loads), abs=1e-6)


def test_the_pressure_integrates_to_the_thrust(rng):
    for H, *load in rng.uniform([1, 15, 28, 0, -10, 30, 0], [8, 20, 40, 20, 20, 80, 12], (10, 7)):
        assert quad(x.inclined_pressure, 0, H, tuple(load))[0] == pytest.approx(x.inclined_thrust(H, *load))


def test_a_vertical_load_gives_the_ordinary_height():
    assert x.inclined_height(4, 18, 30, 20, 10, 25, 0) == pytest.approx(x.active_height(4, 18, 0.3, 25))


def test_edges():
    assert x.inclined_thrust(4, 18, 0, 0, 0, 10, 0) == pytest.approx(184)
    assert x.inclined_angle(4, 18, 0, 0, 0, 10, 0) == pytest.approx(45)
    assert x.inclined_thrust(4, 18, 30, -30, 0, 0, 0) == pytest.approx(144 * np.cos(np.radians(30)))
    assert x.inclined_pressure(0, 18, 30, 20, 0, 0, 0) == x.inclined_thrust(0, 18, 30, 20, 0, 10, 1) == 0
    slides_at_the_top = 18, 30, 20, 0, 10, 8
    assert x.inclined_thrust(4, *slides_at_the_top) == pytest.approx(
        x.wedge_thrust(4, 18, 30, 20, 0, None, [[0, 1e6, 10, 10, 8]])
    )
    for function, depth in ((x.inclined_height, 4), (x.inclined_pressure, 0), (x.inclined_thrust, 0.1)):
        with pytest.raises(x.XlcalcError, match="slides"):
            function(depth, *slides_at_the_top)
    with pytest.raises(x.XlcalcError, match="slides"):
        x.tiered_height(4, 18, 30, 20, 0, 100, 90, 2, 1)


# Computed by a separate program, with γ = 18, φ = 30°, δ = 20° and θ = 0.
@pytest.mark.parametrize(
    ("H", "upper", "paper", "wedge"),
    [
        (4, (120, 30, 2, 0.85, 46), (50.499, 132.599, 37.172, 2.081), (57.64, 137.201)),
        (2, (150, 40, 2.5, 1.0, 64), (44.943, 75.269, 40.508, 1.025), (50.95, 76.834)),
        (5, (150, 35, 1.5, 0.6, 0), (50.298, 149.671, 64.542, 3.463), (73.30, 190.147)),
    ],
)
def test_known_upper_walls(H, upper, paper, wedge):
    load = 18, 30, 20, 0, *upper
    found = x.tiered_angle(H, *load), x.tiered_thrust(H, *load), x.tiered_pressure(0, *load), x.tiered_height(H, *load)
    assert found == pytest.approx(paper, abs=6e-4)
    assert x.wedge_angle(H, 18, 30, 20, 0, None, base_loads(*upper)) == pytest.approx(wedge[0], abs=6e-3)
    assert x.wedge_thrust(H, 18, 30, 20, 0, None, base_loads(*upper)) == pytest.approx(wedge[1], abs=6e-4)


def test_the_equivalent_load_is_one_true_plane_and_so_never_above_the_wedge(rng):
    ranges = set()
    for H, phi, theta, QV, lean, B, at, q0 in rng.uniform(
        [0.5, 25, -10, 30, 0, 1, 0.1, 0], [8, 40, 20, 300, 0.4, 4, 0.9, 80], (150, 8)
    ):
        upper = QV, QV * lean, B, at * B, q0
        thrust, angle = (function(H, 18, phi, 15, theta, *upper) for function in (x.tiered_thrust, x.tiered_angle))
        assert thrust <= x.wedge_thrust(H, 18, phi, 15, theta, None, base_loads(*upper)) * (1 + 1e-9)
        width = H * (np.tan(np.radians(theta)) + 1 / np.tan(np.radians(angle)))
        (start, end, q1, q2, qh), _ = base_loads(*upper)
        on = np.clip(width, start, end) - start
        qv = (on * (q1 + (q2 - q1) * on / (end - start) / 2) + q0 * max(width - B, 0)) / width
        assert x.inclined_thrust(H, 18, phi, 15, theta, qv, qh * on / width) == pytest.approx(thrust, rel=1e-9)
        ranges.add((width > end, width > B, start > 0))
    assert ranges >= {(False, False, False), (True, False, False), (True, True, False), (False, False, True)}


def test_the_tiered_pressure_integrates_to_the_thrust():
    load = 18, 30, 20, 0, 120, 30, 2, 0.6, 46
    depths = (np.arange(400) + 0.5) / 100
    assert x.tiered_pressure(depths, *load).mean() * 4 == pytest.approx(x.tiered_thrust(4, *load), rel=2e-3)
