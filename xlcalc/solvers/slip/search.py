"""The search for the critical circle.

An arc is known by its exit and its entry, as distances along the ground, and by its depth, from 0 at the shallowest
admissible arc to 1 at the deepest. So a circle that touches a toe, a heel or the floor lies on a bound, where it is
met exactly. The arcs that bottom in each layer are searched apart, as a thin weak layer would fall between two depths.
"""

import itertools
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from xlcalc.solvers.slip.arcs import Chords
from xlcalc.solvers.slip.line import Point
from xlcalc.solvers.slip.section import Hillside
from xlcalc.solvers.slip.slices import SLICES, Arcs, Slip, factors, least_of

_FLATTEST = 0.005  # half an arc's angle. Without cohesion F falls, towards the plane's, as the arc flattens
_SMALLEST = 0.01  # chord, over the ground's height. Without cohesion F falls to 0 with a circle at the edge of a load
_DEPTHS = np.array([0, 0.3, 0.65, 1])
_GROWTH = 0.55  # the logarithm of the ratio between neighbouring gaps of the grid
_MOST_CORNERS, _MOST_LINES, _MOST_STARTS, _ROUGH_SLICES = 30, 100, 24, 10
_AROUND = np.array([step for step in itertools.product((0, -1, 1), repeat=3) if any(step)], dtype=float)
_FAN = np.array([0, -1, 1, -2, 2, -3, 3]) / 3
_FINEST, _MOST_ROUNDS, _FINALISTS = 2e-3, 60, 3


class Bounds(NamedTuple):
    """Which arcs a search may try."""

    floor: float
    exits: tuple[float, float] = (0, math.inf)  # distances along the ground
    entries: tuple[float, float] = (0, math.inf)
    under: Sequence[Point] = ()  # points that every arc passes under
    over: Sequence[Point] = ()  # an outline that every arc stays above


class _Space:
    """A trial is a row: its exit and entry as positions among the grid's lines, its depth, and its layer."""

    def __init__(self, section: Hillside, bounds: Bounds, method: str, kh: float) -> None:
        self.section, self.bounds, self.method, self.kh = section, bounds, method, kh
        ground = section.ground
        height = np.ptp(np.maximum(ground.y, bounds.floor)) or min(ground.y[0] - bounds.floor, np.ptp(ground.x))
        self.shortest = _SMALLEST * height
        marks = _landmarks(section, bounds, height)
        self.exits, self.entries = (
            _grid_lines(first, min(last, ground.distance[-1]), marks) for first, last in (bounds.exits, bounds.entries)
        )
        inside = (section.boundaries > bounds.floor) & (section.boundaries < ground.y.max())
        self.levels = np.array([math.inf, *np.unique(section.boundaries[inside])[::-1], bounds.floor])
        self.upper = np.array([len(self.exits) - 1, len(self.entries) - 1, 1, np.inf])
        self.toes = 1 + np.flatnonzero(ground.turns > 0)

    def arcs(self, trials: np.ndarray) -> tuple[Arcs, np.ndarray, np.ndarray]:
        """The arcs, which are admissible, and the range of half angles that bottom in their layer."""
        ground, bounds = self.section.ground, self.bounds
        first, last = (np.interp(trials[:, i], range(len(s)), s) for i, s in enumerate((self.exits, self.entries)))
        chords = Chords(*ground.point(first), *ground.point(last))
        between = (ground.distance[self.toes, None] > first) & (ground.distance[self.toes, None] < last)
        shallowest = (chords.through(ground.x[self.toes], ground.y[self.toes]) * between).max(0, initial=_FLATTEST)
        deepest = np.minimum(math.pi / 2 - np.abs(chords.tilt), chords.touching(0, bounds.floor))
        if bounds.under:
            shallowest = np.maximum(shallowest, chords.through(*np.array(bounds.under).T).max(0))
        if bounds.over:
            deepest = np.minimum(deepest, chords.above(bounds.over))
        admissible = (last > first) & (2 * chords.half >= self.shortest) & (shallowest <= deepest)
        low, high = shallowest, deepest
        if len(self.levels) > 2:
            layer = trials[:, 3].astype(int)
            top = np.where(layer > 0, chords.touching(0, self.levels[np.maximum(layer, 1)]), 0)
            low, high = (np.clip(each, low, high) for each in (top, chords.touching(0, self.levels[layer + 1])))
        return chords.arcs(low + trials[:, 2] * (high - low)), admissible, high - low

    def factors(self, trials: np.ndarray, rough: bool = False) -> np.ndarray:
        arcs, admissible, room = self.arcs(trials)
        chosen = admissible & (room > 0) if rough else admissible
        F = np.full(len(trials), np.inf)
        F[chosen] = factors(self.section, arcs.take(chosen), self.method, self.kh, _ROUGH_SLICES if rough else SLICES)
        return np.where(np.isnan(F), np.inf, F)


