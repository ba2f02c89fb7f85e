"""Which arcs are admissible: those of a given circle, and those between two given points of the ground."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from xlcalc.errors import DomainError
from xlcalc.fields import Num
from xlcalc.solvers.slip.line import Line, Point
from xlcalc.solvers.slip.slices import Arcs
from xlcalc.text import Text, join

_TOUCH = 1e-3  # of R, so that a circle through a toe is still one after rounding
_MISSES = Text("the circle does not cut the ground.", "円が地表面と交わりません。")
_RUNS_OUT = Text(
    "the arc is still below the ground at an end of ground. Extend the ground.",
    "円弧が ground の端でも地中にあります。地表面の範囲を広げてください。",
)
_OVERHANGS = Text(
    "the arc would overhang. The centre must be at least as high as both its ends.",
    "円弧がオーバーハングします。中心は円弧の両端以上の高さにしてください。",
)


class Chords:
    """From exits to entries. An arc on a chord is known by half its angle, and is the deeper the greater that is."""

    def __init__(self, x1: np.ndarray, y1: np.ndarray, x2: np.ndarray, y2: np.ndarray) -> None:
        self.x1, self.x2, self.x, self.y = x1, x2, (x1 + x2) / 2, (y1 + y2) / 2
        self.half, self.tilt = np.hypot(x2 - x1, y2 - y1) / 2, np.arctan2(y2 - y1, x2 - x1)
        self.sin, self.cos = np.sin(self.tilt), np.cos(self.tilt)

    def arcs(self, angle: np.ndarray) -> Arcs:
        rise = self.half / np.tan(angle)
        xc, yc = self.x - rise * self.sin, self.y + rise * self.cos
        return Arcs(xc, yc, self.half / np.sin(angle), self.tilt - angle, self.tilt + angle)

    def through(self, x: Num, y: Num) -> np.ndarray:
        """The arc through each point, a row for each; not positive for a point above the chord, or at its end."""
        dx, dy = np.reshape(x, (-1, 1)) - self.x, np.reshape(y, (-1, 1)) - self.y
        below = dx * self.sin - dy * self.cos
        return np.arctan2(2 * self.half * below, self.half**2 - dx * dx - dy * dy) * (below > 1e-9 * self.half)

    def touching(self, x: float, y: Num, slope: float = 0.0) -> np.ndarray:
        """The arc that touches, from above, the line through a point at an angle; 0 if an end lies below that line."""
        height = (self.y - y) * math.cos(slope) - (self.x - x) * math.sin(slope)
        run, rise = self.half * np.cos(self.tilt - slope), self.half * np.sin(self.tilt - slope)
        angle = np.arctan2(height, run) + np.arctan2(np.sqrt(np.maximum(height**2 - rise**2, 0)), self.half)
        return angle * (height >= np.abs(rise) - 1e-9 * self.half)

    def above(self, outline: Sequence[Point]) -> np.ndarray:
        """The deepest arc that does not cut an outline which lies under the chord."""
        x, y = np.array(outline).T
        angles = self.through(x, y)
        deepest = np.where((x[:, None] > self.x1) & (x[:, None] < self.x2), angles, np.inf).min(0)
        for (xa, ya), (xb, yb) in pairwise(outline):
            slope = math.atan2(yb - ya, xb - xa)
            angle = self.touching(xa, ya, slope)
            arcs = self.arcs(angle)
            contact = (arcs.xc + arcs.R * math.sin(slope) - xa) / (xb - xa) if xb > xa else np.nan
            deepest = np.where((np.abs(contact - 0.5) < 0.5 + 1e-6) & (angle > 0), np.minimum(deepest, angle), deepest)
        return deepest


def arcs_of(ground: Line, xc: float, yc: float, R: float) -> Arcs:
    """Every arc of the circle that runs under the ground between two points at which it meets it."""
    left, right = max(xc - R, ground.x[0]), min(xc + R, ground.x[-1])
    near = _TOUCH * min(R, np.ptp(ground.x))

    def cover(x: Num) -> Num:
        return ground.level(x) - yc + np.sqrt(np.maximum(R * R - (x - xc) ** 2, 0))

    may_end = np.concatenate([[True], ground.turns > 1e-9, [True]])
    touched = may_end & (np.abs(np.hypot(ground.x - xc, ground.y - yc) - R) <= near) & (ground.y <= yc + near)
    sides = [x for x in (xc - R, xc + R) if left <= x <= right and abs(cover(x)) <= near]
    ends = np.unique(np.clip([*_crossings(ground, xc, yc, R), *ground.x[touched], *sides], xc - R, xc + R))
    buried = (cover((ends[1:] + ends[:-1]) / 2) > 0) | (np.diff(ends) < 1e-9 * R)
    spans = [
        (ends[i], ends[j])
        for i in range(len(ends))
        for j in range(i + 1, len(ends))
        if buried[i:j].all() and ends[j] - ends[i] > 1e-9 * R
    ]
    stuck = [x for x in (right, left) if left < right and cover(x) > near]
    if (
        right in stuck
    ):  # the mass that was meant has no entry, and a dip under the ground in front must not stand in for it
        spans = [(x1, x2) for x1, x2 in spans if x1 + x2 - 2 * xc > 2 * near]
    if not spans:
        cause = _MISSES if not stuck else _OVERHANGS if stuck[0] in (xc - R, xc + R) else _RUNS_OUT
        raise DomainError(join(f"xc = {xc:g}, yc = {yc:g}, R = {R:g}: ", cause), "circle")
    start, end = np.arcsin(np.clip((np.array(spans).T - xc) / R, -1, 1))
    return Arcs(*np.broadcast_arrays(xc, yc, R, start, end))


def _crossings(ground: Line, xc: float, yc: float, R: float) -> np.ndarray:
    """The x at which the lower half of the circle crosses the ground."""
    length = np.diff(ground.distance)
    x, y, cos, sin = ground.x[:-1] - xc, ground.y[:-1] - yc, np.diff(ground.x) / length, np.diff(ground.y) / length
    square = R * R - (x * sin - y * cos) ** 2
    along = -(x * cos + y * sin) + np.array([[-1], [1]]) * np.sqrt(np.maximum(square, 0))
    slack = 1e-9 * R
    on = (square > 0) & (along >= -slack) & (along <= length + slack) & (y + along * sin <= slack)
    return (ground.x[:-1] + along * cos)[on]
