"""Sizing against global slip, which costs too much to check on every wall.

The cheapest walls that pass all else are tried first. If they slip, the base is widened along a few paths until the
circles under it are safe, and the cheapest walls that are at least so wide are tried in turn.
"""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from xlcalc.errors import XlcalcError
from xlcalc.sizing.candidates import Candidates
from xlcalc.sizing.design_space import HAIR
from xlcalc.sizing.search import Chosen, Found, Search

_SAFE = 0.995  # a sheet's slices may differ from the solver's by 0.5 %, and it must say OK too
_PROBES = 4  # along a path, before it is given up; the factor need not rise all the way


class Widening:
    def __init__(self, candidates: Candidates, keep: int) -> None:
        self.candidates, self.space, self.keep = candidates, candidates.space, keep
        self._passing: list[Found] = []
        self._tried: list[tuple[float, Chosen]] = []  # utilisations in slip, of walls that pass all else
        self._probed: list[tuple[float, Chosen]] = []  # and of those that were only stretched

    def run(self, cheapest: Sequence[Found]) -> list[Found]:
        """The walls found to pass, cheapest first."""
        if not self._any_passes(cheapest):
            for path in self._paths(cheapest[0].wall):
                self._follow(path)
        distinct = {tuple(each.wall[name] for name in self.space.dimensions): each for each in self._passing}
        return sorted(distinct.values(), key=lambda each: each[:2])[: self.keep]

    def closest(self) -> Chosen:
        """Where all slip, the safest that passes every other check."""
        if self._probed:
            self._any_passes(self._at_least(min(self._probed, key=lambda each: each[0])[1])[:1])
        return min(self._tried, key=lambda each: each[0])[1]

    def _used(self, wall: Chosen, record: list[tuple[float, Chosen]]) -> float:
        try:
            result = self.space.kind.check_encoded(self.space.inputs(wall))
            used = float(np.fmax(result.util_slip, result.util_slip_seismic))
        except XlcalcError:  # no circle fits under this base
            used = math.inf
        record.append((used, wall))
        return used

    def _any_passes(self, walls: Sequence[Found]) -> bool:
        passing = [each for each in walls if self._used(each.wall, self._tried) <= _SAFE]
        self._passing += passing
        return bool(passing)

    def _at_least(self, wall: Chosen) -> list[Found]:
        least = {name: wall[name] for name in (self.space.front, self.space.back)}
        return Search(self.candidates, self.keep).run(least)

    def _paths(self, start: Chosen) -> Iterator[list[Chosen]]:
        """Backwards, with the least front and with its own; forwards, likewise; and both ways at once."""
        space = self.space
        fronts, backs = space.axes[space.front], space.axes[space.back]
        further = fronts[fronts >= start[space.front]], backs[backs >= start[space.back]]
        both = min(map(len, further))
        paths = (
            (fronts[0], further[1]),
            (further[0][0], further[1]),
            (further[0], further[1][0]),
            (further[0], backs[0]),
            (further[0][:both], further[1][:both]),
        )
        for front, back in (np.broadcast_arrays(*path) for path in paths):
            w = space.wall(start | {space.front: front, space.back: back})
            allowed = (w.Lb <= space.width[1] + HAIR) & space.lawful(w)
            yield [start | {space.front: front[k], space.back: back[k]} for k in np.flatnonzero(allowed)]

    def _first_safe(self, path: Sequence[Chosen]) -> int:
        """Its position on the path, or the path's length."""
        unsafe = -1
        for safe in sorted({-(-len(path) * k // _PROBES) - 1 for k in range(1, _PROBES + 1)} - {-1}):
            if self._used(path[safe], self._probed) <= _SAFE:
                while safe - unsafe > 1:
                    middle = (safe + unsafe) // 2
                    unsafe, safe = (
                        (unsafe, middle) if self._used(path[middle], self._probed) <= _SAFE else (middle, safe)
                    )
                return safe
            unsafe = safe
        return len(path)

    def _follow(self, path: Sequence[Chosen]) -> None:
        """Sizing anew changes the wall's weight, and with it the factor. So it may take a few more steps."""
        position, stride = self._first_safe(path), 1
        while position < len(path):
            walls = self._at_least(path[position])
            best = min((each.cost for each in self._passing), default=math.inf)
            if not walls or walls[0].cost >= best or self._any_passes(walls) or position == len(path) - 1:
                return
            position, stride = min(position + stride, len(path) - 1), 2 * stride
