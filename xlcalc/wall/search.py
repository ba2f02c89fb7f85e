"""The cheapest walls of a design space, exactly.

Nothing is assumed about how a check varies with a dimension. A wall is passed over only when its concrete and the least
steel that it needs already cost more than walls known to pass, or when a check has failed it.
"""

import math
from collections.abc import Iterator
from functools import reduce

import numpy as np

from xlcalc.fields import Num
from xlcalc.wall.analysis import Loading, loadings
from xlcalc.wall.check import BLOCK, broken_rules
from xlcalc.wall.design_space import DIMENSIONS, DesignSpace, Prices, concrete
from xlcalc.wall.model import STATIC, Wall
from xlcalc.wall.pressure import Backfill
from xlcalc.wall.sections import NO_MOMENT, Demand, greatest, least_needs, utilisation
from xlcalc.wall.weights import weights

Walls = dict[str, Num]  # columns of equal length
_COARSE = 30_000  # about how many walls the first pass tries


def _take(walls: Walls, which: Num) -> Walls:
    return {name: column[which] for name, column in walls.items()}


def _joined(parts: list[Walls]) -> Walls:
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}


def allowed(w: Wall) -> Num:
    return reduce(np.logical_and, (holds for _, holds in broken_rules(w)), np.ones(np.shape(w.Lb), dtype=bool))


