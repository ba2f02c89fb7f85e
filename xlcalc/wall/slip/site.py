"""The section of one wall or two tiers for global slip, and its critical circle.

x runs from the toe tip and y from the underside, of the lower wall where there are two. Inputs bear the names that
the wall check gives them, and None is a blank.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from xlcalc.errors import DomainError, InputError
from xlcalc.solvers.slip.functions import DEFAULT_METHOD, METHOD
from xlcalc.solvers.slip.search import Bounds, search
from xlcalc.solvers.slip.section import Body, Hillside, Layer, Line, Load, Point
from xlcalc.solvers.slip.slices import Slip
from xlcalc.text import Text, join

# The ground is endless. It is drawn this many times the section's height beyond its last feature.
_REACH = 100
UNDER = ("all", "upper", "lower")  # which of two tiers a circle passes under


@dataclass(frozen=True, kw_only=True)
class Tier:
    """A cantilever wall, or with no slab a gravity wall, and the surcharge behind it."""

    Hu: float
    Hd: float
    twu: float
    twf: float = 0.0
    twb: float = 0.0
    Lbf: float = 0.0
    Lbb: float = 0.0
    tbf: float = 0.0
    tb: float = 0.0
    tbb: float | None = None
    key_depth: float = 0.0
    key_width: float = 0.3
    key_x: float = 0.0
    q: float = 0.0
    q_seismic: float | None = None
    q_from: float = 0.0

    @property
    def Ho(self) -> float:
        return self.Hu + self.Hd

    @property
    def crest(self) -> float:
        """From the toe tip to the stem's top back corner."""
        return self.Lbf + self.twf + self.twu

    @property
    def Lb(self) -> float:
        return self.crest + self.twb + self.Lbb


@dataclass(frozen=True, kw_only=True)
class SlipSite:
    """`upper` stands level with the top of `wall`, `setback` behind it. The slope starts behind the highest wall."""

    wall: Tier
    upper: Tier | None = None
    setback: float = 0.0
    gamma_c: float
    gamma_s: float
    gamma_sat: float | None = None
    phi: float
    cohesion: float = 0.0
    alpha: float = 0.0
    slope_height: float | None = None
    phi_ground: float | None
    c_ground: float = 0.0
    gamma_ground: float | None = None
    layer2_depth: float | None = None
    layer2_gamma: float | None = None
    layer2_c: float | None = None
    layer2_phi: float | None = None
    layer3_depth: float | None = None
    layer3_gamma: float | None = None
    layer3_c: float | None = None
    layer3_phi: float | None = None
    front_berm: float = 0.0
    front_alpha: float = 0.0
    front_drop: float = 0.0
    water_back: float | None = None
    water_front: float | None = None
    water_in_quake: bool = True
    gamma_w: float = 9.8
    slip_depth: float | None = None
    kh: float = 0.0

    @property
    def height(self) -> float:
        return self.wall.Ho + (self.upper.Ho if self.upper else 0)

    @property
    def floor(self) -> float:
        """Unless it is typed, it lies well inside the deepest layer that is described, which may be the weakest."""
        if self.slip_depth is not None:
            return -self.slip_depth
        return -max(2 * self.height, (self.layer3_depth or self.layer2_depth or 0) + self.height / 2)


class WallSlip(NamedTuple):
    slip: Slip  # F, xc, yc, R, the ends of the arc, and the flags small_m and on_floor
    under: str
    section: Hillside


class Placed(NamedTuple):
    """A wall with its toe tip at (x, y)."""

    tier: Tier
    x: float
    y: float

    def moved(self, points: Iterable[Point]) -> list[Point]:
        return [(self.x + x, self.y + y) for x, y in points]

    @property
    def crest(self) -> Point:
        return self.x + self.tier.crest, self.y + self.tier.Ho

    @property
    def heel(self) -> float:
        return self.x + self.tier.Lb

    @property
    def front(self) -> list[Point]:
        """From the underside up to the crest."""
        t = self.tier
        toe = [(0, t.tbf), (t.Lbf, t.tb)] if t.Lbf else [(0, t.tb)]
        return self.moved([(0, 0), *toe, (t.Lbf + t.twf, t.Ho), (t.crest, t.Ho)])

    @property
    def back(self) -> list[Point]:
        """From the crest down to the underside."""
        t = self.tier
        heel = [(t.Lb, t.tb if t.tbb is None else t.tbb)] if t.Lbb else []
        return self.moved([(t.crest, t.Ho), (t.crest + t.twb, t.tb), *heel, (t.Lb, 0)])

    @property
    def underside(self) -> list[Point]:
        t = self.tier
        key = [(t.key_x, -t.key_depth), (t.key_x + t.key_width, -t.key_depth)] if t.key_depth else []
        return self.moved([(0, 0), (t.Lb, 0), *key])

    def load(self, end: float, seismic: bool) -> list[Load]:
        t = self.tier
        q, start = t.q_seismic if seismic and t.q_seismic is not None else t.q, self.crest[0] + t.q_from
        return [Load(start, end, q)] if q and start < end else []


