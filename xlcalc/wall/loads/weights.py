"""The weights of the wall and of the soil that it carries."""

from typing import NamedTuple

import numpy as np

from xlcalc.fields import Num, any_true, larger
from xlcalc.solvers.declare import ratio
from xlcalc.wall.model import Wall


class Mass(NamedTuple):
    """A weight and its first moments."""

    W: Num = 0.0
    Wx: Num = 0.0
    Wy: Num = 0.0


def block(W: Num, x: Num, y: Num) -> Mass:
    return Mass(W, W * x, W * y)


def total(*masses: Mass) -> Mass:
    W, Wx, Wy = masses[0]
    for mass in masses[1:]:
        W, Wx, Wy = W + mass.W, Wx + mass.Wx, Wy + mass.Wy
    return Mass(W, Wx, Wy)


class Weights(NamedTuple):
    above: Mass  # takes kh
    below: Mass  # takes kh_below
    toe_soil: Mass
    surcharge: Mass  # of 1 kN/m², in front of the virtual back


def weights(w: Wall) -> Weights:
    back = w.Lbf + w.twd
    stem = total(
        block(w.gamma_c * w.twf * w.hw / 2, w.Lbf + 2 * w.twf / 3, w.tb + w.hw / 3),
        block(w.gamma_c * w.twu * w.hw, w.Lbf + w.twf + w.twu / 2, w.tb + w.hw / 2),
        block(w.gamma_c * w.twb * w.hw / 2, back - 2 * w.twb / 3, w.tb + w.hw / 3),
    )
    taper = w.tb - w.tbf
    toe_soil = _soil_over_toe(w)
    toe = total(
        block(w.gamma_c * w.tbf * w.Lbf, w.Lbf / 2, w.tbf / 2),
        block(w.gamma_c * taper * w.Lbf / 2, 2 * w.Lbf / 3, w.tbf + taper / 3),
        toe_soil,
    )
    below = total(toe, block(w.gamma_c * w.tb * w.twd, w.Lbf + w.twd / 2, w.tb / 2))
    if not any_true(w.has_heel):
        return Weights(stem, below, toe_soil, Mass())

    taper = w.tb - w.t_heel
    slab = total(
        block(w.gamma_c * w.t_heel * w.Lbb, back + w.Lbb / 2, w.t_heel / 2),
        block(w.gamma_c * taper * w.Lbb / 2, back + w.Lbb / 3, w.t_heel + taper / 3),
    )
    soil = total(
        block(w.gamma_s * w.hw * w.Lbb, back + w.Lbb / 2, w.tb + w.hw / 2),
        block(w.gamma_s * taper * w.Lbb / 2, w.Lb - w.Lbb / 3, w.tb - taper / 3),
    )
    batter = w.twb * w.has_heel
    on_batter = block(w.gamma_s * batter * w.hw / 2, back - batter / 3, w.tb + 2 * w.hw / 3)
    rise, level = w.Hp - w.Ho, w.Ls - w.L_slope
    slope = block(w.gamma_s * w.L_slope * rise / 2, w.Lb - level - w.L_slope / 3, w.Ho + rise / 3)
    if any_true(level):
        slope = total(slope, block(w.gamma_s * level * rise, w.Lb - level / 2, w.Ho + rise / 2))
    sloping = larger(w.L_loaded - level, 0)
    surcharge = Mass(
        w.L_loaded, w.L_loaded * (w.Lb - w.L_loaded / 2), w.L_loaded * w.Hp - sloping * sloping * w.tan_alpha / 2
    )
    return Weights(total(stem, soil, on_batter, slope), total(below, slab), toe_soil, surcharge)


def layer(length: Num, level: Num, t_tip: Num, t_root: Num) -> tuple[Num, Num, Num]:
    """What lies on a slab up to a level: its area, and its centroid from the tip and above the underside.

    A tapered slab may stand partly above the level.
    """
    tip, root = larger(level - t_tip, 0), larger(level - t_root, 0)
    both = tip + root
    covered = length * ratio(both, np.abs(level - t_tip) + np.abs(level - t_root))
    share = ratio(root, both)
    return (
        both / 2 * covered,
        (length - covered) * (tip == 0) + covered * (1 + share) / 3,
        level - (both - tip * share) / 3,
    )


def _soil_over_toe(w: Wall) -> Mass:
    area, x, y = layer(w.Lbf, w.Hd, w.tbf, w.tb)
    return block(w.toe_soil * w.gamma_s * area, x, y)
