"""SLIP_FACTOR and SLIP_SEARCH."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from xlcalc.errors import DomainError
from xlcalc.fields import Field, Num
from xlcalc.solvers.arguments import KH, POSITIVE
from xlcalc.solvers.declare import solver
from xlcalc.solvers.slip.arcs import arcs_of
from xlcalc.solvers.slip.search import Bounds, search
from xlcalc.solvers.slip.section import Hillside
from xlcalc.solvers.slip.slices import METHODS, Slip, least_of
from xlcalc.solvers.slip.tables import read_circle, read_section
from xlcalc.text import Text, join

DEFAULT_METHOD = "modified"
METHOD = Field(
    "method",
    "",
    "",
    Text("Method of slices", "分割法の種類"),
    kind="choice",
    choices=METHODS,
    words=(
        Text("ordinary Fellenius", "フェレニウス法"),
        Text("modified Fellenius", "修正フェレニウス法"),
        Text("simplified Bishop", "簡易ビショップ法"),
    ),
    blank=Text(DEFAULT_METHOD, DEFAULT_METHOD),
    hint=Text("blank is modified Fellenius", "空欄は修正フェレニウス法"),
)


def _table(name: str, unit: str, label: Text, hint: Text) -> Field:
    return Field(name, "", unit, label, kind="table", hint=hint)


_SOIL = (
    _table(
        "ground",
        "m",
        Text("Rows x, y of the ground, rising to the right", "地表面の座標 x, y の行（右上がり）"),
        Text("a repeated x is a step; no arc goes past its ends", "同じ x が続くと段差。円弧は両端の間に限ります"),
    ),
    _table(
        "layers",
        "",
        Text("Rows top level, γ, c, φ of level layers", "水平な地層の 上面の標高, γ, c, φ の行"),
        Text("from the top down; the first top is blank", "上の層から順に。最初の層の上面は空欄"),
    ),
)
_CIRCLE = _table("circle", "m", Text("xc, yc, R", "xc, yc, R"), Text("the centre and the radius", "円の中心と半径"))
_FLOOR = Field("floor", "", "m", Text("Lowest level that a circle may reach", "すべり円が達してよい最も低い標高"))
_OPTIONS = (
    METHOD,
    _table(
        "water",
        "m",
        Text("A water level, or rows x, y of the water line", "水位、または水位線の座標 x, y の行"),
        Text(
            "blank is dry; above the ground at the left end it stands against the slope, elsewhere it only drives",
            "空欄は地下水なし。左端で地表面より高い水位は湛水として考慮し、その他の地表水は滑動側にのみ考慮します",
        ),
    ),
    _table(
        "loads",
        "",
        Text("Rows x1, x2, q of surcharges", "上載荷重 x1, x2, q の行"),
        Text("they take no kh", "慣性力は作用させません"),
    ),
    KH.but(limits="[0,1]", hint=Text("towards −x", "−x の向きに作用")),
    Field("gamma_w", "γw", "kN/m³", Text("Unit weight of water", "水の単位体積重量"), POSITIVE),
)
_MIRROR = Text(
    " The mass must slide towards −x: mirror the section, by changing the sign and the order of its x.",
    "すべりの向きは −x に限ります。x の符号と順序を逆にして、断面を左右反転してください。",
)
_NOT_DRIVEN = Text("nothing drives the mass towards −x.", "土塊を −x の向きに滑らせる力がありません。")
_NO_CIRCLE = Text("there is no admissible circle: ", "条件を満たすすべり円がありません。")
_NO_ANSWER = join(
    _NO_CIRCLE, Text("call it with these values alone for the cause.", "この値だけで呼び出すと理由を示します。")
)


def _method(position: float) -> str:
    return DEFAULT_METHOD if math.isnan(position) else METHODS[int(position)]


def on_circle(section: Hillside, circle: tuple[float, float, float], method: float, kh: float, gamma_w: float) -> Slip:
    """Where the circle cuts off several masses, the least safe of them."""
    arcs = arcs_of(section.ground, *circle)
    slip = least_of(replace(section, gamma_w=gamma_w), arcs, _method(method), kh)
    if math.isinf(slip.F):
        falls = Text("the ground falls to the right, and ", "地表面が右下がりのため、")
        raise DomainError(
            join(falls, _NOT_DRIVEN, _MIRROR) if (arcs.start + arcs.end).min() < -1e-6 else _NOT_DRIVEN, "circle"
        )
    return slip


def critical(section: Hillside, floor: float, method: float, kh: float, gamma_w: float) -> Slip:
    section, ground = replace(section, gamma_w=gamma_w), section.ground
    if floor >= (highest := ground.y.max()):
        high = Text(
            f"floor = {floor:g} must be below the ground, whose top is at {highest:g}.",
            f"floor = {floor:g} は地表面（最高点 {highest:g}）より低くしてください。",
        )
        raise DomainError(join(_NO_CIRCLE, high), "floor")
    slip = search(section, Bounds(floor), _method(method), kh)
    # The factor of the safer face must not pass for that of the whole section.
    other = search(section.mirrored(), Bounds(floor), _method(method), kh) if np.diff(ground.y).min() < 0 else None
    if other and (slip is None or other.F < 0.995 * slip.F):
        where = f"x = {-other.x_entry + 0:.4g} … {-other.x_exit + 0:.4g}"
        falls = Text(
            f"the ground falls to the right, and is least safe that way (F = {other.F:.3f}, {where}).",
            f"地表面が右下がりで、右向きのすべりの安全率が最小です（F = {other.F:.3f}、{where}）。",
        )
        raise DomainError(join(falls, _MIRROR), "ground")
    if slip is None:
        raise DomainError(join(_NO_CIRCLE, _NOT_DRIVEN), "ground")
    return slip


def _each(solve: Callable[..., Slip], *args: Num) -> tuple[np.ndarray, ...]:
    """F, xc, yc and R. One case alone raises its cause; among several it gives NaN, and so spoils only itself."""
    together = np.broadcast(*args)
    results = np.full((together.size, 4), np.nan)
    for i, element in enumerate(together):
        try:
            results[i] = solve(*map(float, element))[:4]
        except DomainError:
            if not together.shape:
                raise
    return tuple(column.reshape(together.shape) for column in results.T)


@solver(
    Text("Factor of safety against slip on one circle.", "指定したすべり円の、円弧すべりに対する安全率を返します。"),
    *_SOIL,
    _CIRCLE,
    *_OPTIONS,
    no_answer=_NO_ANSWER,
)
def slip_factor(
    ground: Any,
    layers: Any,
    circle: Any,
    method: Num = None,
    water: Any = None,
    loads: Any = None,
    kh: Num = 0,
    gamma_w: Num = 9.8,
) -> Num:
    """The mass slides towards −x.

    >>> round(slip_factor([[0, 20], [40, 20], [120, 60], [180, 60]], [[None, 120, 600, 20]], [60, 90, 80]), 2)
    1.93
    """
    section = read_section(ground, layers, water, loads)
    return _each(partial(on_circle, section, read_circle(circle)), method, kh, gamma_w)[0]


@solver(
    Text(
        "Least factor of safety against circular slip, then that circle's xc, yc and R.",
        "円弧すべりの最小安全率と、そのすべり円の xc, yc, R を返します。",
    ),
    *_SOIL,
    _FLOOR,
    *_OPTIONS,
    no_answer=_NO_ANSWER,
)
def slip_search(
    ground: Any,
    layers: Any,
    floor: Num,
    method: Num = None,
    water: Any = None,
    loads: Any = None,
    kh: Num = 0,
    gamma_w: Num = 9.8,
) -> tuple[Num, ...]:
    """Among the arcs that begin and end on the ground given.

    >>> F, xc, yc, R = slip_search([[-20, 0], [0, 0], [0, 10], [25, 10]], [[None, 20, 50, 0]], -10)
    >>> round(F * 20 * 10 / 50, 2)
    3.83
    """
    return _each(partial(critical, read_section(ground, layers, water, loads)), floor, method, kh, gamma_w)
