"""What the ground can bear: under the base, and on each deeper layer. Every array has a row for each load case."""

import math
from typing import NamedTuple

import numpy as np

from xlcalc.fields import Num, any_true
from xlcalc.solvers.bearing import bearing_allowable
from xlcalc.solvers.coefficients import RAD
from xlcalc.solvers.declare import ratio
from xlcalc.wall.inputs.ground import LAYERS
from xlcalc.wall.loading import Loading
from xlcalc.wall.model import TIE, Wall, pick

SPREAD = 30  # degrees from the vertical, at which the load spreads down to a layer


class Footing(NamedTuple):
    """The arguments of the bearing formula."""

    phi: Num
    c: Num
    gamma_below: Num
    gamma_above: Num
    B: Num
    Df: Num
    lean: Num
    short_term: Num


class OnLayer(NamedTuple):
    """The pressure on a layer's top, and what it may bear. NaN where a wall has no such layer, or no such check."""

    q: Num
    qa: Num


def submerged(loading: Loading, weight: Num, where: Num = True) -> Num:
    """Less γw in the wet cases."""
    return np.maximum(weight - loading.w.gamma_w * loading.wet * where, 0)


def weight_in_front(loading: Loading) -> Num:
    """γ2, of the soil above the underside."""
    return submerged(loading, loading.w.front_weight, loading.w.level_front > 0)


def lean(V: Num, H: Num) -> Num:
    return np.arctan2(np.abs(H), V) / RAD


def effective_width(w: Wall, ecc: Num) -> Num:
    """NaN once the resultant leaves the base."""
    return np.where(np.abs(ecc) < w.Lb / 2, w.Lb - 2 * np.abs(ecc), np.nan)


def _short_term(loading: Loading) -> Num:
    return loading.each(lambda situation: situation.limits.short_term)


def _at_the_edge(w: Wall, footing: Footing) -> Num:
    """With no level ground in front. Vesić's factors lower the terms where the slope falls below the footing."""
    beta = pick(w.front_drop > footing.Df + TIE, w.front_alpha * RAD, 0.0)
    g = np.maximum(1 - np.tan(beta), 0) ** 2
    of_clay = 1 - 2 * beta / (math.pi + 2)
    lowered = footing._replace(
        c=footing.c * pick(footing.phi == 0, of_clay, np.minimum(of_clay, g)),
        gamma_below=footing.gamma_below * g,
        gamma_above=footing.gamma_above * g,
        Df=np.maximum(footing.Df - w.front_drop, 0),
    )
    return bearing_allowable.kernel(*lowered)


def _by_formula(w: Wall, footing: Footing) -> Num:
    """A slope in front lowers it, unless the failure ends on the level ground before that."""
    level = bearing_allowable.kernel(*footing)
    if not any_true(w.front_drop):
        return level
    reach = np.tan((45 + footing.phi / 2) * RAD) * np.exp(math.pi / 2 * np.tan(footing.phi * RAD))
    edge = _at_the_edge(w, footing)
    return edge + (level - edge) * np.minimum(w.front_berm / (reach * footing.B), 1)


def allowable(loading: Loading, V: Num, H: Num, ecc: Num) -> Num:
    """Of the ground under the base."""
    w = loading.w
    weights = submerged(loading, w.gamma_under, w.near_water), weight_in_front(loading)
    return _by_formula(
        w, Footing(w.phi_under, w.c_under, *weights, effective_width(w, ecc), w.Hd, lean(V, H), _short_term(loading))
    )


def widened(width: Num, depth: Num) -> Num:
    return width + 2 * depth * math.tan(SPREAD * RAD)


def on_layers(loading: Loading, V: Num, H: Num, ecc: Num) -> dict[int, OnLayer]:
    """By its number, each layer that any of the walls has."""
    w, found, short_term = loading.w, {}, _short_term(loading)
    # Σγ·h down to the last layer's top: of the ground below the underside, and of all that the formula counts.
    top, weight, overburden, effective = 0.0, w.ground_weight, 0.0, weight_in_front(loading) * w.Hd
    for n in (n for n in LAYERS if any_true(getattr(w, f"has_layer{n}"))):
        z, own_weight, c, phi, typed = (
            getattr(w, f"layer{n}_{part}") for part in ("depth", "weight", "c", "phi", "qa")
        )
        overburden, effective = overburden + weight * (z - top), effective + submerged(loading, weight) * (z - top)
        B, Df = widened(effective_width(w, ecc), z), w.Hd + z
        footing = Footing(phi, c, submerged(loading, own_weight), ratio(effective, Df), B, Df, lean(V, H), short_term)
        qa = np.where(np.isnan(typed), _by_formula(w, footing), typed * np.where(short_term, w.short_bearing, 1.0))
        found[n] = OnLayer(V / B + overburden, np.where(getattr(w, f"checks_layer{n}"), qa, np.nan))
        top, weight = z, own_weight
    return found
