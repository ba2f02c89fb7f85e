"""Pressure at rest below ground that rises from the wall to a plateau, with Osterberg's influence value."""

import numpy as np

from xlcalc.fields import Field, Num
from xlcalc.solvers.arguments import DEPTH, GAMMA, HEIGHT, K0, NOT_NEGATIVE
from xlcalc.solvers.declare import ratio, solver
from xlcalc.text import Text

RUN = Field("a", "a", "m", Text("Horizontal length of the slope", "のり面の水平距離"), NOT_NEGATIVE)
RISE = Field("rise", "h", "m", Text("Rise of the slope", "のり面の高さ"), NOT_NEGATIVE)
PLATEAU = Field("b", "b", "m", Text("Width of the level top", "水平部分の幅"), "[0,inf]")
_GROUND = (GAMMA, K0, RUN, RISE, PLATEAU)


@solver(
    Text(
        "Osterberg's influence value for one side of an embankment.",
        "片側の台形盛土荷重によるオスターバーグの影響値を返します。",
    ),
    RUN,
    PLATEAU,
    DEPTH.but(label=Text("Depth below the load", "載荷面からの深さ")),
)
def osterberg_i(a: Num, b: Num, z: Num) -> Num:
    """(1/π)[((a+b)/a)·atan((a+b)/z) − (b/a)·atan(b/z)], arranged to be exact at a = 0, z = 0 and b = ∞.

    >>> osterberg_i(8, 0, 8)
    0.25
    """
    spread = ratio(z, z * z + b * (a + b))
    flat = b * spread * ratio(np.arctan(a * spread), a * spread, 1.0)
    return np.where(np.isinf(b), 0.5, (np.arctan2(a + b, z) + flat) / np.pi)


@solver(
    Text("Pressure at rest on a wall below rising ground.", "地表面が傾斜している場合の静止土圧強度を返します。"),
    DEPTH,
    *_GROUND,
)
def slope_pressure(z: Num, gamma: Num, K0: Num, a: Num, rise: Num, b: Num = np.inf) -> Num:
    """K0(γz + 2·Is·γ·rise), where Is is that of a strip over a + b less that of a triangle over a."""
    influence = osterberg_i.kernel(0.0, a + b, z) - osterberg_i.kernel(a, 0.0, z)
    return K0 * gamma * (z + 2 * influence * rise)


def _integrals(width: Num, H: Num) -> tuple[Num, Num, Num]:
    """atan(w/H), and the integrals over 0…H of wz/(z² + w²) and of z times that."""
    x = ratio(H, width, np.inf)
    far, none = x < 1e-3, x > 1e100
    force = np.where(far, H * x / 2 * (1 - x * x / 2), width / 2 * np.log1p(x * x))
    moment = np.where(far, H * H * x * (1 / 3 - x * x / 5), width * (H - width * np.arctan(x)))
    return np.arctan2(width, H), np.where(none, 0.0, force), np.where(none, 0.0, moment)


def _resultant(H: Num, a: Num, rise: Num, b: Num) -> tuple[Num, Num]:
    """The thrust and its moment about the top, over K0·γ."""
    (strip, strip_force, strip_moment), (slope, slope_force, slope_moment) = _integrals(a + b, H), _integrals(a, H)
    force = H * (strip - slope) + 2 * strip_force - slope_force
    moment = H * H / 2 * (strip - slope) + 1.5 * strip_moment - slope_moment / 2
    return H * H / 2 + 2 * rise * force / np.pi, H * H * H / 3 + 2 * rise * moment / np.pi


@solver(
    Text(
        "Resultant of the pressure at rest below rising ground.", "地表面が傾斜している場合の静止土圧合力を返します。"
    ),
    HEIGHT,
    *_GROUND,
)
def slope_thrust(H: Num, gamma: Num, K0: Num, a: Num, rise: Num, b: Num = np.inf) -> Num:
    """The exact integral of `slope_pressure`."""
    return K0 * gamma * _resultant(H, a, rise, b)[0]


@solver(
    Text(
        "Height above the base of the thrust at rest below rising ground.",
        "地表面が傾斜している場合の静止土圧合力の作用高さ（下端から）を返します。",
    ),
    HEIGHT,
    *_GROUND,
)
def slope_height(H: Num, gamma: Num, K0: Num, a: Num, rise: Num, b: Num = np.inf) -> Num:
    """The centroid of the pressure diagram."""
    force, moment = _resultant(H, a, rise, b)
    return H - ratio(moment, force)
