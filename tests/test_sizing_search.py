"""The search against every wall of a small grid, by check_wall and check_gravity alone."""

import itertools

import numpy as np
import pytest

from xlcalc import STANDARDS, check_gravity, check_wall, size_gravity, size_wall
from xlcalc.sizing import ruling_out

AREAS = {"D10": 71.33, "D13": 126.7, "D16": 198.6, "D19": 286.5}
PITCHES = (100, 125, 150, 175, 200, 250, 300)
PLAIN = {"Hu": 2.2, "q": 8, "qa": 130, "phi": 33, "kv": 0, "kh": 0.15, "count_Pv": True}
SITES = {
    "plain": {},
    "halves": {"seismic": "worse", "count_Pv": False, "fence_load": 1, "both_faces": True},
    "slope": {"alpha": 25, "slope_height": 0.5, "q_from": 1.2},
    "wet road": STANDARDS["road"] | {"water_back": 0.9, "water_front": 0.3, "gamma_sat": 20, "mu": 0.65},
    "housing": STANDARDS["housing"] | {"min_steel": 0.3, "mu": 0.6},
    "ground": {"phi_ground": 30, "c_ground": 4, "c_base": 6, "passive_depth": 0.4, "mu": 0.3},
    "key": {"phi_ground": 38, "mu": 0.35, "key_depth": 0.25, "key_x": 1.2, "key_width": 0.15},
}


def steps(low, high):
    return np.arange(round(low * 20), round(high * 20) + 1) / 20


def every_cantilever(site, limits, prices, lean):
    """The costs of those that pass, each member with every set of bars."""
    grid = np.meshgrid(*(steps(*limits[name]) for name in ("Lbf", "Lbb", "twu", "twb", "tb")))
    Lbf, Lbb, twu, twb, tb = (each.ravel() for each in grid)
    Ho, twd, key = site["Hu"] + 0.5, 0.05 + twu + twb, site.get("key_depth", 0)
    Lb, hw, faces = Lbf + twd + Lbb, Ho - tb, 1 + site.get("both_faces", 0)
    kept = lean | ((tb > twd - 1e-9) & ((Lbf == 0) | (Lbf >= 0.3)) & ((Lbb == 0) | (Lbb >= 0.3)))
    if key:
        kept &= (Lb > site["key_x"] + site["key_width"] - 1e-9) & (Lb < 10 * key + 1e-9)
    cost = prices[0] * ((twu + twd) / 2 * hw + Lb * tb + key * site.get("key_width", 0))
    cost += prices[2] * (np.hypot(hw, 0.05) + np.hypot(hw, twb) + 2 * tb)
    members = {  # the length of the bars, and the thickest section
        "stem": (Ho - 1.5, twd),
        "upper": (1.5, twu + (twd - twu) * 1.5 / hw),
        "toe": (faces * (Lbf + twd) * (Lbf > 0), tb * (Lbf > 0)),
        "heel": (faces * (Lbb + twd) * (Lbb > 0), tb * (Lbb > 0)),
        **({"key": (key + tb, site["key_width"])} if key else {}),
    }
    walls = {"Lbf": Lbf, "Lbb": Lbb, "twu": twu, "twb": twb, "tb": tb, "tbf": tb}
    strongest = {f"{member}_{part}": each for member in members for part, each in (("bar", "D19"), ("pitch", 100))}
    kept[kept] = check_wall(**site, **strongest, **{name: each[kept] for name, each in walls.items()}).verdict == "OK"

    bars, pitches = map(np.array, zip(*itertools.product(list(AREAS)[not lean :], PITCHES), strict=True))
    area = np.array([AREAS[bar] for bar in bars]) * 1000 / pitches
    walls, cost = {name: each[kept, None] for name, each in walls.items()}, cost[kept]
    for member, sizes in members.items():
        length, thickness = (np.broadcast_to(each, kept.shape)[kept, None] for each in sizes)
        tried = strongest | {f"{member}_bar": bars, f"{member}_pitch": pitches}
        passes = (check_wall(**site, **tried, **walls).verdict == "OK") & (lean | (area >= 2000 * thickness))
        cost = cost + np.where(passes, prices[1] * 7.85e-3 * area * length, np.inf).min(axis=1)
    return np.sort(cost)


