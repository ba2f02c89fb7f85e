"""The trial wedge on any ground under any strip loads.

While the plane's upper end moves along one stretch of ground, P is a cubic over a linear function of the distance
moved. So its peaks are roots of a cubic, and the greatest of those and of the stretches' ends is the true maximum.
"""

import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from xlcalc.fields import Field, Num
from xlcalc.solvers.arguments import HEIGHT, KH, KV
from xlcalc.solvers.declare import Solver, each, solver
from xlcalc.solvers.inclined import FACE_RULES, SOIL
from xlcalc.solvers.terrain import Stretch, Terrain
from xlcalc.text import Text

# Radians added to φ. Without friction every plane ties, and this picks the one that the limit does.
_TIE_BREAK = 1e-12


class Wedge:
    def __init__(
        self, terrain: Terrain, gamma: float, phi: float, delta: float, theta: float, kh: float, kv: float
    ) -> None:
        self.terrain, self.gamma, self.kh, self.gravity = terrain, gamma, kh, 1 - kv
        self.phi, self.theta = math.radians(phi) + _TIE_BREAK, math.radians(theta)
        self.psi = self.phi + math.radians(theta + delta)

    def critical(self, depth: float) -> tuple[float, float]:
        """The greatest P and its ω in degrees. NaN if P has no bound, or the ground cuts into the wall."""
        if depth == 0:
            return 0.0, math.nan
        foot = depth * math.tan(self.theta)
        stretches = self.terrain.stretches(foot)
        angles = [math.atan2(each.y + depth, each.x - foot) for each in stretches]
        if any(each.x <= foot and each.y * foot + depth * each.x < -1e-12 * depth * depth for each in stretches):
            return math.nan, math.nan
        best = 0.0, 90 + math.degrees(self.theta)
        flattest = math.pi / 2 + min(self.theta, 0)
        for i, stretch in enumerate(stretches):
            # Ground nearer the foot can cut a plane short, and so hide a stretch from it.
            if stretch.x >= foot:
                flattest = min(flattest, angles[i])
                low, high = -math.pi, flattest
            else:
                nearer = zip(stretches[i + 1 :], angles[i + 1 :], strict=True)
                low, high = max(angle for each, angle in nearer if each.x <= foot), math.pi
            for force, angle in self._candidates(stretch, foot, depth, low, high):
                if force > best[0]:
                    best = force, math.degrees(angle)
        # Planes flatter than any that meets the ground carry endless weight.
        slip = flattest - self.phi
        endless = flattest <= 0 and self.gravity * math.sin(slip) + self.kh * math.cos(slip) > 0
        return (math.nan, math.nan) if endless or math.isinf(best[0]) else best

    def _candidates(
        self, s: Stretch, foot: float, depth: float, low: float, high: float
    ) -> Iterator[tuple[float, float]]:
        """P and ω at the ends and peaks of the part of a stretch that planes between two angles reach."""
        x, y = s.x - foot, s.y + depth

        def along(angle: float) -> tuple[float, float]:
            """r·cos(ω − angle) for the plane of length r, as a linear function of the distance t."""
            cos, sin = math.cos(angle), math.sin(angle)
            return x * cos + y * sin, s.cos * cos + s.sin * sin

        def reaching(angle: float) -> float:
            start, rate = along(angle + math.pi / 2)
            return -start / rate if rate < 0 else math.inf

        facing = y * s.cos - x * s.sin
        if facing <= 0:
            return
        angle = math.atan2(y, x)
        first = reaching(high) if angle > high else 0.0
        last = min(s.length, reaching(low)) if low > 0 else s.length
        if first > last or math.isinf(first):
            return
        area = s.area + s.x * depth - foot * depth / 2 - x * y / 2
        V = self.gamma * area + s.vertical, self.gamma * facing / 2 + s.q * s.cos, s.q_gradient * s.cos**2 / 2
        across, down, (d0, d1) = along(self.phi + math.pi / 2), along(self.phi), along(self.psi)
        k0, k1 = (self.gravity * a + self.kh * b for a, b in zip(across, down, strict=True))
        h0, h1 = s.horizontal, s.qh * s.cos
        n0, n1 = V[0] * k0 + h0 * down[0], V[0] * k1 + V[1] * k0 + h0 * down[1] + h1 * down[0]
        n2, n3 = V[1] * k1 + V[2] * k0 + h1 * down[1], V[2] * k1

        def top(t: float) -> float:
            return n0 + t * (n1 + t * (n2 + t * n3))

        # The wall's and the plane's reactions become parallel where the denominator is 0.
        parallel = d1 < 0 and first <= -d0 / d1 <= last and top(-d0 / d1) > 0
        if parallel or (math.isinf(last) and d1 > 0 and n2 > 0):
            yield math.inf, math.nan
        for t in (first, last, *_real_roots(n1 * d0 - n0 * d1, 2 * n2 * d0, n2 * d1 + 3 * n3 * d0, 2 * n3 * d1)):
            if first <= t <= last and t < math.inf and d0 + d1 * t > 0 and (t or s.x or s.y):
                yield top(t) / (d0 + d1 * t), math.atan2(y + s.sin * t, x + s.cos * t)

    def moment(self, depth: float) -> float:
        """∫P(z)dz, the thrust's moment about that depth, by adaptive Simpson, as P(z) has kinks."""

        def force(z: float) -> float:
            return self.critical(z)[0]

        depths = np.linspace(0, depth, 33).tolist()
        forces = [force(max(z, 1e-12 * depth)) for z in depths]
        tolerance, total = 1e-10 * max(forces) * depth, 0.0
        panels = [(depths[i], depths[i + 2], *forces[i : i + 3]) for i in range(0, 32, 2)]
        while panels:
            a, b, start, middle, end = panels.pop()
            left, right = force((3 * a + b) / 4), force((a + 3 * b) / 4)
            coarse, fine = (
                (b - a) * (start + 4 * middle + end) / 6,
                (b - a) * (start + 4 * (left + right) + 2 * middle + end) / 12,
            )
            if abs(fine - coarse) > tolerance and b - a > 1e-9 * depth:
                panels += [(a, (a + b) / 2, start, left, middle), ((a + b) / 2, b, middle, right, end)]
            else:
                total += fine
        return total

    def height(self, depth: float) -> float:
        force = self.critical(depth)[0]
        return self.moment(depth) / force if 0 < force < math.inf else force


