"""A file of format 2 whose verdict no longer holds is told which rule changed, and no other."""

import re
from pathlib import Path

import auditing
import pytest
from auditing import kinds
from support import cases, saved_values
from test_formats_with_parts import CLAY, rebuilt, received, searched

from xlcalc.books.formats.rules_since_2 import RULES, Change, reasons
from xlcalc.books.write.carry import carry_over
from xlcalc.wall.checks.catalogue import BY_NAME
from xlcalc.wall.kinds import CANTILEVER, GRAVITY, TWO_TIER

check = auditing.check
REACH = {case["what"]: case["inputs"] for case in cases("reach.json")}
MAT, DROP, KEY, SOIL, PROPPED, LIGHT, THIRD, KV, BARS = (
    next(inputs for what, inputs in REACH.items() if start in what)
    for start in ("mat of", "vertical drop", "key bends", "soil shears", "props", "Light fill", "a third", "kv", "Bars")
)
PLAIN = MAT | {name: None for name in MAT if name.startswith("layer")} | {"global_slip": False, "phi_ground": None}
AT_THE_BASE = {"phi_ground": 38, "layer2_depth": 0, "layer2_gamma": 18, "layer2_c": 0, "layer2_phi": 22}
COHESIVE = {"cohesion": 30, "q": 30, "qa": 300, "seismic": "off", "stem_bar": "D16", "stem_pitch": 250}
MASSIVE = {"Hu": 14, "Hd": 1, "twf": 6, "twu": 1, "twb": 6, "preset": "road", "qa": 3000, "kh": 0.35, "kv": 0}
SLIPPING = {"phi_ground": 35, "global_slip": True, "kv": 0}
STRONG = {"section_code": "road", "Fc": 40}


def said(kind, wall, check_name, is_worse=True):
    given = {name: field.default for name, field in kind.fields.items()} | wall
    prefix = "top_" * check_name.startswith("top_")
    change = Change(
        kind, given, prefix, BY_NAME[check_name.removeprefix(prefix)], kind.judge(**given)[check_name], is_worse
    )
    return [words.en for words in reasons(change)]


@pytest.mark.parametrize(
    ("kind", "wall", "check_name", "says"),
    [
        (CANTILEVER, SOIL, "sliding", ["strength of the soil"]),
        (CANTILEVER, SOIL | {"phi_ground": 35}, "sliding", []),  # tan 35° is more than μ = tan 30°
        (CANTILEVER, MAT | {"global_slip": False}, "layers", ["deeper layers"]),
        (CANTILEVER, MAT | {"global_slip": False}, "ground", []),
        (CANTILEVER, PLAIN | AT_THE_BASE, "ground", ["starts at the underside"]),
        (CANTILEVER, DROP | {"global_slip": False}, "ground", ["slope in front"]),
        (CANTILEVER, DROP | {"global_slip": False, "front_berm": 100}, "ground", []),
        (CANTILEVER, LIGHT, "ground", ["lighter of"]),
        (CANTILEVER, LIGHT, "sliding", ["lighter of"]),
        (CANTILEVER, LIGHT | {"passive_depth": 0}, "sliding", []),
        (CANTILEVER, LIGHT | {"gamma_ground": 16}, "ground", []),
        (CANTILEVER, KEY, "heel", ["on the key"]),
        (CANTILEVER, KEY, "toe", []),
        (GRAVITY, PROPPED, "sliding", ["blank water_back"]),
        (GRAVITY, PROPPED | {"water_back": 2}, "sliding", []),
        (TWO_TIER, THIRD, "stem", ["centroid"]),
        (TWO_TIER, THIRD, "top_stem", []),
        (CANTILEVER, PLAIN | {"thrust_at": "third"}, "stem", []),
        (CANTILEVER, PLAIN | COHESIVE, "stem", ["K_min"]),
        (CANTILEVER, PLAIN | COHESIVE | {"q": 0}, "stem", []),
        (CANTILEVER, PLAIN | COHESIVE | {"cohesion": 0.1}, "stem", []),  # far above the floor
        (GRAVITY, MASSIVE, "body_seismic", ["plain concrete"]),
        (GRAVITY, MASSIVE, "body", []),
        (GRAVITY, MASSIVE | {"preset": "source"}, "body_seismic", []),
        (CANTILEVER, PLAIN | STRONG, "stem", []),  # a greater τa fails no wall
        (GRAVITY, SLIPPING, "slip_seismic", []),
        (CANTILEVER, KV, "slip_seismic", ["kv"]),
        (CANTILEVER, KV, "slip", []),
        (GRAVITY, SLIPPING | {"fence_load": 4}, "slip_seismic", ["wall's top"]),
        (GRAVITY, SLIPPING | {"water_front": 1.5, "water_back": 1.5}, "slip", ["stands in front"]),
        (GRAVITY, SLIPPING | {"water_front": 0.3, "water_back": 0.3}, "slip", []),
    ],
)
def test_a_rule_is_named_only_where_it_applies(kind, wall, check_name, says):
    found = said(kind, wall, check_name)
    assert len(found) == len(says)
    assert all(part in words for part, words in zip(says, found, strict=True))


