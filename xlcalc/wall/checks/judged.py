"""What each check judged in its worst load case: the figures behind a utilisation, for summaries."""

from typing import NamedTuple

import numpy as np

from xlcalc.fields import Num
from xlcalc.text import Text
from xlcalc.wall.cases import CASE_NAMES
from xlcalc.wall.checks.analysis import Analysis, at_row
from xlcalc.wall.checks.reinforced import least_steel

# What can be judged: symbol and unit.
QUANTITIES = {
    "sliding": ("Fs", ""),
    "overturning": ("Fo", ""),
    "eccentricity": ("e", "m"),
    "bearing": ("q", "kN/m²"),
    "ground": ("q", "kN/m²"),
    "compression": ("σc", "N/mm²"),
    "tension": ("σt", "N/mm²"),
    "shear_stress": ("τ", "N/mm²"),
    "moment": ("M", "kN·m/m"),
    "shear": ("Q", "kN/m"),
    "slope": ("α", "°"),
    "slope_seismic": ("α + θ0", "°"),
    "min_steel": ("p", "%"),
    "slip": ("F", ""),
}
QUANTITY = {name: i for i, name in enumerate(QUANTITIES)}
_LOOKS = list(QUANTITIES.values())


class Judged(NamedTuple):
    symbol: str
    unit: str
    value: float
    limit: float
    case: Text

    @property
    def quantity(self) -> str:
        return f"{self.symbol}, {self.unit}".strip(", ")

    @classmethod
    def decode(cls, quantity: float, value: float, limit: float, case: float) -> "Judged":
        return cls(*_LOOKS[int(quantity)], float(value), float(limit), CASE_NAMES[int(case)])


def figures(analysis: Analysis, check: str) -> tuple[Num, Num, Num, Num]:
    """The arguments of `Judged.decode` for one check, as arrays."""
    w, kind, case = analysis.w, check.removesuffix("_seismic"), analysis.case_name(check)
    if kind == "min_steel":
        return QUANTITY[kind], least_steel(w), w.min_steel, case
    if kind == "slope":
        return QUANTITY[check], w.alpha + w.theta_0 * (check != kind), w.phi, case
    if kind == "slip":
        return QUANTITY[kind], analysis.circles[check != kind].F, w.required_slip(check != kind), case
    row = analysis.worst_case(check)
    if kind in analysis.stability:
        value, limit, _ = analysis.stability[kind]
        return QUANTITY[kind], at_row(value, row), at_row(limit, row), case
    return *analysis.member_figures(kind, row), case


def judged(analysis: Analysis) -> dict[str, Judged]:
    """For one wall, every check that it has. The slope is listed only where it fails."""
    absent = {"toe"} if not analysis.w.Lbf else set()
    absent |= {"heel"} if not analysis.w.Lbb else set()
    return {
        check: Judged.decode(*figures(analysis, check))
        for check, used in analysis.worst.items()
        if not (np.isnan(used) or check.removesuffix("_seismic") in absent or (check.startswith("slope") and not used))
    }
