"""The cheapest walls among the candidates, by branch and bound. Global slip is not checked here.

Each row's plane is cut into cells. A cell is sampled at 3 × 3 walls and quartered, down to single steps. A quarter is
dropped when it costs more than walls known to pass, or when one check fails all over it. `ruling_out` says how that is told.
While a cell is wide it stands for a whole family of rows, and is sampled in three of them.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from xlcalc.fields import Num
from xlcalc.sizing import ruling_out
from xlcalc.sizing.candidates import Candidates, Points, Priced
from xlcalc.sizing.design_space import HAIR, STEP

Chosen = dict[str, Num]  # one wall's dimensions and bars

_CELLS = 1500  # for each pass, so that its arrays stay in the processor's cache
_SCOUTS = 40  # rows that are searched first, for a bound that spares the others most of their work
# The widest cell, as a share of the wall's height: at all, and for checks whose curvature may change.
_WIDEST, _NARROW = 1.0, 0.25
_PARTS_AT = 5  # steps; a cell no wider is searched row by row


class Found(NamedTuple):
    cost: float  # rounded, so that equal costs are equal
    tie: float
    wall: Chosen


class _Cells(NamedTuple):
    """Each reaches from the wall (i0, j0) to (i1, j1), in the rows from `row` to `last`."""

    row: Num
    last: Num
    i0: Num
    i1: Num
    j0: Num
    j1: Num

    def take(self, which: Num) -> "_Cells":
        return _Cells(*(each[which] for each in self))

    def row_by_row(self) -> "_Cells":
        counts = self.last - self.row + 1
        cells = self.take(np.repeat(np.arange(len(counts)), counts))
        row = cells.row + np.arange(counts.sum()) - np.repeat(counts.cumsum() - counts, counts)
        return cells._replace(row=row, last=row)


def _fails(table: Num, samples: Num, rows: Num, i: Num, j: Num) -> Num:
    """By quarter, whether some excess is above 0 all over it. `samples` are columns of the table, by row, i, j and cell."""
    values = np.moveaxis(table[(table > ruling_out.SURELY).any(axis=1)].take(samples, axis=1), 0, 3)
    along_x = ruling_out.halves(ruling_out.halves(values, rows).min(axis=0) if len(rows) > 1 else values[0], i)
    return (ruling_out.halves(along_x.swapaxes(0, 1), j) > ruling_out.SURELY).any(axis=2).swapaxes(0, 1)


def _pieces(axis: Num, least: float, widest: int) -> list[tuple[int, int]]:
    """Stretches of an axis, by position. A length of 0 stands alone, as a wall without a heel is another problem."""
    first, last = int(np.searchsorted(axis, least - HAIR)), len(axis) - 1
    alone = [(0, 0)] if first == 0 and axis[0] == 0 else []
    if (first := first + len(alone)) > last:
        return alone
    ends = np.linspace(first, last, max(-(-(last - first) // widest), 1) + 1).astype(int)
    return alone + list(zip(ends, ends[1:], strict=False))


class Search:
    def __init__(self, candidates: Candidates, keep: int) -> None:
        self.candidates, self.space, self.keep = candidates, candidates.space, keep
        self.found: list[Found] = []
        steps = max(float(self.space.w.Ho), 1) / STEP
        self._widest, self._narrow = int(_WIDEST * steps), int(_NARROW * steps) + 1

    @property
    def bound(self) -> float:
        return self.found[-1].cost * (1 + 1e-9) if len(self.found) == self.keep else np.inf

    def run(self, least: Mapping[str, float] | None = None) -> list[Found]:
        """Cheapest first. `least` raises the lower limits of the space's front and back."""
        candidates, least = self.candidates, least or {}
        axes = zip((candidates.x, candidates.y), candidates.plane, strict=True)
        across, along = (_pieces(axis, least.get(name, 0), self._widest) for axis, name in axes)
        first = candidates.families
        if not (across and along and len(first)):
            return []
        last = np.append(first[1:], len(next(iter(candidates.rows.values())))) - 1
        kept = np.all([each[first] >= least.get(name, 0) for name, each in candidates.rows.items()], axis=0)
        corners = np.array([(*x, *y) for x in across for y in along]).T
        cells = _Cells(*np.repeat([first[kept], last[kept]], corners.shape[1], axis=1), *np.tile(corners, kept.sum()))
        cells = cells.take(self._worth_trying(cells))
        rows = np.unique(cells.row)
        scouts = np.isin(cells.row, rows[:: max(len(rows) // _SCOUTS, 1)])
        self._exhaust(cells.take(scouts))
        cells = cells.take(~scouts)
        if self.found:  # the rows most like the best one first
            unlike = sum(np.abs(column - self.found[0].wall[name]) for name, column in candidates.rows.items())
            cells = cells.take(np.argsort(np.take(unlike, cells.row), kind="stable"))
        self._exhaust(cells)
        return self.found

    def _exhaust(self, cells: _Cells) -> None:
        waiting = [cells]
        while waiting:
            cells = waiting.pop()
            cells = cells.take(self._worth_trying(cells))
            several, width = cells.last - cells.row, np.maximum(cells.i1 - cells.i0, cells.j1 - cells.j0)
            whole = (several > 2) & (width > _PARTS_AT)
            most = _CELLS // 2 if several.any() else _CELLS
            if several.any() and not whole.all():
                waiting += [cells.take(whole), cells.take(~whole).row_by_row()]
            elif len(cells.row) > most:
                waiting += [cells.take(slice(at, at + most)) for at in reversed(range(0, len(cells.row), most))]
            elif len(cells.row):
                waiting.append(self._quarters(cells))

    def _worth_trying(self, cells: _Cells) -> Num:
        least, most = Points(cells.row, cells.i0, cells.j0), Points(cells.row, cells.i1, cells.j1)
        narrowest, widest = (self.space.Lb(self.candidates.dimensions(each)) for each in (least, most))
        floor, (low, high) = self.candidates.floor(least, cells.last > cells.row), self.space.width
        return (floor < np.inf) & (floor <= self.bound) & (narrowest <= high + HAIR) & (widest >= low - HAIR)

    def _quarters(self, cells: _Cells) -> _Cells:
        """Tries the cells' samples, and gives the quarters that may still hold a better wall."""
        rows, i, j = (np.array([low, (low + high) // 2, high]) for low, high in (cells[:2], cells[2:4], cells[4:]))
        of_family = bool((cells.last > cells.row).any())
        rows = rows if of_family else rows[:1]
        shape = cells.last.max() + 1, len(self.candidates.x), len(self.candidates.y)
        walls = (rows[:, None, None] * shape[1] + i[:, None]) * shape[2] + j
        distinct, samples = np.unique(walls, return_inverse=True)
        at, samples = Points(*np.unravel_index(distinct, shape)), samples.reshape(walls.shape)

        quarters = _Cells(*np.broadcast_arrays(*cells[:2], i[:2, None], i[1:, None], j[None, :2], j[None, 1:]))
        alive = (quarters.i1 - quarters.i0 > 1) | (quarters.j1 - quarters.j0 > 1)
        alive[0] &= i[1] > i[0]  # a cell too thin to halve is its own second half
        alive[:, 0] &= j[1] > j[0]

        stable, table, regimes = self._stability(at)
        alive &= ~_fails(table, samples, rows, i, j)
        wanted = stable & (self.candidates.floor(at) <= self.bound)
        narrow = alive.any(axis=(0, 1)) & (np.maximum(i[2] - i[0], j[2] - j[0]) <= self._narrow)
        narrow &= (regimes[:, samples] == regimes[:, samples[:1, :1, :1]]).all(axis=(0, 1, 2, 3))
        needed = wanted.copy()
        needed[samples[..., narrow]] = True
        if needed.any():
            table = self._members(at.take(needed), wanted[needed], of_family)
            places = (each[..., narrow] for each in (rows, i, j))
            alive[..., narrow] &= ~_fails(table, (np.cumsum(needed) - 1)[samples[..., narrow]], *places)
        return quarters.take(alive)

    def _stability(self, at: Points) -> tuple[Num, Num, Num]:
        analysis = self.candidates.analyse(at)
        return *ruling_out.plain(self.space, analysis), ruling_out.regimes(analysis.w)

    def _members(self, at: Points, wanted: Num, of_family: bool) -> Num:
        """Keeps the best of the walls wanted, and gives the excesses that hold in a narrow cell."""
        analysis = self.candidates.analyse(at)
        priced = self.candidates.priced(at, analysis, wanted, self.bound, of_family)
        self._keep(at, priced)
        return ruling_out.local(analysis, priced.excesses)

    def _keep(self, at: Points, priced: Priced) -> None:
        last = np.sort(priced.cost)[: self.keep][-1] * (1 + 1e-9)
        best = np.flatnonzero((priced.cost < np.inf) & (priced.cost <= min(last, self.bound)))
        columns = self.candidates.dimensions(at) | priced.bars
        new = (
            Found(float(f"{priced.cost[k]:.11g}"), priced.tie[k], {name: each[k] for name, each in columns.items()})
            for k in best
        )
        known = {tuple(each.wall[name] for name in self.space.dimensions): each for each in (*self.found, *new)}
        order = sorted(known, key=lambda dimensions: (*known[dimensions][:2], dimensions))
        self.found = [known[dimensions] for dimensions in order[: self.keep]]