def _landmarks(section: Hillside, bounds: Bounds, height: float) -> dict[float, float]:
    """Where along the ground something changes, each with the size of what happens there."""
    ground = section.ground
    lengths = np.diff(ground.distance)
    shorter = np.minimum(lengths[1:], lengths[:-1])
    sharpest = np.argsort(-np.abs(ground.turns) * np.sqrt(shorter))[:_MOST_CORNERS]
    marks = [(ground.distance[i + 1], min(height / 4, shorter[i] / 2)) for i in sharpest if abs(ground.turns[i]) > 1e-9]
    marks += [(s, height / 8) for level in (*section.boundaries, bounds.floor) for s in ground.outcrops(level)]
    edges = [x for load in section.loads for x in load[:2] if load.q and ground.x[0] < x < ground.x[-1]]
    marks += [(ground.distance_to(x), height / (4 if bounds.under else 100)) for x in edges]
    if bounds.under:
        width = np.ptp([x for x, _ in bounds.under])
        marks += [(s, min(width, height) / 3) for s in (bounds.exits[1], bounds.entries[0])]
    else:
        marks += [(s, height) for s in ground.distance[[0, -1]]]
    return dict(sorted(marks, key=lambda mark: -mark[1]))


def _grid_lines(first: float, last: float, marks: dict[float, float], growth: float = _GROWTH) -> np.ndarray:
    """One at each landmark, and ever further apart away from them."""
    at, size = np.array(list(marks.items())).T
    size = np.maximum(size, 1e-7 * (last - first))
    fixed = [first, *sorted(s for s in at if first < s < last), last]
    lines = [first]
    for a, b in itertools.pairwise(fixed):
        if b - a < 1e-6 * size.min():
            continue
        near_a, near_b = (float((size + np.abs(at - s)).min()) for s in (a, b))
        widest = (near_a + near_b + b - a) / 2
        up, down = math.log(widest / near_a), math.log(widest / near_b)
        t = np.linspace(0, up + down, max(math.ceil((up + down) / growth), 1) + 1)[1:-1]
        lines += [*np.where(t < up, a + near_a * np.expm1(t), b - near_b * np.expm1(up + down - t)), b]
    return np.array(lines) if len(lines) <= len(fixed) + _MOST_LINES else _grid_lines(first, last, marks, 1.5 * growth)


def _starts(space: _Space) -> np.ndarray:
    """The best trials of a grid: first those that no neighbour beats, as each may lie in a hollow of its own."""
    axes = range(len(space.exits)), range(len(space.entries)), _DEPTHS, range(len(space.levels) - 1)
    grid = np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1)
    forwards = space.exits[:, None] < space.entries
    F = np.full(grid.shape[:-1], np.inf)
    F[forwards] = space.factors(grid[forwards].reshape(-1, 4), rough=True).reshape(-1, *F.shape[2:])
    padded = np.pad(F, [(1, 1)] * 3 + [(0, 0)], constant_values=np.inf)
    neighbours = [np.roll(padded, shift, axis)[1:-1, 1:-1, 1:-1] for axis in range(3) for shift in (-1, 1)]
    hollow = np.minimum.reduce(neighbours).ravel() >= F.ravel()
    order = np.argsort(F, axis=None, kind="stable")[: np.isfinite(F).sum()]
    return grid.reshape(-1, 4)[np.union1d(order[hollow[order]][:_MOST_STARTS], order[:3])]


def _refined(space: _Space, trials: np.ndarray, first_step: float) -> np.ndarray:
    """Move each trial to the best point around it, in ever shorter steps. Returns the few best that lie apart, in order."""
    F, step = space.factors(trials), np.full(len(trials), first_step)
    moved = np.zeros_like(trials)
    for turn in range(_MOST_ROUNDS):
        active = np.flatnonzero(step > _FINEST)
        if not active.size:
            break
        onwards = moved[active, None] * np.array([0.5, 1, 2, 4])[:, None]
        moves = np.concatenate([step[active, None, None] * _moves(turn), onwards], axis=1)
        around = np.clip(trials[active, None] + moves, 0, space.upper)
        values = space.factors(around.reshape(-1, 4)).reshape(len(active), -1)
        best, value = around[range(len(active)), values.argmin(1)], values.min(1)
        better = value < F[active] * (1 - 1e-5)
        winners = active[better]
        moved[winners] = moved[winners] / 2 + best[better] - trials[winners]
        trials[winners], F[winners] = best[better], value[better]
        step[active] *= np.where(better, 0.9, 0.4)
        step[_hopeless(trials, F, step, turn)] = 0
    order = np.argsort(F, kind="stable")
    trials = trials[order[F[order] <= 1.1 * F.min()]]
    return trials[~np.tril(np.abs(trials[:, None] - trials).max(-1) < 1, -1).any(1)][:_FINALISTS]


