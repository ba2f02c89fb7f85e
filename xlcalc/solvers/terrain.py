"""The ground and the loads on it, read from tables and cut into stretches over which everything is linear."""

import math
from bisect import bisect_right
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from xlcalc.errors import DomainError, InputError, XlcalcError
from xlcalc.fields import Field, is_blank
from xlcalc.solvers.arguments import NOT_NEGATIVE
from xlcalc.text import Text, join

_NO_LABEL = Text("", "")
_X = Field("x", "x", "m", _NO_LABEL, NOT_NEGATIVE)
_POINT = (_X, Field("y", "y", "m", _NO_LABEL))
_STRIP = (
    _X.but(name="x1"),
    _X.but(name="x2", limits="(0,inf]"),
    Field("q1", "q1", "kN/m²", _NO_LABEL, NOT_NEGATIVE),
    Field("q2", "q2", "kN/m²", _NO_LABEL, NOT_NEGATIVE, blank=_NO_LABEL),
    Field("qh", "qh", "kN/m²", _NO_LABEL, blank=_NO_LABEL),
)


class Stretch(NamedTuple):
    """A straight piece of ground from (x, y), with what lies on and under the ground before it."""

    x: float
    y: float
    cos: float
    sin: float
    length: float
    area: float  # ∫ y dx
    vertical: float
    horizontal: float
    q: float  # the loads at its start, per horizontal area
    q_gradient: float
    qh: float


def _where(table: str, row: int) -> Text:
    return Text(f"{table}, row {row}: ", f"{table} の {row} 行目: ")


def _rows(name: str, table: Any, columns: tuple[Field, ...]) -> Iterator[tuple[int, list[Any]]]:
    rows = table.tolist() if isinstance(table, np.ndarray) else table
    if not isinstance(rows, list | tuple) or (rows and not isinstance(rows[0], list | tuple | np.ndarray)):
        rows = [rows if isinstance(rows, list | tuple) else [rows]]
    for number, row in enumerate(rows, 1):
        if all(map(is_blank, row)) or list(row) == [0]:  # some programs pass an argument left out as 0
            continue
        if not all(map(is_blank, row[len(columns) :])):
            names = ", ".join(column.name for column in columns)
            raise InputError(
                Text(f"{name} has the columns {names}, and no more.", f"{name} の列は {names} です。"), name
            )
        try:
            yield number, [column.read(row[i] if i < len(row) else None) for i, column in enumerate(columns)]
        except XlcalcError as error:
            raise type(error)(join(_where(name, number), error.text), name) from None


class Terrain:
    def __init__(self, ground: Any, loads: Any) -> None:
        self.points = [(0.0, 0.0)]
        for number, (x, y) in _rows("ground", ground, _POINT):
            if x < self.points[-1][0]:
                back = Text(f"x = {x:g} is less than the x before it.", f"x = {x:g} が前の点より小さくなっています。")
                raise DomainError(join(_where("ground", number), back), "ground")
            self.points.append((x, y))
        self.strips = []
        for number, (x1, x2, q1, q2, qh) in _rows("loads", loads, _STRIP):
            if x2 <= x1 or (math.isinf(x2) and q2 not in (None, q1)):
                width = Text(
                    f"x1 = {x1:g}, x2 = {x2:g}: a strip needs x1 < x2, and q2 = q1 if it has no end.",
                    f"x1 = {x1:g}、x2 = {x2:g}: x1 < x2 が必要です（無限に続く荷重は q2 = q1）。",
                )
                raise DomainError(join(_where("loads", number), width), "loads")
            self.strips.append((x1, x2, q1, 0.0 if q2 is None else (q2 - q1) / (x2 - x1), qh or 0.0))
        self._xs = [x for x, _ in self.points]

    def level(self, x: float) -> float:
        i = bisect_right(self._xs, x)
        if i == len(self.points):
            return self.points[-1][1]
        (x0, y0), (x1, y1) = self.points[i - 1 : i + 1]
        return y0 + (y1 - y0) * (x - x0) / (x1 - x0)

    def stretches(self, cut: float) -> list[Stretch]:
        """Broken at every corner, at every edge of a load, and at x = cut. The last has no end."""
        edges = {x for strip in self.strips for x in strip[:2]} | {cut}
        extra = [(x, self.level(x)) for x in edges - set(self._xs) if 0 < x < math.inf]
        points = sorted(self.points + extra, key=lambda point: point[0])
        stretches = []
        area = vertical = horizontal = 0.0
        for (x, y), (x_end, y_end) in pairwise([*points, (math.inf, points[-1][1])]):
            run = x_end - x
            if not (length := math.hypot(run, y_end - y)):
                continue
            on = [strip for strip in self.strips if strip[0] <= x < strip[1]]
            q = sum(q1 + gradient * (x - x1) for x1, _, q1, gradient, _ in on)
            gradient, qh = sum(strip[3] for strip in on), sum(strip[4] for strip in on)
            cos = 1.0 if math.isinf(run) else run / length
            stretches.append(
                Stretch(x, y, cos, (y_end - y) / length, length, area, vertical, horizontal, q, gradient, qh)
            )
            area, vertical, horizontal = (
                area + (y + y_end) / 2 * run,
                vertical + (q + gradient * run / 2) * run,
                horizontal + qh * run,
            )
        return stretches
