"""Forces in a reinforced stem. Only horizontal loads count: its own weight, and any on its top, are left out."""

from collections.abc import Sequence

import numpy as np

from xlcalc.fields import Num, any_true, smaller
from xlcalc.wall.cases import ENTERED
from xlcalc.wall.checks.reinforced import Bars, Demand
from xlcalc.wall.loading import Loading
from xlcalc.wall.loads.load import Load, summed
from xlcalc.wall.model import Wall

# Its sections, as rows of `Wall.depths`: the top, 1 m down, above and below the change of bars, and the foot.
SECTIONS = np.array([0, 1, 2, 2, 3])


def distinct_cases(loading: Loading) -> tuple[Loading, list[int]]:
    """Those that differ for a stem, and the row of each load case among them.

    Which vertical loads are counted matters only under an upper wall, whose reaction they move.
    """
    alike = [case if loading.w.carries_a_wall else case._replace(counted=ENTERED) for case in loading.cases]
    distinct = list(dict.fromkeys(alike))
    return Loading(loading.w, loading.backfill, distinct), [distinct.index(case) for case in alike]


def stem_demand(loading: Loading, loads: Sequence[Load]) -> Demand:
    w = loading.w
    Q, M = (each[:, SECTIONS] for each in summed(load.across_stem(loading) for load in loads))
    if any_true(w.original):  # the source does not check the top
        Q[:, 0], M[:, 0] = Q[:, 0] * ~w.original, M[:, 0] * ~w.original
    return Demand(w.stem_thickness[SECTIONS], Q, M)


def has_upper_bars(w: Wall) -> Num:
    """By section."""
    return w.rows([True, w.upper_depth >= smaller(w.hw, 1.0), True, False, False]) > 0


def stem_bars(w: Wall) -> Bars:
    upper = has_upper_bars(w)
    return Bars(np.where(upper, w.upper_bar, w.stem_bar), np.where(upper, w.upper_pitch, w.stem_pitch))
