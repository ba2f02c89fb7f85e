"""The trial wedge against the closed forms, and against planes tried one by one."""

import numpy as np
import pytest

import xlcalc as x
from xlcalc.udfs import WEDGE_THRUST, XLCALC_WHY


def test_plane_ground_gives_mononobe_okabe(rng):
    for _ in range(200):
        H, phi, delta, theta, alpha, kh, kv, q = rng.uniform(
            [1, 28, -10, -25, -15, 0, -0.1, 0], [9, 45, 25, 40, 12, 0.2, 0.1, 30]
        )
        ground, loads = [[1e4, 1e4 * np.tan(np.radians(alpha))]], [[0, 1e4, q, q, 0]]
        factor = 1 / (1 + np.tan(np.radians(theta)) * np.tan(np.radians(alpha)))
        soil = H, 18, x.kae_mononobe(phi, delta, theta, alpha, kh, kv), q * factor
        wall = H, 18, phi, delta, theta, ground, loads, kh, kv
        assert x.wedge_thrust(*wall) == pytest.approx(x.active_thrust(*soil), rel=1e-9)
    assert x.wedge_height(*wall) == pytest.approx(x.active_height(*soil), rel=1e-9)


def one_plane(omega, H, gamma, phi, delta, theta, ground, loads, kh, kv):
    """Follow the plane to its first crossing, weigh the polygon, and resolve."""
    omega, phi, delta, theta = np.radians([omega, phi, delta, theta])
    foot, ray = np.array([H * np.tan(theta), -H]), np.array([np.cos(omega), np.sin(omega)])
    points = np.array([[0, 0], *ground, [1e5, ground[-1][1]]], dtype=float)
    edges, offsets = np.diff(points, axis=0), points[:-1] - foot
    cross = ray[0] * edges[:, 1] - ray[1] * edges[:, 0]
    reach = (offsets[:, 0] * edges[:, 1] - offsets[:, 1] * edges[:, 0]) / cross
    along = (offsets[:, 0] * ray[1] - offsets[:, 1] * ray[0]) / cross
    i = np.argmin(np.where((reach > 0) & (along >= 0) & (along <= 1), reach, np.inf))
    end = foot + reach[i] * ray
    px, py = np.array([foot, *points[: i + 1], end]).T
    V, QH = gamma * abs(px @ np.roll(py, 1) - py @ np.roll(px, 1)) / 2, 0
    for x1, x2, q1, q2, qh in loads:
        length = np.clip(end[0], x1, x2) - x1
        V, QH = V + length * (q1 + (q2 - q1) * length / (x2 - x1) / 2), QH + length * qh
    return ((1 - kv) * V * np.sin(omega - phi) + (kh * V + QH) * np.cos(omega - phi)) / np.cos(
        omega - phi - theta - delta
    )


def test_broken_ground_and_strips_against_planes_tried_one_by_one(rng):
    for _ in range(40):
        ground = np.column_stack([np.cumsum(rng.uniform(0.3, 2.5, 4)), rng.uniform(-0.3, 3, 4)]).tolist()
        loads = [[a, a + w, *rng.uniform(0, [150, 150, 30])] for a, w in rng.uniform([0, 0.2], [5, 3], (3, 2))]
        wall = (
            4,
            18,
            rng.uniform(25, 40),
            rng.uniform(0, 20),
            rng.uniform(-15, 25),
            ground,
            loads,
            rng.uniform(0, 0.2),
            0.05,
        )
        thrust, angle = x.wedge_thrust(*wall), x.wedge_angle(*wall)
        assert max(one_plane(omega, *wall) for omega in np.arange(3, 89.9 + wall[4], 0.4)) <= thrust * (1 + 1e-9)
        assert max(one_plane(angle + side, *wall) for side in (-1e-7, 1e-7)) == pytest.approx(thrust, rel=1e-6)


def test_the_height_is_the_integral_of_the_thrust():
    wall = 18, 30, 20, 5, [[2, 1]], [[1, 2, 200, 100, 20]]
    mean = x.wedge_thrust((np.arange(2000) + 0.5) / 400, *wall).mean()
    assert x.wedge_height(5, *wall) == pytest.approx(5 * mean / x.wedge_thrust(5, *wall), rel=1e-6)


@pytest.mark.parametrize(
    ("args", "expected"),
    [
        ((4, 18, 0, 0, 0), 144),  # a liquid
        ((0, 18, 30, 20, 0), 0),
        ((4, 18, 40, 0, -60), 0),
        ((3, 18, 30, 0, 0, [[None, None]], [[0, "∞", 9], [None] * 3]), 36),
        ((3, 18, 30, 0, 0, [[0, 0], [0, 0], [5, 0]]), 27),
        ((4, 18, 20, 0, 0, None, None, 0.4), "#NUM!"),  # the whole ground slides
        ((4, 18, 40, 30, 40, None, None, 0.5), "#NUM!"),
        ((4, 18, 30, 0, 30, [[1, -3.9]]), "#NUM!"),  # the ground cuts the wall
        ((4, 18, 30, 0, 0, [[2, 1], [1, 1]]), "#NUM!"),
        ((4, 18, 30, 0, 0, None, [[2, 2, 50]]), "#NUM!"),  # a line load would otherwise be lost
        ((4, 18, 30, 0, 0, [[2, "x"]]), "#VALUE!"),
        ((4, 18, 30, 0, 0, [[2, 1, 7]]), "#VALUE!"),
        ((4, 18, 30, 0, 0, [[2, "#REF!"]]), "#REF!"),
    ],
)
def test_edges(args, expected):
    assert WEDGE_THRUST(*args) == (expected if isinstance(expected, str) else pytest.approx(expected))


def test_why_names_the_row_of_a_table():
    assert "loads, row 2: q1 = -5" in XLCALC_WHY("WEDGE_THRUST", 4, 18, 30, 0, 0, None, [[0, 1, 5], [1, 2, -5]])
