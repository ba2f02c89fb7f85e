"""What a circle cuts: ground, level layers, water, loads, and any concrete. x runs right and y up."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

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


class Layer(NamedTuple):
    top: float  # infinite for the first
    gamma: float
    c: float
    phi: float


class Strip(NamedTuple):
    """A surcharge."""

    x1: float
    x2: float
    q: float


class Push(NamedTuple):
    """A horizontal force towards −x at the level y, on whatever stands at x."""

    x: float
    y: float
    H: float


class Body(NamedTuple):
    """Concrete from a level underside up to an outline that starts and ends on it."""

    outline: Line
    gamma: float


@dataclass(frozen=True)
class Hillside:
    ground: Line  # over any concrete
    layers: Sequence[Layer]
    water: Line | None = None
    loads: Sequence[Strip] = ()
    gamma_w: float = 9.8
    bodies: Sequence[Body] = ()
    gamma_sat: float | None = None  # of the first layer, below the water

    @cached_property
    def corners(self) -> np.ndarray:
        """Every x at which a slice must end."""
        lines = [self.ground, *(body.outline for body in self.bodies)]
        xs = np.unique([x for line in lines for x in line.x] + [x for load in self.loads for x in load[:2]])
        if self.water and len(self.water.x) > 1:
            xs = np.union1d(xs, self.water.x)
        return xs[(xs > self.ground.x[0]) & (xs < self.ground.x[-1])]

    @cached_property
    def boundaries(self) -> np.ndarray:
        """The levels between layers, from the top down."""
        return np.array([layer.top for layer in self.layers[1:]], dtype=float)

    def strength(self, y: Num) -> tuple[Num, Num]:
        """c and tan φ at a level."""
        layer = np.searchsorted(-self.boundaries, -y) if len(self.layers) > 1 else 0
        _, _, c, phi = np.array(self.layers).T
        return c[layer], np.tan(np.radians(phi))[layer]

    def surcharge(self, x: Num) -> Num:
        return sum(q * ((x > x1) & (x < x2)) for x1, x2, q in self.loads)

    def column(self, x: Num, base: Num, with_moment: bool) -> tuple[Num, Num, Num]:
        """Of unit width, from a base up to the ground: its weight, that weight times its level, and u at the base."""
        top = np.maximum(self.ground.level(x), base)
        water = np.minimum(self.water.level(x), top) if self.water else None
        bands = self._soil(base, top, water)
        for outline, gamma in self.bodies:
            # An arc under an upper wall may pass over the lower one.
            underside, face = np.maximum(outline.y[0], base), np.maximum(outline.level(x), base)
            bands += [(gamma, underside, face)]
            bands += [(-soil, low, high) for soil, low, high in self._soil(underside, face, water)]
        weights = [gamma * (high - low) for gamma, low, high in bands]
        moment = (
            sum(W * (low + high) for W, (_, low, high) in zip(weights, bands, strict=True)) / 2 if with_moment else 0
        )
        return (
            sum(weights[1:], weights[0]),
            moment,
            0.0 if water is None else self.gamma_w * np.maximum(water - base, 0),
        )

    def _soil(self, low: Num, high: Num, water: Num) -> list[tuple[float, Num, Num]]:
        """Unit weights, each between two levels, that add up to the soil: a layer adds its excess over the one above."""
        bands = [(self.layers[0].gamma, low, high)]
        for above, layer in pairwise(self.layers):
            if layer.gamma != above.gamma and layer.top > np.min(low):
                bands += [(layer.gamma - above.gamma, low, np.maximum(np.minimum(high, layer.top), low))]
        if water is not None and self.gamma_sat not in (None, self.layers[0].gamma):
            wet = np.maximum(low, self.boundaries.max(initial=-np.inf))
            bands += [(self.gamma_sat - self.layers[0].gamma, wet, np.maximum(np.minimum(high, water), wet))]
        return bands

    def mirrored(self) -> "Hillside":
        return replace(
            self,
            ground=self.ground.mirrored(),
            water=self.water and self.water.mirrored(),
            loads=[Strip(-x2, -x1, q) for x1, x2, q in self.loads],
            bodies=[Body(outline.mirrored(), gamma) for outline, gamma in self.bodies],
        )
