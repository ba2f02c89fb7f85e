"""The factor of safety of many arcs at once, by slices. The mass slides towards −x."""

from typing import NamedTuple

import numpy as np

from xlcalc.fields import Num
from xlcalc.solvers.slip.section import Hillside

METHODS = ("ordinary", "modified", "bishop")
SLICES = 30  # of equal angle, before the corners and the layers divide them further
SMALL_M = 0.2
_SLIVER = 1e-7  # of the arc's angle: a slice that only rounding made
_BATCH = 16_000  # slices at a time, which then stay in the processor's cache


class Arcs(NamedTuple):
    """Each runs from the angle `start` at its exit to `end` at its entry, in radians right of straight down."""

    xc: Num
    yc: Num
    R: Num
    start: Num
    end: Num

    def take(self, which: Num) -> "Arcs":
        return Arcs(*(each[which] for each in self))

    @property
    def ends(self) -> list[tuple[Num, Num]]:
        """The x and y of the exits, and of the entries."""
        return [(self.xc + self.R * np.sin(a), self.yc - self.R * np.cos(a)) for a in (self.start, self.end)]


class Slices(NamedTuple):
    """A row for each slice, from the left, and a column for each arc. Some slices have no width."""

    x: Num
    b: Num
    sin: Num
    cos: Num
    V: Num
    H: Num
    H_arm: Num  # H·(yc − yg)/R
    u: Num
    c: Num
    tan_phi: Num
    from_outside: Num  # by arc: the moment, over R, of the pushes and of open water that is not in V


def cut(section: Hillside, arcs: Arcs, kh: float, count: int = SLICES) -> Slices:
    """A slice is the column over the point of the arc at its middle angle. So b/cos a is its chord, however steep."""
    xc, yc, R, start, end = arcs
    at_corners = np.arcsin(np.clip((section.corners[:, None] - xc) / R, -1, 1))
    at_layers = np.arccos(np.clip((yc - section.boundaries[:, None]) / R, -1, 1))
    equal = start + (end - start) * (np.arange(count + 1) / count)[:, None]
    edges = np.sort(
        np.concatenate([equal, np.clip(np.concatenate([at_corners, -at_layers, at_layers]), start, end)]), 0
    )
    sin = np.sin((edges[1:] + edges[:-1]) / 2)
    cos = np.sqrt(np.maximum(1 - sin * sin, 1e-30))
    b = R * np.diff(np.sin(edges), axis=0) * (np.diff(edges, axis=0) > _SLIVER * (end - start))
    x, base = xc + R * sin, yc - R * cos
    weight, moment, u = section.column(x, base, with_moment=kh != 0)
    H, H_arm = (kh * b * weight, kh / R * b * (yc * weight - moment)) if kh else (0.0, 0.0)
    load = (1 - section.kv) * (weight + section.surcharge(x))
    if section.standing is not None:
        # Still water on the face and on the arc together is the mass's buoyancy. That leaves the pressure in excess of it.
        buoyancy = section.gamma_w * section.sunk(x, base) * section.stands_at(xc + R * np.sin(start))
        load, u = load - buoyancy, u - buoyancy
    outside = (_of_pushes(section, arcs) + _of_other_water(section, arcs)) / R
    return Slices(x, b, sin, cos, b * load, H, H_arm, u, *section.strength(base), outside)


def _of_pushes(section: Hillside, arcs: Arcs) -> Num:
    """Their moment about the centre. One above the centre would hold the mass, and may be absent."""
    if not section.pushes:
        return 0.0
    (x_exit, _), (x_entry, _) = arcs.ends
    return sum(H * np.maximum(arcs.yc - y, 0) * ((x_exit < x) & (x < x_entry)) for x, y, H in section.pushes)


