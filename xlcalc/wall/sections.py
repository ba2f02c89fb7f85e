"""Forces in the stem, and the utilisation of a reinforced section."""

from collections.abc import Iterable
from functools import reduce
from typing import NamedTuple

import numpy as np

from xlcalc.fields import Num
from xlcalc.solvers import concrete
from xlcalc.solvers.concrete import of_bar
from xlcalc.wall.model import Case, Wall, pick

# Below this, in kN·m/m, a negative moment is rounding and not a reversal.
NO_MOMENT = 1e-9


class Demand(NamedTuple):
    """What a section must carry in one load case."""

    t: Num
    Q: Num
    M: Num
    short_term: bool


def greatest(values: Iterable[Num]) -> Num:
    return reduce(np.maximum, values)


def stem_depths(w: Wall) -> list[Num]:
    """1 m down, where the bars change, and the foot."""
    return [np.minimum(1.0, w.hw), np.minimum(w.upper_depth, w.hw), w.hw]


def stem_demand(w: Wall, case: Case, y: Num, earth: tuple[Num, Num]) -> Demand:
    """Adds the fence and the stem's own inertia to the earth's shear and moment at depth y."""
    Q, M = earth
    taper = (w.twf + w.twb) / w.hw * y
    if np.any(w.fence_load):
        Q, M = Q + w.fence_load, M + w.fence_load * (y + w.fence_height)
    if case.earthquake:
        shaken = case.inertia * pick(w.original, 1.0, w.kh) * w.gamma_c * y
        Q = Q + shaken * (w.twu + taper * pick(w.original, 0.25, 0.5))
        M = M + shaken * y * (w.twu / 2 + taper / 6)
    return Demand(w.twu + taper, Q, M, case.earthquake)


def utilisation(w: Wall, demand: Demand, bar: Num, pitch: Num) -> Num:
    """The greatest of steel, bond, shear and compression. Infinite for a reversed moment that has no steel."""
    d, M = demand.t - w.dt, np.abs(demand.M)
    compression, shear, bond = concrete.allowable(w.Fc, demand.short_term)
    area, perimeter = of_bar(concrete.AREA, bar) * 1000 / pitch, of_bar(concrete.PERIMETER, bar) * 1000 / pitch
    tension = of_bar(concrete.TENSION_SHORT if demand.short_term else concrete.TENSION, bar)
    per_moment = np.maximum(
        concrete.rc_steel_required.kernel(1.0, d, tension * area),
        concrete.compression_per_moment(d, area) / compression,
    )
    per_stress = np.maximum(1 / shear, 1000 / (bond * perimeter))
    used = np.maximum(M * per_moment, concrete.rc_shear_stress.kernel(np.abs(demand.Q), d) * per_stress)
    return np.where((demand.M < -NO_MOMENT) & (w.both_faces == 0), np.inf, used)


def least_needs(w: Wall, demand: Demand) -> tuple[Num, Num]:
    """Whatever the bars: the utilisation in shear, and the mm²/m that the strongest steel would need."""
    d, tension = demand.t - w.dt, concrete.TENSION_SHORT if demand.short_term else concrete.TENSION
    shear = concrete.rc_shear_stress.kernel(np.abs(demand.Q), d) / concrete.allowable(w.Fc, demand.short_term)[1]
    return shear, concrete.rc_steel_required.kernel(np.abs(demand.M), d, tension.max())
