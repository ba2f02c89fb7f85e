"""Equilibrium of the whole wall, and its checks. Every array has a row for each load case."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from xlcalc.fields import Num, any_true
from xlcalc.solvers.declare import ratio
from xlcalc.solvers.footing import Reaction, reaction
from xlcalc.wall.checks import ground
from xlcalc.wall.checks.catalogue import BEARING, ECCENTRICITY, GROUND, OVERTURNING, SLIDING, Subject
from xlcalc.wall.loading import Loading
from xlcalc.wall.loads.earth import vertical_thrust
from xlcalc.wall.loads.load import Load, summed
from xlcalc.wall.model import pick


class Equilibrium(NamedTuple):
    V: Num
    H: Num
    resisting: Num  # moments about the toe
    overturning: Num
    grip: Num  # the resistance to sliding
    ecc: Num
    reaction: Reaction
    key_shear: Num  # the part of `grip` that comes through the key


class Comparison(NamedTuple):
    """What is judged, against what, and the utilisation. NaN is a check that cannot be worked out, and so fails."""

    value: Num
    limit: Num
    used: Num


def equilibrium(loading: Loading, loads: Sequence[Load]) -> Equilibrium:
    w = loading.w
    V, resisting, H, overturning = summed(load.on_wall(loading) for load in loads)
    ecc = np.where(V > 0, w.Lb / 2 - (resisting - overturning) / V, np.nan)
    under, pressed = reaction(V, ecc, w.Lb), V
    if any_true(w.original):  # the source's mistake 5: the weights resist sliding without kv
        Pv = vertical_thrust(loading)
        pressed = pick(w.original, (V - Pv) / loading.gravity + Pv, V)
    grip, key_shear = ground.resistance(loading, pressed, ecc, under)
    return Equilibrium(V, H, resisting, overturning, grip, ecc, under, key_shear)


def _factor(resisting: Num, driving: Num, required: Num) -> Comparison:
    used = np.where(driving <= 0, 0.0, np.where(resisting > 0, required * driving / resisting, np.inf))
    return Comparison(ratio(resisting, driving, np.inf), required, used)


def stability(loading: Loading, state: Equilibrium) -> dict[Subject, Comparison]:
    w, required = loading.w, loading.w.required
    furthest = w.Lb / loading.each(lambda situation: required[situation.limits.eccentricity])
    peak = np.maximum(state.reaction.q_toe, state.reaction.q_heel)
    qa = loading.each(lambda situation: w.bearing_short if situation.limits.short_term else w.qa)
    checks = {
        SLIDING: _factor(state.grip, state.H, loading.each(lambda situation: required[situation.limits.sliding])),
        OVERTURNING: _factor(
            state.resisting, state.overturning, loading.each(lambda situation: required[situation.limits.overturning])
        ),
        ECCENTRICITY: Comparison(state.ecc, furthest, np.abs(state.ecc) / furthest),
        BEARING: Comparison(peak, qa, peak / qa),
    }
    if any_true(w.bears):
        allowed = ground.allowable(loading, state.V, state.H, state.ecc)
        checks[GROUND] = Comparison(peak, allowed, np.where(w.bears, peak / allowed, 0.0))
    return checks
