"""A uniform inclined surcharge, after Ushiro and Nagayama, 地表面に傾斜荷重を受ける擁壁の土圧計算法."""

import numpy as np

from xlcalc.fields import Field, Num, Rule
from xlcalc.solvers.arguments import DELTA, DEPTH, FRICTION_RULE, GAMMA, HEIGHT, NOT_NEGATIVE, PHI, THETA
from xlcalc.solvers.coefficients import RAD, lean_rule
from xlcalc.solvers.declare import ratio, solver
from xlcalc.text import Text

QV = Field("qv", "qv", "kN/m²", Text("Vertical surcharge", "積載荷重の鉛直分力"), NOT_NEGATIVE)
QH = Field(
    "qh",
    "qh",
    "kN/m²",
    Text("Horizontal surcharge", "積載荷重の水平分力"),
    hint=Text("+ towards the wall", "壁に向かう向きが正"),
)
SOIL = (GAMMA, PHI, DELTA, THETA)
FACE_RULES = [FRICTION_RULE, lean_rule("0")]
SLIDES = Text("the load slides on the ground (φ′ ≤ 0).", "積載荷重が地表面で滑動します（φ′ ≤ 0）。")
SLIDES_AT_TOP = Text(
    "the load slides at the surface (φ′ ≤ 0 at z = 0), so p(0) and the trapezoid do not exist.",
    "z = 0 で積載荷重が滑動する（φ′ ≤ 0）ため、p(0) と等価台形分布は求まりません。",
)
_UNBOUNDED = Text(
    "the load leans so far that the thrust has no finite value.", "荷重の傾斜が大きく、土圧が有限の値になりません。"
)


def load_rules(vertical: str, slides: Text = SLIDES) -> list[Rule]:
    return [
        Rule(f"OR(qh<=0,qh<({vertical})*TAN(RADIANS(phi)))", slides),
        Rule(f"OR(qh=0,qh*TAN(RADIANS(theta+delta))<{vertical})", _UNBOUNDED),
    ]


class Plane:
    """The critical plane under a mean load per area of ground, the wedge's own weight included.

    The paper's cot ω fails at ψ = 90°. Solved for `width` = λ/z instead, the same quadratic serves for every ψ.
    """

    def __init__(self, phi: Num, delta: Num, theta: Num, vertical: Num, horizontal: Num) -> None:
        # The floors turn 0/0 into the limit at φ = 0 and at δ = −φ.
        self.phi, self.theta = np.maximum(phi, 1e-30) * RAD, theta * RAD
        self.psi = self.phi + (theta + delta) * RAD
        self.friction = np.maximum(np.sin(self.phi + delta * RAD), 1e-60) / np.cos(self.theta)
        reduced = self.phi - np.arctan2(horizontal, vertical)
        sin, root = np.sin(reduced), np.sqrt(self.friction)
        reach = np.maximum(np.cos(reduced - self.theta), 0) / np.cos(self.theta)
        self.width = reach * root / (sin * root + np.sqrt(sin * np.cos(self.psi - reduced)))
        self.exists = (reduced > 0) & (np.cos(self.psi - reduced) > 0)

    @property
    def angle(self) -> Num:
        return np.arctan2(1, self.width - np.tan(self.theta)) / RAD

    def push(self, vertical: Num, horizontal: Num) -> Num:
        """The thrust on this plane per unit depth, from loads per area of ground."""
        cot, cos, sin = self.width - np.tan(self.theta), np.cos(self.phi), np.sin(self.phi)
        driving = vertical * (cos - cot * sin) + horizontal * (cot * cos + sin)
        return self.width * driving / (self.friction + np.cos(self.psi) * self.width)


def trapezoid_height(H: Num, thrust: Num, top: Num) -> Num:
    """The centroid of the trapezoid that has this area and this pressure at the top."""
    return H / 3 * ratio(thrust + top * H / 2, thrust)


_AT_FOOT = [*FACE_RULES, *load_rules("gamma*H/2+qv")]


@solver(
    Text("Active thrust under a uniform inclined surcharge.", "傾斜等分布荷重が作用する場合の主働土圧合力を返します。"),
    HEIGHT,
    *SOIL,
    QV,
    QH,
    rules=_AT_FOOT,
)
def inclined_thrust(H: Num, gamma: Num, phi: Num, delta: Num, theta: Num, qv: Num, qh: Num) -> Num:
    """P on the critical plane; it leans θ + δ from the horizontal.

    >>> round(inclined_thrust(3, 18, 30, 0, 0, 9, 0), 9)
    36.0
    """
    mean = gamma * H / 2 + qv
    return H * Plane(phi, delta, theta, mean, qh).push(mean, qh)


@solver(
    Text(
        "Slip angle under a uniform inclined surcharge, in degrees.",
        "傾斜等分布荷重が作用する場合の主働すべり角（度）を返します。",
    ),
    HEIGHT,
    *SOIL,
    QV,
    QH,
    rules=_AT_FOOT,
)
def inclined_angle(H: Num, gamma: Num, phi: Num, delta: Num, theta: Num, qv: Num, qh: Num) -> Num:
    """ω, from the horizontal."""
    return Plane(phi, delta, theta, gamma * H / 2 + qv, qh).angle


@solver(
    Text(
        "Active pressure at a depth under a uniform inclined surcharge.",
        "傾斜等分布荷重が作用する場合の深さ z の主働土圧強度を返します。",
    ),
    DEPTH,
    *SOIL,
    QV,
    QH,
    rules=[*FACE_RULES, *load_rules("gamma*z/2+qv")],
)
def inclined_pressure(z: Num, gamma: Num, phi: Num, delta: Num, theta: Num, qv: Num, qh: Num) -> Num:
    """dP/dz. As P is greatest over ω, the change of ω with depth adds nothing."""
    return Plane(phi, delta, theta, gamma * z / 2 + qv, qh).push(gamma * z + qv, qh)


@solver(
    Text(
        "Height of the thrust under a uniform inclined surcharge, by the equivalent trapezoid.",
        "傾斜等分布荷重が作用する場合の作用高さを、等価台形分布により返します。",
    ),
    HEIGHT,
    *SOIL,
    QV,
    QH,
    rules=[*_AT_FOOT, *load_rules("qv", SLIDES_AT_TOP)],
)
def inclined_height(H: Num, gamma: Num, phi: Num, delta: Num, theta: Num, qv: Num, qh: Num) -> Num:
    """y_A, above the base."""
    load = gamma, phi, delta, theta, qv, qh
    return trapezoid_height(H, inclined_thrust.kernel(H, *load), inclined_pressure.kernel(0.0, *load))
