"""The members of a cantilever wall: its stem, toe, heel and key."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import accumulate, pairwise

import numpy as np

from xlcalc.fields import Num, any_true
from xlcalc.wall.checks.analysis import Analysis, at_row
from xlcalc.wall.checks.judged import QUANTITY
from xlcalc.wall.checks.reinforced import (
    NO_MOMENT,
    Bars,
    Capacity,
    Demand,
    bars_of,
    capacities,
    lacks_steel,
    least_steel,
    share_used,
    utilisation,
)
from xlcalc.wall.checks.slabs import heel_demand, key_demand, toe_demand, too_thin
from xlcalc.wall.checks.stem import stem_bars, stem_demand
from xlcalc.wall.model import pick
from xlcalc.wall.quantities import main_bars
from xlcalc.wall.results import CHECKS

SLABS = ("toe", "heel")


class Cantilever(Analysis):
    checks = tuple(CHECKS)

    @cached_property
    def _has(self) -> dict[str, Num]:
        return {"stem": np.True_, "toe": self.w.Lbf > 0, "heel": self.w.has_heel, "key": self.w.has_key}

    @cached_property
    def members(self) -> list[str]:
        """Those that any of the walls has."""
        return [member for member, has in self._has.items() if any_true(has)]

    @property
    def exists(self) -> Mapping[str, Num]:
        return {**super().exists, "key": self.w.has_key}

    @cached_property
    def _forces_in(self) -> dict[str, Demand]:
        return {}

    def forces(self, member: str) -> Demand:
        if member not in self._forces_in:
            self._forces_in[member] = {
                "stem": lambda: stem_demand(self.loading, self.backfill),
                "toe": lambda: toe_demand(self.loading, self.state),
                "heel": lambda: heel_demand(self.loading, self.state, self.backfill),
                "key": lambda: key_demand(self.w, self.state),
            }[member]()
        return self._forces_in[member]

    def demand(self, member: str) -> Demand:
        """What its sections are designed for."""
        forces = self.forces(member)
        if member != "heel" or not any_true(self.w.heel_cap):
            return forces
        return forces._replace(M=pick(self.w.heel_cap, np.minimum(forces.M, self.forces("stem").M[:, -1:]), forces.M))

    def _bars(self, member: str) -> Bars:
        return stem_bars(self.w) if member == "stem" else bars_of(self.w, member)

    def _capacities(self, t: Num, bars: Bars) -> tuple[Capacity, Capacity]:
        wet = self.loading.wet[self.loading.static, None] if self.w.any_water else False
        return capacities(self.w, t, bars, wet)

    def capacities(self, member: str) -> tuple[Capacity, Capacity]:
        """By section, long term and short term. The first may have a row for each static case."""
        return self._capacities(self.forces(member).t, self._bars(member))

    @cached_property
    def _least_moments(self) -> dict[str, Num]:
        return {member: self.forces(member).M.min(axis=1) for member in SLABS if member in self.members}

    def _shares(self, demand: Demand, bars: Bars) -> list[Num]:
        """Of the capacity, by load case and section: in the static cases, and in the seismic ones."""
        terms = zip((self.loading.static, self.loading.seismic), self._capacities(demand.t, bars), strict=True)
        return [share_used(demand.Q[rows], demand.M[rows], capacity) for rows, capacity in terms]

    def _worst_shares(self) -> Iterable[Num]:
        """Of each member, by load case."""
        demands, bars = [self.demand(member) for member in self.members], map(self._bars, self.members)
        if self.w.ndim:
            return (
                np.concatenate([each.max(axis=1) for each in shares]) for shares in map(self._shares, demands, bars)
            )
        # For one wall the time goes into calling numpy, so all its sections are judged as one row.
        starts = [0, *accumulate(len(each.t) for each in demands)]
        row = np.empty((2, starts[-1]))
        for (start, end), each in zip(pairwise(starts), bars, strict=True):
            row[0, start:end], row[1, start:end] = each
        together = Demand(*[np.concatenate(parts, axis=-1) for parts in zip(*demands, strict=True)])
        shares = np.concatenate(self._shares(together, Bars(row[0], row[1])))
        return np.maximum.reduceat(shares, starts[:-1], axis=1).T

    def members_used(self) -> dict[str, Num]:
        """A toe or heel that the wall lacks uses nothing."""
        w, members = self.w, dict.fromkeys(SLABS, 0.0)
        for member, used in zip(self.members, self._worst_shares(), strict=False):
            if member in SLABS:
                used = np.where(lacks_steel(w, self._least_moments[member]) | too_thin(w, member), np.inf, used)
            members[member] = pick(self._has[member], used, 0.0)
        return members

    @cached_property
    def steel(self) -> Num:
        return least_steel(self.w)

    def own_checks(self) -> dict[str, Num]:
        return {"min_steel": self.w.min_steel / self.steel}

    def member_forces(self, row: int) -> dict[str, Num]:
        named: dict[str, Num] = {}
        for member, section in (("stem", -1), ("toe", 0), ("heel", 0)):
            Q, M = (each[row, section] for each in self.forces(member)[1:]) if member in self.members else (0.0, 0.0)
            named |= {f"{member}_Q": Q, f"{member}_M": M}
        key = pick(self.w.has_key, self.forces("key").Q[row, 0], np.nan) if "key" in self.members else np.nan
        return named | {"key_Q": key}

    def own_results(self) -> dict[str, Num]:
        reverses: Num = np.False_
        for least in self._least_moments.values():
            reverses = reverses | ((least < -NO_MOMENT) & self.loading.applies).any(axis=0)
        return {"moment_reversed": reverses, "steel_ratio": self.steel, "steel": main_bars(self.w)}

    def member_figures(self, member: str, row: Num) -> tuple[Num, Num, Num]:
        """The moment or the shear, whichever uses more. Without bars in place there is no capacity."""
        w, (_, Q, M), rows = self.w, self.demand(member), (self.loading.static, self.loading.seismic)
        capacity = Capacity(
            *(
                np.concatenate([each + np.zeros_like(Q[part]) for each, part in zip(terms, rows, strict=True)])
                for terms in zip(*self.capacities(member), strict=True)
            )
        )
        no_bars = lacks_steel(w, M) | (member in SLABS and too_thin(w, member))
        in_shear = ~no_bars & (np.abs(Q) / capacity.Q > np.abs(M) / capacity.M)
        section = at_row(np.fmin(utilisation(w, Q, M, capacity), np.inf).argmax(axis=1), row)
        quantity, value, limit = (
            at_row(at_row(each, row), section)
            for each in (
                np.where(in_shear, QUANTITY["shear"], QUANTITY["moment"]),
                np.where(in_shear, Q, M),
                np.where(in_shear, capacity.Q, capacity.M * ~no_bars),
            )
        )
        return quantity, value, limit