def _of_other_water(section: Hillside, arcs: Arcs) -> Num:
    """By how much the open water, as its line gives it, drives more than buoyant weights allow for. Never less."""
    if not section.ponds:
        return 0.0
    exits, entries = arcs.ends
    between = arcs.xc, arcs.yc, section.ground.distances_near(*exits), section.ground.distances_near(*entries)
    moment = section.ponds.turning(*between)
    if section.under_standing:
        moment = moment - section.under_standing.turning(*between) * section.stands_at(exits[0])
    return section.gamma_w * np.maximum(moment, 0)


def factor(s: Slices, method: str) -> np.ndarray:
    """Infinite where nothing drives the mass towards −x."""
    D = (s.V * s.sin + s.H_arm).sum(0) + s.from_outside
    driven = 1e-9 * np.abs(s.V.sum(0)) < D
    D = np.where(driven, D, 1.0)
    if method == "bishop":
        F = _bishop(s, D, driven)
    else:
        l = s.b / s.cos
        N = (s.V * s.cos - s.u * l if method == "ordinary" else (s.V - s.u * s.b) * s.cos) - s.H * s.sin
        F = (s.c * l + np.maximum(N, 0) * s.tan_phi).sum(0) / D
    return np.where(driven, F, np.inf)


def _bishop(s: Slices, D: np.ndarray, driven: np.ndarray) -> np.ndarray:
    """Bishop's equation is g(F) = Σ T/(F + k) = D, with k = tan a·tan φ.

    Where every m is positive, g falls and 1/g is concave. So there is one root, and Newton's method on 1/g finds it,
    where the usual substitution can swing or settle on a root with a negative m.
    """
    T = (s.c * s.b + np.maximum(s.V - s.u * s.b, 0) * s.tan_phi) / s.cos
    k = s.sin / s.cos * s.tan_phi * (T > 0)
    least, total = np.maximum(-k.min(0), 0), T.sum(0)
    solving = driven & (total > 0)
    F = np.where(solving, np.maximum(total / D, 1.5 * least), least + 1)
    for _ in range(40):
        inverse = 1 / (F + k)
        terms = T * inverse
        g, slope = terms.sum(0), np.where(solving, (terms * inverse).sum(0), 1)
        step = np.maximum(g * (g / D - 1) / slope, 0.9 * (least - F)) * solving
        F = F + step
        solving &= (np.abs(step) > 1e-4 * (F - least)) & (F - least > 1e-10 * (1 + least))
        if not solving.any():
            break
    return F * (total > 0)


def factors(section: Hillside, arcs: Arcs, method: str, kh: float, count: int = SLICES) -> np.ndarray:
    size = max(_BATCH // (count + len(section.corners) + 2 * len(section.boundaries)), 32)
    batches = (arcs.take(slice(i, i + size)) for i in range(0, len(arcs.R), size))
    return np.concatenate([[], *(factor(cut(section, batch, kh, count), method) for batch in batches)])


class Slip(NamedTuple):
    """One arc with its factor, and what deserves a remark."""

    F: float
    xc: float
    yc: float
    R: float
    x_exit: float
    x_entry: float
    small_m: bool  # by Bishop's method, m < 0.2 on the toe side
    on_floor: bool = False
    at_end: bool = False  # it reaches an end of the ground
    smallest: bool = False  # the search tries none smaller

    @property
    def arcs(self) -> Arcs:
        """For `cut`."""
        start, end = np.arcsin(np.clip((np.array([self.x_exit, self.x_entry]) - self.xc) / self.R, -1, 1))
        return Arcs(*np.array([[self.xc], [self.yc], [self.R], [start], [end]]))


def least_of(section: Hillside, arcs: Arcs, method: str, kh: float) -> Slip:
    s = cut(section, arcs, kh)
    all_F = factor(s, method)
    i = int(np.argmin(all_F))
    F, (xc, yc, R, start, end) = float(all_F[i]), map(float, arcs.take(i))
    small_m = False
    if method == "bishop" and F > 0:
        small_m = bool(((s.cos + s.sin * s.tan_phi / F < SMALL_M) & (s.sin < 0) & (s.b > 0))[:, i].any())
    return Slip(F, xc, yc, R, float(xc + R * np.sin(start)), float(xc + R * np.sin(end)), small_m)
