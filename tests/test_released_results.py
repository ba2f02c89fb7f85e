"""What release 1.1.0 gave: the order of each kind's results, and their values where no later rule applies."""

import gzip
import json

import pytest
from support import DATA, cases

import xlcalc
import xlcalc.udfs
from xlcalc.wall.kinds import CANTILEVER, GRAVITY, TWO_TIER

ORDER = cases("results-1.1.0.json")
# Random walls as 1.1.0 calculated them, to seven figures and in that order. None has a layer, a slope in front, ground
# that shears before the base slides, a key under a slab, cohesion with a surcharge, or anything else that it got wrong.
WALLS = json.loads(gzip.decompress((DATA / "walls-1.1.0.json.gz").read_bytes()))
KINDS = {"check_wall": CANTILEVER, "check_gravity": GRAVITY, "check_tiers": TWO_TIER}


@pytest.mark.parametrize(("function", "released"), ORDER.items(), ids=list(ORDER))
def test_the_released_results_keep_their_places(function, released):
    assert list(getattr(xlcalc, function)())[: len(released)] == released
    if function in KINDS:  # masonry has no cell function
        in_cells = getattr(xlcalc.udfs, function.removeprefix("check_").upper() + "_CHECK")
        assert [name for name, _ in in_cells([["q", 5]])][: len(released)] == released


@pytest.mark.parametrize("function", KINDS)
def test_walls_that_no_later_rule_concerns_keep_their_results(function):
    walls, fields = WALLS[function], KINDS[function].fields
    given = {name for wall in walls for name in wall["inputs"]}
    found = getattr(xlcalc, function)(
        **{name: [wall["inputs"].get(name, fields[name].default) for wall in walls] for name in given}
    )
    for name, released in zip(ORDER[function], zip(*(wall["results"] for wall in walls), strict=True), strict=True):
        expected = released if isinstance(released[0], str | bool) else pytest.approx(released, 1e-6, 1e-9, nan_ok=True)
        assert tuple(found[name].tolist()) == expected, name
