"""Reinforced sections by 道路橋示方書 IV (H24), for SD345 and n = 15. The values are second-hand.

兵庫県 土木技術管理規程集 quotes the static τa.
"""

import numpy as np

from xlcalc.fields import Num
from xlcalc.solvers.concrete import MODULAR_RATIO

LEAST_FC = 21
STEEL, STEEL_WET, STEEL_SEISMIC = 180, 160, 300  # N/mm²
SEISMIC_CONCRETE = 1.5
# Each is linear between its points, and constant beyond them.
SHEAR = {21: 0.22, 24: 0.23, 27: 0.24, 30: 0.25, 40: 0.27}  # Fc: τa
SHEAR_SEISMIC = {21: 0.33, 24: 0.35, 27: 0.36, 30: 0.37}
BY_DEPTH = {0.3: 1.4, 1: 1.0, 3: 0.7, 5: 0.6, 10: 0.5}  # d in m: ce
BY_STEEL = {0: 0.5, 0.1: 0.7, 0.2: 0.9, 0.3: 1.0, 0.5: 1.2, 1: 1.5}  # pt in %: cpt


def _look_up(x: Num, table: dict) -> Num:
    return np.interp(x, list(table), list(table.values()))


def stresses_per_moment(d: Num, area: Num) -> tuple[Num, Num]:
    """σs and σc in N/mm² under 1 kN·m/m; d in m, area in mm²/m."""
    steel = MODULAR_RATIO * area / (1e6 * d)
    k = np.sqrt(steel * (2 + steel)) - steel
    lever = (1 - k / 3) * d
    return 1000 / (area * lever), 2 / (1000 * k * lever * d)


def moment_capacity(Fc: Num, d: Num, area: Num, seismic: bool, wet: Num) -> Num:
    in_steel, in_concrete = stresses_per_moment(d, area)
    steel = STEEL_SEISMIC if seismic else np.where(wet, STEEL_WET, STEEL)
    return np.minimum(steel / in_steel, Fc / 3 * (SEISMIC_CONCRETE if seismic else 1) / in_concrete)


def shear_capacity(Fc: Num, d: Num, area: Num, seismic: bool) -> Num:
    allowed = _look_up(Fc, SHEAR_SEISMIC if seismic else SHEAR)
    return 1000 * d * _look_up(d, BY_DEPTH) * _look_up(area / (1e4 * d), BY_STEEL) * allowed
