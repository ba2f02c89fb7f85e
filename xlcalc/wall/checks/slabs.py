"""Forces in the base. The toe and the heel are cantilevers from the stem, checked at its face and their quarter points."""

from collections.abc import Sequence

import numpy as np

from xlcalc.fields import Num, all_true, any_true
from xlcalc.solvers.declare import ratio
from xlcalc.wall.checks.catalogue import TOE, Subject
from xlcalc.wall.checks.reinforced import Demand
from xlcalc.wall.checks.stability import Equilibrium
from xlcalc.wall.loading import Loading
from xlcalc.wall.loads.load import Load, Slab, summed
from xlcalc.wall.model import Wall, pick

SHARES = (1.0, 0.75, 0.5, 0.25)  # of the length, from the tip


def _length_and_tip(w: Wall, member: Subject) -> tuple[Num, Num]:
    return (w.Lbf, w.tbf) if member is TOE else (w.Lbb, w.t_heel)


def _forces(loading: Loading, loads: Sequence[Load], state: Equilibrium, slab: Slab) -> Demand:
    """+ is tension under the toe, and on top of the heel."""
    w = loading.w
    down, turning = summed(load.on_slab(loading, slab) for load in loads)
    up, lifting = slab.pressed(w, state.reaction)
    if slab.is_heel:
        return Demand(slab.t, down - up, turning - lifting)
    if any_true(w.original):  # the source's mistake 8: the arm is measured from the tip
        lifting = np.where((w.original & (state.ecc > 0))[:, None], up * slab.length - lifting, lifting)
    return Demand(slab.t, up - down, lifting - turning)


def _with_eighths(w: Wall, length: Num, demand: Demand) -> Demand:
    """A reversed moment peaks between the sections, on a long slab over 10 % above them. So where bars on both faces allow
    one, it is checked midway too. The cubic through two sections' moments and shears is exact under a straight load.
    """
    if not any_true(w.both_faces):
        return demand
    t, Q, M = demand
    midway = (M[:, :-1] + M[:, 1:]) / 2 + (length[:-1] - length[1:]) / 8 * (Q[:, 1:] - Q[:, :-1])
    reversal = np.minimum(midway, 0) * w.both_faces
    Q, M = (np.broadcast_to(each, (*M.shape[:2], *reversal.shape[2:])) for each in (Q, M))
    return Demand(
        np.concatenate([t, (t[:-1] + t[1:]) / 2]),
        np.concatenate([Q, np.zeros_like(reversal)], axis=1),
        np.concatenate([M, reversal], axis=1),
    )


def slab_demand(loading: Loading, loads: Sequence[Load], state: Equilibrium, member: Subject) -> Demand:
    w, (length, t_tip) = loading.w, _length_and_tip(loading.w, member)
    shares = w.rows([pick(w.original, 1.0, share) for share in SHARES])  # the source checks the face alone
    slab = Slab(member is not TOE, length * shares, t_tip, t_tip + (w.tb - t_tip) * shares)
    return _if(length > 0, _with_eighths(w, slab.length, _forces(loading, loads, state, slab)))


def key_demand(w: Wall, state: Equilibrium) -> Demand:
    """The key takes its share of the resistance, of the horizontal force. That is our own bound, on the safe side."""
    Q = (state.key_shear * ratio(np.maximum(state.H, 0), state.grip, np.nan))[:, None]
    return _if(w.has_key, Demand(w.rows([w.key_width]), Q, Q * w.key_depth / 2))


def _if(exists: Num, demand: Demand) -> Demand:
    if all_true(exists):
        return demand
    return Demand(demand.t, np.where(exists, demand.Q, 0.0), np.where(exists, demand.M, 0.0))


def too_thin(w: Wall, member: Subject) -> Num:
    """The bars would lie outside the tip."""
    length, tip = _length_and_tip(w, member)
    return (length > 0) & (tip <= w.dt) & ~w.original