def _walls(site: SlipSite) -> list[Placed]:
    wall = site.wall
    return [Placed(wall, 0.0, 0.0), *([Placed(site.upper, wall.crest + site.setback, wall.Ho)] if site.upper else [])]


def _emerging(face: list[Point], level: float) -> list[Point]:
    """The surface over a wall's front, where soil lies up to a level."""
    points = [(face[0][0], level)]
    for (xa, ya), (xb, yb) in pairwise(face):
        if (ya - level) * (yb - level) < 0:
            points.append((xa + (xb - xa) * (level - ya) / (yb - ya), level))
        if yb >= level:
            points.append((xb, yb))
    return points


def _ground(site: SlipSite) -> Line:
    walls, Hd = _walls(site), site.wall.Hd
    rise = site.slope_height or 0 if site.alpha > 0 else 0
    reach = _REACH * (site.height + rise - site.floor)
    points = [(0.0, Hd)]
    if site.front_drop:
        run = site.front_drop / math.tan(math.radians(site.front_alpha)) if site.front_alpha < 90 else 0
        points = [(-site.front_berm - run, Hd - site.front_drop), (-site.front_berm, Hd)]
    points.insert(0, (points[0][0] - reach, points[0][1]))
    for wall in walls:
        if wall.y:  # the soil of the upper wall's embedment covers the terrace
            points.append((points[-1][0], wall.y + wall.tier.Hd))
        points += _emerging(wall.front, wall.y + wall.tier.Hd)
    (x, y), slope = walls[-1].crest, math.tan(math.radians(site.alpha))
    if site.alpha < 0:
        if any(ya > y + slope * (xa - x) + 1e-9 for wall in walls for xa, ya in wall.back if xa > x):
            bare = Text(
                "the ground must stay above the back of the wall.", "地表面が擁壁の背面より上になるようにしてください。"
            )
            raise DomainError(join(f"alpha = {site.alpha:g}: ", bare), "alpha")
        run = min((site.floor - y) / slope, reach + walls[-1].tier.q_from)
        return Line([*points, (x + run, y + slope * run)])
    if rise:
        points.append((x + rise / slope, y + rise))
    last = max(points[-1][0], x + walls[-1].tier.q_from, walls[0].heel)
    return Line([*points, (last + reach, y + rise)])


def _layers(site: SlipSite, seismic: bool) -> list[Layer]:
    if site.phi_ground is None:
        needed = Text("global slip needs phi_ground.", "全体すべりの検討には phi_ground が必要です。")
        raise InputError(needed, "phi_ground")
    gamma = site.gamma_s if site.gamma_ground is None else site.gamma_ground
    layers = [
        Layer(math.inf, site.gamma_s, 0 if seismic else site.cohesion, site.phi),
        Layer(0, gamma, site.c_ground, site.phi_ground),
    ]
    for number in (2, 3):
        names = [f"layer{number}_{part}" for part in ("depth", "gamma", "c", "phi")]
        depth, *soil = values = [getattr(site, name) for name in names]
        if depth is None and not any(soil):
            continue
        if blank := [name for name, value in zip(names, values, strict=True) if value is None]:
            partly = Text(
                f": blank, though layer {number} is described.",
                f" が空欄です。第 {number} 層の値をすべて入力してください。",
            )
            raise InputError(join(", ".join(blank), partly), *blank)
        if len(layers) < number or depth < 0 or (number == 3 and -depth >= layers[-1].top):
            order = Text(
                "the layers are out of order. Layer 2 lies below the underside, and layer 3 below layer 2.",
                "層の順序が正しくありません。第 2 層は底面より下、第 3 層は第 2 層より下にしてください。",
            )
            raise DomainError(join(f"{names[0]} = {depth:g}: ", order), names[0])
        layers.append(Layer(-depth, *soil))
    return layers