def _real_roots(c0: float, c1: float, c2: float, c3: float) -> list[float]:
    if not math.isfinite(c0 + c1 + c2 + c3):
        return []
    roots = []
    if (discriminant := c1 * c1 - 4 * c2 * c0) >= 0:
        q = -(c1 + math.copysign(math.sqrt(discriminant), c1)) / 2
        roots = [top / bottom for top, bottom in ((q, c2), (c0, q)) if bottom]
    # The quadratic's roots stay as candidates: they are the accurate ones when c3 is next to nothing.
    if abs(c3) > 1e-30 * max(abs(c0), abs(c1), abs(c2)):
        roots += np.roots([c3, c2, c1, c0]).real.tolist()
    return roots


def _wedge(help: Text) -> Callable[[Callable[..., Num]], Solver]:
    ground = Field(
        "ground",
        "",
        "m",
        Text("Rows x, y of the ground", "地表面の座標 x, y の行"),
        kind="table",
        hint=Text("from the top of the back face; level after the last", "壁背面の上端が原点、最後の点より先は水平"),
    )
    loads = Field(
        "loads",
        "",
        "",
        Text("Rows x1, x2, q1, q2, qh of strip loads", "帯状荷重 x1, x2, q1, q2, qh の行"),
        kind="table",
        hint=Text("a blank q2 is q1; a blank qh is 0", "q2 の空欄は q1、qh の空欄は 0"),
    )
    no_answer = Text(
        "there is no critical plane: the thrust grows without bound, the ground cuts into the wall, or H is 0.",
        "すべり面が定まりません。土圧が発散するか、地表面が壁と交わるか、H が 0 です。",
    )
    return solver(help, HEIGHT, *SOIL, ground, loads, KH, KV, rules=FACE_RULES, no_answer=no_answer)


def _solve(quantity: Callable[[Wedge, float], float], ground: Any, loads: Any, H: Num, *soil: Num) -> Num:
    terrain = Terrain(ground, loads)
    return each(lambda H, *soil: quantity(Wedge(terrain, *soil), H), H, *soil)


@_wedge(
    Text(
        "Active thrust by trial wedge, on any ground and under strip loads.",
        "試行くさび法による主働土圧合力を返します。任意の地形と帯状荷重を扱えます。",
    )
)
def wedge_thrust(
    H: Num,
    gamma: Num,
    phi: Num,
    delta: Num,
    theta: Num,
    ground: Any = None,
    loads: Any = None,
    kh: Num = 0,
    kv: Num = 0,
) -> Num:
    """It leans θ + δ from the horizontal. Vertical loads take kh and kv, like the soil.

    >>> round(wedge_thrust(3, 18, 30, 0, 0, loads=[[0, 100, 9, 9, 0]]), 6)
    36.0
    """
    return _solve(lambda wedge, H: wedge.critical(H)[0], ground, loads, H, gamma, phi, delta, theta, kh, kv)


@_wedge(
    Text("Angle of the critical plane by trial wedge, in degrees.", "試行くさび法による主働すべり角（度）を返します。")
)
def wedge_angle(
    H: Num,
    gamma: Num,
    phi: Num,
    delta: Num,
    theta: Num,
    ground: Any = None,
    loads: Any = None,
    kh: Num = 0,
    kv: Num = 0,
) -> Num:
    """ω, from the horizontal."""
    return _solve(lambda wedge, H: wedge.critical(H)[1], ground, loads, H, gamma, phi, delta, theta, kh, kv)


@_wedge(
    Text(
        "Height of the trial wedge's thrust above the base.",
        "試行くさび法による土圧合力の作用高さ（下端から）を返します。",
    )
)
def wedge_height(
    H: Num,
    gamma: Num,
    phi: Num,
    delta: Num,
    theta: Num,
    ground: Any = None,
    loads: Any = None,
    kh: Num = 0,
    kv: Num = 0,
) -> Num:
    """∫P(z)dz / P(H); 0 without a thrust."""
    return _solve(Wedge.height, ground, loads, H, gamma, phi, delta, theta, kh, kv)
