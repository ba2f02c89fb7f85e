"""Ushiro and Nagayama's equivalent load for an upper wall whose toe stands at the top of the lower wall's back face."""

import math
from collections.abc import Callable

import numpy as np

from xlcalc.fields import Field, Num, Rule
from xlcalc.solvers.arguments import DEPTH, HEIGHT, NOT_NEGATIVE, POSITIVE, SURCHARGE
from xlcalc.solvers.declare import Solver, each, solver
from xlcalc.solvers.footing import reaction
from xlcalc.solvers.inclined import FACE_RULES, QH, SLIDES, SLIDES_AT_TOP, SOIL, Plane, trapezoid_height
from xlcalc.text import Text

UPPER_WALL = (
    Field("QV", "QV", "kN/m", Text("Vertical reaction of the upper wall", "上段擁壁の鉛直地盤反力"), NOT_NEGATIVE),
    Field("QH", "QH", "kN/m", Text("Horizontal reaction of the upper wall", "上段擁壁の水平地盤反力"), hint=QH.hint),
    Field("B", "B", "m", Text("Width of its base", "上段擁壁の底面幅"), POSITIVE),
    Field("d", "d", "m", Text("Its resultant from its toe", "つま先から合力までの距離"), POSITIVE),
    SURCHARGE.but(name="q0", symbol="q0", label=Text("Vertical load behind its base", "上段擁壁後方の等分布荷重")),
)
ON_BASE = Rule(
    "d<B", Text("the resultant must lie within the base (d < B).", "合力は底面内（d < B）にある必要があります。")
)
MAY_BE_LOW = Text(
    "The equivalent load can fall over 20 % short of the true thrust. Design on the trial wedge.",
    "等価等分布荷重による方法は、真の土圧を 20 % 以上下回ることがあります。設計には試行くさび法を用いてください。",
)
_WIDTHS = np.concatenate([[1e-12, 1e-6], np.geomspace(1e-2, 1e2, 400), np.geomspace(2e2, 1e12, 30)])  # λ/z


class _Tier:
    def __init__(
        self, gamma: float, phi: float, delta: float, theta: float, QV: float, QH: float, B: float, d: float, q0: float
    ) -> None:
        self.gamma, self.face, self.QH, self.B, self.q0 = gamma, (phi, delta, theta), QH, B, q0
        self.base = reaction(np.float64(QV), B / 2 - d, B)

    def _loads(self, z: float, width: Num) -> tuple[Num, Num]:
        """The wedge's weight and the load on it, spread over its width λ: equations 17 to 19."""
        start, end = self.base[:2]
        vertical = self.base.between(0.0, width)[0] + self.q0 * np.maximum(width - self.B, 0)
        horizontal = self.QH * (np.clip(width, start, end) - start) / (end - start)
        return self.gamma * z / 2 + vertical / width, horizontal / width

    def plane(self, z: float, width: Num) -> Plane:
        return Plane(*self.face, *self._loads(z, width))

    def thrust(self, z: float, width: Num) -> Num:
        return z * self.plane(z, width).push(*self._loads(z, width))

    def excess(self, z: float, width: Num) -> Num:
        """The λ that an assumed λ gives, less that λ. A load that would slide asks for a wider wedge."""
        plane = self.plane(z, width)
        return np.where(plane.exists, z * plane.width - width, np.inf)

    def width(self, z: float) -> float:
        """The λ that gives itself back; of several, that with the greatest thrust."""
        if z == 0:
            return 1e-14 * self.B
        trials = np.sort(np.append(z * _WIDTHS, [self.base.end, self.B]))
        wider = self.excess(z, trials) > 0
        found = [] if wider[0] else [trials[0]]
        for i in np.flatnonzero(wider[:-1] != wider[1:]):
            low, high = trials[i : i + 2]
            for _ in range(9):
                between = np.linspace(low, high, 65)
                j = max(int(np.argmax((self.excess(z, between) > 0) != wider[i])), 1)
                low, high = between[j - 1 : j + 1]
            found += [each for each in (high, low) if abs(self.excess(z, each)) < 1e-6 * each][:1]
        return max(found, key=lambda width: float(self.thrust(z, width)), default=math.nan)

    def pressure(self, z: float, width: float) -> Num:
        """dP/dz along the solution: λ, and with it the equivalent load, changes with depth."""
        if z == 0:
            return self.plane(0, width).push(*self._loads(0, width))
        dz, dw = 1e-6 * z, 1e-6 * width

        def slopes(quantity: Callable[[float, float], Num]) -> tuple[Num, Num]:
            by_depth = (quantity(z + dz, width) - quantity(z - dz, width)) / (2 * dz)
            return by_depth, (quantity(z, width + dw) - quantity(z, width - dw)) / (2 * dw)

        (excess_z, excess_w), (thrust_z, thrust_w) = slopes(self.excess), slopes(self.thrust)
        return thrust_z - thrust_w * excess_z / excess_w


