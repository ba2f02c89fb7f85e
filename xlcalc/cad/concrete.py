"""Walls of concrete: one cantilever or gravity wall, or two tiers. The origin is under the toe tip, of the lower wall."""

import dataclasses
from collections.abc import Mapping
from typing import Any

from xlcalc.cad import ground
from xlcalc.cad.bars import LABEL_ROOM, change_level, draw_bars, tips
from xlcalc.cad.canvas import ROW, Canvas, Point, Side
from xlcalc.wall.kinds.tiers import OWN, UPPER
from xlcalc.wall.slip.site import Placed, Tier

Inputs = Mapping[str, Any]
Row = list[list[Point]]  # the chains of dimensions that share a line


class _Wall:
    def __init__(self, inputs: Inputs, x: float = 0.0, y: float = 0.0) -> None:
        given = {each.name: inputs.get(each.name) for each in dataclasses.fields(Tier)}
        self.t = t = Tier(**{name: value for name, value in given.items() if value is not None})
        self.inputs, self.placed, self.reinforced = inputs, Placed(t, x, y), "stem_bar" in inputs
        self.x_back, self.back = t.crest + t.twb, self.placed.back[::-1]
        self.tips = tips(t)

    def at(self, *points: Point) -> list[Point]:
        return self.placed.moved(points)

    def draw(self, c: Canvas) -> None:
        t = self.t
        front, back = t.key_x, min(t.key_x + t.key_width, t.Lb)
        key = self.at((back, 0), (back, -t.key_depth), (front, -t.key_depth), (front, 0)) if t.key_depth else []
        corners = [*self.placed.front, *self.placed.back, *key]
        c.line("OUTLINE", corners, closed=True)
        if self.reinforced:
            draw_bars(c, self.placed, self.inputs)
            return
        for batter, face in ((t.twf, [(0, 0), (t.twf, t.Ho)]), (t.twb, [(t.crest, t.Ho), (t.Lb, 0)])):
            if batter:
                start, end = self.at(*face)
                c.gradient(start, end, f"1:{batter / t.Ho:.3f}")

    def left(self, c: Canvas) -> float:
        """How far the wall and its labels reach."""
        return self.placed.x + min(0, self.t.Lbf - LABEL_ROOM * c.mm * (self.t.Lbf > 0))

    def right(self, c: Canvas) -> float:
        return self.placed.x + max(self.t.Lb, self.x_back + LABEL_ROOM * c.mm * self.reinforced)

    def stem_widths(self) -> Row:
        t = self.t
        return [self.at((t.Lbf, t.tb), (t.Lbf + t.twf, t.Ho), (t.crest, t.Ho), (self.x_back, t.tb))]

    def base_widths(self) -> list[Row]:
        t = self.t
        key = self.at((0, 0), *((x, -t.key_depth) for x in (t.key_x, t.key_x + t.key_width)), (t.Lb, 0))
        parts = self.at(*((x, 0) for x in (0, t.Lbf, self.x_back, t.Lb)))
        return [[key] * (t.key_depth > 0), [parts] * (t.Lbf + t.Lbb > 0), [self.at((0, 0), (t.Lb, 0))]]

    def toe_tip(self) -> Row:
        return [self.at((0, 0), (0, self.tips[0]))] * (self.tips[0] != self.t.tb)

    def front_heights(self) -> list[Row]:
        t = self.t
        foot, top = self.at((0, 0), (t.Lbf + t.twf, t.Ho))
        level = ground.meeting(self.placed.front, self.placed.y + t.Hd)
        return [[[foot, level, top]] * (t.Hd > 0), [[foot, top]]]

    def back_heights(self) -> list[Row]:
        if not self.reinforced:
            return []
        t = self.t
        foot, root, top = self.at((t.Lb, 0), (self.x_back, t.tb), (t.crest, t.Ho))
        small = [[foot, *self.at((t.Lb, self.tips[1]))]] * (self.tips[1] != t.tb)
        if t.tb < (change := change_level(self.placed, self.inputs)) < t.Ho - self.inputs["dt"]:
            small.append([ground.meeting(self.back, self.placed.y + change), top])
        key = self.at((t.key_x + t.key_width, -t.key_depth)) if t.key_depth else []
        return [small, [[*key, foot, root, top]]]


