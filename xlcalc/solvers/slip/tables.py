"""A section from the tables that users type."""

import math
from typing import Any

import numpy as np

from xlcalc.errors import DomainError, InputError
from xlcalc.fields import Field, is_blank
from xlcalc.solvers.arguments import COHESION, GAMMA, PHI, POSITIVE, SURCHARGE
from xlcalc.solvers.slip.line import Line
from xlcalc.solvers.slip.section import Hillside, Layer, Strip
from xlcalc.solvers.terrain import _rows, _where
from xlcalc.text import Text, join

_NO_LABEL = Text("", "")
_X = Field("x", "x", "m", _NO_LABEL)
_POINT = (_X, _X.but(name="y"))
_LAYER = (_X.but(name="top", limits="(-inf,inf]", blank=_NO_LABEL), GAMMA, COHESION, PHI)
_LOAD = (_X.but(name="x1", limits="[-inf,inf)"), _X.but(name="x2", limits="(-inf,inf]"), SURCHARGE)
_CIRCLE = (_X.but(name="xc"), _X.but(name="yc"), _X.but(name="R", limits=POSITIVE))


def _wrong(table: str, row: int, en: str, ja: str) -> DomainError:
    return DomainError(join(_where(table, row), Text(en, ja)), table)


def _cells(table: Any) -> list[Any]:
    """Those of a table that are not blank, row by row."""
    if isinstance(table, np.ndarray):
        table = table.tolist()
    if isinstance(table, list | tuple):
        return [cell for part in table for cell in _cells(part)]
    return [] if is_blank(table) else [table]


def _line(name: str, table: Any) -> Line | None:
    points: list[tuple[float, float]] = []
    for row, (x, y) in _rows(name, table, _POINT):
        if points and x < points[-1][0]:
            raise _wrong(
                name,
                row,
                f"x = {x:g} is less than the x before it. List the points from left to right.",
                f"x = {x:g} が前の点より小さくなっています。左から右の順に入力してください。",
            )
        if len(points) > 1 and x == points[-2][0] and (y - points[-1][1]) * (points[-1][1] - points[-2][1]) < 0:
            raise _wrong(
                name, row, f"the step at x = {x:g} turns back on itself.", f"x = {x:g} の段差が折り返しています。"
            )
        if (x, y) not in points[-1:]:
            points.append((x, y))
    return Line(points) if points else None


def _ground(table: Any) -> Line:
    ground = _line("ground", table)
    if ground is None or ground.x[0] == ground.x[-1]:
        few = Text(
            "ground needs at least two rows x, y, with different x.",
            "ground には x の異なる 2 行以上の x, y が必要です。",
        )
        raise InputError(few, "ground")
    return ground


def _layers(table: Any, highest: float) -> list[Layer]:
    layers: list[Layer] = []
    for row, (top, *soil) in _rows("layers", table, _LAYER):
        if not layers and top is not None and top < highest:
            raise _wrong(
                "layers",
                row,
                f"top = {top:g} leaves the ground above it, up to {highest:g}, without a soil. "
                "List the layers from the top down, and leave the first top blank.",
                f"top = {top:g} では、その上の地盤（標高 {highest:g} まで）の土質が定まりません。"
                "上の層から順に入力し、最初の層の上面は空欄にしてください。",
            )
        if layers and top is None:
            blank = Text("only the first layer's top may be blank.", "上面の標高を空欄にできるのは最初の層だけです。")
            raise InputError(join(_where("layers", row), blank), "layers")
        if layers and top >= layers[-1].top:
            raise _wrong(
                "layers",
                row,
                f"the layers are out of order: top = {top:g} is not below the one before it. List them from the top down.",
                f"層の順序が正しくありません。top = {top:g} が前の層の上面より低くなっていません。上の層から順に入力してください。",
            )
        layers.append(Layer(math.inf if top is None else top, *soil))
    if not layers:
        raise InputError(
            Text("layers needs a row top, γ, c, φ.", "layers には 上面の標高, γ, c, φ の行が必要です。"), "layers"
        )
    return [layers[0]._replace(top=math.inf), *layers[1:]]


def _water(table: Any) -> Line | None:
    """One number is a level, and 0 is a level like any other."""
    if len(cells := _cells(table)) == 1 and np.size(np.array(table, dtype=object)) == 1:
        return Line([(0.0, _X.but(name="water").read(cells[0]))])
    return _line("water", table)


def _loads(table: Any) -> list[Strip]:
    loads = []
    for row, (x1, x2, q) in _rows("loads", table, _LOAD):
        if x2 <= x1:
            ends = f"x1 = {x1:g}, x2 = {x2:g}: "
            raise _wrong("loads", row, ends + "a load needs x1 < x2.", ends + "x1 < x2 が必要です。")
        loads.append(Strip(x1, x2, q))
    return loads


def read_section(ground: Any, layers: Any, water: Any, loads: Any) -> Hillside:
    line = _ground(ground)
    return Hillside(line, _layers(layers, line.y.max()), _water(water), _loads(loads)).flooded()


def read_circle(table: Any) -> tuple[float, float, float]:
    """From a row or a column."""
    if len(cells := _cells(table)) != len(_CIRCLE):
        three = Text("circle needs three numbers: xc, yc and R.", "circle には xc, yc, R の 3 つの数値が必要です。")
        raise InputError(three, "circle")
    xc, yc, R = (field.read(cell) for field, cell in zip(_CIRCLE, cells, strict=True))
    return xc, yc, R
