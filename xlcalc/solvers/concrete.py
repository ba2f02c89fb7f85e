"""Reinforced concrete by allowable stress, per metre of wall.

Bars follow JIS G 3112 and allowable stresses the AIJ RC standard (2010); both tables are second-hand.
"""

import numpy as np

from xlcalc.fields import Field, Num
from xlcalc.solvers.arguments import NOT_NEGATIVE, POSITIVE
from xlcalc.solvers.declare import ratio, solver
from xlcalc.text import Text

# name: area mm², perimeter mm, allowable tension N/mm² long term and short term (SD295 to D16, SD345 above)
BARS = {
    "D10": (71.33, 30, 195, 295),
    "D13": (126.7, 40, 195, 295),
    "D16": (198.6, 50, 195, 295),
    "D19": (286.5, 60, 215, 345),
    "D22": (387.1, 70, 215, 345),
    "D25": (506.7, 80, 215, 345),
    "D29": (642.4, 90, 195, 345),
    "D32": (794.2, 100, 195, 345),
}
AREA, PERIMETER, TENSION, TENSION_SHORT = np.array(list(BARS.values()), dtype=float).T
DIAMETER = np.array([float(name.removeprefix("D")) for name in BARS])  # mm, as the name gives it
MODULAR_RATIO = 15
LEVER = 7 / 8

BAR = Field("bar", "", "", Text("Bar size", "鉄筋の呼び名"), kind="choice", choices=tuple(BARS))
_DEPTH = Field("d", "d", "m", Text("Effective depth", "有効高さ"), POSITIVE)


def of_bar(column: Num, bar: Num) -> Num:
    return column[int(bar) if isinstance(bar, float) else np.asarray(bar).astype(np.intp)]


def allowable(Fc: Num, short_term: bool) -> tuple[Num, Num, Num]:
    """Compression, shear and bond (of top bars), in N/mm²."""
    compression, shear, bond = Fc / 3, np.minimum(Fc / 30, 0.49 + Fc / 100), np.minimum(Fc / 15, 0.9 + 2 * Fc / 75)
    return (2 * compression, 1.5 * shear, 1.5 * bond) if short_term else (compression, shear, bond)


def compression_per_moment(d: Num, area: Num) -> Num:
    """Edge stress of the cracked section in N/mm² under 1 kN·m/m; d in m, area in mm²/m."""
    steel = MODULAR_RATIO * area / (1e6 * d)
    k = np.sqrt(steel * (2 + steel)) - steel
    return 2 / (k * (1 - k / 3) * d * d * 1000)


@solver(
    Text(
        "Area of a deformed bar in mm², or with a pitch in mm² per metre.",
        "異形鉄筋の断面積（mm²）を返します。ピッチを指定すると 1 m あたりの値です。",
    ),
    BAR,
    Field(
        "pitch", "@", "mm", Text("Bar pitch", "鉄筋のピッチ"), NOT_NEGATIVE, hint=Text("0 for one bar", "0 は 1 本分")
    ),
)
def rebar_area(bar: Num, pitch: Num = 0) -> Num:
    """
    >>> rebar_area("D13", 200)
    633.5
    """
    return of_bar(AREA, bar) * ratio(1000.0, pitch, 1.0)


@solver(
    Text(
        "Tension steel required, M/(ft·j) with j = 7d/8, in mm² per metre.",
        "必要鉄筋量 M/(ft·j)（mm²/m）を返します。j = 7d/8 です。",
    ),
    Field(
        "M",
        "M",
        "kN·m/m",
        Text("Bending moment", "曲げモーメント"),
        NOT_NEGATIVE,
        hint=Text("a reversed moment needs steel on the other face", "逆向きの曲げには反対側の鉄筋が必要"),
    ),
    _DEPTH,
    Field("ft", "ft", "N/mm²", Text("Allowable tension of the steel", "鉄筋の許容引張応力度"), POSITIVE),
)
def rc_steel_required(M: Num, d: Num, ft: Num) -> Num:
    """M in kN·m/m, d in m, ft in N/mm²."""
    return M * (1000 / (ft * LEVER * d))


@solver(
    Text("Shear stress Q/(b·j) with j = 7d/8, in N/mm².", "せん断応力度 Q/(b·j)（N/mm²）を返します。j = 7d/8 です。"),
    Field("Q", "Q", "kN/m", Text("Shear force", "せん断力")),
    _DEPTH,
)
def rc_shear_stress(Q: Num, d: Num) -> Num:
    """Q in kN/m, d in m. The stress has the sign of Q."""
    return Q / (1000 * LEVER * d)