@pytest.mark.parametrize("lean", [False, True])
@pytest.mark.parametrize("name", SITES)
def test_the_best_cantilever_and_the_runners_up_equal_an_exhaustive_search(name, lean):
    site, rng = PLAIN | SITES[name], np.random.default_rng(len(name) + lean)
    limits = {"Lbf": (0, 0.45), "Lbb": (0, 2.0), "twu": (0.2, 0.2), "twb": (0, 0.05), "tb": (0.25, 0.3)}
    prices = rng.uniform(1e4, 4e4), rng.uniform(50, 900), rng.uniform(0, 9000)
    bars = {f"{member}_bar": (None, "D19") for member in ("stem", "upper", "toe", "heel", "key")}
    named = dict(zip(("concrete_price", "steel_price", "formwork_price"), prices, strict=True))
    sized = size_wall(limits=limits | bars, lean=lean, **named, **site)
    expected = every_cantilever(site, limits, prices, lean)[:4]
    assert [each.cost for each in (sized.best, *sized.runners_up)] == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("name", ["plain", "slope"])
def test_so_do_those_of_many_stems_that_share_a_foot(name):
    site, prices = PLAIN | SITES[name] | {"fence_load": 12, "fence_height": 0, "mu": 0.7}, (3e4, 600, 0)
    limits = {"Lbf": (0.3, 0.3), "Lbb": (1.6, 2.6), "twu": (0.15, 0.4), "twb": (0, 0.25), "tb": (0.4, 0.4)}
    bars = {f"{member}_bar": (None, "D19") for member in ("stem", "upper", "toe", "heel")}
    sized = size_wall(limits=limits | bars, lean=True, steel_price=prices[1], **site)
    expected = every_cantilever(site, limits, prices, True)[:4]
    assert [each.cost for each in (sized.best, *sized.runners_up)] == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("name", ["plain", "slope", "ground", "wet"])
def test_the_gravity_wall_has_the_least_concrete_of_an_exhaustive_search(name):
    site = PLAIN | {"Hu": 1.3} | (SITES | {"wet": {"water_back": 0.8, "count_Pv": False, "fence_load": 2}})[name]
    twf, twu, twb = (each.ravel() for each in np.meshgrid(steps(0, 3.3), steps(0.3, 3.6), steps(0, 3.3)))
    twf, twu, twb = (each[twf + twu + twb < 3.6 + 1e-9] for each in (twf, twu, twb))
    passes = check_gravity(**site, twf=twf, twu=twu, twb=twb).verdict == "OK"
    sized = size_gravity(**site)
    expected = np.sort(1.8 * (twu + (twf + twb) / 2)[passes])[:4]
    assert [each.concrete for each in (sized.best, *sized.runners_up)] == pytest.approx(expected)


@pytest.mark.slow
@pytest.mark.parametrize("name", SITES)
def test_ruling_out_cells_loses_no_wall_on_a_long_base(name, monkeypatch):
    """The bearing is poor, so that the walls that pass are few and far from the shortest."""

    def costs():
        sized = size_wall(**PLAIN | SITES[name] | {"Hu": 3, "qa": 60}, limits=limits, lean=True)
        return [each.cost for each in (sized.best, *sized.runners_up)]

    limits = {"twu": (0.15, 0.35), "twb": (0, 0.2), "tb": (0.35, 0.4)}  # up to five stems share a foot
    pruned = costs()
    monkeypatch.setattr(ruling_out, "SURELY", np.inf)
    assert pruned == costs()


def test_a_function_that_curves_one_way_never_dips_below_its_bound(rng):
    x = np.arange(12)
    for _ in range(200):
        slopes = np.sort(rng.normal(size=12) * 10 ** rng.uniform(-1, 1, 12)) * rng.choice([-1, 1])
        values, middle = slopes.cumsum(), rng.integers(1, 11)
        bounds = ruling_out.halves(values[[0, middle, 11]], x[[0, middle, 11]])
        assert (bounds <= np.array([values[: middle + 1].min(), values[middle:].min()]) + 1e-9).all()
