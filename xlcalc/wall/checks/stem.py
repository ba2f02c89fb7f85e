"""Forces in the stem, at the depths `Wall.depths`."""

import numpy as np

from xlcalc.fields import Num, any_true, smaller
from xlcalc.wall.checks.reinforced import Bars, Demand
from xlcalc.wall.earth.backfill import Backfill, lean
from xlcalc.wall.loading import Loading
from xlcalc.wall.loads import water
from xlcalc.wall.model import Wall, pick, stacked

# Its sections, as rows of `Wall.depths`: the top, 1 m down, above and below the change of bars, and the foot.
SECTIONS = np.array([0, 1, 2, 2, 3])


def stem_demand(loading: Loading, backfill: Backfill) -> Demand:
    """The earth, the water, the fence and the stem's own inertia."""
    w, y = loading.w, loading.w.depths
    taper = (w.twf + w.twb) / w.hw * y
    shaken = pick(w.original, 1.0, w.kh) * w.gamma_c * y  # the source's slips 6 and 7
    own = shaken * (w.twu + taper * pick(w.original, 0.25, 0.5)), shaken * y * (w.twu / 2 + taper / 6)
    fence = w.fence_load, w.fence_load * (y + w.fence_height)
    thrusts = [backfill.on_stem(case) for case in loading.cases]
    forces = {}
    for case, thrust, inertia in zip(loading.cases, thrusts, loading.inertia, strict=True):
        if id(thrust) not in forces:  # cases share thrusts
            cos = np.cos(lean(w, case.situation, on_stem=True))
            parts = zip(thrust, own, fence, strict=True)
            forces[id(thrust)] = [(earth * cos + inertia * mass + top)[SECTIONS] for earth, mass, top in parts]
    Q, M = (stacked([forces[id(thrust)][i] for thrust in thrusts]) for i in (0, 1))
    if w.any_water:
        Q, M = (dry + loading.wet[:, None] * wet[SECTIONS] for dry, wet in zip((Q, M), water.on_stem(w), strict=True))
    if any_true(w.original):  # the source does not check the top
        Q[:, 0], M[:, 0] = Q[:, 0] * ~w.original, M[:, 0] * ~w.original
    return Demand((w.twu + taper)[SECTIONS], Q, M)


def has_upper_bars(w: Wall) -> Num:
    """By section."""
    return w.rows([True, w.upper_depth >= smaller(w.hw, 1.0), True, False, False]) > 0


def stem_bars(w: Wall) -> Bars:
    upper = has_upper_bars(w)
    return Bars(np.where(upper, w.upper_bar, w.stem_bar), np.where(upper, w.upper_pitch, w.stem_pitch))
