"""A second slip program, which shares no code or method with xlcalc's, and random sections for both.

It knows a circle by its centre and radius, integrates by Gauss's rule, solves Bishop's equation by bisection, and searches
by random sampling and differential evolution. It takes open water as a pressure on the ground, and not as buoyancy.
`python tests/slip_reference.py slopes|walls|tiers FIRST LAST` compares the two
on those seeds.
"""

import dataclasses
import sys
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from xlcalc.solvers.slip.functions import critical
from xlcalc.solvers.slip.slices import METHODS
from xlcalc.solvers.slip.tables import read_section
from xlcalc.wall.kinds import CANTILEVER
from xlcalc.wall.situations import SEISMIC, STATIC
from xlcalc.wall.slip import site as sites

NODES, WEIGHTS = np.polynomial.legendre.leggauss(3)


@dataclass
class Model:
    ground: np.ndarray
    layers: list  # top, γ, γ below the water, c, φ
    floor: float
    method: str
    kh: float = 0
    water: np.ndarray | None = None
    loads: list = field(default_factory=list)
    walls: list = field(default_factory=list)  # each the points of its top, and those of its underside
    gamma_c: float = 0
    terrace: tuple | None = None  # a load that only acts when the circle passes under the lower wall
    kv: float = 0
    pushes: list = field(default_factory=list)  # x, y, force
    standing: float | None = None  # the level of the water in front
    ponds: bool = False  # whether the water line is open water wherever it is above the ground

    @cached_property
    def _pressed(self):
        """Along the ground: a key that rises, and the running sums of each water's forces and moment about the origin."""
        t = np.linspace(0, 1, 10_000)
        for _ in range(2):
            t = (1 - np.cos(np.pi * t)) / 2
        x, y = np.vstack([a + t[:, None] * (b - a) for a, b in zip(self.ground, self.ground[1:], strict=False)]).T
        xm, ym, sums = (x[1:] + x[:-1]) / 2, (y[1:] + y[:-1]) / 2, []
        for level in (self.standing, np.interp(xm, *self.water.T) if self.ponds else None):
            p = 0 * ym if level is None else 9.8 * np.maximum(level - ym, 0)
            down, right = p * np.diff(x), p * np.diff(y)
            sums.append([np.append(0, each.cumsum()) for each in (down, right, down * xm + right * ym)])
        return x + 1e-6 * y, sums

    def water_moment(self, xc, yc, R, x1, x2, stands):
        """Clockwise, of the standing water or of all open water, whichever drives more."""
        if self.standing is None and not self.ponds:
            return 0
        key, sums = self._pressed
        start, end = (x + 1e-6 * (yc - np.sqrt(np.maximum(R**2 - (x - xc) ** 2, 0))) for x in (x1, x2))
        moments = []
        for running in sums:
            down, right, turning = (np.interp(end, key, each) - np.interp(start, key, each) for each in running)
            moments.append(turning - down * xc - right * yc)
        return np.maximum(moments[0] * stands, moments[1]) if self.ponds else moments[0]

    def spans(self, circles):
        """The circle's number, and both ends, of every stretch under the ground."""
        xc, yc, R = circles.T[:, :, None]
        (x, y), (dx, dy) = self.ground[:-1].T, np.diff(self.ground, axis=0).T
        a, b, c = dx**2 + dy**2, (x - xc) * dx + (y - yc) * dy, (x - xc) ** 2 + (y - yc) ** 2 - R**2
        ts = [(-b + sign * np.sqrt(b * b - a * c)) / a for sign in (-1, 1)]
        xs = np.sort(np.hstack([np.where((t >= 0) & (t <= 1) & (y + t * dy <= yc), x + t * dx, np.nan) for t in ts]))
        middle = (xs[:, 1:] + xs[:, :-1]) / 2
        which, k = np.nonzero(np.interp(middle, *self.ground.T) > yc - np.sqrt(R**2 - (middle - xc) ** 2))
        return which, xs[which, k], xs[which, k + 1]

    def admissible(self, xc, yc, R, x1, x2):
        def arc(x):
            return yc - np.sqrt(np.maximum(R**2 - (x - xc) ** 2, 0))

        good = (arc(np.clip(xc, x1, x2)) >= self.floor - 1e-6) & (x2 > x1) & (R > 0)
        good &= np.hypot(x2 - x1, arc(x2) - arc(x1)) >= 0.01 * np.ptp(self.ground[:, 1]) - 1e-6
        carried = []
        for top, underside in self.walls:
            x, y = underside.T
            carried.append(((x >= x1 - 1e-6) & (x <= x2 + 1e-6) & (y >= arc(x) - 1e-6)).all(1, keepdims=True))
            x, y = np.linspace(top[:-1], top[1:], 40).reshape(-1, 2).T
            good &= carried[-1] | ~((x > x1 + 1e-6) & (x < x2 - 1e-6) & (y > arc(x) + 1e-6)).any(1, keepdims=True)
        return (good & np.any(carried, axis=0) if carried else good)[:, 0]

    def factor(self, xc, yc, R, x1, x2, panels=8):
        a1, a2 = (np.arcsin(np.clip((x - xc) / R, -1, 1)) for x in (x1, x2))
        loads = self.loads + ([self.terrace] if self.terrace else [])
        xs = [
            *self.ground[:, 0],
            *(x for load in loads for x in load[:2]),
            *(x for top, _ in self.walls for x in top[:, 0]),
        ]
        crossing = np.arccos(np.clip((yc - [layer[0] for layer in self.layers[1:]]) / R, -1, 1))
        breaks = np.hstack([np.arcsin(np.clip((np.unique(xs) - xc) / R, -1, 1)), crossing, -crossing])
        edges = np.sort(np.hstack([np.clip(breaks, a1, a2), a1 + (a2 - a1) * np.linspace(0, 1, panels + 1)]))
        row, k = np.nonzero(np.diff(edges) > 1e-7 * (a2 - a1))
        half = (edges[row, k + 1] - edges[row, k])[:, None] / 2
        a = edges[row, k][:, None] + half * (1 + NODES)
        sin, cos, l = np.sin(a), np.cos(a), R[row] * half * WEIGHTS
        x, y, b = xc[row] + R[row] * sin, yc[row] - R[row] * cos, l * cos

        def total(values):
            return np.bincount(row, values.sum(1), len(R))

        surface = np.interp(x, *self.ground.T)
        water = np.full_like(x, -1e9) if self.water is None else np.minimum(np.interp(x, *self.water.T), surface)
        concrete = []
        for top, underside in self.walls:
            low = np.maximum(underside[0, 1], y)
            concrete.append((low, np.maximum(np.interp(x, *top.T, left=-1e9, right=-1e9), low)))
        W, Wy, c, tan = (np.zeros_like(x) for _ in range(4))

        def weigh(gamma, low, high):
            high = np.maximum(high, low)
            W[:] += gamma * (high - low) * b
            Wy[:] += gamma * (high**2 - low**2) / 2 * b

        for i, (top, dry, wet, cohesion, phi) in enumerate(self.layers):
            low = np.maximum(y, self.layers[i + 1][0]) if i + 1 < len(self.layers) else y
            high = np.minimum(surface, top)
            for gamma, bottom, upper in ((dry, np.maximum(low, water), high), (wet, low, np.minimum(high, water))):
                weigh(gamma, bottom, upper)
                for under, over in concrete if i == 0 else ():
                    weigh(-gamma, np.maximum(bottom, under), np.minimum(upper, over))
            c[y <= top], tan[y <= top] = cohesion, np.tan(np.radians(phi))
        for under, over in concrete:
            weigh(self.gamma_c, under, over)
        loaded = W + sum(
            q * b * (x > start) * (x < end) * ((start, end, q) != self.terrace or x1[row] < 1e-6)
            for start, end, q in loads
        )
        u, H = 9.8 * np.maximum(water - y, 0), self.kh * W
        stands = self.standing is not None and np.interp(x1, *self.water.T) > self.standing - 1e-6
        outside = self.water_moment(xc, yc, R, x1, x2, stands) + 0 * R
        for at, level, force in self.pushes:
            outside += force * np.maximum(yc - level, 0) * (x1 < at) * (at < x2)
        shaken = total(self.kh * (W * yc[row] - Wy) / R[row]) + (outside / R)[:, 0]
        over, still = (
            9.8 * np.maximum(self.standing - level, 0) * stands[row] if self.standing is not None else 0
            for level in (surface, y)
        )
        factors = []
        for kv in {0, self.kv}:
            V = (1 - kv) * loaded
            D = total(V * sin) + shaken
            F = self._solve(total, row, D, V + over * b, H, u + over, still, c, tan, sin, cos, l)
            factors.append(np.where(1e-7 * total(V) < D, F, np.inf))
        return np.min(factors, axis=0)

    def _solve(self, total, row, D, V, H, u, still, c, tan, sin, cos, l):
        """V and u include the open water. `still` is its share of u, which also presses on a slice's sides."""
        b = l * cos
        if self.method == "bishop":
            T = c * b + np.maximum(V - u * b, 0) * tan
            low, high = np.full(len(D), 1e-4), np.full(len(D), 1e3)
            for _ in range(20):
                F = np.sqrt(low * high)
                mF = cos * F[row, None] + sin * tan
                too_low = (total(T / mF) > D) | (total((mF <= 0) & (T > 0)) > 0)
                low, high = np.where(too_low, F, low), np.where(too_low, high, F)
        else:
            N = V * cos - u * l + still * l * sin**2 if self.method == "ordinary" else (V - u * b) * cos
            N = N - H * sin
            F = total(c * l + np.maximum(N, 0) * tan) / D
        return F

    def of_slip(self, slip):
        """The factor of an arc that xlcalc found, which must be admissible."""
        arc = np.array(slip[1:6]).reshape(5, 1, 1)
        with np.errstate(all="ignore"):
            return self.factor(*arc, panels=100)[0] if self.admissible(*arc)[0] else np.nan

    def least(self, circles, panels=8):
        which, x1, x2 = self.spans(circles)
        arcs = np.column_stack([circles[which], x1, x2]).T[:, :, None]
        good = self.admissible(*arcs)
        F = np.full(len(circles), np.inf)
        if good.any():
            np.fmin.at(F, which[good], self.factor(*arcs[:, good], panels))
        return F

    def search(self, rng, samples=40_000, rounds=60, size=40):
        """The least factor and its circle. A population is free, or held to one corner or one level."""
        corners = np.vstack([self.ground, *(underside for _, underside in self.walls)])
        levels = [self.floor, *(layer[0] for layer in self.layers[1:] if layer[0] > self.floor)]
        spots = np.array([*corners[1:], *([x, np.interp(x, *self.ground.T)] for load in self.loads for x in load[:2])])
        spots = spots[np.abs(spots[:, 0]) < 500]
        kinds = len(corners) + len(levels) + 3
        shift = np.where(np.arange(len(corners)) < len(self.ground), -1e-8, 1e-8)

        def held(circles, kind):
            corner, level = np.minimum(kind, len(corners) - 1), np.clip(kind - len(corners), 0, len(levels) - 1)
            through = np.hypot(*(circles[:, :2] - corners[corner]).T) + shift[corner]
            R = np.where(kind < len(corners), through, circles[:, 1] - np.array(levels)[level] - 1e-9)
            return np.column_stack([circles[:, :2], np.where(kind >= kinds - 3, circles[:, 2], R)])

        height = self.ground[:, 1].max() - self.floor
        scale = height * np.exp(rng.uniform(np.log(0.05 if self.walls else 0.004), np.log(12), samples))
        centre = spots[rng.integers(len(spots), size=samples)]
        centre = centre + scale[:, None] * np.column_stack([rng.normal(-0.15, 0.5, samples), rng.random(samples)])
        clear = centre[:, 1] - np.interp(centre[:, 0], *self.ground.T)
        kind = rng.integers(kinds, size=samples)
        circles = held(
            np.column_stack(
                [centre, clear * rng.uniform(0.6, 1, samples) + np.minimum(scale, height) * rng.random(samples)]
            ),
            kind,
        )
        with np.errstate(all="ignore"):
            F = np.concatenate([self.least(part) for part in np.array_split(circles, samples // 1000)])
            best = np.array([np.argsort(np.where(kind == k, F, np.inf))[:size] for k in range(kinds)])
            chosen = np.argsort(F[best[:, 0]] + 1e6 * (kind[best[:, 0]] != range(kinds)))[:7]
            circles, F, kind = circles[best[chosen]], F[best[chosen]], np.repeat(chosen, size)
            rows = np.arange(len(chosen))[:, None]
            for _ in range(rounds):
                good = circles[rows, np.argsort(F)[rows, rng.integers(size // 4, size=F.shape)]]
                one, other = (circles[rows, rng.integers(size, size=F.shape)] for _ in range(2))
                trial = circles + rng.uniform(0.3, 1, (*F.shape, 1)) * (good - circles + one - other)
                trial = held(trial.reshape(-1, 3), kind)
                value = self.least(trial).reshape(F.shape)
                circles, F = (
                    np.where((value < F)[..., None], trial.reshape(circles.shape), circles),
                    np.minimum(value, F),
                )
            winners = circles[rows[:, 0], F.argmin(1)]
            F = self.least(winners, panels=100)
        return F.min(), winners[F.argmin()]


def _maybe(rng, chance, low, high, otherwise=0.0):
    return float(rng.uniform(low, high)) if rng.random() < chance else otherwise


def _soil(rng):
    """Sand, clay or something between: γ, c, φ."""
    c, phi = [(0, rng.uniform(25, 40)), (rng.uniform(10, 60), 0), (rng.uniform(2, 30), rng.uniform(10, 35))][
        rng.integers(3)
    ]
    return float(rng.uniform(14, 21)), float(c), float(phi)


def random_slope(rng):
    """Up to four faces with benches, some vertical, on up to five layers, some thin. Returns xlcalc's slip and the model."""
    points = [(-rng.uniform(10, 60), 0.0), (0.0, 0.0)]
    for _ in range(rng.integers(1, 5)):
        (x, y), rise = points[-1], rng.uniform(1, 9)
        points.append((x + rise * _maybe(rng, 0.85, 0.3, 3), y + rise))
        points.append((points[-1][0] + rng.uniform(1, 12), y + rise + _maybe(rng, 0.3, 0, 0.5)))
    points.append((points[-1][0] + rng.uniform(10, 50), points[-1][1]))
    ground, floor = np.array(points), -_maybe(rng, 0.9, 0.5, 20)
    tops = list(rng.uniform(floor, ground[-1, 1], rng.integers(4)))
    tops += [tops[0] - rng.uniform(0.1, 0.6)] if tops and rng.random() < 0.5 else []
    layers = [[top, *_soil(rng)] for top in (np.inf, *sorted(tops, reverse=True))]
    for layer in layers:  # bare sand on a steep face would govern nearly every section
        layer[2] = layer[2] or _maybe(rng, 0.85, 3, 20)
    water = None
    if rng.random() < 0.5:
        water = np.array([[0, rng.uniform(-3, 1)], [ground[-2, 0], rng.uniform(0, ground[-1, 1])]])
    starts = rng.uniform(-5, ground[-2, 0] + 8, rng.integers(3))
    loads = [(x, x + rng.uniform(1, 15), rng.uniform(5, 80)) for x in starts]
    method, kh = int(rng.integers(3)), _maybe(rng, 0.4, 0.05, 0.3)
    slip = critical(read_section(ground, layers, water, loads), floor, method, kh, 9.8)
    layers = [(top, gamma, gamma, c, phi) for top, gamma, c, phi in layers]
    standing = water[0, 1] if water is not None and water[0, 1] > 0 else None
    return slip, Model(
        ground, layers, floor, METHODS[method], kh, water, loads, standing=standing, ponds=water is not None
    )


@dataclasses.dataclass(frozen=True, kw_only=True)
class Tier:
    """A cantilever wall, or with no slab a gravity wall, and its loads. The names are those of the inputs."""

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
    fence_load: float = 0.0
    fence_height: float = 0.0

    @property
    def Ho(self):
        return self.Hu + self.Hd


@dataclasses.dataclass(frozen=True, kw_only=True)
class SlipSite:
    """`upper` stands level with the top of `wall`, `setback` behind it."""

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
    phi_ground: float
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
    slip_depth: float | None = None
    kh: float = 0.0
    kv: float = 0.0


def critical_circle(site, method="modified", seismic=False):
    """xlcalc's. The walls are not guarded, as these sections mix what the wall check keeps apart."""

    def wall(tier):
        given = {name: value for name, value in (vars(site) | vars(tier)).items() if name in CANTILEVER.fields}
        numbers = {name: np.float64(np.nan if value is None else value) for name, value in given.items()}
        return CANTILEVER.wall(CANTILEVER.encode({"slip_method": method}) | numbers)

    upper = site.upper and wall(site.upper)
    return sites.critical_circle(sites.site_of(wall(site.wall), SEISMIC if seismic else STATIC, upper, site.setback))


def _random_tier(rng, highest):
    Hu, loads = rng.uniform(1, highest), {"q": _maybe(rng, 0.8, 5, 30), "q_seismic": _maybe(rng, 0.5, 0, 5, None)}
    sizes = {
        "Hu": Hu,
        "Hd": _maybe(rng, 0.93, 0.2, 1.5),
        "twu": rng.uniform(0.2, 0.5),
        "q_from": _maybe(rng, 0.3, 0, 10),
    }
    own = rng.spawn(1)[0]  # so that a seed keeps its section
    loads |= {"fence_load": _maybe(own, 0.5, 1, 30), "fence_height": own.uniform(0, 2)}
    if rng.random() < 0.25:
        return Tier(**sizes, **loads, twf=_maybe(rng, 0.7, 0, 0.5 * Hu), twb=_maybe(rng, 0.7, 0, 0.5 * Hu))
    tb = rng.uniform(0.25, 0.7)
    sizes |= {"twf": _maybe(rng, 0.3, 0, 0.2), "twb": _maybe(rng, 0.5, 0, 0.3), "tb": tb, "tbf": rng.uniform(0.2, tb)}
    sizes |= {
        "Lbf": _maybe(rng, 0.7, 0.2, 2),
        "Lbb": _maybe(rng, 0.85, 0.3 * Hu, 1.2 * Hu),
        "tbb": _maybe(rng, 0.4, 0.2, tb, None),
    }
    key_x = rng.random() * (sizes["Lbf"] + sizes["Lbb"])
    return Tier(**sizes, **loads, key_depth=_maybe(rng, 0.3, 0.3, 1), key_width=0.2, key_x=key_x)


def random_site(rng):
    wall = _random_tier(rng, 7)
    given = dict(zip(("gamma_ground", "c_ground", "phi_ground"), _soil(rng), strict=True))
    depth = 0
    for number in range(2, 2 + rng.integers(3)):
        depth += rng.choice([rng.uniform(0.2, 0.8), rng.uniform(0.8, 5)])
        given |= {
            f"layer{number}_{name}": value
            for name, value in zip(("depth", "gamma", "c", "phi"), (depth, *_soil(rng)), strict=True)
        }
    if rng.random() < 0.3:
        given |= {"upper": _random_tier(rng, 4), "setback": rng.choice([0, *rng.uniform(0, 5, 3), rng.uniform(5, 30)])}
    elif rng.random() < 0.5:
        given |= {"alpha": rng.uniform(5, 35), "slope_height": rng.uniform(0.5, 12)}
    if rng.random() < 0.35:
        given |= {
            "front_berm": _maybe(rng, 0.8, 0, 8),
            "front_alpha": rng.uniform(15, 60),
            "front_drop": rng.uniform(0.5, 8),
        }
    if rng.random() < 0.5:
        given |= {"water_back": rng.uniform(-2, wall.Ho), "water_front": rng.uniform(-2, wall.Hd + 1), "gamma_sat": 21}
    backfill = {"gamma_s": rng.uniform(16, 20), "phi": rng.uniform(25, 40), "cohesion": _maybe(rng, 0.3, 0, 15)}
    slip_depth = _maybe(rng, 0.3, 1.5, 20, None)
    given["kv"] = _maybe(rng.spawn(1)[0], 0.6, -0.1, 0.2)
    return SlipSite(wall=wall, gamma_c=24, kh=rng.uniform(0.1, 0.3), slip_depth=slip_depth, **backfill, **given)


def model_of(s, method, seismic):
    far = 20_000
    run = s.front_drop and s.front_drop / np.tan(np.radians(s.front_alpha))
    ground = [
        (-far, s.wall.Hd - s.front_drop),
        (-s.front_berm - run, s.wall.Hd - s.front_drop),
        (-s.front_berm, s.wall.Hd),
    ]
    walls, loads, pushes, origin = [], [], [], np.zeros(2)
    for t in filter(None, (s.wall, s.upper)):
        x = np.cumsum([0, t.Lbf, t.twf, t.twu, t.twb, t.Lbb])
        y = np.array([t.tbf, t.tb, t.Hu + t.Hd, t.Hu + t.Hd, t.tb, t.tb if t.tbb is None else t.tbb])
        key = [(t.key_x + dx, -t.key_depth) for dx in (0, t.key_width)]
        walls.append((origin + np.column_stack([x, y]), origin + [(0, 0), (x[-1], 0), *(key if t.key_depth else [])]))
        first = int(np.argmax(y >= t.Hd))
        meets = np.interp(t.Hd, y[first - 1 : first + 1], x[first - 1 : first + 1]) if first else 0
        ground += [(ground[-1][0], origin[1] + t.Hd), origin + (meets, t.Hd), *walls[-1][0][first:4]]
        loads.append((origin[0] + x[3] + t.q_from, far, t.q_seismic if seismic and t.q_seismic is not None else t.q))
        pushes.append((*origin + (x[2:4].mean(), y[3] + t.fence_height), t.fence_load))
        origin = origin + (x[3] + s.setback, y[3])
    if s.alpha:
        ground.append(ground[-1] + (s.slope_height / np.tan(np.radians(s.alpha)), s.slope_height))
    ground = np.array([*ground, (far, ground[-1][1])])
    ground = ground[np.append(True, np.abs(np.diff(ground, axis=0)).sum(1) > 1e-12)]
    layers = [(np.inf, s.gamma_s, s.gamma_sat or s.gamma_s, 0 if seismic else s.cohesion, s.phi)]
    below = [(0, s.gamma_ground, s.c_ground, s.phi_ground)]
    below += [[getattr(s, f"layer{n}_{name}") for name in ("depth", "gamma", "c", "phi")] for n in (2, 3)]
    layers += [(-depth, gamma, gamma, c, phi) for depth, gamma, c, phi in below if depth is not None]
    water = None if s.water_back is None else np.array([(0, s.water_front), (walls[0][0][-1, 0], s.water_back)])
    terrace = (loads[0][0], walls[1][0][0, 0], loads[0][2]) if s.upper else None
    height = walls[-1][0][3, 1]
    floor = -(s.slip_depth or max(2 * height, *(height / 2 + (top or 0) for top in (s.layer2_depth, s.layer3_depth))))
    standing = s.water_front if water is not None and s.water_front > ground[0, 1] else None
    more = {"kv": s.kv * seismic, "pushes": pushes, "standing": standing}
    return Model(ground, layers, floor, method, s.kh * seismic, water, loads[-1:], walls, s.gamma_c, terrace, **more)


def random_wall(rng, site=None):
    site, method, seismic = site or random_site(rng), METHODS[rng.integers(3)], bool(rng.integers(2))
    return critical_circle(site, method, seismic).slip, model_of(site, method, seismic)


def random_tiers(rng):
    """On ground so firm that the upper wall mostly slips alone."""
    firm = {"c_ground": 150, "layer2_depth": None, "layer3_depth": None, "alpha": 0, "front_drop": 0, "front_alpha": 0}
    firm |= {f"layer{n}_{name}": None for n in (2, 3) for name in ("gamma", "c", "phi")}
    setback = _maybe(rng, 0.85, 0, 4)
    return random_wall(rng, replace(random_site(rng), upper=_random_tier(rng, 4), setback=setback, **firm))


RANDOM = {"slopes": random_slope, "walls": random_wall, "tiers": random_tiers}

if __name__ == "__main__":
    print("seed, method, F; % above the second program on the same arc, and above its least; m < 0.2")
    for seed in range(int(sys.argv[2]), int(sys.argv[3])):
        rng = np.random.default_rng(seed)
        slip, model = RANDOM[sys.argv[1]](rng)
        same, (least, circle) = model.of_slip(slip), model.search(rng)
        excess = f"{100 * (slip.F / same - 1):.3f} {100 * (slip.F / least - 1):.3f}"
        print(seed, model.method, f"{slip.F:.4f}", excess, slip.small_m, f"{least:.6f}", *circle.round(3), flush=True)
