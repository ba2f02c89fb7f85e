"""The two-tier workbook against the exact wedge and against single walls."""

import openpyxl
import pytest
from support import all_values, fill, libreoffice, saved_values, shipped

import xlcalc as x
from xlcalc.books.engine import calculate
from xlcalc.books.filled import Filled
from xlcalc.sheets import template
from xlcalc.wall.tiers import OWN

TEMPLATE = template("two-tier")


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
    }


def results(**given):
    return TEMPLATE.results(TEMPLATE.read(given))


def test_it_opens_on_two_walls_that_pass():
    shown = saved_values(shipped("two-tier"))
    assert (shown("verdict"), shown("message")) == ("OK", "Every check is met.")


def test_the_tables_agree_with_the_exact_wedge(rng):
    for _ in range(15):
        given = random_tiers(rng)
        filled = Filled(TEMPLATE, "en", given)
        assert filled.disagreements() == [], given
        assert not [value for value in filled.values.values() if str(value).startswith("#")], given


@pytest.mark.parametrize(("ending", "kh", "kv"), [("", 0, 0), ("_quake", 0.2, 0.1)])
def test_the_printed_loads_give_the_thrust_in_wedge_thrust_and_sum_to_the_upper_reaction(ending, kh, kv):
    shown = Filled(TEMPLATE, "en", {"setback": 5, "kv": 0.1}).shown
    loads = [
        [shown(f"strip_{i}_{key}{ending}_back") for key in ("from", "to", "near", "far", "push")] for i in range(3)
    ]
    thrust = x.wedge_thrust(3.7, 18, 30, shown("delta_ve" if kh else "delta_v"), 0, None, loads, kh, kv)
    assert thrust * 0.998 < shown(f"thrust{ending}") <= thrust
    x1, x2, q1, q2, qh = loads[1]
    vertical = (q1 + q2) / 2 * (x2 - x1)
    assert [(1 - kv) * vertical, kh * vertical + qh * (x2 - x1)] == pytest.approx(
        [shown(f"top_V{ending}_loaded"), shown(f"top_push{ending}_loaded")]
    )


def test_far_from_the_upper_wall_the_lower_is_a_single_wall():
    inputs = TEMPLATE.read({"setback": 90, "top_Hd": 0, "q": 10})
    tiers = TEMPLATE.results(inputs)
    common = {name: inputs[name] for name in inputs if name in x.wall.inputs.FIELDS}
    upper = x.check_wall(**common | {name: inputs[f"top_{name}"] for name in OWN})
    for name, value in x.check_wall(**common).items():
        if name.startswith(("Fs_", "ecc", "q_", "stem", "toe", "heel", "util_")):
            assert (tiers[name], tiers[f"top_{name}"]) == pytest.approx((value, upper[name]), rel=1e-7), name


def test_an_upper_wall_on_the_heel_is_weight_on_it():
    def weight(prefix, found, width):
        return (found[f"{prefix}q_toe"] + found[f"{prefix}q_heel"]) / 2 * width

    given = {"count_Pv": False, "top_Hd": 0, "top_Hu": 2, "top_q": 0, "top_Lbb": 2.25, "Lbb": 3.25}
    near, far = results(**given, setback=1), results(**given, setback=90)
    assert weight("", near, 4.25) - weight("", far, 4.25) == pytest.approx(weight("top_", near, 2.5))


def test_the_papers_method_stands_beside_the_wedge_where_it_applies():
    shown = Filled(TEMPLATE, "en", {"setback": 0}).shown
    upper = (
        shown("top_V_loaded"),
        shown("top_push_loaded"),
        shown("top_Lb"),
        shown("top_Lb") / 2 - shown("top_ecc_loaded"),
        18 * 2 + 10,
    )
    assert shown("thrust_paper") == pytest.approx(x.tiered_thrust(shown("hw"), 18, 30, 20, shown("theta"), *upper))
    assert saved_values(shipped("two-tier"))("thrust_paper") == "–"


def test_a_change_to_the_upper_wall_reaches_the_lower_verdict_in_libreoffice(tmp_path, run):
    book = openpyxl.load_workbook(shipped("two-tier"))
    files = {"same": fill(book), "taller": fill(book, top_Hu=4.5, top_Lbb=4.5), "falls": fill(book, top_Lbb=0.2)}
    paths = libreoffice(tmp_path, files)
    assert [saved_values(path)("wall_verdict") for path in paths.values()] == ["OK", "NG", "NG"]
    assert not [value for value in all_values(paths["falls"]) if str(value).startswith("#")]
    assert all("is as it should be" in run("check", paths[name])[1] for name in ("taller", "falls"))


@pytest.mark.parametrize("bad", [{"top_tb": 3}, {"kh": 0.6}, {"setback": None}, {"seismic": "worse"}])
def test_bad_inputs(bad):
    with pytest.raises(x.XlcalcError):
        results(**bad)
    assert "OK" not in calculate(TEMPLATE.document("en"), TEMPLATE.read({}) | bad).values()