class Search:
    def __init__(self, space: DesignSpace, prices: Prices, keep: int) -> None:
        self.space, self.prices, self.keep = space, prices, keep
        self.found: list[dict[str, float]] = []
        self.stems = self._stems()

    def _wall(self, walls: Walls) -> Wall:
        dimensions = {name: walls[name] for name in DIMENSIONS}
        if (
            "stem" in walls and walls["stem"][0] == walls["stem"][-1]
        ):  # one stem for all: its pressures are worked out once
            dimensions |= {name: walls[name][0] for name in ("twu", "tb")}
        return Wall(self.space.inputs(dimensions))

    def _stems(self) -> Walls:
        """Every pair of thicknesses with its lightest stem bars, which toe and heel do not affect; cheapest first."""
        twu, tb = (each.ravel() for each in np.meshgrid(self.space.axes["twu"], self.space.axes["tb"]))
        stems = {"twu": twu, "tb": tb, "Lbf": 0 * tb, "Lbb": 0 * tb}
        w = self._wall(stems)
        cases = loadings(w, Backfill(w))
        cost, strong = self.prices.concrete * concrete(w), np.ones(len(tb), dtype=bool)
        for member in ("upper", "stem"):
            bar, pitch, area = np.array(self.space.bars[member]).T
            used = greatest(case.member(member, bar[:, None], pitch[:, None]) for case in cases)
            passes = (used <= 1).any(axis=0)
            choice = np.where(passes, np.argmax(used <= 1, axis=0), np.argmin(used, axis=0))
            stems |= {f"{member}_bar": bar[choice], f"{member}_pitch": pitch[choice]}
            cost, strong = cost + self.prices.of_bars(w, member, area[choice]), strong & passes
        per_metre = {
            f"per_{name}": self.prices.concrete * (tip + tb) / 2 for name, tip in (("Lbf", w.tbf), ("Lbb", w.t_heel))
        }
        return _take(stems | per_metre | {"cost": cost, "strong": strong, "twd": w.twd}, np.argsort(cost))

    @property
    def bound(self) -> float:
        return self.found[-1]["cost"] if len(self.found) == self.keep else np.inf

    def candidates(self, stems: Walls, toes: Num, heels: Num) -> Iterator[Walls]:
        """Blocks of the walls that are within the limits and may yet be cheap enough."""
        Lbf, Lbb = (each.ravel() for each in np.meshgrid(toes, heels))
        order = np.argsort(Lbf + Lbb)
        Lbf, Lbb, (least, most) = Lbf[order], Lbb[order], self.space.width
        slab = Lbf + Lbb
        parts: list[Walls] = []
        for i, (cost, per_toe, per_heel, twd) in enumerate(
            zip(*(stems[name] for name in ("cost", "per_Lbf", "per_Lbb", "twd")), strict=True)
        ):
            longest = min(most - twd, (self.bound - cost) / min(per_toe, per_heel))
            first, last = np.searchsorted(slab, [least - twd - 1e-9, longest + 1e-9])
            for start in range(first, last, BLOCK):
                toe, heel = (each[start : min(start + BLOCK, last)] for each in (Lbf, Lbb))
                parts.append(
                    {
                        "stem": np.full(len(toe), i),
                        "Lbf": toe,
                        "Lbb": heel,
                        "cost": cost + per_toe * toe + per_heel * heel,
                    }
                )
                if sum(len(part["cost"]) for part in parts) >= BLOCK // 4:
                    yield self._block(stems, parts)
        if parts:
            yield self._block(stems, parts)

    def _block(self, stems: Walls, parts: list[Walls]) -> Walls:
        walls = _joined(parts)
        parts.clear()
        return {
            name: stems[name][walls["stem"]]
            for name in ("twu", "tb", "stem_bar", "stem_pitch", "upper_bar", "upper_pitch")
        } | walls

    def strides(self, stems: Walls) -> list[int]:
        """From one that leaves a small grid, down to 1."""
        lengths = [len(self.space.axes[name]) for name in ("Lbf", "Lbb")]
        stride = 1
        while len(stems["tb"]) * math.prod(-(-each // stride) for each in lengths) > 2 * _COARSE and stride < max(
            lengths
        ):
            stride += 1
        return [stride, *(each for each in (4, 1) if each < stride)]

    def every(self, stride: int, stems: Walls) -> Iterator[Walls]:
        """The space with only every so many lengths of toe and heel, their ends included."""
        axes = (self.space.axes[name] for name in ("Lbf", "Lbb"))
        return self.candidates(stems, *(np.union1d(axis[::stride], axis[-1:]) for axis in axes))

    def run(self) -> list[dict[str, float]]:
        """Coarse passes first, for a bound that spares the full pass most of its work."""
        stems = _take(self.stems, self.stems["strong"])
        for stride in self.strides(stems):
            for walls in self.every(stride, stems):
                self._try(walls)
        return self.found

    def _try(self, walls: Walls) -> None:
        w = self._wall(walls)
        static = Loading(w, weights(w), Backfill(w), STATIC)
        stable = allowed(w) & (greatest(static.stability().values()) <= 1)
        walls = _take(walls, stable & self._promising(walls, w, [static]))
        if not len(walls["cost"]):
            return
        w = self._wall(walls)
        cases = loadings(w, Backfill(w))
        stable = greatest(used for case in cases for used in case.stability().values()) <= 1
        walls["cost"] = np.where(stable & self._promising(walls, w, cases), walls["cost"], np.inf)
        for member in ("heel", "toe"):
            self._reinforce(walls, w, member, cases)
        best = [i for i in np.argsort(walls["cost"])[: self.keep] if walls["cost"][i] < np.inf]
        known = [*self.found, *({name: float(column[i]) for name, column in walls.items()} for i in best)]
        distinct = {tuple(wall[name] for name in DIMENSIONS): wall for wall in known}
        self.found = sorted(distinct.values(), key=lambda wall: (wall["cost"], *(wall[name] for name in DIMENSIONS)))[
            : self.keep
        ]

    def _promising(self, walls: Walls, w: Wall, cases: list[Loading]) -> Num:
        """False where no bars can help: the base fails in shear, or the least steel that it needs costs too much."""
        cost, holds = walls["cost"], np.True_
        for member in ("toe", "heel"):
            needs = [least_needs(w, demand) for case in cases for demand in case.slab(member)]
            shear, area = (greatest(each) for each in zip(*needs, strict=True))
            cost, holds = cost + self.prices.of_bars(w, member, area), holds & (shear <= 1 + 1e-9)
        return holds & (cost <= self.bound * (1 + 1e-9))

    def _reinforce(self, walls: Walls, w: Wall, member: str, cases: list[Loading]) -> None:
        """Gives each wall the lightest bars that pass and adds their cost; without any, the cost becomes infinite."""
        count = len(walls["cost"])
        demands = [
            _envelope(w, same, member, count)
            for short in (False, True)
            if (same := [case for case in cases if case.case.earthquake == short])
        ]
        per_area, before = self.prices.of_bars(w, member, 1.0), walls["cost"]
        walls |= {"cost": np.full(count, np.inf), f"{member}_bar": np.zeros(count), f"{member}_pitch": np.zeros(count)}
        left = np.flatnonzero(before < np.inf)
        for bar, pitch, area in self.space.bars[member]:
            left = left[before[left] + per_area[left] * area <= self.bound]
            if not len(left):
                break
            passes = (
                greatest(
                    utilisation(w, Demand(t[left], Q[left], M[left], short), bar, pitch) for t, Q, M, short in demands
                )
                <= 1
            )
            done, left = left[passes], left[~passes]
            walls["cost"][done] = before[done] + per_area[done] * area
            walls[f"{member}_bar"][done], walls[f"{member}_pitch"][done] = bar, pitch


def _envelope(w: Wall, cases: list[Loading], member: str, count: int) -> Demand:
    """One demand as severe as all of these together: utilisation rises with |Q| and |M|."""
    demands = [demand for case in cases for demand in case.slab(member)]
    reversed_ = greatest(np.less(each.M, -NO_MOMENT) for each in demands)
    Q, M = (np.broadcast_to(greatest(np.abs(each[i]) for each in demands), count) for i in (1, 2))
    return Demand(np.broadcast_to(w.tb, count), Q, np.where(reversed_, -M, M), demands[0].short_term)