def _along_creases(space: _Space, trials: np.ndarray) -> np.ndarray:
    """Try exits on both sides of each trial, and give each its own best entry.

    Arcs that meet two bounds at once, such as both ends of a base, lie along a crease so sharp that any step of exit and
    entry together leaves it. A search within a search follows it.
    """
    span = 1.0
    for _ in range(_MOST_ROUNDS):
        rows = np.clip(trials[:, None] + span * _FAN[:, None] * [1, 0, 0, 0], 0, space.upper).reshape(-1, 4)
        reach = 2 * span
        while reach > 2 * _FINEST:
            around = np.clip(rows[:, None] + reach * _FAN[:, None] * [0, 1, 0, 0], 0, space.upper)
            F = space.factors(around.reshape(-1, 4)).reshape(len(rows), -1)
            rows, reach = around[range(len(rows)), F.argmin(1)], reach / 3
        F = F.min(1).reshape(len(trials), -1)
        best = F.argmin(1)
        trials = rows.reshape(len(trials), -1, 4)[range(len(trials)), best]
        if not ((np.abs(_FAN[best]) == 1) & (F.min(1) < F[:, 0] * (1 - 1e-4))).any():
            span /= 3
        if span < 0.03:
            break
    return trials


def _moves(turn: int) -> np.ndarray:
    """Along the grid, and then at a new angle each time: a crease at an angle to the grid would stop those alone."""
    angles = turn * 2.399963 + np.arange(12) * math.pi / 6
    askew = np.column_stack([np.cos(angles), np.sin(angles), np.resize([0, 0, -1, 0, 0, 1], 12) * (turn % 2)])
    return np.pad(np.concatenate([_AROUND, askew]) * [1, 1, 0.4], [(0, 0), (0, 1)])


def _hopeless(trials: np.ndarray, F: np.ndarray, step: np.ndarray, turn: int) -> np.ndarray:
    """Those that have run into a better one, or are too far behind for the steps that are left to them."""
    rank = np.argsort(np.argsort(F, kind="stable"))
    close = np.abs(trials[:, None] - trials).max(-1) < np.maximum(step, 0.05)[:, None] / 2
    return (close & (rank < rank[:, None])).any(1) | ((turn > 1) & (F.min() * (1.01 + 3 * step) < F))


def _best(space: _Space, starts: np.ndarray) -> np.ndarray:
    finalists = _refined(space, starts, 0.5)
    room = space.arcs(finalists)[2]
    bounded = room * np.minimum(finalists[:, 2], 1 - finalists[:, 2]) < _FLATTEST
    if bounded.any():
        followed = _along_creases(space, finalists[bounded])
        if space.factors(followed).min() < space.factors(finalists[:1])[0] * (1 - 2e-4):
            return _refined(space, followed, 0.05)[:1]
    return finalists[:1]


def search(section: Hillside, bounds: Bounds, method: str, kh: float) -> Slip | None:
    """None if no admissible arc is driven towards −x."""
    ground = section.ground
    if bounds.floor >= ground.y.max():
        return None
    with np.errstate(all="ignore"):
        space = _Space(section, bounds, method, kh)
        if not len(starts := _starts(space)):
            return None
        arcs = space.arcs(_best(space, starts))[0]
        slip = least_of(section, arcs, method, kh)
    if not math.isfinite(slip.F):
        return None
    start, end = float(arcs.start[0]), float(arcs.end[0])
    chord = 2 * slip.R * math.sin((end - start) / 2)
    lowest = slip.yc - slip.R * math.cos(min(max(start, 0), end))
    return slip._replace(
        on_floor=lowest - bounds.floor < 1e-3 * chord,
        at_end=bool(min(slip.x_exit - ground.x[0], ground.x[-1] - slip.x_entry) < 1e-3 * chord),
        smallest=bool(chord < 1.5 * space.shortest),
    )