def _rows(c: Canvas, rows: list[Row], side: Side, start: float, led: bool = False) -> float:
    """Outwards from `start`, and gives the place of the last."""
    for row in filter(None, rows):
        start += ROW * c.mm * (1 if side in ("right", "above") else -1)
        for points in row:
            c.chain(points, side, start, led)
    return start


def _in_front_and_below(c: Canvas, wall: _Wall, nearest_below: Row, farthest_left: Row) -> float:
    _rows(c, [nearest_below, *wall.base_widths()], "below", min(0, c.lowest(0)))
    left = _rows(c, [wall.toe_tip(), *wall.front_heights(), farthest_left], "left", wall.left(c))
    ground.in_front(c, wall.placed.front, wall.inputs, left)
    return left


def one_wall(inputs: Inputs, lang: str) -> Canvas:
    wall = _Wall(inputs)
    t = wall.t
    c = Canvas(t.Lb, t.Ho + t.key_depth, lang)
    wall.draw(c)
    left = _in_front_and_below(c, wall, [], [])
    right = _rows(c, wall.back_heights(), "right", wall.right(c))
    # Over the ground, as far as the last figure of the chain may stand.
    _rows(c, [wall.stem_widths()], "above", t.Ho + max(0, ground.rise(inputs, t.twb + 10 * c.mm)))
    ground.behind(c, wall.placed.crest, inputs, right)
    ground.water(c, wall.placed.front, inputs.get("water_front"), left)
    ground.water(c, wall.back, inputs.get("water_back"), right)
    return c


def two_tiers(inputs: Inputs, lang: str) -> Canvas:
    lower, setback = _Wall(inputs), inputs["setback"]
    crest = lower.placed.crest
    own = {name: inputs[UPPER + name] for name in OWN if UPPER + name in inputs}
    upper = _Wall({**inputs, **own}, crest[0] + setback, crest[1])
    top = upper.placed.crest[1]
    c = Canvas(max(lower.t.Lb, upper.placed.heel), top, lang)
    lower.draw(c)
    upper.draw(c)
    # The lower stem is dimensioned over the terrace, or where that is too narrow, under the base.
    terrace, has_room = crest[1] + upper.t.Hd, upper.left(c) - lower.x_back > 1.5 * ROW * c.mm
    _rows(c, [lower.stem_widths() * has_room], "above", terrace, led=True)
    _in_front_and_below(c, lower, lower.stem_widths() * (not has_room), [[(0, 0), upper.placed.front[-2]]])
    right = _rows(c, lower.back_heights(), "right", lower.right(c))

    # The upper wall's dimensions stand above and behind it, clear of the lower wall's.
    foot, heel = upper.at((0, 0), (upper.t.Lb, 0))
    levels = [heel, (heel[0], terrace), upper.placed.crest]
    rows = [*upper.back_heights(), [levels] * (upper.t.Hd > 0), [levels[::2]]]
    right = _rows(c, rows, "right", max(upper.right(c), right))
    _rows(c, [upper.toe_tip()], "left", upper.left(c))
    _, parts, _ = upper.base_widths()
    above = _rows(c, [upper.stem_widths(), parts], "above", top)
    _rows(c, [[[crest, foot, heel]]], "above", above, led=True)

    # As the sheet draws it: the soil of the upper wall's embedment falls to the lower wall's top.
    shoulder = crest[0] + min(upper.t.Hd, setback), terrace
    c.line("GROUND", [crest, shoulder, ground.meeting(upper.placed.front, terrace)])
    ground.behind(c, upper.placed.crest, {}, right)
    return c
