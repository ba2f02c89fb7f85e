"""Equilibrium of the whole wall, and the forces in its base slab."""

from typing import NamedTuple

import numpy as np

from xlcalc.fields import Num
from xlcalc.solvers.footing import Reaction, reaction
from xlcalc.wall.model import Case, Wall, pick
from xlcalc.wall.pressure import Load
from xlcalc.wall.weights import Weights, total


class Equilibrium(NamedTuple):
    V: Num
    H: Num
    resisting: Num  # moments about the toe
    overturning: Num
    grip: Num  # the friction available under the base
    ecc: Num
    reaction: Reaction
    toe: tuple[Num, Num]  # shear and moment at the stem's face
    heel: tuple[Num, Num]


def equilibrium(
    w: Wall, mass: Weights, case: Case, thrust: Load, extra: tuple[Load, Load], surcharge: Num
) -> Equilibrium:
    """`surcharge` is 1 where the surcharge stands on the heel, else 0."""
    other, other_on_heel = extra
    gravity = 1 - w.kv if case.earthquake else 1.0
    above = mass.above
    if np.any(surcharge):
        above = total(above, mass.surcharge.times(surcharge))
    weight = above.W + mass.below.W
    V = gravity * weight + thrust.V + other.V
    resisting = gravity * (above.Wx + mass.below.Wx) + thrust.Vx + other.Vx
    H = thrust.H + (w.fence_load + other.H)
    overturning = thrust.Hy + w.fence_load * (w.Ho + w.fence_height) + other.Hy
    if case.earthquake:
        # The original puts the inertia of the soil over the toe at Hd, not at its centroid.
        slip = pick(w.original, mass.toe_soil.W * w.Hd - mass.toe_soil.Wy, 0.0)
        H = H + case.inertia * (w.kh * above.W + w.kh_below * mass.below.W)
        overturning = overturning + case.inertia * (w.kh * above.Wy + w.kh_below * (mass.below.Wy + slip))
    grip = w.friction * np.maximum(pick(w.original, weight + thrust.V, V), 0)
    ecc = np.where(V > 0, w.Lb / 2 - (resisting - overturning) / V, np.nan)
    ground = reaction(V, ecc, w.Lb)

    toe = heel = (0.0, 0.0)
    if np.any(w.Lbf):
        force, about_tip = ground.between(0.0, w.Lbf)
        moment = pick(w.original & (ecc > 0), about_tip, force * w.Lbf - about_tip)
        toe = _if(
            w.Lbf > 0, force - gravity * mass.on_toe.W, moment - gravity * (mass.on_toe.W * w.Lbf - mass.on_toe.Wx)
        )
    if np.any(w.has_heel):
        root = w.Lb - w.Lbb
        force, about_tip = ground.between(root, w.Lb)
        down = gravity * (mass.on_heel.W + surcharge * mass.surcharge_on_heel.W) + thrust.V + other_on_heel.V
        turning = gravity * (mass.on_heel.Wx + surcharge * mass.surcharge_on_heel.Wx) + thrust.Vx + other_on_heel.Vx
        heel = _if(w.has_heel, down - force, turning - about_tip - (down - force) * root)
    return Equilibrium(V, H, resisting, overturning, grip, ecc, ground, toe, heel)


def _if(exists: Num, shear: Num, moment: Num) -> tuple[Num, Num]:
    return pick(exists, shear, 0.0), pick(exists, moment, 0.0)
