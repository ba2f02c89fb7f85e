"""What a reinforced section can carry, and how much of that is used."""

from collections.abc import Iterable
from functools import reduce
from typing import NamedTuple

import numpy as np

from xlcalc.fields import Num, any_true, larger, smaller
from xlcalc.solvers import concrete, road_sections
from xlcalc.solvers.concrete import of_bar
from xlcalc.wall.model import Wall
from xlcalc.wall.situations import Allowables

# Below this, in kN·m/m, a negative moment is rounding and not a reversal.
NO_MOMENT = 1e-9
USUAL_STEEL = 0.2  # percent of the gross section; less gets a remark


class Demand(NamedTuple):
    """Forces by load case and section, in that order; the thickness by section."""

    t: Num
    Q: Num
    M: Num


class Bars(NamedTuple):
    bar: Num  # its position in the table of bars
    pitch: Num

    @property
    def area(self) -> Num:
        """mm² per metre."""
        return of_bar(concrete.AREA, self.bar) * 1000 / self.pitch


class Capacity(NamedTuple):
    Q: Num
    M: Num


def greatest(values: Iterable[Num]) -> Num:
    return reduce(larger, values)


def capacities(w: Wall, t: Num, bars: Bars, terms: Iterable[tuple[Allowables, Num]]) -> list[Capacity]:
    """One for each of `terms`: the allowable stresses, and whether the case is wet, when the road standard allows less.

    Steel or compression limits the moment, and shear or bond the shear.
    """
    d, area = np.maximum(t - w.dt, 0), bars.area
    lever, perimeter = concrete.LEVER * d, of_bar(concrete.PERIMETER, bars.bar) / bars.pitch
    per_stress = concrete.compression_per_moment(d, area)

    def capacity(allowables: Allowables, wet: Num) -> Capacity:
        short_term, factor = allowables
        compression, shear, bond = w.stresses[short_term]
        tension = of_bar(concrete.TENSION_SHORT if short_term else concrete.TENSION, bars.bar)
        M = np.fmin(area * tension / 1000 * lever, compression / per_stress)
        Q = 1000 * np.minimum(shear, bond * perimeter) * lever
        if any_true(w.by_road):
            Q = np.where(w.by_road, road_sections.shear_capacity(w.Fc, d, area, short_term), Q)
            M = np.where(w.by_road, road_sections.moment_capacity(w.Fc, d, area, short_term, wet), M)
        return Capacity(Q, M) if factor == 1 else Capacity(factor * Q, factor * M)

    return [capacity(allowables, wet) for allowables, wet in terms]


def lacks_steel(w: Wall, M: Num) -> Num:
    """A reversed moment needs bars on the other face."""
    return (M < -NO_MOMENT) & (w.both_faces == 0)


def share_used(Q: Num, M: Num, capacity: Capacity) -> Num:
    return np.maximum(abs(M / capacity.M), abs(Q / capacity.Q))


def utilisation(w: Wall, Q: Num, M: Num, capacity: Capacity) -> Num:
    return np.where(lacks_steel(w, M), np.inf, share_used(Q, M, capacity))


def gross_thickness(w: Wall, member: str) -> Num:
    """The thickest section that a member's bars pass through; 0 where the wall has no such member."""
    if member == "upper":
        return (w.twu + (w.twf + w.twb) * smaller(w.upper_depth / w.hw, 1)) * (w.upper_depth > 0)
    if member == "stem":
        return w.twd
    if member == "key":
        return w.key_width * w.has_key
    return larger(w.tb, w.tbf) * (w.Lbf > 0) if member == "toe" else larger(w.tb, w.t_heel) * w.has_heel


def bars_of(w: Wall, member: str) -> Bars:
    return Bars(getattr(w, f"{member}_bar"), getattr(w, f"{member}_pitch"))


MEMBERS = ("stem", "upper", "toe", "heel")  # each has its own bars


def least_steel(w: Wall) -> Num:
    """The lowest share of main steel in any member, in percent."""
    members = (*MEMBERS, "key") if any_true(w.has_key) else MEMBERS
    return 1 / greatest(1e4 * gross_thickness(w, member) / bars_of(w, member).area for member in members)
