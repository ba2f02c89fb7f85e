"""The ground in front of a wall and behind it, and the water."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from xlcalc.cad.canvas import ROW, Canvas, Point, in_mm, width_of
from xlcalc.wall.section import meeting

_BEYOND = 22  # mm on paper, past the outermost dimension


def _gradient(degrees: float) -> str:
    """
    >>> _gradient(29.05), _gradient(-45)
    ('1:1.80', '1:1.00')
    """
    return f"1:{1 / math.tan(math.radians(abs(degrees))):.2f}"


def _sign(c: Canvas, at: Point) -> None:
    c.text("LABELS", "GL", (at[0], at[1] + 0.5 * c.mm), "above")


def in_front(c: Canvas, face: Sequence[Point], site: Mapping[str, Any], left: float) -> None:
    """`left` is how far the dimensions reach."""
    level, drop, end = site["Hd"], site.get("front_drop"), left - _BEYOND * c.mm
    if not drop:
        c.line("GROUND", [(end, level), meeting(face, level)])
        _sign(c, (end + 4 * c.mm, level))
        return
    shoulder = -site["front_berm"], level
    foot = shoulder[0] - drop / math.tan(math.radians(site["front_alpha"])), level - drop
    end = min(end, foot[0] - _BEYOND * c.mm)
    c.line("GROUND", [(end, foot[1]), foot, shoulder, meeting(face, level)])
    _sign(c, (end + 4 * c.mm, foot[1]))
    if site["front_alpha"] < 90:
        c.gradient(foot, shoulder, _gradient(site["front_alpha"]), 0.3)
    c.chain([foot, shoulder], "left", min(foot[0], left) - ROW * c.mm)
    c.chain([foot, shoulder, (0, 0)], "below", min(foot[1] - ROW * c.mm, c.lowest(0) - ROW * c.mm), led=True)


def rise(site: Mapping[str, Any], run: float) -> float:
    """Of the ground, so far behind the wall's top."""
    height = run * math.tan(math.radians(site.get("alpha", 0)))
    return height if site.get("slope_height") is None else min(height, site["slope_height"])


def behind(c: Canvas, crest: Point, site: Mapping[str, Any], right: float) -> None:
    (x, y), alpha, end = crest, site.get("alpha", 0), right + _BEYOND * c.mm
    slope = math.tan(math.radians(alpha))
    if not (height := site.get("slope_height")):
        end = min(end, x - y / slope) if alpha < 0 else end  # no lower than the underside
        far = end, y + rise(site, end - x)
        c.line("GROUND", [crest, far])
        if far[1] == y:
            _sign(c, (end - 4 * c.mm, y))
        else:
            c.gradient(crest, far, _gradient(alpha), 0.85)
        return
    shoulder = x + height / slope, y + height
    end = max(end, shoulder[0] + _BEYOND * c.mm)
    c.line("GROUND", [crest, shoulder, (end, shoulder[1])])
    _sign(c, (end - 4 * c.mm, shoulder[1]))
    c.gradient(crest, shoulder, _gradient(alpha), 0.7)
    c.chain([crest, shoulder], "right", max(shoulder[0], right) + ROW * c.mm, led=True)
    c.chain([crest, shoulder], "above", shoulder[1] + 2 * ROW * c.mm, led=True)


def water(c: Canvas, face: Sequence[Point], level: float | None, reach: float) -> None:
    """On the side on which the dimensions reach to x = `reach`. A level below the underside is left to the notes."""
    if level is None or level < 0:
        return
    start, words = meeting(face, level), f"WL {in_mm(level)}"
    outwards = math.copysign(c.mm, reach - start[0])
    x = reach + (_BEYOND + ROW) * outwards  # past the ground's sign, which may be at the same level
    c.line("WATER", [start, (x + (width_of(words) + 3) * outwards, level)])
    c.line("WATER", [(x, level), *((x + side * 1.5 * c.mm, level + 2.5 * c.mm) for side in (-1, 1))], closed=True)
    c.text("WATER", words, (x + 3 * outwards, level + 0.5 * c.mm), "right" if outwards > 0 else "left")
