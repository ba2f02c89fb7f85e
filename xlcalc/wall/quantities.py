"""Concrete, formwork and main bars for each metre of wall. Laps, hooks and distribution bars are not counted."""

import numpy as np

from xlcalc.fields import Num, any_true, smaller
from xlcalc.wall import section
from xlcalc.wall.checks.reinforced import MEMBERS, bars_of
from xlcalc.wall.model import Wall

KG_PER_MM2_M = 7.85e-3


def concrete(w: Wall) -> Num:
    """m³."""
    area, _, _ = section.moments(section.points(section.OUTLINE, vars(w)))
    return area + w.key_depth * w.key_width


def formwork(w: Wall) -> Num:
    """m²: both faces of the stem and both ends of the base. A key is cast against the ground."""
    return np.hypot(w.hw, w.twf) + np.hypot(w.hw, w.twb) + w.t_front + w.t_rear


def steel(w: Wall, member: str, area: Num) -> Num:
    """kg of one member's main bars. Each runs the length of its member and on through the joint."""
    if member in ("upper", "stem"):
        upper = smaller(w.upper_depth, w.hw)
        return KG_PER_MM2_M * area * (upper if member == "upper" else w.Ho - upper)
    if member == "key":
        return KG_PER_MM2_M * area * (w.key_depth + w.tb) * w.has_key
    length = w.Lbf if member == "toe" else w.Lbb
    return KG_PER_MM2_M * area * (length + w.twd) * (length > 0) * (1 + w.both_faces)


def main_bars(w: Wall) -> Num:
    """kg."""
    members = (*MEMBERS, "key") if any_true(w.has_key) else MEMBERS
    return sum(steel(w, member, bars_of(w, member).area) for member in members)
