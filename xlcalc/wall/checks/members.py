"""The members of a reinforced wall: its stem, toe, heel and key."""

from collections.abc import Iterable
from functools import cached_property
from itertools import accumulate, pairwise

import numpy as np

from xlcalc.fields import Num, any_true
from xlcalc.formula.arrays import evaluate
from xlcalc.wall.checks.analysis import Analysis
from xlcalc.wall.checks.by_row import at_row
from xlcalc.wall.checks.catalogue import (
    DETAIL,
    HEEL,
    KEY,
    MIN_STEEL,
    OF_THE_BARS,
    SLIP,
    SLOPE,
    STABILITY,
    STEM,
    TOE,
    Subject,
    checks_of,
)
from xlcalc.wall.checks.detailing import tightest
from xlcalc.wall.checks.judged import QUANTITY, Figures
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
from xlcalc.wall.checks.slabs import key_demand, slab_demand, too_thin
from xlcalc.wall.checks.stem import distinct_cases, stem_bars, stem_demand
from xlcalc.wall.loading import Loading
from xlcalc.wall.model import pick
from xlcalc.wall.quantities import main_bars

SLABS = (TOE, HEEL)
_MEMBERS = (STEM, *SLABS, KEY)


class ReinforcedAnalysis(Analysis):
    checks = checks_of(*STABILITY, *_MEMBERS, SLIP, SLOPE, *OF_THE_BARS)

    @cached_property
    def _has(self) -> dict[Subject, Num]:
        return {member: evaluate(member.exists, vars(self.w)) for member in _MEMBERS}

    @cached_property
    def members(self) -> list[Subject]:
        """Those that any of the walls has."""
        return [member for member, has in self._has.items() if any_true(has)]

    @cached_property
    def _forces_in(self) -> dict[Subject, Demand]:
        return {}

    @cached_property
    def _stem(self) -> tuple[Loading, Demand, list[int]]:
        loading, rows = distinct_cases(self.loading)
        return loading, stem_demand(loading, self.loads), rows

    def forces(self, member: Subject) -> Demand:
        if member not in self._forces_in:
            if member is STEM:
                _, (t, Q, M), rows = self._stem
                self._forces_in[member] = Demand(t, Q[rows], M[rows])
            elif member is KEY:
                self._forces_in[member] = key_demand(self.w, self.state)
            else:
                self._forces_in[member] = slab_demand(self.loading, self.loads, self.state, member)
        return self._forces_in[member]

    def demand(self, member: Subject) -> Demand:
        """What its sections are designed for."""
        forces = self.forces(member)
        if member is not HEEL or not any_true(self.w.heel_cap):
            return forces
        return forces._replace(M=pick(self.w.heel_cap, np.minimum(forces.M, self.forces(STEM).M[:, -1:]), forces.M))

    def _bars(self, member: Subject) -> Bars:
        return stem_bars(self.w) if member is STEM else bars_of(self.w, member.key)

    def _capacities(self, loading: Loading, t: Num, bars: Bars) -> Iterable[tuple[slice, Capacity]]:
        """The rows of each situation, with the capacity by section. Where water lowers it, that has a row for each case."""
        w = self.w
        terms = [
            (situation.allowables, loading.wet[rows, None] if w.any_water else False)
            for situation, rows in loading.rows.items()
        ]
        return zip(loading.rows.values(), capacities(w, t, bars, terms), strict=True)

    @cached_property
    def _least_moments(self) -> dict[Subject, Num]:
        return {member: self.forces(member).M.min(axis=1) for member in SLABS if member in self.members}

    def _worst_share(self, member: Subject) -> Num:
        """Case by case, which keeps the arrays of many walls in the processor's cache."""
        loading, demand, spread = self._stem if member is STEM else (self.loading, self.demand(member), slice(None))
        by_case = [
            share_used(Q, M, Capacity(*capacity)).max(axis=0)
            for rows, each in self._capacities(loading, demand.t, self._bars(member))
            for Q, M, *capacity in zip(*np.broadcast_arrays(demand.Q[rows], demand.M[rows], *each), strict=True)
        ]
        return self.w.rows(by_case)[spread]

    def _worst_shares(self) -> Iterable[Num]:
        """Of each member, by load case."""
        if self.w.ndim:
            return map(self._worst_share, self.members)
        # For one wall the time goes into calling numpy, so all its sections are judged as one row.
        demands, bars = [self.demand(member) for member in self.members], map(self._bars, self.members)
        starts = [0, *accumulate(len(each.t) for each in demands)]
        row = np.empty((2, starts[-1]))
        for (start, end), each in zip(pairwise(starts), bars, strict=True):
            row[0, start:end], row[1, start:end] = each
        t, Q, M = (np.concatenate(parts, axis=-1) for parts in zip(*demands, strict=True))
        capacities = self._capacities(self.loading, t, Bars(row[0], row[1]))
        shares = np.concatenate([share_used(Q[rows], M[rows], each) for rows, each in capacities])
        return np.maximum.reduceat(shares, starts[:-1], axis=1).T

    def members_used(self) -> dict[Subject, Num]:
        """A toe or heel that the wall lacks uses nothing."""
        w, members = self.w, dict.fromkeys(SLABS, 0.0)
        for member, used in zip(self.members, self._worst_shares(), strict=False):
            if member in SLABS:
                used = np.where(lacks_steel(w, self._least_moments[member]) | too_thin(w, member), np.inf, used)
            members[member] = pick(self._has[member], used, 0.0)
        return members

    @cached_property
    def _steel_ratio(self) -> Num:
        return least_steel(self.w)

    @cached_property
    def without_loads(self) -> dict[Subject, tuple[Figures, Num]]:
        least = Figures(QUANTITY[MIN_STEEL.key], self._steel_ratio, self.w.min_steel)
        return {MIN_STEEL: (least, least.limit / least.value), DETAIL: tightest(self.w)}

    def member_forces(self, row: int) -> dict[str, Num]:
        _, stem, rows = self._stem
        named = {"stem_Q": stem.Q[rows[row], -1], "stem_M": stem.M[rows[row], -1]}
        for member in SLABS:
            Q, M = (each[row, 0] for each in self.forces(member)[1:]) if member in self.members else (0.0, 0.0)
            named |= {f"{member.key}_Q": Q, f"{member.key}_M": M}
        if KEY in self.members:
            named["key_Q"] = pick(self.w.has_key, self.forces(KEY).Q[row, 0], np.nan)
        return named

    def own_results(self) -> dict[str, Num]:
        reverses: Num = np.False_
        for least in self._least_moments.values():
            reverses = reverses | ((least < -NO_MOMENT) & self.loading.applies).any(axis=0)
        return {"moment_reversed": reverses, "steel_ratio": self._steel_ratio, "steel": main_bars(self.w)}

    def member_figures(self, member: Subject, row: Num) -> Figures:
        """The moment or the shear, whichever uses more. Without bars in place there is no capacity."""
        w, (t, Q, M) = self.w, self.demand(member)
        by_case = [
            [part + np.zeros_like(Q[rows]) for part in each]
            for rows, each in self._capacities(self.loading, t, self._bars(member))
        ]
        capacity = Capacity(*map(np.concatenate, zip(*by_case, strict=True)))
        no_bars = lacks_steel(w, M) | (member in SLABS and too_thin(w, member))
        in_shear = ~no_bars & (np.abs(Q) / capacity.Q > np.abs(M) / capacity.M)
        section = at_row(np.fmin(utilisation(w, Q, M, capacity), np.inf).argmax(axis=1), row)
        everywhere = Figures(
            np.where(in_shear, QUANTITY["shear"], QUANTITY["moment"]),
            np.where(in_shear, Q, M),
            np.where(in_shear, capacity.Q, capacity.M * ~no_bars),
        )
        return Figures(*(at_row(at_row(each, row), section) for each in everywhere))
