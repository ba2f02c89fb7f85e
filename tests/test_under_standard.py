"""A standard never makes a site milder, in any command."""

import json
from pathlib import Path

import lists
import openpyxl
import pytest
from lists import BASE, schedule_of

from xlcalc import check_wall
from xlcalc.books.read.received import Received
from xlcalc.errors import XlcalcError
from xlcalc.schedule.rows import fallback
from xlcalc.schedule.summary import notices
from xlcalc.sheets import template
from xlcalc.wall.inputs.under_standard import STAYS

read = lists.read


def laid(standard, own, settings=None, name="cantilever"):
    return template(name).under_standard(standard, own, settings or {})


def inputs_of(path):
    book = Received(Path(path))
    return book.template.read(book.inputs())


@pytest.mark.parametrize(
    ("standard", "own", "settings", "expected"),
    [
        ("housing", {"q": 30, "kh": 0.3}, {}, {"q": 30, "kh": 0.3}),
        ("housing", {"q": 5, "kh": 0.2}, {}, {"q": 10, "kh": 0.25}),
        ("housing", {"q": "３０"}, {"kh": 0.1}, {"q": "３０", "kh": 0.1}),
        ("housing", {"q": 30}, {"q": 5}, {"q": 5}),
        ("housing", {"q": None, "method": "原典式"}, {}, {"q": 10, "method": "corrected"}),
        ("housing", {"kv": 0.1}, {}, {"kv": 0.1}),
        ("road", {"kv": -0.1}, {}, {"kv": -0.1}),
        ("housing", {"kh": 0.2, "kh_below": 0.3}, {}, {"kh": 0.25, "kh_below": 0.3}),
        ("housing", {"kh": 0.2, "kh_below": 0.22}, {}, {"kh_below": None}),
        ("road", {"kh": 0.2, "kh_below": 0.22}, {}, {"kh_below": 0.22}),
        ("road", {"kh": 0.2, "kh_below": 0.22}, {"kh": 0.3}, {"kh_below": None}),
        ("road", {"q": 30}, {}, {"q": 30, "q_seismic": 20}),
        ("road", {"q": 30, "q_seismic": 25}, {}, {"q_seismic": 25}),
        ("road", {"q": 30, "q_seismic": 5}, {}, {"q_seismic": 20}),
        ("road", {"q": 5, "q_seismic": 5}, {}, {"q": 10, "q_seismic": 5}),
        ("road", {"q": 30}, {"q": 5}, {"q_seismic": 0}),
        ("road", None, {"q": 30}, {"q_seismic": 20}),
        ("road", None, {"q": 30, "q_seismic": 0}, {"q_seismic": 0}),
        ("road", None, {}, {"q": 10, "q_seismic": 0, "kv": 0, "Fc": 24}),
        ("road", {"Fc": 21, "min_steel": 0.3}, {}, {"Fc": 21, "min_steel": 0.3}),
        ("road", {"Fc": 30, "min_steel": 0.1}, {}, {"Fc": 24, "min_steel": 0.2}),
        ("road", {"Fc": 18}, {"section_code": "aij"}, {"Fc": 18}),
        ("road", {"Fc": 18}, {"Fc": 21}, {"Fc": 21}),
        ("road", {"gamma_c": 24}, {}, {"gamma_c": 24.5}),
        ("road", {"gamma_c": 25}, {}, {"gamma_c": 25}),
        ("road", {"gamma_c": 20}, {}, {"gamma_c": 20}),
        ("road", {"req_sliding": 2, "req_sliding_seismic": "1"}, {}, {"req_sliding": 2, "req_sliding_seismic": None}),
        ("road", {"count_Pv": False, "thrust_at": "centroid"}, {}, {"count_Pv": True, "thrust_at": "third"}),
    ],
)
def test_what_stays_and_what_gives_way(standard, own, settings, expected):
    values = laid(standard, own, settings).inputs
    assert {name: values[name] for name in expected} == expected


def test_each_of_two_tiers_keeps_its_own_surcharge():
    values = laid("road", {"q": 0, "top_q": 30}, name="two-tier").inputs
    assert [values[name] for name in ("q", "q_seismic", "top_q", "top_q_seismic")] == [10, 0, 30, 20]


@pytest.mark.parametrize("name", ["cantilever", "gravity", "two-tier"])
def test_every_number_of_a_standard_has_a_rule_for_which_value_stays(name):
    sheet = template(name)
    numbers = {key for values in sheet.standards.values() for key in values if sheet.find(key).kind == "number"}
    assert numbers <= set(STAYS)


def test_it_lists_what_it_kept_and_what_it_changed_through_the_preset_too():
    own = {"q": 30, "kh": 0.2, "kv": 0, "preset": "road", "seismic": "off", "q_seismic": 0, "Fc": 18}
    kept, changed = laid("housing", own, {"min_steel": 0.1}).notices()
    assert kept.en.endswith("workbook's q = 30 (not 10), q_seismic = 0 (not q), seismic = off (not worse).")
    for words in ("kh 0.2 → 0.25", "preset road → housing", "req_sliding_seismic 1.2 → 1", "qa_short 1.5·qa → 2·qa"):
        assert words in changed.en
    assert [name for name in ("kv", "min_steel", "Fc", "req_slip") if name in changed.en] == []
    assert ("上載荷重 q = 30（基準では 10）" in kept.ja, "道路土工 → 宅地防災" in changed.ja) == (True, True)


