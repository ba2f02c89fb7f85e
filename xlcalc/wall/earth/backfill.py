"""What a wall needs to know of the ground behind it, whichever method gives it."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

import numpy as np

from xlcalc.fields import Num, any_true
from xlcalc.solvers.coefficients import RAD
from xlcalc.solvers.declare import ratio
from xlcalc.solvers.footing import Reaction
from xlcalc.wall.cases import Case, Situation
from xlcalc.wall.model import Wall, pick


class Thrust(NamedTuple):
    """The earth's resultant down to some depth, and its moment about that depth."""

    force: Num
    moment: Num


class Load(NamedTuple):
    """A force on the whole wall: vertical part and its moment about the toe, horizontal part and its moment."""

    V: Num = 0.0
    Vx: Num = 0.0
    H: Num = 0.0
    Hy: Num = 0.0


class Carried(NamedTuple):
    """Loads from outside that stand on the wall: their sum, and how they press down on the heel."""

    load: Load = Load()
    strips: Sequence[Reaction] = ()


class Backfill(Protocol):
    @property
    def coefficients(self) -> tuple[Num, Num]:
        """Ka and Kae for stability; NaN where the method has none."""

    def on_back(self, case: Case) -> Thrust:
        """On the back face down to the underside, or with a heel on the virtual back."""

    def on_stem(self, case: Case) -> Thrust:
        """On the stem, with a row for each of `Wall.depths`."""

    def carried(self, case: Case) -> Carried: ...


def placed(w: Wall, force: Num, moment: Num, depth: Num) -> Thrust:
    """At the centroid of its pressure, or by convention at a third of the depth."""
    return Thrust(force, pick(w.at_a_third, force * depth / 3, moment) if any_true(w.at_a_third) else moment)


def lean(w: Wall, situation: Situation, *, on_stem: bool) -> Num:
    """The thrust's angle below the horizontal, in radians."""
    face, virtual = w.frictions(situation)
    angle = w.theta * w.leans + face
    if not on_stem:
        angle = pick(w.has_heel, virtual, angle)
    if situation.seismic_thrust:
        angle = angle + w.theta_0 * w.original  # the source's slip 4
    return angle * RAD


def resolved(w: Wall, situation: Situation, thrust: Thrust) -> Load:
    """The thrust on the back as a load, with all of its vertical part."""
    angle = lean(w, situation, on_stem=False)
    cos, vertical = np.cos(angle), thrust.force * np.sin(angle)
    x = w.Lb - pick(w.has_heel, 0.0, (ratio(thrust.moment, thrust.force) - w.tb) * w.twb / w.hw)
    return Load(vertical, vertical * x, thrust.force * cos, thrust.moment * cos)
