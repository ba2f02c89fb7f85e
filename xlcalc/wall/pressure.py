"""What the backfill does to the wall in a load case."""

from typing import NamedTuple

import numpy as np

from xlcalc.fields import Num
from xlcalc.solvers.active import diagram
from xlcalc.solvers.coefficients import RAD, active, k0_jaky, surcharge_factor
from xlcalc.solvers.declare import ratio
from xlcalc.wall.model import Case, Wall, pick


class Load(NamedTuple):
    """A force on the whole wall: vertical part and its moment about the toe, horizontal part and its moment."""

    V: Num = 0.0
    Vx: Num = 0.0
    H: Num = 0.0
    Hy: Num = 0.0


class Backfill:
    """Coulomb and Mononobe–Okabe, or the static coefficient that the engineer chose."""

    def __init__(self, w: Wall) -> None:
        self.w = w
        self.on_stem = self._coefficients(w.theta, w.delta_s, w.delta_e)
        self.on_back = self.on_stem
        if np.any(w.has_heel):
            virtual = self._coefficients(0.0, w.delta_v, w.delta_ve)
            self.on_back = (
                pick(w.has_heel, virtual[0], self.on_stem[0]),
                pick(w.has_heel, virtual[1], self.on_stem[1]),
            )
        self.factor = surcharge_factor(w.theta, w.alpha)

    def _coefficients(self, theta: Num, delta: Num, delta_seismic: Num) -> tuple[Num, Num]:
        w = self.w
        coulomb = active(w.phi, delta, theta, w.alpha, 0.0)
        mononobe = (1 - w.kv) * active(w.phi, delta_seismic, theta, w.alpha, w.theta_0)
        if not np.any(w.pressure):
            return coulomb, mononobe
        at_rest = k0_jaky.kernel(w.phi, 1.0) * (1 + np.sin(np.maximum(w.alpha, 0) * RAD))
        chosen = pick(w.leans, pick(np.isnan(w.K_typed), coulomb, w.K_typed), pick(w.at_rest, at_rest, w.K_table))
        # An earthquake must not relieve a wall that was given more than active pressure.
        return chosen, mononobe + np.maximum(chosen - coulomb, 0)

    def _lean(self, case: Case, on_stem: bool) -> Num:
        w = self.w
        face, virtual = (w.delta_e, w.delta_ve) if case.seismic_thrust else (w.delta_s, w.delta_v)
        lean = w.theta * w.leans + face
        if not on_stem:
            lean = pick(w.has_heel, virtual, lean)
        return (lean + w.theta_0 * w.original if case.seismic_thrust else lean) * RAD

    def resultant(self, case: Case) -> tuple[Num, Num]:
        """The thrust on the back face, or with a heel on the virtual back, and its moment about the base."""
        w = self.w
        K, factor = self.on_back[case.seismic_thrust], pick(w.has_heel | w.original, 1.0, self.factor)
        if case.seismic_thrust and np.any(w.original):
            K = pick(w.original, K * (1 - w.kv), K)
            factor = pick(w.original, self.factor / np.cos(w.alpha * RAD), factor)
        return diagram(w.Hp, w.gamma_s, K, w.q * factor, 0.0 if case.earthquake else w.cohesion)

    def on_face(self, case: Case, depths: list[Num]) -> list[tuple[Num, Num]]:
        """The thrust on the stem down to each depth, and its moment there."""
        w = self.w
        K, q = self.on_stem[case.seismic_thrust], w.q * pick(w.original, 1.0, self.factor)
        return [diagram(y, w.gamma_s, K, q, 0.0 if case.earthquake else w.cohesion) for y in depths]

    def thrust(self, case: Case) -> Load:
        w, (force, moment), lean = self.w, self.resultant(case), self._lean(case, on_stem=False)
        cos = np.cos(lean)
        if not np.any(w.count_Pv):
            return Load(0.0, 0.0, force * cos, moment * cos)
        vertical = force * np.sin(lean) * w.count_Pv
        x = w.Lb - pick(w.has_heel, 0.0, (ratio(moment, force) - w.tb) * w.twb / w.hw)
        return Load(vertical, vertical * x, force * cos, moment * cos)

    def stem(self, case: Case, depths: list[Num]) -> list[tuple[Num, Num]]:
        """Shear and moment in the stem at each depth."""
        cos = np.cos(self._lean(case, on_stem=True))
        return [(force * cos, moment * cos) for force, moment in self.on_face(case, depths)]

    def on_heel(self, case: Case, loaded: bool) -> tuple[Load, Load]:
        """Other loads in front of the virtual back: all of them, and those on the heel slab alone."""
        return Load(), Load()
