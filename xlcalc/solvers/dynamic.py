"""Elastic dynamic pressure on a rigid wall, after Sawada, Nomachi and Kondou,
地震時等の地盤における動的土圧の合力及びその作用位置について."""

import math
from collections.abc import Callable

import numpy as np

from xlcalc.fields import Field, Num, Rule
from xlcalc.solvers.arguments import DEPTH, GAMMA, HEIGHT, KH, POSITIVE
from xlcalc.solvers.declare import each, solver
from xlcalc.solvers.elastic import Series, first_resonance, series
from xlcalc.text import Text, join

WALL_HEIGHT = HEIGHT.but(limits=POSITIVE)
LENGTH = Field("L", "L", "m", Text("Length of soil between the walls", "壁の間の地盤の長さ"), POSITIVE)
NU = Field("nu", "ν", "", Text("Poisson's ratio", "ポアソン比"), "[0,0.5]", digits=3)
OMEGA = Field(
    "omega_ratio",
    "Ω",
    "",
    Text("Frequency ratio ω / (πVs/2H)", "振動数比 ω / (πVs/2H)"),
    "[0,10]",
    hint=Text("0 for slow shaking", "0 は準静的"),
)
DAMPING = Field(
    "damping", "ζ", "", Text("Damping ratio", "減衰定数"), "[0,1)", hint=Text("0.05 for 5 %", "5 % は 0.05")
)
_SHAKING = (WALL_HEIGHT, LENGTH, GAMMA, NU, KH, OMEGA, DAMPING)

PROPORTION = Rule(
    "AND(L>=0.01*H,L<=1000*H)", Text("L/H must be from 0.01 to 1000.", "L/H は 0.01〜1000 にしてください。")
)
RULES = [
    PROPORTION,
    Rule(
        "L*omega_ratio<=1000*H",
        Text("the series needs Ω·L/H ≤ 1000.", "級数の項数の制約により Ω·L/H ≤ 1000 が必要です。"),
    ),
]
_RESONANCE = Text(
    "the soil resonates at this frequency; give it some damping.", "この振動数で共振します。減衰を与えてください。"
)
TENSION = Text(
    "With kh < 0 the elastic soil may pull on the wall; that tension is kept.",
    "kh < 0 では弾性解に引張が生じることがあり、その値をそのまま用います。",
)
_TENSION = [Rule("kh<0", TENSION)]


def _factor(quantity: Callable[..., float], H: Num, L: Num, nu: Num, omega: Num, damping: Num, *more: Num) -> Num:
    """A number from the series. kh and γ stay outside, so a range of them solves it once."""

    def one(length: float, nu: float, omega: float, damping: float, *more: float) -> float:
        solved = series(length, nu, omega, damping)
        return quantity(solved, *more) if solved else math.nan

    return each(one, L / H, nu, omega, damping, *more)


def _amplitude(solved: Series) -> float:
    return abs(solved.force)


@solver(
    Text(
        "Amplitude of the elastic dynamic thrust on a rigid wall.",
        "剛な壁に作用する動的土圧合力（弾性解）の振幅を返します。",
    ),
    *_SHAKING,
    rules=RULES,
    no_answer=_RESONANCE,
)
def dynamic_increment(H: Num, L: Num, gamma: Num, nu: Num, kh: Num, omega_ratio: Num = 0, damping: Num = 0) -> Num:
    """|kh|·γH²·|F|.

    >>> round(dynamic_increment(1, 10, 1, 0.3, 1), 6)
    0.961078
    """
    return abs(kh) * gamma * H * H * _factor(_amplitude, H, L, nu, omega_ratio, damping)


@solver(
    Text(
        "Static plus dynamic elastic thrust on a rigid wall, signed by kh.",
        "剛な壁に作用する常時土圧と動的土圧の合力（弾性解）を返します。",
    ),
    *_SHAKING,
    rules=RULES,
    notes=_TENSION,
    no_answer=_RESONANCE,
)
def dynamic_thrust(H: Num, L: Num, gamma: Num, nu: Num, kh: Num, omega_ratio: Num = 0, damping: Num = 0) -> Num:
    """γH²(r/2 + kh·|F|), with r = ν/(1 − ν)."""
    return gamma * H * H * (nu / (1 - nu) / 2 + kh * _factor(_amplitude, H, L, nu, omega_ratio, damping))


@solver(
    Text(
        "Height above the base of the total elastic thrust.", "常時土圧と動的土圧の合力（弾性解）の作用高さを返します。"
    ),
    *_SHAKING,
    rules=RULES,
    notes=_TENSION,
    no_answer=join(Text("the total thrust is not positive, or ", "合力が正でないか、"), _RESONANCE),
)
def dynamic_height(H: Num, L: Num, gamma: Num, nu: Num, kh: Num, omega_ratio: Num = 0, damping: Num = 0) -> Num:
    """At the instant of the greatest thrust."""
    shaking = H, L, nu, omega_ratio, damping
    force = nu / (1 - nu) / 2 + kh * _factor(_amplitude, *shaking)
    moment = nu / (1 - nu) / 6 + kh * _factor(lambda solved: solved.at_peak(solved.moment), *shaking)
    return np.where(gamma * force > 0, H * moment / force, np.nan)


@solver(
    Text(
        "Static plus dynamic elastic pressure at a depth, signed by kh.",
        "深さ z の常時土圧と動的土圧の和（弾性解）を返します。",
    ),
    DEPTH,
    *_SHAKING,
    notes=_TENSION,
    no_answer=_RESONANCE,
    rules=[Rule("z<=H", Text("the point must lie on the wall (z ≤ H).", "z は壁高 H 以下にしてください。")), *RULES],
)
def dynamic_pressure(
    z: Num, H: Num, L: Num, gamma: Num, nu: Num, kh: Num, omega_ratio: Num = 0, damping: Num = 0
) -> Num:
    """At the instant of the greatest thrust."""
    shape = _factor(lambda solved, y: solved.at_peak(solved.pressure(y)), H, L, nu, omega_ratio, damping, 1 - z / H)
    return gamma * (nu / (1 - nu) * z + kh * H * shape)


@solver(
    Text("The omega_ratio at which the soil first resonates.", "地盤が最初に共振する振動数比 omega_ratio を返します。"),
    WALL_HEIGHT,
    LENGTH,
    NU,
    rules=[PROPORTION],
)
def dynamic_resonance(H: Num, L: Num, nu: Num) -> Num:
    """
    >>> round(dynamic_resonance(1, 10, 0.3), 4)
    1.057
    """
    return each(first_resonance, L / H, nu)


@solver(
    Text(
        "The Poisson's ratio whose elastic static pressure has the coefficient K.",
        "常時の弾性解の土圧係数が K となるポアソン比を返します。",
    ),
    Field("K", "K", "", Text("Earth pressure coefficient", "土圧係数"), "[0,1]"),
)
def poisson_from_k(K: Num) -> Num:
    """K/(1 + K)."""
    return K / (1 + K)
