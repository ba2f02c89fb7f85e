"""Walls of concrete: one cantilever or gravity wall, or two tiers. The origin is under the toe tip, of the lower wall."""

from collections.abc import Mapping
from types import SimpleNamespace
from typing import Any

from xlcalc.cad import ground
from xlcalc.cad.bars import LABEL_ROOM, change_level, draw_bars
from xlcalc.cad.canvas import ROW, Canvas, Point, Side
from xlcalc.wall import section
from xlcalc.wall.kinds import CANTILEVER
from xlcalc.wall.kinds.analysed import AnalysedKind
from xlcalc.wall.kinds.tiers import OWN, UPPER
from xlcalc.wall.section import Placed, meeting

Inputs = Mapping[str, Any]
Row = list[list[Point]]  # the chains of dimensions that share a line


class _Wall:
    def __init__(self, kind: AnalysedKind, inputs: Inputs, x: float = 0.0, y: float = 0.0) -> None:
        wall = kind.wall(kind.encode({name: value for name, value in inputs.items() if name in kind.fields}))
        self.t = t = SimpleNamespace(
            **{name: getattr(wall, name).item() for name in (*wall.values, *section.DIMENSIONS)}
        )
        self.inputs, self.placed, self.reinforced = inputs, Placed(t, x, y), kind.reinforced
        self.front, self.back = self.placed.line(section.FRONT), self.placed.line(section.BACK)[::-1]
        self.crest, self.x_back, self.tips = self.placed.at(section.CREST), t.x_back, (t.t_front, t.t_rear)

    def at(self, *points: Point) -> list[Point]:
        return self.placed.moved(points)

    def draw(self, c: Canvas) -> None:
        t = self.t
        c.line("OUTLINE", [*self.placed.line(section.OUTLINE), *self.placed.key], closed=True)
        if self.reinforced:
            draw_bars(c, self.placed, self.inputs)
            return
        for batter, face in ((t.twf, [(0, 0), (t.twf, t.Ho)]), (t.twb, [(t.x_crest, t.Ho), (t.Lb, 0)])):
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
        return [self.at((t.Lbf, t.tb), (t.Lbf + t.twf, t.Ho), (t.x_crest, t.Ho), (self.x_back, t.tb))]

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
        level = meeting(self.front, self.placed.y + t.Hd)
        return [[[foot, level, top]] * (t.Hd > 0), [[foot, top]]]

    def back_heights(self) -> list[Row]:
        if not self.reinforced:
            return []
        t = self.t
        foot, root, top = self.at((t.Lb, 0), (self.x_back, t.tb), (t.x_crest, t.Ho))
        small = [[foot, *self.at((t.Lb, self.tips[1]))]] * (self.tips[1] != t.tb)
        if t.tb < (change := change_level(self.placed, self.inputs)) < t.Ho - self.inputs["dt"]:
            small.append([meeting(self.back, self.placed.y + change), top])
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
    ground.in_front(c, wall.front, wall.inputs, left)
    return left


def one_wall(kind: AnalysedKind, inputs: Inputs, lang: str) -> Canvas:
    wall = _Wall(kind, inputs)
    t = wall.t
    c = Canvas(t.Lb, t.Ho + t.key_depth, lang)
    wall.draw(c)
    left = _in_front_and_below(c, wall, [], [])
    right = _rows(c, wall.back_heights(), "right", wall.right(c))
    # Over the ground, as far as the last figure of the chain may stand.
    _rows(c, [wall.stem_widths()], "above", t.Ho + max(0, ground.rise(inputs, t.twb + 10 * c.mm)))
    ground.behind(c, wall.crest, inputs, right)
    ground.water(c, wall.front, inputs.get("water_front"), left)
    ground.water(c, wall.back, inputs.get("water_back"), right)
    return c


def two_tiers(inputs: Inputs, lang: str) -> Canvas:
    lower, setback = _Wall(CANTILEVER, inputs), inputs["setback"]
    crest = lower.crest
    own = {name: inputs[UPPER + name] for name in OWN if UPPER + name in inputs}
    upper = _Wall(CANTILEVER, {**inputs, **own}, crest[0] + setback, crest[1])
    top = upper.crest[1]
    c = Canvas(max(lower.t.Lb, upper.placed.x + upper.t.Lb), top, lang)
    lower.draw(c)
    upper.draw(c)
    # The lower stem is dimensioned over the terrace, or where that is too narrow, under the base.
    terrace, has_room = crest[1] + upper.t.Hd, upper.left(c) - lower.x_back > 1.5 * ROW * c.mm
    _rows(c, [lower.stem_widths() * has_room], "above", terrace, led=True)
    _in_front_and_below(c, lower, lower.stem_widths() * (not has_room), [[(0, 0), upper.front[-2]]])
    right = _rows(c, lower.back_heights(), "right", lower.right(c))

    # The upper wall's dimensions stand above and behind it, clear of the lower wall's.
    foot, heel = upper.at((0, 0), (upper.t.Lb, 0))
    levels = [heel, (heel[0], terrace), upper.crest]
    rows = [*upper.back_heights(), [levels] * (upper.t.Hd > 0), [levels[::2]]]
    right = _rows(c, rows, "right", max(upper.right(c), right))
    _rows(c, [upper.toe_tip()], "left", upper.left(c))
    _, parts, _ = upper.base_widths()
    above = _rows(c, [upper.stem_widths(), parts], "above", top)
    _rows(c, [[[crest, foot, heel]]], "above", above, led=True)

    # As the sheet draws it: the soil of the upper wall's embedment falls to the lower wall's top.
    shoulder = crest[0] + min(upper.t.Hd, setback), terrace
    c.line("GROUND", [crest, shoulder, meeting(upper.front, terrace)])
    ground.behind(c, upper.crest, {}, right)
    return c
