"""Water behind and in front of a wall: its pressures, its uplift, and the soil that it saturates."""

import numpy as np

from xlcalc.fields import Num
from xlcalc.solvers.footing import Reaction
from xlcalc.wall.earth.backfill import Load
from xlcalc.wall.loading import Loading
from xlcalc.wall.loads.weights import Mass, block, layer, total
from xlcalc.wall.model import Wall

WESTERGAARD, WESTERGAARD_HEIGHT = 7 / 12, 0.4


def uplift(loading: Loading) -> Reaction:
    w, weight = loading.w, loading.wet * loading.w.gamma_w
    return Reaction(0 * weight, w.Lb + 0 * weight, weight * w.level_front, weight * w.level_back)


def water_load(loading: Loading) -> Load:
    w, weight = loading.w, loading.wet * loading.w.gamma_w
    back, front, free = w.level_back, w.level_front, np.maximum(w.level_front - w.Hd, 0)
    shaken = loading.inertia * WESTERGAARD * w.kh * free * free
    return Load(
        -weight * (front + back) * w.Lb / 2,
        -weight * (front + 2 * back) * w.Lb * w.Lb / 6,
        weight * ((back * back - front * front) / 2 + shaken),
        weight * ((back**3 - front**3) / 6 + shaken * (w.Hd + WESTERGAARD_HEIGHT * free)),
    )


def saturation(w: Wall) -> Mass:
    """What the soil on the heel weighs more below the water."""
    heavier, level = (w.saturated - w.gamma_s) * w.has_heel, w.level_back
    area, from_tip, y = layer(w.Lbb, level, w.t_heel, w.tb)
    depth = np.maximum(level - w.tb, 0)
    width = w.twb * depth / w.hw
    on_batter = block(heavier * width * depth / 2, w.Lbf + w.twd - width / 3, level - depth / 3)
    return total(block(heavier * area, w.Lb - from_tip, y), on_batter)


def on_stem(w: Wall) -> tuple[Num, Num]:
    """Shear and moment at each of `Wall.depths`. The water in front gives no relief."""
    depth = np.maximum(w.depths - (w.Ho - w.level_back), 0)
    return w.gamma_w * depth * depth / 2, w.gamma_w * depth**3 / 6
