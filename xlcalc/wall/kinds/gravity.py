"""A trapezoid of plain concrete: the wall without a heel, with tb = 0. Only its body is its own."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from xlcalc.fields import Num
from xlcalc.solvers.declare import ratio
from xlcalc.wall import inputs
from xlcalc.wall.checks.analysis import Analysis, at_row
from xlcalc.wall.checks.judged import QUANTITY
from xlcalc.wall.earth.backfill import lean
from xlcalc.wall.kinds.gravity_inputs import LACKS
from xlcalc.wall.loads import water
from xlcalc.wall.loads.weights import block, total
from xlcalc.wall.model import BACK_INTERVALS, Wall, stacked
from xlcalc.wall.results import GRAVITY_CHECKS

QUARTERS = (0.25, 0.5, 0.75, 1.0)  # of the height, from the top
SHORT_TERM = 1.5
MOST_COMPRESSION, MOST_TENSION = 5.5, 0.3  # N/mm²; recalled
_NO_BASE = {name: inputs.FIELDS[name].encoded_default for name in LACKS} | dict.fromkeys(
    ("Lbf", "Lbb", "tbf", "tb"), np.float64(0)
)


class GravityWall(Wall):
    def __init__(self, values: Mapping[str, Num]) -> None:
        super().__init__({**values, **_NO_BASE})

    @cached_property
    def depths(self) -> Num:
        return self.rows([share * self.Ho for share in QUARTERS])

    @property
    def segments(self) -> Sequence[tuple[Num, int]]:
        return [(depth, BACK_INTERVALS // len(QUARTERS)) for depth in self.depths]

    def at_depths(self, values: Sequence[Num]) -> Num:
        return self.rows(values[1:])


class Stresses(NamedTuple):
    """N/mm². The names are those of `judged.QUANTITIES`."""

    compression: Num
    tension: Num
    shear_stress: Num


def allowable(Fc: Num) -> Stresses:
    """Long term; second-hand."""
    return Stresses(np.minimum(Fc / 4, MOST_COMPRESSION), np.minimum(Fc / 80, MOST_TENSION), Fc / 100 + 0.15)


class Gravity(Analysis):
    checks = tuple(GRAVITY_CHECKS)

    @cached_property
    def stresses(self) -> Stresses:
        """By load case and section. Uplift does not act inside the concrete."""
        w, loading, y = self.w, self.loading, self.w.depths
        front, back = w.twf * y / w.Ho, w.twb * y / w.Ho
        t = front + w.twu + back
        above = total(
            block(w.gamma_c * front * y / 2, 2 * front / 3, y / 3),
            block(w.gamma_c * w.twu * y, front + w.twu / 2, y / 2),
            block(w.gamma_c * back * y / 2, t - 2 * back / 3, y / 3),
        )
        P, moment = map(stacked, zip(*(self.backfill.on_stem(case) for case in loading.cases), strict=True))
        angle = w.rows([lean(w, case.situation, on_stem=True) for case in loading.cases])[:, None]
        gravity, shaken = loading.gravity[:, None], loading.inertia[:, None] * w.kh
        Pv = loading.vertical[:, None] * P * np.sin(angle)
        N = gravity * above.W + Pv
        Q = P * np.cos(angle) + shaken * above.W + w.fence_load
        M = moment * np.cos(angle) + shaken * above.Wy + w.fence_load * (y + w.fence_height)
        M = M - gravity * (above.Wx - above.W * t / 2) - Pv * (t / 2 - ratio(moment, P) * w.twb / w.Ho)
        if w.any_water:
            Q, M = (dry + loading.wet[:, None] * wet for dry, wet in zip((Q, M), water.on_stem(w), strict=True))
        mean, bending = N / t / 1000, 6 * np.abs(M) / (t * t) / 1000
        return Stresses(mean + bending, np.maximum(bending - mean, 0), np.abs(Q) / t / 1000)

    @cached_property
    def _against_limits(self) -> tuple[Num, Num]:
        """Stresses and their limits by load case, and by stress and section together."""
        term = self.loading.either(1.0, SHORT_TERM)[:, None]
        both = np.broadcast_arrays(*self.stresses, *(term * limit for limit in allowable(self.w.Fc)))
        return np.concatenate(both[:3], axis=1), np.concatenate(both[3:], axis=1)

    def members_used(self) -> dict[str, Num]:
        return {"body": np.divide(*self._against_limits).max(axis=1)}

    def member_figures(self, member: str, row: Num) -> tuple[Num, Num, Num]:
        worst = at_row(np.fmin(np.divide(*self._against_limits), np.inf).argmax(axis=1), row)
        value, limit = (at_row(at_row(each, row), worst) for each in self._against_limits)
        return np.array([QUANTITY[name] for name in Stresses._fields])[worst // len(QUARTERS)], value, limit
