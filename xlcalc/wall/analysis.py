"""Every load case of a wall, boiled down to named results and utilisations."""

from collections.abc import Callable
from functools import cached_property, reduce

import numpy as np

from xlcalc.fields import Num
from xlcalc.solvers.declare import ratio
from xlcalc.wall.model import STATIC, Case, Wall, pick
from xlcalc.wall.pressure import Backfill
from xlcalc.wall.results import CHECKS, FORCES
from xlcalc.wall.sections import NO_MOMENT, Demand, greatest, stem_demand, stem_depths, utilisation
from xlcalc.wall.stability import equilibrium
from xlcalc.wall.weights import Weights, weights


class Loading:
    """One load case on the wall. The members' demands are kept apart from their bars, so that bars can be tried."""

    def __init__(self, w: Wall, mass: Weights, backfill: Backfill, case: Case) -> None:
        self.w, self.case, self.backfill = w, case, backfill
        thrust = backfill.thrust(case)
        self.states = [equilibrium(w, mass, case, thrust, backfill.on_heel(case, False), w.q_resists)]
        if np.any(w.has_heel):  # bearing and the slab must also carry the surcharge on the heel
            self.states.append(equilibrium(w, mass, case, thrust, backfill.on_heel(case, True), 1.0))

    @cached_property
    def stem(self) -> list[Demand]:
        depths = stem_depths(self.w)
        earth = self.backfill.stem(self.case, depths)
        return [stem_demand(self.w, self.case, y, forces) for y, forces in zip(depths, earth, strict=True)]

    def slab(self, name: str) -> list[Demand]:
        """On the toe or the heel."""
        return [
            Demand(self.w.tb, Q, M, self.case.earthquake) for Q, M in (getattr(state, name) for state in self.states)
        ]

    def forces(self) -> dict[str, Num]:
        state, foot = self.states[0], self.stem[-1]
        factors = ratio(state.grip, state.H, np.inf), ratio(state.resisting, state.overturning, np.inf)
        values = (*factors, state.ecc, *state.reaction[2:], foot.Q, foot.M, *state.toe, *state.heel)
        return dict(zip(FORCES, values, strict=True))

    def stability(self) -> dict[str, Num]:
        w, state, ending = self.w, self.states[0], "_seismic" if self.case.earthquake else ""
        peak = greatest(np.maximum(each.reaction.q_toe, each.reaction.q_heel) for each in self.states)
        return {
            "sliding": _share(w.required["req_sliding" + ending] * state.H, state.grip),
            "overturning": _share(w.required["req_overturning" + ending] * state.overturning, state.resisting),
            "eccentricity": np.abs(state.ecc) * w.required["req_ecc" + ending] / w.Lb,
            "bearing": peak / (w.bearing_short if self.case.earthquake else w.qa),
        }

    def member(self, name: str, bar: Num, pitch: Num) -> Num:
        """The utilisation of the upper stem, the stem, the toe or the heel with these bars."""
        w = self.w
        if name in ("upper", "stem"):
            metre, change, foot = self.stem
            at_metre = (w.upper_depth >= np.minimum(1.0, w.hw)) == (name == "upper")
            rows = [change] if name == "upper" else [change, foot]
            used = [utilisation(w, row, bar, pitch) for row in rows]
            return greatest([*used, pick(at_metre, utilisation(w, metre, bar, pitch), 0.0)])
        if not np.any(w.Lbf if name == "toe" else w.Lbb):
            return 0.0
        return greatest(utilisation(w, demand, bar, pitch) for demand in self.slab(name))

    def reverses(self) -> Num:
        return greatest(np.less(M, -NO_MOMENT) for state in self.states for _, M in (state.toe, state.heel))

    def utilisations(self) -> dict[str, Num]:
        upper, stem, toe, heel = (
            self.member(name, getattr(self.w, f"{name}_bar"), getattr(self.w, f"{name}_pitch"))
            for name in ("upper", "stem", "toe", "heel")
        )
        checks = self.stability() | {"stem": np.maximum(upper, stem), "toe": toe, "heel": heel}
        # What cannot be worked out has failed.
        return {f"util_{name}": np.where(np.isnan(used), np.inf, used) for name, used in checks.items()}


def _share(demand: Num, capacity: Num) -> Num:
    return np.where(demand <= 0, 0.0, np.where(capacity > 0, demand / capacity, np.inf))


def loadings(w: Wall, backfill: Backfill) -> list[Loading]:
    """The static case, then the seismic ones that any of the walls has."""
    mass = weights(w)
    return [Loading(w, mass, backfill, case) for case in [STATIC, *(w.seismic_cases() if np.any(w.quake) else [])]]


def _worse(name: str) -> Callable[[Num, Num], Num]:
    if name.startswith("Fs_"):
        return np.minimum
    return lambda a, b: np.where(np.isnan(a) | (np.abs(a) >= np.abs(b)), a, b)


def analyse(w: Wall, backfill: Backfill) -> dict[str, Num]:
    """All numeric results. `governing` is a position in CHECKS."""
    cases = loadings(w, backfill)
    static, *seismic = (each.forces() | each.utilisations() for each in cases)
    results = {"Ka": backfill.on_back[0], "Kae": pick(w.quake, backfill.on_back[1], np.nan), **static}
    for name in static:
        value = np.nan
        if seismic:
            value = pick(w.split, reduce(_worse(name), [each[name] for each in seismic]), seismic[0][name])
        results[f"{name}_seismic"] = pick(w.quake, value, np.nan)
    highest: Num = -1.0
    governing: Num = 0
    for index, check in enumerate(CHECKS):
        used = results[f"util_{check}"]
        governing, highest = np.where(used > highest, index, governing), np.fmax(highest, used)
    reversals = (case.reverses() & applies for case, applies in zip(cases, (True, w.quake, w.split), strict=False))
    return results | {"utilisation": highest, "governing": governing, "moment_reversed": greatest(reversals)}
