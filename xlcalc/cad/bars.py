"""The main bars of a cantilever wall, as the check counts them: `dt` inside each face that is in tension."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from xlcalc.cad.canvas import Canvas, Point, width_of
from xlcalc.cad.ground import water_levels
from xlcalc.wall import section
from xlcalc.wall.section import Placed, meeting

# In mm on paper.
_LEADER, _LINE = 6, 6
LABEL_ROOM = _LEADER + width_of("D00@000") + 2  # that the labels take on either side of the stem


class _Bars:
    """Its methods work from the wall's own toe tip."""

    def __init__(self, c: Canvas, wall: Placed, inputs: Mapping[str, Any]) -> None:
        self.c, self.wall, self.inputs, self.t, self.dt = c, wall, inputs, wall.w, inputs["dt"]
        self.x_back = self.t.x_back
        self.water_front, self.water_back = water_levels(wall)
        own = Placed(wall.w)
        self._top_of_base = own.line((*section.TOE, *section.HEEL))
        self._back_of_stem = [(self.x_back, 0.0), *own.line((section.HEEL[0], section.CREST))]

    def _line(self, *points: Point) -> None:
        self.c.line("REBAR", self.wall.moved(points))

    def _label(self, member: str, targets: Sequence[Point], at: Point) -> None:
        words = f"{self.inputs[f'{member}_bar']}@{self.inputs[f'{member}_pitch']:g}"
        self.c.label(
            words, self.wall.moved(targets), self.wall.moved([at])[0], "right" if at[0] > targets[0][0] else "left"
        )

    def _clear(self, y: float, *levels: float | None) -> float:
        """Where a label that would stand at y has no line of ground or water through it."""
        for level in sorted(filter(None, levels)):
            y = level + 2 * self.c.mm if -self.c.mm < level - y < _LINE * self.c.mm else y
        return y

    def _under_top(self, x: float) -> Point:
        xs, ys = zip(*self._top_of_base, strict=True)
        return x, float(np.interp(x, xs, ys)) - self.dt

    def _in_stem(self, y: float) -> Point:
        return meeting(self._back_of_stem, y)[0] - self.dt, y

    def _slab(self, start: float, end: float, x: float, on_top: bool) -> list[Point]:
        """Gives a point of each bar at x."""
        marks, both, x = [], self.inputs["both_faces"], min(max(x, start), end)
        if on_top or both:
            bends = (each for each in (self.t.Lbf, self.x_back) if start < each < end)
            self._line(*map(self._under_top, (start, *bends, end)))
            marks.append(self._under_top(x))
        if not on_top or both:
            self._line((start, self.dt), (end, self.dt))
            marks.append((x, self.dt))
        return marks

    def toe(self) -> None:
        t, mm = self.t, self.c.mm
        marks = self._slab(self.dt, self.x_back - self.dt, t.Lbf - min(t.Lbf / 2, 3 * mm), on_top=False)
        y = self._clear(max(t.tb, t.tbf) + 3 * mm, t.Hd, self.water_front)
        self._label("toe", marks, (min(t.Lbf, marks[0][0] + 3 * mm) - _LEADER * mm, y))

    def behind(self) -> None:
        """The heel and the stem, whose labels stand in one column."""
        t, mm = self.t, self.c.mm
        labels: list[tuple[str, list[Point]]] = []
        if t.Lbb:
            x = self.x_back + min(t.Lbb / 2, 3 * mm)
            labels.append(("heel", self._slab(t.Lbf + self.dt, t.Lb - self.dt, x, on_top=True)))
        top, change = t.Ho - self.dt, change_level(self.wall, self.inputs)
        self._line(*map(self._in_stem, (self.dt, min(t.tb, change), change)))
        labels.append(("stem", [self._in_stem((t.tb + change) / 2)]))
        if change < top:
            self._line(self._in_stem(change), self._in_stem(top))
            x, y = self._in_stem(change)
            self.c.line("LABELS", self.wall.moved([(x - mm, y - mm), (x + mm, y + mm)]))
            labels.append(("upper", [self._in_stem((change + top) / 2)]))
        y = max(t.tb, t.t_heel) + (3 - _LINE) * mm
        for member, marks in labels:
            y = self._clear(max(y + _LINE * mm, marks[0][1] + 2 * mm), self.water_back)
            self._label(member, marks, (self.x_back + _LEADER * mm, y))

    def key(self) -> None:
        """The ground pushes it backwards, so its front is in tension."""
        t, mm = self.t, self.c.mm
        x, y = t.key_x + self.dt, -t.key_depth / 2
        self._line((x, self.dt - t.key_depth), self._under_top(x))
        beside = t.key_x - _LEADER * mm if t.key_x > t.Lb / 2 else t.key_x + t.key_width + _LEADER * mm
        self._label("key", [(x, max(y, self.dt - t.key_depth))], (beside, min(y - 2 * mm, -5 * mm)))


def change_level(wall: Placed, inputs: Mapping[str, Any]) -> float:
    """Where the stem's lower bars end, above the wall's underside."""
    t = wall.w
    return min(max(t.Ho - inputs["upper_depth"], t.tb), t.Ho - inputs["dt"])


def draw_bars(c: Canvas, wall: Placed, inputs: Mapping[str, Any]) -> None:
    bars = _Bars(c, wall, inputs)
    bars.behind()
    if wall.w.Lbf:
        bars.toe()
    if wall.w.key_depth:
        bars.key()
