"""The search against every wall of a small grid, by check_wall and check_gravity alone."""

import numpy as np
import pytest
from exhaustive import MEMBERS, best_four, every_cantilever, every_gravity_wall, random_site

from xlcalc import STANDARDS, size_gravity, size_wall
from xlcalc.sizing import ruling_out
from xlcalc.wall.kinds import CANTILEVER, GRAVITY

PLAIN = {"Hu": 2.2, "q": 8, "qa": 130, "phi": 33, "kv": 0, "kh": 0.15, "count_Pv": True}
SITES = {
    "plain": {},
    "halves": {"seismic": "worse", "count_Pv": False, "fence_load": 1, "both_faces": True},
    "slope": {"alpha": 25, "slope_height": 0.5, "q_from": 1.2},
    "wet road": STANDARDS["road"] | {"water_back": 0.9, "water_front": 0.3, "gamma_sat": 20, "mu": 0.65},
    "housing": STANDARDS["housing"] | {"min_steel": 0.3, "mu": 0.6},
    "ground": {"phi_ground": 30, "c_ground": 4, "c_base": 6, "passive_depth": 0.4, "mu": 0.3},
    "clay": {"phi_ground": 0, "c_ground": 32, "ground_bearing": False},
    "hillside": {
        "phi_ground": 38,
        "front_berm": 3,
        "front_alpha": 20,
        "front_drop": 2,
        "layer2_depth": 1,
        "layer2_qa": 62,
    },
    "key": {"phi_ground": 38, "mu": 0.35, "key_depth": 0.25, "key_x": 1.2, "key_width": 0.15},
}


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
    sized = size_gravity(**site)
    expected = every_gravity_wall(site, {"twf": (0, 3.3), "twu": (0.3, 3.6), "twb": (0, 3.3), "Lb": (0, 3.6)})[:4]
    assert [each.concrete for each in (sized.best, *sized.runners_up)] == pytest.approx(expected)


@pytest.mark.parametrize("seed", [4, 6, 8])
def test_a_cantilever_on_a_random_site_equals_an_exhaustive_search(seed):
    site, prices = random_site(CANTILEVER, np.random.default_rng(seed)), (3e4, 150, 0)
    limits = {"Lbf": (0, 2), "Lbb": (0, 4), "twu": (0.25, 0.25), "twb": (0, 0), "tb": (0.4, 0.4), "Lb": (0.1, 9)}
    bars = {f"{member}_bar": (None, "D25") for member in MEMBERS}
    costs = best_four(size_wall, "cost", limits=limits | bars, lean=True, **site)
    assert costs == pytest.approx(every_cantilever(site, limits, prices, True, "D25", max(costs, default=np.inf))[:4])


@pytest.mark.parametrize("seed", [3, 7])
def test_so_does_a_gravity_wall(seed):
    site = random_site(GRAVITY, np.random.default_rng(seed))
    limits = {"twf": (0, 2.5), "twu": (0.3, 0.5), "twb": (0, 2), "Lb": (0.1, 6)}
    assert best_four(size_gravity, "concrete", limits=limits, **site) == pytest.approx(
        every_gravity_wall(site, limits)[:4]
    )


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in SITES if name not in ("clay", "hillside")])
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
