"""Where no wall passes, the one that comes nearest: a coarse grid, drawn ever closer around its best wall."""

import numpy as np

from xlcalc.fields import Num
from xlcalc.sizing.candidates import named, reinforcement
from xlcalc.sizing.design_space import HAIR, DesignSpace, Walls
from xlcalc.sizing.search import Chosen

_LENGTHS, _THICKNESSES = 7, 3  # how many of each a round tries
_HOPELESS = 1e6


def _within_width(space: DesignSpace, walls: Walls) -> Walls:
    """A coarse grid would miss a narrow range of Lb, so the back and then the front give way to it."""
    for name in (space.back, space.front):
        axis, rest = space.axes[name], space.Lb(walls) - walls[name]
        first, end = (np.searchsorted(axis, Lb - rest) for Lb in (space.width[0] - HAIR, space.width[1] + HAIR))
        position = np.minimum(np.maximum(np.searchsorted(axis, walls[name]), first), end - 1)
        walls = walls | {name: axis[np.maximum(position, 0)]}
    return walls


def _scores(space: DesignSpace, walls: Walls) -> Num:
    """The worst check; the others, and for walls off their base the eccentricity, settle a tie."""
    heaviest = {
        name: np.float64(each) for member, bars in space.bars.items() for name, each in named(member, bars[-1]).items()
    }
    w = space.wall(walls | heaviest)
    analysis = space.kind.analyse(w)
    used = [
        *(each.max(axis=0) for each in analysis.used.values()),
        *(each for _, each in analysis.without_loads.values()),
    ]
    ranks = np.minimum(np.nan_to_num(np.broadcast_arrays(*used)), _HOPELESS)
    allowed = space.admits(walls) & space.lawful(w)
    return np.where(allowed, ranks.max(axis=0) + np.maximum(ranks, 1).sum(axis=0) / _HOPELESS, np.inf)


def _reinforced(space: DesignSpace, wall: Chosen) -> Chosen:
    analysis = space.kind.analyse(space.wall({name: np.array([value]) for name, value in wall.items()}))
    for member in space.bars:
        steel = reinforcement(space, analysis, member)
        wall = wall | named(member, steel.chosen(steel.lightest(np.True_)[0]))
    return wall


def closest(space: DesignSpace) -> Chosen:
    """Global slip is left out."""
    windows = {name: (0, len(space.axes[name]) - 1) for name in space.dimensions}
    counts = {name: _LENGTHS if name in (space.front, space.back) else _THICKNESSES for name in windows}
    best: Chosen = {}
    lowest, coarse = np.inf, True
    while coarse:
        places = {name: np.unique(np.linspace(*ends, counts[name]).astype(int)) for name, ends in windows.items()}
        coarse = any(len(places[name]) <= high - low for name, (low, high) in windows.items())
        grid = np.meshgrid(*(space.axes[name][each] for name, each in places.items()))
        walls = _within_width(space, {name: each.ravel() for name, each in zip(places, grid, strict=True)})
        scores = _scores(space, walls)
        if scores.min() < lowest:
            lowest, best = scores.min(), {name: each[scores.argmin()] for name, each in walls.items()}
        if not best:
            raise space.unbuildable(space.wall(walls))
        for name, (low, high) in windows.items():
            middle, reach = int(np.searchsorted(space.axes[name], best[name])), max((high - low) // 4, 1)
            windows[name] = max(middle - reach, 0), min(middle + reach, len(space.axes[name]) - 1)
    return _reinforced(space, best)
