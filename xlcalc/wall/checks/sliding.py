"""How the ground resists sliding. Every array has a row for each load case."""

import numpy as np

from xlcalc.fields import Num, any_true
from xlcalc.solvers.coefficients import RAD, kpe_mononobe, seismic_angle
from xlcalc.solvers.footing import Reaction
from xlcalc.wall.checks.ground import effective_width, weight_in_front
from xlcalc.wall.inputs.ground import LAYERS
from xlcalc.wall.loading import Loading
from xlcalc.wall.model import Wall, pick


def _passive(loading: Loading) -> Num:
    w, weight = loading.w, weight_in_front(loading)
    kh, kv = w.kh * loading.shaken, w.kv * loading.shaken
    Kp = np.where(seismic_angle.kernel(kh, kv) <= w.phi_ground, kpe_mononobe.kernel(w.phi_ground, 0, 0, 0, kh, kv), 0.0)
    return w.passive_share * (Kp * weight * w.passive_depth / 2 + 2 * w.c_ground * np.sqrt(Kp)) * w.passive_depth


def _in_soil(V: Num, length: Num, phi: Num, c: Num) -> Num:
    return V * np.tan(phi * RAD) + c * length


def _with_key(w: Wall, V: Num, reaction: Reaction) -> tuple[Num, Num]:
    """In front of the key the weakest soil that it reaches shears. Behind it the base slides, or the soil shears first."""
    in_front, _ = reaction.between(0, w.key_x)
    face = np.minimum(np.maximum(w.key_x, reaction.start), reaction.end)
    shear = _in_soil(in_front, face - reaction.start, w.phi_under, w.c_under)
    for n in LAYERS:
        if any_true(reached := getattr(w, f"key_in_layer{n}")):
            deeper = _in_soil(in_front, face - reaction.start, w.values[f"layer{n}_phi"], w.values[f"layer{n}_c"])
            shear = pick(reached, np.minimum(shear, deeper), shear)
    behind = V - in_front
    return shear + np.minimum(w.friction * behind, _in_soil(behind, reaction.end - face, w.phi_under, w.c_under)), shear


def resistance(loading: Loading, V: Num, ecc: Num, reaction: Reaction) -> tuple[Num, Num]:
    """Against sliding, and the part of it that comes through the key. A wall that floats has none."""
    w = loading.w
    if not any_true(w.described | (w.c_base > 0)):
        return w.friction * np.maximum(V, 0), 0.0
    width = np.fmax(effective_width(w, ecc), 0)
    # Where the ground is not described, its strength is NaN and sets no limit.
    grip, shear = np.fmin(w.friction * V + w.c_base * width, _in_soil(V, width, w.phi_under, w.c_under)), 0 * V
    if any_true(w.has_key):
        keyed, through_key = _with_key(w, V, reaction)
        grip, shear = pick(w.has_key, keyed, grip), pick(w.has_key, through_key, shear)
    if any_true(w.passive_depth):
        grip = grip + pick(w.passive_depth > 0, _passive(loading), 0.0)
    return np.where(V > 0, grip, 0.0), shear
