"""check_tiers and TIERS_CHECK against single walls, and the two-tier workbook against their exact wedge."""

import math

import numpy as np
import pytest
from spreadsheet import built, defaults, in_libreoffice, saved, typed
from support import assert_all_same, assert_same

import xlcalc as x
from xlcalc import check_tiers
from xlcalc.udfs import TIERS_CHECK, XLCALC_WHY
from xlcalc.wall.inputs import FIELDS
from xlcalc.wall.kinds import CANTILEVER
from xlcalc.wall.kinds.tiers import OWN

NAME = "two-tier"


def random_tiers(rng):
    u = rng.uniform
    Hu, top = u(1.5, 5), u(1, 3)
    return {
        "Hu": Hu,
        "Lbb": Hu * u(0.6, 1.5) * (u() < 0.8),
        "Lbf": Hu * u(0.1, 1),
        "twb": u(0, 0.4),
        "q": u(0, 10),
        "upper_depth": u(0.4, 3),
        "top_Hu": top,
        "top_Lbb": top * u(0.8, 1.4),
        "top_Lbf": u(0, 0.8),
        "top_q": u(0, 15),
        "top_fence_load": u(0, 1),
        "setback": u(0, 7) * (u() < 0.8),
        "phi": u(26, 38),
        "kh": u(0.05, 0.25),
        "kv": u(0, 0.1),
        "count_Pv": u() < 0.5,
        "q_resists": u() < 0.5,
        "both_faces": u() < 0.8,
        "toe_soil": u() < 0.5,
        "seismic": "off" if u() < 0.15 else None,
        "preset": "road" if u() < 0.3 else "source",
        "min_steel": 0.2 if u() < 0.3 else None,
    }


def test_an_input_left_out_takes_the_templates_value():
    assert str(dict(check_tiers())) == str(dict(check_tiers(**defaults(NAME))))


def test_far_from_the_upper_wall_the_lower_is_a_single_wall():
    inputs = defaults(NAME) | {"setback": 90, "top_Hd": 0, "q": 10}
    tiers, common = check_tiers(**inputs), {name: inputs[name] for name in inputs if name in FIELDS}
    upper = x.check_wall(**common | {name: inputs[f"top_{name}"] for name in OWN if name in inputs})
    for name, value in x.check_wall(**common).items():
        if (
            "slip" not in name
            and "layer" not in name
            and name.startswith(("Fs_", "ecc", "q_", "stem", "toe", "heel", "util_", "thrust"))
        ):
            found = tiers[name], tiers[f"top_{name}"]
            assert found == pytest.approx((value, upper[name]), rel=1e-7, nan_ok=True), name


def test_an_upper_wall_on_the_heel_is_weight_on_it():
    def weight(prefix, found, width):
        return (found[f"{prefix}q_toe"] + found[f"{prefix}q_heel"]) / 2 * width

    given = {"count_Pv": False, "top_Hd": 0, "top_Hu": 2, "top_q": 0, "top_Lbb": 2.25, "Lbb": 3.25}
    near, far = check_tiers(**given, setback=1), check_tiers(**given, setback=90)
    assert weight("", near, 4.25) - weight("", far, 4.25) == pytest.approx(weight("top_", near, 2.5))


@pytest.mark.parametrize(
    ("given", "verdicts", "governing"),
    [({"top_qa": 20}, ("NG", "NG", "OK"), "top_bearing"), ({"qa": 50}, ("NG", "OK", "NG"), "bearing")],
)
def test_the_verdict_is_on_both_walls(given, verdicts, governing):
    found = check_tiers(**given)
    assert (found.verdict, found.top_verdict, found.wall_verdict, found.governing) == (*verdicts, governing)
    assert found.utilisation == max(found.top_util_bearing, found.util_bearing)


def test_no_utilisation_is_lower_than_with_both_switches_set(rng):
    for _ in range(4):
        given = random_tiers(rng) | {"count_Pv": False, "q_resists": False}
        entered, both = check_tiers(**given), check_tiers(**given | {"count_Pv": True, "q_resists": True})
        assert [name for name in both if "util" in name and entered[name] < both[name] * (1 - 1e-9)] == [], given


def test_arrays_are_checked_pair_by_pair():
    found = check_tiers(Hu=np.array([[3], [6]]), setback=[1.5, 4], seismic="off")
    assert found.verdict.shape == (2, 2)
    assert found.heel_M[1, 0] == check_tiers(Hu=6, seismic="off").heel_M


def test_the_cell_function():
    inputs, expected = [["HU", "6"], ["count_Pv", "考慮する"], [None, None]], check_tiers(Hu=6)
    assert TIERS_CHECK(inputs, [["verdict", "TOP_VERDICT", "stem_M"]]) == [["NG", "OK", expected.stem_M]]
    assert [name for name, _ in TIERS_CHECK(inputs)] == list(expected)
    assert TIERS_CHECK(inputs, "Ka") == "#NUM!"  # a trial wedge has no coefficient


