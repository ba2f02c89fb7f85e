"""The backfill by trial wedge: a slope that ends, a surcharge that starts late, or water."""

import math

import numpy as np

from xlcalc.fields import Num, all_true, any_true
from xlcalc.solvers import berm
from xlcalc.solvers.coefficients import active, surcharge_factor
from xlcalc.wall.cases import Case
from xlcalc.wall.earth.backfill import Backfill, Carried, Thrust, placed
from xlcalc.wall.earth.coulomb import CoulombBackfill, chosen_coefficient
from xlcalc.wall.model import BACK_INTERVALS, Wall, pick


class WedgeBackfill:
    coefficients = math.nan, math.nan

    def __init__(self, w: Wall) -> None:
        self.w = w
        self._thrusts: dict[tuple[object, ...], Thrust] = {}

    def on_back(self, case: Case) -> Thrust:
        w, key = self.w, ("back", case.situation, case.water)
        if key not in self._thrusts:
            face, virtual = w.frictions(case.situation)
            theta, delta = pick(w.has_heel, 0.0, w.theta), pick(w.has_heel, virtual, face)
            *_, (force, moment) = self._wedge(case, theta, delta, w.Ls, w.Hp, [(w.Hp, BACK_INTERVALS)])
            self._thrusts[key] = placed(w, force, moment, w.Hp)
        return self._thrusts[key]

    def on_stem(self, case: Case) -> Thrust:
        w, key = self.w, ("stem", case.situation, case.water)
        if key not in self._thrusts:
            found = self._wedge(case, w.theta, w.frictions(case.situation)[0], 0.0, w.Ho, w.segments)
            force, moment = (w.at_depths(each) for each in zip(*found, strict=True))
            self._thrusts[key] = placed(w, force, moment, w.depths)
        return self._thrusts[key]

    def carried(self, case: Case) -> Carried:
        return Carried()

    def _wedge(
        self, case: Case, theta: Num, delta: Num, start: Num, top: Num, segments: berm.Segments
    ) -> list[tuple[Num, Num]]:
        """On a face whose top is `start` behind the stem's and `top` above the underside."""
        w, situation, wet = self.w, case.situation, getattr(self.w, case.wet)
        q = w.surcharge(situation)
        ground = berm.Ground(w.tan_alpha, np.maximum(w.slope_run - start, 0), q, np.maximum(w.q_from - start, 0))
        soil = berm.Soil(w.gamma_s, w.phi, delta, theta, *((w.kh, w.kv) if situation.seismic_thrust else (0.0, 0.0)))
        surface = pick(wet, top - w.level_back, np.inf)
        water = berm.Water(surface, w.saturated, w.gamma_w) if any_true(wet & (w.level_back > 0)) else None
        forces = berm.thrusts(berm.levels(segments), ground, soil, water)
        if any_true(w.pressure):
            excess, lighter = self._excess(case, theta, start), w.gamma_s + w.gamma_w - w.saturated
            acting = q * surcharge_factor(theta, w.alpha)
            forces = (
                np.maximum(
                    P + excess * ((w.gamma_s * z / 2 + acting) * z - lighter * np.maximum(z - surface, 0) ** 2 / 2), 0
                )
                for P, z in zip(forces, berm.levels(segments), strict=True)
            )
        return berm.integrated(segments, forces)

    def _excess(self, case: Case, theta: Num, start: Num) -> Num:
        """Of the chosen coefficient over Coulomb's. It never relieves the seismic thrust."""
        w = self.w
        coulomb = active(w.phi, pick(start > 0, w.delta_v, w.delta_s), theta, w.alpha, 0.0)
        excess = chosen_coefficient(w, coulomb) - coulomb
        return np.maximum(excess, 0) if case.situation.seismic_thrust else excess


class MixedBackfill:
    """For a row of walls of which only some need the wedge."""

    def __init__(self, w: Wall) -> None:
        self.which = np.broadcast_to(w.by_wedge, w.shape)
        self.plain, self.wedges = CoulombBackfill(w), WedgeBackfill(w.subset(self.which))
        Ka, Kae = (np.where(self.which, np.nan, K) for K in self.plain.coefficients)
        self.coefficients = Ka, Kae
        self._merged: dict[tuple[int, int], Thrust] = {}

    def _merge(self, plain: Thrust, wedge: Thrust, rows: tuple[int, ...]) -> Thrust:
        if (key := (id(plain), id(wedge))) not in self._merged:  # cases share thrusts
            self._merged[key] = Thrust(*(np.broadcast_to(each, rows + self.which.shape).copy() for each in plain))
            for whole, part in zip(self._merged[key], wedge, strict=True):
                whole[..., self.which] = part
        return self._merged[key]

    def on_back(self, case: Case) -> Thrust:
        return self._merge(self.plain.on_back(case), self.wedges.on_back(case), ())

    def on_stem(self, case: Case) -> Thrust:
        return self._merge(self.plain.on_stem(case), self.wedges.on_stem(case), (len(self.plain.w.depths),))

    def carried(self, case: Case) -> Carried:
        return Carried()


def backfill_of(w: Wall) -> Backfill:
    if not any_true(w.by_wedge):
        return CoulombBackfill(w)
    return WedgeBackfill(w) if all_true(w.by_wedge) else MixedBackfill(w)
