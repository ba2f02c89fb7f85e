"""The ground under the base: what it can bear, and how it resists sliding. Every array has a row for each load case."""

import numpy as np

from xlcalc.fields import Num, any_true
from xlcalc.solvers.bearing import bearing_allowable
from xlcalc.solvers.coefficients import RAD, kpe_mononobe, seismic_angle
from xlcalc.solvers.footing import Reaction
from xlcalc.wall.loading import Loading
from xlcalc.wall.model import pick


def _weights(loading: Loading) -> tuple[Num, Num]:
    """Below the underside and above it."""
    w = loading.w
    return tuple(
        np.maximum(w.ground_weight - w.gamma_w * loading.wet * submerged, 0)
        for submerged in (w.near_water, w.level_front > 0)
    )


def lean(V: Num, H: Num) -> Num:
    return np.arctan2(np.abs(H), V) / RAD


def allowable(loading: Loading, V: Num, H: Num, ecc: Num) -> Num:
    """NaN once the resultant leaves the base."""
    w = loading.w
    width = np.where(np.abs(ecc) < w.Lb / 2, w.Lb - 2 * np.abs(ecc), np.nan)
    below, above = _weights(loading)
    short_term = loading.each(lambda situation: situation.limits.short_term)
    return bearing_allowable.kernel(w.phi_ground, w.c_ground, below, above, width, w.Hd, lean(V, H), short_term)


def _passive(loading: Loading) -> Num:
    w, (_, weight) = loading.w, _weights(loading)
    kh, kv = w.kh * loading.shaken, w.kv * loading.shaken
    Kp = np.where(seismic_angle.kernel(kh, kv) <= w.phi_ground, kpe_mononobe.kernel(w.phi_ground, 0, 0, 0, kh, kv), 0.0)
    return w.passive_share * (Kp * weight * w.passive_depth / 2 + 2 * w.c_ground * np.sqrt(Kp)) * w.passive_depth


def resistance(loading: Loading, V: Num, ecc: Num, reaction: Reaction) -> tuple[Num, Num]:
    """Against sliding, and the part of it that comes through the key. A wall that floats has none."""
    w = loading.w
    if not any_true(w.has_key | (w.c_base + w.passive_depth > 0)):
        return w.friction * np.maximum(V, 0), 0.0
    grip, shear = w.friction * V + w.c_base * np.fmax(w.Lb - 2 * np.abs(ecc), 0), 0 * V
    if any_true(w.has_key):
        in_front, _ = reaction.between(0, w.key_x)
        contact = np.minimum(np.maximum(w.key_x, reaction.start), reaction.end) - reaction.start
        shear = pick(w.has_key, in_front * np.tan(w.phi_ground * RAD) + w.c_ground * contact, shear)
        grip = pick(w.has_key, shear + w.friction * (V - in_front), grip)
    if any_true(w.passive_depth):
        grip = grip + pick(w.passive_depth > 0, _passive(loading), 0.0)
    return np.where(V > 0, grip, 0.0), shear
