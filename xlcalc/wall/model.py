"""A wall's inputs as arrays, with what follows from them directly."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from xlcalc.fields import Num
from xlcalc.solvers.coefficients import RAD, seismic_angle, wall_friction
from xlcalc.solvers.declare import ratio
from xlcalc.wall.inputs import FIELDS
from xlcalc.wall.standards import PRESETS, REQUIREMENTS, SOIL_TABLE


def position(name: str, choice: str) -> int:
    return FIELDS[name].choices.index(choice)


def _unless_blank(typed: Num, otherwise: Num) -> Num:
    return np.where(np.isnan(typed), otherwise, typed)


def pick(condition: Num, yes: Num, no: Num) -> Num:
    """np.where that leaves scalars scalar when every wall takes the same branch."""
    if np.ndim(condition) == 0:
        return yes if condition else no
    return np.where(condition, yes, no)


class Case(NamedTuple):
    """A load case: which thrust acts, and whether the wall's inertia does."""

    earthquake: bool
    seismic_thrust: bool
    inertia: Num


STATIC = Case(False, False, 0.0)


class Wall:
    """Inputs are attributes, as floats (see `Field`). Derived quantities bear the names that the sheets give them."""

    def __init__(self, values: Mapping[str, Num]) -> None:
        self.__dict__.update(values)
        self.original = self.method == position("method", "original")
        self._dimensions()
        self._requirements()
        self._friction()

    def __getattr__(self, name: str) -> Num:  # tells mypy of the inputs
        raise AttributeError(name)

    def _dimensions(self) -> None:
        self.has_heel = self.Lbb > 0
        self.Ho = self.Hu + self.Hd
        self.hw = self.Ho - self.tb
        self.twd = self.twf + self.twu + self.twb
        self.Lb = self.Lbf + self.twd + self.Lbb
        self.t_heel = _unless_blank(self.tbb, self.tb)
        self.theta = np.arctan(self.twb / self.hw) / RAD
        self.Ls = (self.twb + self.Lbb) * self.has_heel  # the ground in front of the virtual back
        self.tan_alpha = np.tan(self.alpha * RAD)
        self.Hp = self.Ho + self.Ls * self.tan_alpha

    def _requirements(self) -> None:
        preset = np.asarray(self.preset).astype(np.intp)
        table = np.array([each.required for each in PRESETS.values()]).T
        self.required = {
            name: _unless_blank(getattr(self, name), row[preset]) for name, row in zip(REQUIREMENTS, table, strict=True)
        }
        modes = np.array([position("seismic", each.seismic) for each in PRESETS.values()])
        mode = _unless_blank(self.seismic, modes[preset])
        self.quake, self.split = mode != position("seismic", "off"), mode == position("seismic", "worse")
        self.friction = _unless_blank(self.mu, np.tan(self.phi_B * RAD))
        self.bearing_short = _unless_blank(self.qa_short, 2 * self.qa)

    def _friction(self) -> None:
        self.at_rest = self.pressure == position("pressure", "at-rest")
        self.K_table = np.array(
            [SOIL_TABLE[each].K if each in SOIL_TABLE else 0 for each in FIELDS["pressure"].choices]
        )[np.asarray(self.pressure).astype(np.intp)]
        # At rest and by the law's table, the coefficient is that of a horizontal pressure.
        self.leans = ~self.at_rest & (self.K_table == 0)
        self.theta_0 = seismic_angle.kernel(self.kh, self.kv) * self.quake
        self.delta_s = _unless_blank(self.delta, wall_friction.kernel(self.phi, self.cohesion, 0) * self.leans)
        self.delta_e = _unless_blank(self.delta_seismic, wall_friction.kernel(self.phi, self.cohesion, 1) * self.leans)
        self.delta_v = self.delta_ve = 0.0
        if np.any(self.has_heel):
            counted = self.has_heel & self.leans
            self.delta_v = np.minimum(np.maximum(self.alpha, -self.phi), self.phi) * counted
            self.delta_ve = virtual_back_friction(self.phi, self.alpha, self.theta_0) * counted

    def seismic_cases(self) -> list[Case]:
        """Seismic thrust, with inertia unless the cases are split; then static thrust with inertia, if any is."""
        first = Case(True, True, 1.0 - self.split)
        return [first, Case(True, False, 1.0)] if np.any(self.split) else [first]


def virtual_back_friction(phi: Num, alpha: Num, theta0: Num) -> Num:
    """The obliquity of the stress on a vertical plane in an endless slope at its limit."""
    sin = np.sin(phi * RAD)
    spread = np.arcsin(np.minimum(np.maximum(ratio(np.sin((alpha + theta0) * RAD), sin), -1), 1))
    angle = (theta0 - alpha) * RAD + spread
    return np.arctan(sin * np.sin(angle) / (1 - sin * np.cos(angle))) / RAD
