"""Every check of a wall in every load case, and the named results that they come to. Each kind of wall adds its members."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np

from xlcalc.fields import Num, any_true
from xlcalc.solvers.declare import ratio
from xlcalc.wall import quantities
from xlcalc.wall.cases import CASE_NAMES, ENTERED, INERTIA, SEISMIC, STATIC, Case
from xlcalc.wall.checks import ground
from xlcalc.wall.checks.stability import Check, Equilibrium, equilibrium, stability
from xlcalc.wall.earth.backfill import Backfill
from xlcalc.wall.loading import Loading
from xlcalc.wall.loads.weights import weights
from xlcalc.wall.model import Wall, pick
from xlcalc.wall.results import ALL_CHECKS, SLIP, by_precedence
from xlcalc.wall.slip import circles

_POSITIONS = {check: i for i, check in enumerate(ALL_CHECKS)}
_CHECKS = list(ALL_CHECKS)


class Analysis(ABC):
    """Each part is worked out when it is first asked for, so that sizing can stop at the first check that fails."""

    checks: Sequence[str]  # all that this kind of wall can have

    def __init__(self, w: Wall, backfill: Backfill, cases: Sequence[Case] | None = None) -> None:
        self.w, self.backfill, self.loading = w, backfill, Loading(w, cases)

    @abstractmethod
    def members_used(self) -> dict[str, Num]:
        """The utilisation, by load case, of each member that any of the walls has."""

    @abstractmethod
    def member_figures(self, member: str, row: Num) -> tuple[Num, Num, Num]:
        """In one load case: what was judged at its worst section, as a position in `judged.QUANTITIES`; the value; the limit."""

    def member_forces(self, row: int) -> dict[str, Num]:
        """The named forces in one load case."""
        return {}

    def own_results(self) -> dict[str, Num]:
        return {"steel": 0.0}

    def own_checks(self) -> dict[str, Num]:
        """Utilisations that do not come from the load cases."""
        return {}

    @property
    def exists(self) -> Mapping[str, Num]:
        """Which walls have the checks that belong to a part."""
        return {"ground": self.w.bears}

    @cached_property
    def state(self) -> Equilibrium:
        return equilibrium(self.loading, weights(self.w), self.backfill)

    @cached_property
    def stability(self) -> dict[str, Check]:
        return stability(self.loading, self.state)

    @cached_property
    def circles(self) -> tuple[circles.Circle, circles.Circle]:
        """Of global slip, static and seismic."""
        return circles.circles(self.w)

    def _slip_used(self) -> dict[str, Num]:
        if self.circles[0] is circles.NO_CIRCLE:
            return {}
        checks = enumerate(("slip", "slip_seismic"))
        return {check: self.w.required_slip(bool(i)) / self.circles[i].F for i, check in checks}

    def where_it_applies(self, used: Num) -> Num:
        """What cannot be worked out has failed; a case that a wall does not have is below every other."""
        return np.fmin(used, self._ceiling)

    @cached_property
    def _ceiling(self) -> Num:
        return np.where(self.loading.applies, np.inf, -1.0)

    @cached_property
    def used(self) -> dict[str, Num]:
        """Each check's utilisation by load case."""
        used = {name: check.used for name, check in self.stability.items()} | self.members_used()
        return {name: self.where_it_applies(each) for name, each in used.items()}

    @cached_property
    def worst(self) -> dict[str, Num]:
        """The utilisation of each of `checks`; NaN where the wall has no such check."""
        w, worst, exists = self.w, self.own_checks() | self._slip_used(), self.exists
        for name, used in self.used.items():
            static, seismic = _greatest(used[self.loading.static]), _greatest(used[self.loading.seismic])
            if name in exists:
                static, seismic = pick(exists[name], static, np.nan), pick(exists[name], seismic, np.nan)
            worst[name], worst[f"{name}_seismic"] = static, pick(w.quake, seismic, np.nan)
        static, seismic = self._unbounded()
        worst["slope"] = pick(w.too_steep | static, np.inf, 0.0)
        worst["slope_seismic"] = pick(w.quake, pick(w.too_steep_seismic | seismic, np.inf, 0.0), np.nan)
        return {check: worst.get(check, np.nan) for check in self.checks}

    def _unbounded(self) -> tuple[Num, Num]:
        """Whether a wedge has no finite thrust, static and seismic."""
        if not any_true(self.w.by_wedge):
            return np.False_, np.False_
        moments = (
            self.backfill.on_back(case).moment + self.backfill.on_stem(case).moment[-1] for case in self.loading.cases
        )
        lost = np.isnan(self.w.rows(list(moments))) & self.loading.applies & self.w.by_wedge
        return lost[self.loading.static].any(axis=0), lost[self.loading.seismic].any(axis=0)

    def worst_case(self, check: str) -> Num:
        """The row of the load case in which a check is worst; the first of equals."""
        rows = self.loading.seismic if check.endswith("_seismic") else self.loading.static
        return (rows.start or 0) + first_row(self.used[check.removesuffix("_seismic")][rows], self.worst[check])

    def case_name(self, check: str) -> Num:
        """That case's position in CASE_NAMES."""
        if check.removesuffix("_seismic") in self.used:
            return at_row(self.loading.names(), self.worst_case(check))
        situation = {"slope": STATIC, "slip": STATIC, "slope_seismic": SEISMIC, "slip_seismic": SEISMIC}.get(check)
        return CASE_NAMES.index(situation.label) if situation else len(CASE_NAMES) - 1

    def _forces(self, case: Case) -> dict[str, Num]:
        i, checks = self.loading.cases.index(case), self.stability
        return {
            "Fs_sliding": checks["sliding"].value[i],
            "Fs_overturning": checks["overturning"].value[i],
            "ecc": self.state.ecc[i],
            "q_toe": self.state.reaction.q_toe[i],
            "q_heel": self.state.reaction.q_heel[i],
            "qa_ground": pick(self.w.bears, checks["ground"].limit[i], np.nan) if "ground" in checks else np.nan,
            **self.member_forces(i),
        }

    def _thrust(self, case: Case) -> dict[str, Num]:
        force, moment = self.backfill.on_back(case)
        return {"thrust": force, "thrust_height": ratio(moment, force)}

    def _as_entered(self) -> dict[str, Num]:
        """The named forces and factors. Where the earthquake has two halves, each is the worse of the two."""
        w, (Ka, Kae) = self.w, self.backfill.coefficients
        static, seismic, inertia = (Case(situation, ENTERED) for situation in (STATIC, SEISMIC, INERTIA))
        results = self._forces(static) | self._thrust(static)
        shaken = self._forces(seismic) | self._thrust(seismic) if any_true(w.quake) else results
        if any_true(w.split):
            for name, other in self._forces(inertia).items():
                shaken[name] = pick(w.split, _worse(name, shaken[name], other), shaken[name])
        results |= {f"{name}_seismic": pick(w.quake, value, np.nan) for name, value in shaken.items()}
        return results | {"Ka": Ka, "Kae": pick(w.quake, Kae, np.nan)}

    def lean_is_capped(self) -> Num:
        """Whether in some case the load leans more than the bearing formula allows for."""
        if not any_true(self.w.bears):
            return np.False_
        leans = ground.lean(self.state.V, self.state.H) > self.w.phi_ground
        return self.w.bears & (leans & (self.state.V > 0) & self.loading.applies).any(axis=0)

    def for_remarks(self) -> dict[str, Num]:
        """All that the remarks' formulas use."""
        floats = ((self.state.V <= 0) & self.loading.applies).any(axis=0)
        static, seismic = self.circles
        flags = {
            "floats": floats,
            "lean_capped": self.lean_is_capped(),
            "small_m": np.fmax(static.small_m, seismic.small_m) > 0,
            "on_floor": np.fmax(static.on_floor, seismic.on_floor) > 0,
        }
        return vars(self.w) | self.results() | flags

    def results(self) -> dict[str, Num]:
        """All numeric results. `governing` is a position in ALL_CHECKS, and `governing_case` one in CASE_NAMES."""
        worst = self.worst
        possible = by_precedence([check for check in self.checks if worst[check] is not np.nan])
        ranks = np.fmax(self.w.rows([worst[check] for check in possible]), -1.0)
        highest = _greatest(ranks)
        governing = np.array([_POSITIONS[check] for check in possible])[first_row(ranks, highest)]
        case: Num = 0
        for position in np.flatnonzero(np.bincount(governing)) if governing.ndim else [governing]:
            case = pick(governing == position, self.case_name(_CHECKS[position]), case)
        return {
            **self._as_entered(),
            **{f"util_{check}": used for check, used in self.worst.items()},
            "utilisation": highest,
            "governing": governing,
            "governing_case": case,
            **{
                name + ending: value
                for ending, circle in zip(("", "_seismic"), self.circles, strict=True)
                for name, value in zip(SLIP, circle, strict=False)
            },
            "concrete": quantities.concrete(self.w),
            "formwork": quantities.formwork(self.w),
            **self.own_results(),
        }


def _greatest(rows: Num) -> Num:
    """Along the first axis, where none is NaN; −1 of no rows. For one wall, Python's max is the quicker."""
    if not len(rows):
        return np.float64(-1.0)
    return np.float64(max(rows.tolist())) if rows.ndim == 1 else rows.max(axis=0)


def first_row(rows: Num, greatest: Num) -> Num:
    """argmax along the first axis, at which numpy is slow."""
    if rows.ndim == 1:
        return rows.argmax()
    countdown = np.arange(len(rows), 0, -1, dtype=np.int8)[:, None]
    return (len(rows) - ((rows >= greatest) * countdown).max(axis=0)) % len(rows)


def at_row(rows: Num, row: Num) -> Num:
    """For each wall, the value in its own row."""
    if not row.ndim:
        return rows[row]
    rows, row = np.broadcast_arrays(rows, row)
    return np.take_along_axis(rows, row[:1], axis=0)[0]


def _worse(name: str, a: Num, b: Num) -> Num:
    if name.startswith(("Fs_", "qa_")):
        return np.minimum(a, b)
    return np.where(np.isnan(a) | (np.abs(a) >= np.abs(b)), a, b)
