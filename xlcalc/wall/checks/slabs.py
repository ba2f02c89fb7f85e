"""Forces in the base. The toe and the heel are cantilevers from the stem, checked at its face and their quarter points."""

from collections.abc import Sequence

import numpy as np

from xlcalc.fields import Num, all_true, any_true
from xlcalc.solvers.declare import ratio
from xlcalc.wall.checks.catalogue import TOE, Subject
from xlcalc.wall.checks.reinforced import Demand
from xlcalc.wall.checks.stability import Equilibrium
from xlcalc.wall.loading import Loading
from xlcalc.wall.loads.load import Load, Slab
from xlcalc.wall.model import TIE, Wall, pick

SHARES = (1.0, 0.75, 0.5, 0.25)  # of the length, from the tip


def _length_and_tip(w: Wall, member: Subject) -> tuple[Num, Num]:
    return (w.Lbf, w.tbf) if member is TOE else (w.Lbb, w.t_heel)


def _forces(loading: Loading, loads: Sequence[Load], state: Equilibrium, slab: Slab) -> Demand:
    """+ is tension under the toe, and on top of the heel."""
    w = loading.w
    Q, M = slab.pressed(w, state.reaction)
    if not slab.is_heel and any_true(w.original):  # the source's mistake 8: the arm is measured from the tip
        M = np.where((w.original & (state.ecc > 0))[:, None], Q * slab.length - M, M)
    for load in loads:
        if down := load.on_slab(loading, slab):
            Q -= down.force
            M -= down.moment
    if slab.is_heel:
        Q *= -1
        M *= -1
    return Demand(slab.t, Q, M)


def _midway(length: Num, demand: Demand) -> tuple[Num, Num, Num]:
    """The length, thickness and moment halfway from each section to the next.

    The cubic through two sections' moments and shears is exact under a straight load.
    """
    t, Q, M = demand
    moment = (M[:, :-1] + M[:, 1:]) / 2 + (length[:-1] - length[1:]) / 8 * (Q[:, 1:] - Q[:, :-1])
    return (length[:-1] + length[1:]) / 2, (t[:-1] + t[1:]) / 2, moment


def _reversal(t: Num, M: Num) -> Demand:
    """Sections that are checked for a reversed moment alone."""
    return Demand(t, np.zeros_like(M), np.minimum(M, 0))


def _joined(demands: Sequence[Demand]) -> Demand:
    """Their sections one after another."""

    def along(arrays: Sequence[Num], axis: int) -> Num:
        walls = np.broadcast_shapes(*(each.shape[axis + 1 :] for each in arrays))
        return np.concatenate([np.broadcast_to(each, (*each.shape[: axis + 1], *walls)) for each in arrays], axis)

    t, Q, M = zip(*demands, strict=True)
    return demands[0] if len(demands) == 1 else Demand(along(t, 0), along(Q, 1), along(M, 1))


def _to_the_key(w: Wall, member: Subject) -> Num:
    """From the tip to the key's face nearest the stem. Infinite unless the key lies wholly under this slab."""
    to_face = w.key_x + w.key_width if member is TOE else w.Lb - w.key_x
    return pick(w.has_key & (to_face <= _length_and_tip(w, member)[0] + TIE), to_face, np.inf)


def slab_demand(loading: Loading, loads: Sequence[Load], state: Equilibrium, member: Subject) -> Demand:
    """At the face and the quarter points; then at the places that only some walls need."""
    w, (length, t_tip), to_key = loading.w, _length_and_tip(loading.w, member), _to_the_key(loading.w, member)

    def at(shares: Sequence[Num]) -> tuple[Num, Demand]:
        share = w.rows(shares)
        slab = Slab(member is not TOE, length * share, t_tip, t_tip + (w.tb - t_tip) * share)
        return slab.length, _forces(loading, loads, state, slab)

    lengths, quarters = at([pick(w.original, 1.0, share) for share in SHARES])  # the source checks the face alone
    demands, is_bent = [quarters], to_key < np.inf
    push = key_demand(w, state).Q if any_true(is_bent) else None

    def with_key(lengths: Num, t: Num, M: Num) -> Num:
        """The ground pushes on the key below the slab's axis. That bends the slab from the key to the stem."""
        return M if push is None else np.where(lengths >= to_key - TIE, M - push * (w.key_depth + t) / 2, M)

    # A reversed moment peaks between the sections, on a long slab over 10 % above them. So where bars on both faces
    # allow one, it is checked midway too.
    if any_true(w.both_faces):
        between, t, M = _midway(lengths, quarters)
        demands.append(_reversal(t, with_key(between, t, M) * w.both_faces))
    if push is not None:
        face, (t, Q, M) = at([pick(is_bent, to_key / length, 1.0)])
        demands += [
            Demand(t, Q, with_key(face, t, M)),
            _reversal(quarters.t, with_key(lengths, quarters.t, quarters.M)),
        ]
    return _if(length > 0, _joined(demands))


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
