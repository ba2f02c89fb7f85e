"""Equilibrium of the whole wall, and its checks. Every array has a row for each load case."""

from typing import NamedTuple

import numpy as np

from xlcalc.fields import Num, any_true
from xlcalc.solvers.declare import ratio
from xlcalc.solvers.footing import Reaction, reaction
from xlcalc.wall.checks import ground
from xlcalc.wall.earth.backfill import Backfill, Load, resolved
from xlcalc.wall.loading import Loading
from xlcalc.wall.loads import water
from xlcalc.wall.loads.weights import Weights
from xlcalc.wall.model import Wall, pick


class Equilibrium(NamedTuple):
    V: Num
    H: Num
    resisting: Num  # moments about the toe
    overturning: Num
    grip: Num  # the resistance to sliding
    ecc: Num
    reaction: Reaction
    Pv: Num  # the vertical thrust that the case counts
    key_shear: Num  # the part of `grip` that comes through the key


class Check(NamedTuple):
    """What is judged, against what, and the utilisation. NaN is a check that cannot be worked out, and so fails."""

    value: Num
    limit: Num
    used: Num


def _stacked(w: Wall, loads: list[Load]) -> Load:
    return Load(*(w.rows(parts) for parts in zip(*loads, strict=True)))


def _thrust(loading: Loading, backfill: Backfill) -> Load:
    w, loads = loading.w, {}
    thrusts = [backfill.on_back(case) for case in loading.cases]
    for case, thrust in zip(loading.cases, thrusts, strict=True):
        if id(thrust) not in loads:  # cases share thrusts
            loads[id(thrust)] = resolved(w, case.situation, thrust)
    V, Vx, H, Hy = _stacked(w, [loads[id(thrust)] for thrust in thrusts])
    return Load(V * loading.vertical, Vx * loading.vertical, H, Hy)


def _dead_load(loading: Loading, mass: Weights) -> tuple[Load, Num]:
    """The weights with their inertia, and the weight before kv."""
    w, above, below = loading.w, mass.above, mass.below
    q = loading.surcharge * loading.q
    W, Wx, Wy = (own + q * live for own, live in zip(above, mass.surcharge, strict=True))
    if w.any_water:
        W, Wx, Wy = (dry + loading.wet * more for dry, more in zip((W, Wx, Wy), water.saturation(w), strict=True))
    low = below.Wy
    if any_true(w.original):  # the source's slip 1: the inertia of the soil over the toe acts at Hd
        low = low + w.original * (mass.toe_soil.W * w.Hd - mass.toe_soil.Wy)
    weight = W + below.W
    H, Hy = w.kh * W + w.kh_low * below.W, w.kh * Wy + w.kh_low * low
    load = Load(loading.gravity * weight, loading.gravity * (Wx + below.Wx), loading.inertia * H, loading.inertia * Hy)
    return load, weight


def equilibrium(loading: Loading, mass: Weights, backfill: Backfill) -> Equilibrium:
    w = loading.w
    thrust, (dead, weight) = _thrust(loading, backfill), _dead_load(loading, mass)
    carried = _stacked(w, [backfill.carried(case).load for case in loading.cases])
    fence = Load(H=w.fence_load, Hy=w.fence_load * (w.Ho + w.fence_height))
    V, resisting, H, overturning = (a + b + (c + d) for a, b, c, d in zip(dead, thrust, carried, fence, strict=True))
    if w.any_water:
        V, resisting, H, overturning = map(np.add, (V, resisting, H, overturning), water.water_load(loading))
    pressed = pick(w.original, weight + thrust.V, V)  # the source's slip 5
    ecc = np.where(V > 0, w.Lb / 2 - (resisting - overturning) / V, np.nan)
    under = reaction(V, ecc, w.Lb)
    grip, key_shear = w.friction * np.maximum(pressed, 0), 0.0
    if any_true(w.has_key | (w.c_base + w.passive_depth > 0)):
        grip, key_shear = ground.resistance(loading, pressed, ecc, under)
    return Equilibrium(V, H, resisting, overturning, grip, ecc, under, thrust.V, key_shear)


def _required(loading: Loading, name: str) -> Num:
    return loading.either(loading.w.required[name], loading.w.required[f"{name}_seismic"])


def _factor(resisting: Num, driving: Num, required: Num) -> Check:
    used = np.where(driving <= 0, 0.0, np.where(resisting > 0, required * driving / resisting, np.inf))
    return Check(ratio(resisting, driving, np.inf), required, used)


def sliding(loading: Loading, state: Equilibrium) -> Check:
    return _factor(state.grip, state.H, _required(loading, "req_sliding"))


def overturning(loading: Loading, state: Equilibrium) -> Check:
    return _factor(state.resisting, state.overturning, _required(loading, "req_overturning"))


def eccentricity(loading: Loading, state: Equilibrium) -> Check:
    limit = loading.w.Lb / _required(loading, "req_ecc")
    return Check(state.ecc, limit, np.abs(state.ecc) / limit)


def bearing(loading: Loading, state: Equilibrium) -> Check:
    peak = np.maximum(state.reaction.q_toe, state.reaction.q_heel)
    allowed = loading.either(loading.w.qa, loading.w.bearing_short)
    return Check(peak, allowed, peak / allowed)


def ground_bearing(loading: Loading, state: Equilibrium) -> Check:
    peak = np.maximum(state.reaction.q_toe, state.reaction.q_heel)
    allowed = ground.allowable(loading, state.V, state.H, state.ecc)
    return Check(peak, allowed, np.where(loading.w.bears, peak / allowed, 0.0))


def stability(loading: Loading, state: Equilibrium) -> dict[str, Check]:
    checks = {check.__name__: check(loading, state) for check in (sliding, overturning, eccentricity, bearing)}
    return checks | ({"ground": ground_bearing(loading, state)} if any_true(loading.w.bears) else {})