def _water(site: SlipSite, seismic: bool) -> Line | None:
    given = [level for level in (site.water_front, site.water_back) if level is not None]
    if not given or (seismic and not site.water_in_quake):
        return None
    front, back = (min(given[0], 0) if level is None else level for level in (site.water_front, site.water_back))
    return Line([(0, front), (site.wall.Lb, back)])


def _check(site: SlipSite) -> None:
    if site.alpha > 0 and not math.isfinite(math.inf if site.slope_height is None else site.slope_height):
        endless = Text(
            "global slip needs the slope_height of a rising slope.",
            "全体すべりの検討には、のり面の高さ slope_height が必要です。",
        )
        raise InputError(join(f"alpha = {site.alpha:g}: ", endless), "slope_height")
    if site.front_drop < 0 or site.front_berm < 0 or (site.front_drop and not 0 < site.front_alpha <= 90):
        shown = (
            f"front_berm = {site.front_berm:g}, front_drop = {site.front_drop:g}, front_alpha = {site.front_alpha:g}: "
        )
        fall = Text(
            "a slope in front needs front_berm ≥ 0, front_drop > 0 and 0 < front_alpha ≤ 90°.",
            "前面の斜面には front_berm ≥ 0、front_drop > 0、0 < front_alpha ≤ 90° が必要です。",
        )
        raise DomainError(join(shown, fall), "front_berm", "front_drop", "front_alpha")
    if site.front_alpha and not site.front_drop:
        no_drop = Text("a slope in front needs its front_drop.", "前面の斜面には高さ front_drop が必要です。")
        raise InputError(join(f"front_alpha = {site.front_alpha:g}: ", no_drop), "front_drop")


def section_of(site: SlipSite, seismic: bool = False, terrace_loaded: bool = True) -> Hillside:
    """The key is not weighed: it counts as the ground that it displaces."""
    _check(site)
    walls = _walls(site)
    loads = walls[-1].load(math.inf, seismic)
    if site.upper and terrace_loaded:
        loads += walls[0].load(walls[1].x, seismic)
    bodies = [Body(Line(wall.front + wall.back), site.gamma_c) for wall in walls]
    layers, water = _layers(site, seismic), _water(site, seismic)
    return Hillside(_ground(site), layers, water, loads, site.gamma_w, bodies, site.gamma_sat)


def _families(site: SlipSite, ground: Line) -> Iterator[tuple[str, Bounds]]:
    lower, *others = walls = _walls(site)
    in_front = 0.0, ground.distance_to(0, site.wall.Hd)
    behind = ground.distance_to(max(wall.heel for wall in walls)), math.inf
    yield "all", Bounds(site.floor, in_front, behind, [point for wall in walls for point in wall.underside])
    for upper in others:
        terrace = ground.distance_to(*lower.crest), ground.distance_to(upper.x, upper.y + upper.tier.Hd)
        behind = ground.distance_to(upper.heel), math.inf
        yield "upper", Bounds(site.floor, terrace, behind, upper.underside, lower.back)
        if lower.heel < upper.x:
            yield "lower", Bounds(site.floor, in_front, (ground.distance_to(lower.heel), terrace[1]), lower.underside)


def critical_circle(site: SlipSite, method: str = DEFAULT_METHOD, seismic: bool = False) -> WallSlip:
    """The least safe circle that cuts no concrete and passes under a whole wall."""
    method = METHOD.but(name="slip_method").read(method) or DEFAULT_METHOD
    found = []
    for under, bounds in _families(site, section_of(site, seismic).ground):
        # In front of the upper wall, the surcharge on the terrace would only hold it, and may be absent.
        section = section_of(site, seismic, terrace_loaded=under != "upper")
        if slip := search(section, bounds, method, site.kh if seismic else 0.0):
            found.append(WallSlip(slip, under, section))
        elif under == "all":
            depth = Text(
                f"slip_depth = {-site.floor + 0:g}: there is no admissible circle. None that stays within this depth "
                "passes under the whole wall, and any key, and is driven forwards.",
                f"slip_depth = {-site.floor + 0:g}: 条件を満たすすべり円がありません。"
                "この深さの範囲には、擁壁全体（突起を含む）の下を通って前方へ滑る円がありません。",
            )
            raise DomainError(depth, "slip_depth")
    return min(found, key=lambda each: each.slip.F)