def test_stronger_concrete_explains_a_wall_that_now_passes():
    assert "τa" in said(CANTILEVER, PLAIN | STRONG, "stem", is_worse=False)[0]
    assert said(CANTILEVER, PLAIN | STRONG | {"Fc": 30}, "stem", is_worse=False) == []
    assert said(CANTILEVER, PLAIN | STRONG, "stem_seismic", is_worse=False) == []


def test_every_reason_is_in_japanese_too():
    assert all(re.search("[ぁ-ん]", rule.words.ja) for rule in RULES)


@pytest.mark.slow
def test_the_finding_names_the_rule(check):
    status, (finding,) = check(rebuilt("cantilever", **BARS))
    assert status == 1
    assert (finding["kind"], finding["found"], finding["expected"]) == ("outdated", "OK", "NG")
    assert "the utilisation is 5.000" in finding["message"]  # 20 mm of cover over 20 − 32/2
    assert "clear gap between them are now checked" in finding["message"]
    assert "かぶりとあきを照査します" in auditing.report().findings[0].text.ja


@pytest.mark.slow
def test_a_second_rule_gets_a_notice(check):
    wall = SOIL | {"dt": 0.025}
    _, findings = check(rebuilt("cantilever", ["ground"], **wall))
    assert [(each["level"], each["name"]) for each in findings] == [
        ("warning", "verdict"),
        ("notice", "util_sliding_seismic"),
    ]
    assert "cover of the main bars" in findings[0]["message"]
    assert "strength of the soil" in findings[1]["message"]


@pytest.mark.slow
def test_inputs_that_are_now_refused(check, run):
    status, findings = check(rebuilt("gravity", ["water"], water_front=0.3, gamma_sat=12, project="A団地"))
    assert status == 2
    assert kinds(findings) == ["input"]
    assert all(words in findings[0]["message"] for words in ("format 2 file gives OK", "submerged weight", "--set"))
    assert run("new", "as_is.xlsx", "--from", "w.xlsx")[0] == 2
    assert saved_values(Path("as_is.xlsx"))("gamma_sat") == 12
    assert saved_values(Path("as_is.xlsx"))("verdict") not in ("OK", "NG")
    assert run("new", "new.xlsx", "--from", "w.xlsx", "--set", "gamma_sat=20")[0] == 0
    shown = saved_values(Path("new.xlsx"))
    assert [shown(name) for name in ("water_front", "gamma_sat", "project")] == [0.3, 20, "A団地"]


def test_an_input_that_the_file_refuses_too_is_not_blamed_on_today(check):
    _, (finding,) = check(rebuilt("gravity", ["ground"], c_ground=10))
    assert "today" not in finding["message"]


def test_the_layers_and_the_slope_in_front_move_to_the_ground(run):
    front = {"front_alpha": 25, "front_drop": 2, "front_berm": 1.5}
    chosen, given = carry_over(received(searched(CLAY, **front)))
    assert chosen.parts == ("ground", "slip")
    assert chosen.read(given).items() >= (CLAY["inputs"] | front).items()
    assert {"layer2_depth", *front} <= set(chosen.available["ground"].fields)
