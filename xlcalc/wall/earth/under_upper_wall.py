"""The backfill of a lower wall: a trial wedge under the ground reaction of the wall above."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np

from xlcalc.fields import Num
from xlcalc.solvers.footing import Reaction
from xlcalc.solvers.terrain import Terrain
from xlcalc.solvers.wedge import Wedge
from xlcalc.wall.cases import ENTERED, LOADED, WATERLESS, Case
from xlcalc.wall.checks.stability import equilibrium
from xlcalc.wall.earth.backfill import Backfill, FromAbove, Thrust
from xlcalc.wall.earth.coulomb import CoulombBackfill
from xlcalc.wall.loading import Loading
from xlcalc.wall.loads import loads_on
from xlcalc.wall.model import Wall
from xlcalc.wall.situations import Situation

Strip = tuple[float, float, float, float, float]  # a row of WEDGE_THRUST's loads


class UnderUpperWall(Backfill):
    """x runs from the top of the lower wall's back face. In each load case the upper wall is in that same case."""

    def __init__(self, w: Wall, upper: Wall, setback: float, terrace_q: Callable[[Situation], Num]) -> None:
        self.w, self.setback, self.terrace_q = w, setback, terrace_q
        self.upper = Loading(upper, CoulombBackfill(upper), WATERLESS)
        self.state = equilibrium(self.upper, loads_on(upper))
        self._thrusts: dict[tuple[object, ...], Thrust] = {}

    def _shaking(self, case: Case) -> tuple[float, float]:
        return (float(self.w.kh), float(self.w.kv)) if case.situation.shaken else (0.0, 0.0)

    def _strips(self, case: Case) -> list[Strip] | None:
        """The terrace, the upper wall and the ground behind it; None if that wall does not stand."""
        i, top, state, (kh, kv) = WATERLESS.index(case), self.upper.w, self.state, self._shaking(case)
        start, end, q_toe, q_heel = (float(each[i]) for each in state.reaction)
        if math.isnan(end):
            return None
        surcharged, gamma = float(self.upper.surcharge[i]), float(top.gamma_s)
        terrace = surcharged * (float(self.terrace_q(case.situation)) + gamma * float(top.Hd))
        behind = gamma * float(top.Ho) + surcharged * float(top.surcharge(case.situation))
        # The reaction has had its earthquake already, and the wedge will apply kh and kv again.
        push = float(state.H[i] - kh * state.V[i] / (1 - kv)) / (end - start)
        return [
            (0, self.setback, terrace, terrace, 0),
            (self.setback + start, self.setback + end, q_toe / (1 - kv), q_heel / (1 - kv), push),
            (self.setback + float(top.Lb), math.inf, behind, behind, 0),
        ]

    def _thrust(self, case: Case, theta: Num, delta: Num, start: float, depths: Sequence[float]) -> Thrust:
        # A surcharge always drives the wedge, even in the case that does not count it as weight.
        strips = self._strips(case._replace(counted=LOADED) if case.counted == ENTERED else case)
        key = case.action, float(theta), float(delta), start, *depths, *(strips or ())
        if key not in self._thrusts:
            forces = ((math.nan, math.nan),) * len(depths)
            if strips:
                loads = [(x1 - start, x2 - start, *rest) for x1, x2, *rest in _between(strips, start, math.inf)]
                soil = map(float, (self.w.gamma_s, self.w.phi, delta, theta, *self._shaking(case)))
                forces = _forces(tuple(loads), tuple(soil), tuple(depths))
            force, moment = np.array(forces).T.squeeze()
            self._thrusts[key] = Thrust(force, moment)
        return self._thrusts[key]

    def on_back(self, case: Case) -> Thrust:
        w, (face, virtual) = self.w, self.w.frictions(case.action)
        theta, delta = (0, virtual) if w.has_heel else (w.theta, face)
        return self._thrust(case, theta, delta, float(w.Ls), [float(w.Ho)])

    def on_stem(self, case: Case) -> Thrust:
        w = self.w
        return self._thrust(case, w.theta, w.frictions(case.action)[0], 0, w.depths.tolist())

    def carried(self, case: Case) -> FromAbove:
        """Always three strips, so that the cases can be stacked."""
        w, strips, (kh, kv) = self.w, self._strips(case), self._shaking(case)
        nothing = Reaction(0.0, 1.0, 0.0, 0.0)
        if strips is None:
            unknown = Reaction(0.0, 1.0, math.nan, math.nan) if w.has_heel else nothing
            return FromAbove([unknown, nothing, nothing], 0.0)
        crest = float(w.Lb - w.Ls)
        pressures, H = [], 0.0
        for x1, x2, q1, q2, qh in _between(strips, 0, float(w.Ls)):
            pressures.append(Reaction(crest + x1, crest + x2, (1 - kv) * q1, (1 - kv) * q2))
            H += (kh * (q1 + q2) / 2 + qh) * (x2 - x1)
        return FromAbove([*pressures, *[nothing] * (3 - len(pressures))], H)


@lru_cache(maxsize=256)
def _forces(
    loads: tuple[tuple[float, ...], ...], soil: tuple[float, ...], depths: tuple[float, ...]
) -> tuple[tuple[float, float], ...]:
    """P and its moment at each depth. Remembered, as a verdict, its summary and its sheet each ask for the same."""
    wedge = Wedge(Terrain(None, list(loads)), *soil)
    return tuple((wedge.critical(z)[0], wedge.moment(z) if z else 0.0) for z in depths)


def _between(strips: list[Strip], left: float, right: float) -> list[Strip]:
    cut = []
    for x1, x2, q1, q2, qh in strips:
        start, end = max(x1, left), min(x2, right)
        if end - start > 1e-12:
            gradient = (q2 - q1) / (x2 - x1)
            near, far = q1 + gradient * (start - x1), q1 + gradient * (end - x1) if gradient else q1
            cut.append((start, end, max(near, 0.0), max(far, 0.0), qh))  # rounding can take a triangle's tip below 0
    return cut