def test_without_a_workbook_it_tells_only_of_what_follows_from_a_setting():
    assert laid("road", None).notices() == []
    assert [words.en for words in laid("road", None, {"q": 30}).notices()] == [
        "The standard road changed q_seismic q → 20."
    ]


@pytest.mark.parametrize(
    ("own", "words"), [({"Fc": 18}, "Fc = 18.*Fc ≥ 21.*section_code=aij"), ({"q": "lots"}, "lots")]
)
def test_what_can_be_neither_kept_nor_replaced_is_refused(own, words):
    with pytest.raises(XlcalcError, match=words):
        laid("road", own)


@pytest.mark.slow
def test_a_wall_sized_under_a_standard_stands_under_the_workbooks_greater_loads(run):
    run("new", "old.xlsx", "--template", "cantilever", "--set", "q=30", "kh=0.3", "qa=250")
    status, out, err = run("size", "old.xlsx", "--out", "new.xlsx", "--standard", "housing")
    wall = {name: value for name, value in inputs_of("new.xlsx").items() if name in BASE}
    assert (status, wall["q"], wall["kh"], wall["preset"]) == (0, 30, 0.3, "housing")
    assert check_wall(**wall | {"q": 30, "kh": 0.3}).verdict == "OK"
    assert ("q = 30 (not 10), kh = 0.3 (not 0.25)" in err, "The standard" in out) == (True, False)


@pytest.mark.slow
def test_an_untouched_l_wall_is_a_workbook_like_any_other(run):
    run("new", "old.xlsx")
    status, out, err = run("new", "new.xlsx", "--from", "old.xlsx", "--standard", "road", "--set", "q=30")
    wall = inputs_of("new.xlsx")
    assert (status, [wall[name] for name in ("kv", "Fc", "q_seismic", "req_ecc_seismic")]) == (0, [0.1, 21, 20, 6])
    assert ("Fc = 21 (not 24)" in err, "method original → corrected" in err, "The standard" in out) == (
        True,
        True,
        False,
    )


def test_a_rows_own_surcharge_gives_its_seismic_one(tmp_path):
    text = "Hu,q,q_seismic\n3,,\n3,50,\n3,5,\n3,50,0\n3,x,"
    walls = schedule_of(tmp_path, text, base=BASE | {"q": 30}, standard="road")
    assert [report.inputs["q_seismic"] for report in walls.reports()][:4] == [20, 40, 0, 0]
    assert "q = 5 → q_seismic = 0, q = 50 → q_seismic = 40" in [*notices.of_the_standard(walls)][-1].en


def test_what_is_set_does_not_follow_a_row(read):
    (row,) = read("Hu,q\n3,50", standard="road", settings={"q_seismic": 3})
    assert row.inputs["q_seismic"] == 3


def test_the_bases_kh_below_stays_only_in_the_rows_whose_kh_is_less(read):
    rows = read("Hu,kh\n3,0.2\n3,0.4", base=BASE | {"kh_below": 0.3}, standard="housing")
    assert [row.inputs["kh_below"] for row in rows] == [0.3, None]


def test_every_kind_in_a_list_keeps_the_bases_surcharge(tmp_path):
    text = "type,Hu,Hd,twf,twu,twb,angle,twd\n,3,,,,,,\ngravity,2,0.5,0.6,0.4,1.3,,\nmasonry,3,0.65,,0.75,,68,0.9"
    walls = schedule_of(tmp_path, text, base=BASE | {"q": 30}, standard="housing")
    assert [report.inputs["q"] for report in walls.reports()] == [30] * 3
    assert [each.group.sources["q"] for each in walls.groups] == [fallback.BASE] * 3
    assert sum("q = 30 (not 10)" in words.en for words in notices.of_the_standard(walls)) == 3


def test_weak_concrete_in_the_base_spoils_only_the_rows_that_take_it(read):
    weak, strong = read("Hu,Fc\n3,\n3,24", base=BASE | {"Fc": 18}, standard="road")
    assert (weak.results["verdict"], strong.results["verdict"] is None) == (None, False)
    assert ["never raises a strength" in finding.text.en for finding in weak.findings] == [True]


@pytest.mark.slow
def test_a_schedule_tells_of_it_beside_its_json_and_in_its_summary(run):
    run("new", "base.xlsx", "--template", "cantilever", "--set", "q=30")
    Path("walls.csv").write_text("Hu\n3\n")
    _, out, err = run("schedule", "walls.csv", "--base", "base.xlsx", "--standard", "road", "--json", "--out", "s.xlsx")
    assert (json.loads(out)[0]["inputs"]["q_seismic"], "q = 30 (not 10)" in err) == (20, True)
    common = {row[1]: (row[2], row[4]) for row in openpyxl.load_workbook("s.xlsx")["Common"].values}
    assert [common["q"], common["q_seismic"]] == [(30, "From the base workbook"), (20, "From the standard")]
