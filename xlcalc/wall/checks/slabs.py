"""Forces in the base. The toe and the heel are cantilevers from the stem, checked at its face and their quarter points."""

import numpy as np

from xlcalc.fields import Num, all_true, any_true
from xlcalc.solvers.declare import ratio
from xlcalc.solvers.footing import Reaction
from xlcalc.wall.checks.reinforced import Demand
from xlcalc.wall.checks.stability import Equilibrium
from xlcalc.wall.earth.backfill import Backfill
from xlcalc.wall.loading import Loading
from xlcalc.wall.loads import water
from xlcalc.wall.model import Wall, pick

SHARES = (1.0, 0.75, 0.5, 0.25)  # of the length, from the tip


def _shares(w: Wall) -> Num:
    """The source checks the face alone."""
    return w.rows([pick(w.original, 1.0, share) for share in SHARES])


def _trapezoid(at_tip: Num, at_section: Num, length: Num) -> tuple[Num, Num]:
    """The area between the tip and a section, and its moment there."""
    return (at_tip + at_section) * (length / 2), (2 * at_tip + at_section) * (length * length / 6)


def _layer(at_tip: Num, at_section: Num, length: Num) -> tuple[Num, Num]:
    """The same where a negative depth is no layer."""
    if not (any_true(at_tip < 0) or any_true(at_section < 0)):
        return _trapezoid(at_tip, at_section, length)
    near, far = np.maximum(at_tip, 0), np.maximum(at_section, 0)
    covered = length * ratio(near + far, np.abs(at_tip) + np.abs(at_section))
    area = (near + far) / 2 * covered
    return area, (2 * near + far) * covered * covered / 6 + area * (length - covered) * (at_tip > 0)


def _from_tip(start: Num, end: Num, near: Num, far: Num, length: Num) -> tuple[Num, Num]:
    """The same of a pressure that runs straight from `near` at `start` to `far` at `end`. These have a row for each case."""
    start, span, near, far = start[:, None], (end - start)[:, None], near[:, None], far[:, None]
    reach = np.maximum(length - start, 0)
    loaded = np.minimum(reach, span)
    rise = (far - near) / (2 * span) * loaded
    force = (near + rise) * loaded
    return force, force * reach - (near / 2 + rise * (2 / 3)) * loaded * loaded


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


def toe_demand(loading: Loading, state: Equilibrium) -> Demand:
    """+ is tension underneath."""
    w, shares = loading.w, _shares(loading.w)
    length, t = w.Lbf * shares, w.tbf + (w.tb - w.tbf) * shares
    slab, soil = _trapezoid(w.tbf, t, length), _layer(w.Hd - w.tbf, w.Hd - t, length)
    W, moment = (w.gamma_c * a + w.toe_soil * w.gamma_s * b for a, b in zip(slab, soil, strict=True))
    R, turning = _from_tip(*state.reaction, length)
    if any_true(w.original):  # the source's slip 8: the arm is measured from the tip
        turning = np.where((w.original & (state.ecc > 0))[:, None], R * length - turning, turning)
    if w.any_water:
        R, turning = map(np.add, (R, turning), _from_tip(*water.uplift(loading), length))
    gravity = loading.gravity[:, None]
    return _if(w.Lbf > 0, _with_eighths(w, length, Demand(t, R - gravity * W, turning - gravity * moment)))


def heel_demand(loading: Loading, state: Equilibrium, backfill: Backfill) -> Demand:
    """+ is tension on top. The vertical thrust is a point load at the tip."""
    w, shares = loading.w, _shares(loading.w)
    length, t = w.Lbb * shares, w.t_heel + (w.tb - w.t_heel) * shares
    slab, soil = _trapezoid(w.t_heel, t, length), _layer(w.Hp - w.t_heel, w.Hp - t, length)
    sloping = np.maximum(length - (w.Ls - w.L_slope), 0)
    fall = sloping * sloping * w.tan_alpha / 2  # the triangle between the ground and the level of its end
    W, moment = (
        w.gamma_c * a + w.gamma_s * (b - c) for a, b, c in zip(slab, soil, (fall, fall * sloping / 3), strict=True)
    )
    R, turning = _from_tip(*_mirrored(w, state.reaction), length)
    if w.any_water:
        R, turning = map(np.add, (R, turning), _from_tip(*_mirrored(w, water.uplift(loading)), length))
        heavier = (loading.wet * (w.saturated - w.gamma_s))[:, None]
        area, arm = _layer(w.level_back - w.t_heel, w.level_back - t, length)
        W, moment = W + heavier * area, moment + heavier * arm
    gravity, Pv, loaded = loading.gravity[:, None], state.Pv[:, None], np.minimum(length, w.L_loaded)
    live = (loading.gravity * loading.surcharge * loading.q)[:, None] * loaded
    Q = gravity * W + live + Pv - R
    M = gravity * moment + live * (length - loaded / 2) + Pv * length - turning
    for strips in zip(*(backfill.carried(case).strips for case in loading.cases), strict=True):
        strip = Reaction(*(w.rows(parts) for parts in zip(*strips, strict=True)))
        force, turning = _from_tip(*_mirrored(w, strip), length)
        Q, M = Q + force, M + turning
    return _if(w.has_heel, _with_eighths(w, length, Demand(t, Q, M)))


def key_demand(w: Wall, state: Equilibrium) -> Demand:
    """The key takes its share of the resistance, of the horizontal force. That is our own bound, on the safe side."""
    Q = (state.key_shear * ratio(np.maximum(state.H, 0), state.grip, np.nan))[:, None]
    return _if(w.has_key, Demand(w.rows([w.key_width]), Q, Q * w.key_depth / 2))


def _mirrored(w: Wall, pressure: Reaction) -> Reaction:
    """As seen from the heel tip."""
    return Reaction(w.Lb - pressure.end, w.Lb - pressure.start, pressure.q_heel, pressure.q_toe)


def _if(exists: Num, demand: Demand) -> Demand:
    if all_true(exists):
        return demand
    return Demand(demand.t, np.where(exists, demand.Q, 0.0), np.where(exists, demand.M, 0.0))


def too_thin(w: Wall, member: str) -> Num:
    """The bars would lie outside the tip."""
    length, tip = (w.Lbf, w.tbf) if member == "toe" else (w.Lbb, w.t_heel)
    return (length > 0) & (tip <= w.dt) & ~w.original