def _tiered(help: Text, first: Field, no_answer: Text = SLIDES) -> Callable[[Callable[..., Num]], Solver]:
    return solver(
        help,
        first,
        *SOIL,
        *UPPER_WALL,
        rules=[*FACE_RULES, ON_BASE],
        notes=[Rule("B>0", MAY_BE_LOW)],
        no_answer=no_answer,
    )


def _solve(quantity: Callable[[_Tier, float, float], Num], z: Num, *load: Num) -> Num:
    def one(z: float, *load: float) -> float:
        tier = _Tier(*load)
        width = tier.width(z)
        return float(quantity(tier, z, width)) if tier.plane(z, width).exists else math.nan

    return each(one, z, *load)


@_tiered(
    Text(
        "Thrust on a lower wall under an upper wall, by the equivalent load.",
        "二段積み擁壁の下段に作用する主働土圧合力を、等価等分布荷重により返します。",
    ),
    HEIGHT,
)
def tiered_thrust(
    H: Num, gamma: Num, phi: Num, delta: Num, theta: Num, QV: Num, QH: Num, B: Num, d: Num, q0: Num = 0
) -> Num:
    """
    >>> round(tiered_thrust(4, 18, 30, 20, 0, 120, 30, 2, 0.85, 46), 3)
    132.599
    """
    return _solve(_Tier.thrust, H, gamma, phi, delta, theta, QV, QH, B, d, q0)


@_tiered(
    Text(
        "Slip angle under an upper wall by the equivalent load, in degrees.",
        "二段積み擁壁の下段の主働すべり角（度）を、等価等分布荷重により返します。",
    ),
    HEIGHT,
)
def tiered_angle(
    H: Num, gamma: Num, phi: Num, delta: Num, theta: Num, QV: Num, QH: Num, B: Num, d: Num, q0: Num = 0
) -> Num:
    """ω, from the horizontal."""
    return _solve(lambda tier, z, width: tier.plane(z, width).angle, H, gamma, phi, delta, theta, QV, QH, B, d, q0)


@_tiered(
    Text(
        "Pressure at a depth under an upper wall: the slope of TIERED_THRUST.",
        "二段積み擁壁の下段の深さ z の土圧強度（TIERED_THRUST の微分）を返します。",
    ),
    DEPTH,
)
def tiered_pressure(
    z: Num, gamma: Num, phi: Num, delta: Num, theta: Num, QV: Num, QH: Num, B: Num, d: Num, q0: Num = 0
) -> Num:
    """It jumps where the wedge passes an edge of the upper wall's base."""
    return _solve(_Tier.pressure, z, gamma, phi, delta, theta, QV, QH, B, d, q0)


@_tiered(
    Text(
        "Height of the thrust under an upper wall, by the equivalent trapezoid.",
        "二段積み擁壁の下段の土圧の作用高さを、等価台形分布により返します。",
    ),
    HEIGHT,
    SLIDES_AT_TOP,
)
def tiered_height(
    H: Num, gamma: Num, phi: Num, delta: Num, theta: Num, QV: Num, QH: Num, B: Num, d: Num, q0: Num = 0
) -> Num:
    """y_A, above the base."""
    load = gamma, phi, delta, theta, QV, QH, B, d, q0
    return trapezoid_height(H, tiered_thrust.kernel(H, *load), tiered_pressure.kernel(0.0, *load))
