"""A line of straight pieces, such as the ground's surface. x runs right and y up."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from xlcalc.fields import Num

Point = tuple[float, float]


class Line:
    """Straight pieces from left to right, and level beyond its ends. A repeated x is a step."""

    def __init__(self, points: Sequence[Point]) -> None:
        self.points = [points[0], *(after for before, after in pairwise(points) if after != before)]
        self.x, self.y = np.array(self.points, dtype=float).T.copy()
        self.distance = np.concatenate([[0], np.cumsum(np.hypot(np.diff(self.x), np.diff(self.y)))])

    def level(self, x: Num) -> Num:
        return np.interp(x, self.x, self.y)

    def point(self, distance: Num) -> tuple[Num, Num]:
        """By the distance along the line, which tells the points of a step apart."""
        return np.interp(distance, self.distance, self.x), np.interp(distance, self.distance, self.y)

    def distance_to(self, x: float, y: float | None = None) -> float:
        """Along the line to x. On a step that is to its point nearest y, or to its start."""
        on = np.flatnonzero(self.x == x)
        if len(on) < 2:
            return float(np.interp(x, self.x, self.distance))
        start, end = self.distance[on[[0, -1]]]
        climb = 0 if y is None else (y - self.y[on[0]]) * np.sign(self.y[on[-1]] - self.y[on[0]])
        return float(np.clip(start + climb, start, end))

    def distances_near(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """Along the line to its point nearest each of many."""
        length, run, rise = (np.diff(each)[:, None] for each in (self.distance, self.x, self.y))
        dx, dy = x - self.x[:-1, None], y - self.y[:-1, None]
        share = np.clip((dx * run + dy * rise) / length**2, 0, 1)
        piece = np.hypot(dx - share * run, dy - share * rise).argmin(0)
        return self.distance[piece] + (share * length)[piece, np.arange(len(piece))]

    def outcrops(self, level: float) -> list[float]:
        """The distances at which the line crosses a level."""
        above = self.y - level
        i = np.flatnonzero(above[:-1] * above[1:] < 0)
        return list(self.distance[i] + np.diff(self.distance)[i] * above[i] / (above[i] - above[i + 1]))

    @cached_property
    def turns(self) -> np.ndarray:
        """The change of direction at each inner point: positive at a toe, negative at a crest."""
        return np.diff(np.arctan2(np.diff(self.y), np.diff(self.x)))

    def mirrored(self) -> "Line":
        return Line([(-x, y) for x, y in reversed(self.points)])