@pytest.mark.parametrize(
    ("inputs", "code", "words"),
    [
        ([["top_tb", 3]], "#NUM!", "Upper wall"), ([["kh", 0.6]], "#NUM!", "θ0 < φ"), ([["alpha", 5]], "#VALUE!", "no input 'alpha'"),
        ([["seismic", "worse"]], "#VALUE!", "combined, off"), ([["setback", None]], "#VALUE!", "setback is blank"),
    ],
)  # fmt: skip
def test_bad_inputs(inputs, code, words):
    assert TIERS_CHECK(inputs, "verdict") == code
    assert words in XLCALC_WHY("TIERS_CHECK", inputs)
    with pytest.raises(x.XlcalcError, match=words):
        check_tiers(**dict(inputs))


def compare(shown, given):
    """The upper wall is exact. So are the lower wall's thrusts, and their moments are at most 0.5 % low."""
    exact = check_tiers(**given)
    assert shown.errors == [], given
    upper = {name.removeprefix("top_"): exact[name] for name in exact if name.startswith("top_")}
    assert_all_same(lambda name: shown("top_" + name), upper, given)
    for ending in ("", "_seismic")[: 1 if math.isnan(exact.util_sliding_seismic) else 2]:
        for name in ("thrust", "stem_Q", "Fs_sliding"):
            assert_same(shown(name + ending), exact[name + ending], (name + ending, given), 1e-6)
        for name in ("thrust_height", "stem_M", "util_stem", "util_overturning"):
            if math.isfinite(exact[name + ending]):
                assert 0.995 <= shown(name + ending) / exact[name + ending] <= 1.01, (name + ending, given)
    for name in (f"util_{check}" for check in CANTILEVER.check_labels):
        if not 3 < exact[name] < math.inf:  # near the edge of the base, the reaction grows without bound
            assert_same(shown(name), exact[name], (name, given), 0.02)
    if abs(exact.utilisation - 1) > 0.02:
        assert shown("verdict") == exact.verdict, given


@pytest.mark.slow
class TestTheSheet:
    def test_it_opens_on_two_walls_that_pass(self):
        shown = saved(NAME, "en", built(NAME))
        assert (shown("verdict"), shown("message")[:19]) == ("OK", "Every check is met.")
        compare(shown, {})

    def test_it_is_never_more_than_half_a_percent_below_the_exact_wedge(self, rng):
        for _ in range(15):
            given = random_tiers(rng)
            compare(typed(NAME, given), given)

    @pytest.mark.parametrize(("ending", "kh", "kv"), [("", 0, 0), ("_by_seismic", 0.2, 0.1)])
    def test_the_printed_loads_give_the_thrust_in_wedge_thrust_and_sum_to_the_upper_reaction(self, ending, kh, kv):
        shown = typed(NAME, {"setback": 5, "kv": 0.1, "q_resists": True})
        loads = [
            [shown(f"plane_{i}_{key}{ending}_back") for key in ("from", "to", "near", "far", "push")] for i in (0, 2, 4)
        ]
        delta = shown("delta_ve_by_seismic" if kh else "delta_v")
        assert shown(f"thrust{ending}") == pytest.approx(x.wedge_thrust(3.7, 18, 30, delta, 0, None, loads, kh, kv))
        x1, x2, q1, q2, qh = loads[1]
        vertical = (q1 + q2) / 2 * (x2 - x1)
        assert [(1 - kv) * vertical, kh * vertical + qh * (x2 - x1)] == pytest.approx(
            [shown(f"top_V{ending}"), shown(f"top_push{ending}")]
        )

    def test_the_papers_method_stands_beside_the_wedge_where_it_applies(self):
        shown = typed(NAME, {"setback": 0, "q_resists": True})
        upper = shown("top_V"), shown("top_push"), shown("top_Lb"), shown("top_Lb") / 2 - shown("top_ecc"), 18 * 2 + 10
        thrust = x.tiered_thrust(shown("hw"), 18, 30, 20, shown("theta"), *upper)
        assert shown("thrust_paper") == pytest.approx(thrust)
        assert f"a static thrust of {thrust:.2f} kN/m" in shown.printed
        assert "equivalent load" not in typed(NAME).printed

    def test_a_change_to_the_upper_wall_reaches_the_lower_verdict_in_libreoffice(self, tmp_path, run):
        changes = [{"top_Hu": 4.5, "top_Lbb": 4.5}, {"top_Lbb": 0.2}]
        for given, (shown, path) in zip(changes, in_libreoffice(tmp_path, NAME, changes), strict=True):
            assert shown("wall_verdict") == "NG"
            compare(shown, given)
            assert "is as it should be" in run("check", path)[1]

    @pytest.mark.parametrize("bad", [{"top_tb": 3}, {"kh": 0.6}, {"seismic": "worse"}, {"seismic": "いずれか不利な方"}])
    def test_inputs_that_do_not_fit_give_a_message_and_no_verdict(self, bad):
        shown = typed(NAME, bad)
        assert not {"OK", "NG"} & set(shown.values.values())
        assert shown("message").startswith("× No result")
