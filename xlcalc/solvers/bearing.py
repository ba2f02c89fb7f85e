"""Allowable bearing of the ground, after 平成13年国土交通省告示第1113号 第2.

The formula, with its short-term 2/3 and its shape factors, follows reprints of the notice's text. The table of factors is
second-hand, and so is the soundings' mean over 2 m with each reading at most 150.
"""

import math
from typing import Any

import numpy as np

from xlcalc.errors import InputError
from xlcalc.fields import Field, Num, Rule, is_blank
from xlcalc.solvers.arguments import COHESION, GAMMA, NOT_NEGATIVE, PHI, POSITIVE
from xlcalc.solvers.declare import TableNote, ratio, solver
from xlcalc.text import Text as T
from xlcalc.text import narrow

# φ: Nc, Nγ, Nq. Linear between, and constant from 40°.
FACTORS = {
    0: (5.1, 0.0, 1.0),
    5: (6.5, 0.1, 1.6),
    10: (8.3, 0.4, 2.5),
    15: (11.0, 1.1, 3.9),
    20: (14.8, 2.9, 6.4),
    25: (20.7, 6.8, 10.7),
    28: (25.8, 11.2, 14.7),
    32: (35.5, 22.0, 23.2),
    36: (50.6, 44.4, 37.8),
    40: (75.3, 93.7, 64.2),
}
_ANGLES, _COLUMNS = np.array(list(FACTORS), dtype=float), np.array(list(FACTORS.values())).T
MOST_HALF_TURNS = 150
# How a log says that the rod sank by itself: this word, a blank, or dashes. People also type a rule or a long vowel for one.
SANK = "自沈"
DASHES = "-\u2010\u2011\u2012\u2013\u2014\u2015\u2212\ufe58\ufe63\uff0d\u2500\u2501\u30fc\uff70"
LEAN_CAPPED = T(
    "The load leans more than φ, and is taken to lean φ. On clay the formula so ignores the lean.",
    "荷重の傾斜角が φ を超えるため φ としています。粘性土では荷重の傾斜が式に反映されません。",
)
_SHORT = Field("short", "", "", T("Short term", "短期かどうか"), kind="switch")


@solver(
    T(
        "Allowable bearing of the ground from its φ and c, by the formula of 告示第1113号.",
        "地盤の φ と c から、告示第1113号の式による許容応力度を返します。",
    ),
    PHI,
    COHESION,
    GAMMA.but(
        symbol="γ1", label=T("Unit weight below the base", "基礎底面より下の地盤の単位体積重量"), limits=NOT_NEGATIVE
    ),
    GAMMA.but(
        symbol="γ2", label=T("Unit weight above the base", "基礎底面より上の地盤の単位体積重量"), limits=NOT_NEGATIVE
    ),
    Field("B", "B", "m", T("Width of the base", "基礎底面の短辺の長さ"), POSITIVE),
    Field("Df", "Df", "m", T("Embedment", "根入れ深さ"), NOT_NEGATIVE),
    Field("theta", "θ", "°", T("Lean of the load from the vertical", "荷重の鉛直に対する傾斜角"), "[0,90)"),
    _SHORT,
    Field("L", "L", "m", T("Length of the base", "基礎底面の長辺の長さ"), "(0,inf]"),
    rules=[Rule("B<=L", T("B is the shorter side (B ≤ L).", "B は短辺です（B ≤ L）。"))],
    notes=[Rule("theta>phi", LEAN_CAPPED)],
)
def bearing_allowable(
    phi: Num, c: Num, gamma1: Num, gamma2: Num, B: Num, Df: Num, theta: Num = 0, short: Num = False, L: Num = math.inf
) -> Num:
    """
    >>> round(bearing_allowable(30, 0, 18, 18, 3, 0.5, 10), 1)
    111.3
    """
    Nc, Ngamma, Nq = (np.interp(phi, _ANGLES, column) for column in _COLUMNS)
    theta = np.minimum(theta, phi)
    lean, lean_gamma, shape = (1 - theta / 90) ** 2, (1 - ratio(theta, phi)) ** 2, 0.2 * B / L
    ultimate = lean * ((1 + shape) * c * Nc + gamma2 * Df * Nq) + lean_gamma * (0.5 - shape) * gamma1 * B * Ngamma
    return (1 + short) / 3 * ultimate


_NSW = Field("Nsw", "Nsw", "", T("Half turns per metre", "1 m あたりの半回転数"), NOT_NEGATIVE)
_SETTLEMENT = T(
    "A reading of 0, a blank, a dash or 自沈 means that the rod sank by itself, and counts as 0. "
    "On such ground 告示第1113号 asks for a check of settlement too.",
    "測定値 0、空欄、「-」、「自沈」は自沈層とみなし、Nsw = 0 として平均しています。"
    "自沈層がある地盤では、告示第1113号により沈下の検討も必要です。",
)


def _sank(cell: Any) -> bool:
    return is_blank(cell) or (isinstance(cell, str) and narrow(cell).strip(DASHES + " ") in ("", SANK))


def _readings(Nsw: Any) -> list[float]:
    cells = np.array(Nsw, dtype=object).ravel()
    if all(map(is_blank, cells)):
        raise InputError(
            T(
                "Nsw holds no reading. If the rod sank all the way, enter 0.",
                "Nsw に測定値がありません。全区間が自沈の場合は 0 を入力してください。",
            ),
            "Nsw",
        )
    return [0.0 if _sank(cell) else _NSW.read(cell) for cell in cells]


@solver(
    T(
        "Allowable bearing in kN/m² from the screw weight soundings of the 2 m under the base: 30 + 0.6·Nsw.",
        "基礎底面から 2 m 以内のスクリューウエイト貫入試験の結果から、許容応力度 30 + 0.6·Nsw（kN/m²）を返します。",
    ),
    _NSW.but(
        kind="table",
        hint=T(
            "equally spaced readings; each counts up to 150, and a blank, a dash or 自沈 as 0",
            "等間隔の測定値。150 を上限として平均。空欄・「-」・「自沈」は 0",
        ),
    ),
    _SHORT,
    notes=[TableNote("Nsw", lambda cells: 0 in _readings(cells), _SETTLEMENT)],
)
def bearing_sws(Nsw: Any, short: Num = False) -> Num:
    """
    >>> bearing_sws([16, 4, 12, 12, 12, 12, 16, 12])
    37.2
    >>> bearing_sws([None, "-", "自沈", 100])
    45.0
    """
    return (1 + short) * (30 + 0.6 * np.minimum(_readings(Nsw), MOST_HALF_TURNS).mean())
