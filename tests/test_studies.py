"""The four sheets without a verdict: their sources' figures and the double entry."""

import json
from pathlib import Path

import pytest
from spreadsheet import as_file, built, in_libreoffice, saved, solved, typed
from support import saved_values

import xlcalc as x
from xlcalc import XlcalcError
from xlcalc.books.write.filled import agree
from xlcalc.sheets import template

RANGES = {
    "inclined-surcharge": {
        "H": (1, 8), "gamma": (15, 20), "phi": (22, 42), "delta": (0, 22), "theta": (-15, 25), "qv": (0, 60), "qh": (0, 15),
        "Q_V": (30, 300), "Q_H": (0, 80), "B": (1, 4), "d": (0.2, 2.5), "q_0": (0, 90),
    },
    "sloping-ground": {"H": (1, 20), "gamma": (1, 20), "K_0": (0.3, 1), "a": (0, 15), "rise": (0, 8), "b": (0, 30), "z_1": (0, 3)},
    "trapdoor": {"a": (0.5, 5), "H": (0.5, 20), "gravity": (1, 40), "q": (0, 50), "K_0": (0, 3), "phi": (0, 45), "cohesion": (0, 9)},
    "dynamic": {"H": (1, 8), "L": (1, 60), "phi": (20, 45), "kh": (-0.5, 0.6), "omega_ratio": (0, 2), "damping": (0.01, 0.2)},
}  # fmt: skip
EDGES = {
    "inclined-surcharge": [{"qv": 0, "qh": 0, "Q_V": 0, "Q_H": 0}, {"qv": 5, "qh": 8}, {"d": 1.8, "H": 1}],
    "sloping-ground": [{"a": 0, "z_1": 0}, {"a": 0, "b": 0}, {"b": 0, "z_1": 0}],
    "trapdoor": [{"phi": 0, "phi_clay": 0}, {"K_0": 1e-9}],
    "dynamic": [{"nu_from": "K0"}, {"nu_from": "typed", "nu": 0.5}, {"nu_from": "typed", "nu": 0, "kh": 0}, {"phi": 0}],
}


@pytest.mark.parametrize(
    ("name", "figures"),
    [
        (
            "inclined-surcharge",
            {
                "thrust_paper": 132.599,
                "omega_paper": 50.499,
                "p_top_paper": 37.172,
                "height_paper": 2.081,
                "thrust_wedge": 137.201,
            },
        ),
        ("sloping-ground", {"depth_1_p": 2.2211, "depth_4_p": 8.55, "depth_6_p": 15.3578, "depth_4_triangle": 0.25}),
        ("trapdoor", {"sigma": 92.86, "cover_8_K_4": 55.77, "sigma_clay": 0}),
        (
            "dynamic",
            {"kh_5_P": 16 * 0.25 / 6, "kh_5_Pae": 16 * 0.25 / 6, "kh_5_y": 0.5 / 3},
        ),  # at kh = 0 the methods meet
    ],
)
@pytest.mark.parametrize("lang", ["en", "ja"])
def test_it_opens_on_its_source(name, lang, figures):
    shown = saved(name, lang, built(name, lang))
    assert {key: shown(key) for key in figures} == pytest.approx(figures, rel=2e-4)


@pytest.mark.slow
@pytest.mark.parametrize("name", RANGES)
def test_the_sheet_agrees_with_the_solvers(name, rng):
    inputs = [{key: rng.uniform(*span) for key, span in RANGES[name].items()} for _ in range(40)]
    checked = 0
    for given in EDGES[name] + inputs:
        try:
            results = solved(name, given)
        except XlcalcError:
            assert given in inputs
            continue
        shown = typed(name, given)
        assert [key for key in results if not agree(shown(key), results[key], template(name).tolerance(key))] == [], (
            given
        )
        assert shown.errors == [], given
        checked += 1
    assert checked > 20


@pytest.mark.slow
def test_the_inclined_surcharge_sheet_is_never_more_than_half_a_percent_below_the_exact_wedge(rng):
    checked = 0
    for _ in range(200):
        given = {key: rng.uniform(*span) for key, span in RANGES["inclined-surcharge"].items()}
        given["d"] = given["B"] * rng.uniform(0.05, 0.95)
        if (shown := typed("inclined-surcharge", given))("inputs_ok"):
            toe, heel = x.base_pressure(given["Q_V"], given["B"] / 2 - given["d"], given["B"])
            width = 2 * given["Q_V"] / (toe + heel)
            start = 0 if toe > heel else max(given["B"] - width, 0)
            loads = [[start, start + width, toe, heel, given["Q_H"] / width], [given["B"], "∞", given["q_0"]]]
            wall = *(given[key] for key in ("H", "gamma", "phi", "delta", "theta")), None, loads
            assert shown("thrust_wedge") == pytest.approx(x.wedge_thrust(*wall), rel=1e-6), given
            assert 0.995 <= shown("height_wedge") / x.wedge_height(*wall) <= 1.01, given
            checked += 1
    assert checked > 100


@pytest.mark.slow
def test_a_resultant_on_the_edge_of_the_middle_third_gets_no_false_warning(tmp_path, run):
    ties = [{"B": 2.1, "d": 0.7}, {"B": 2.1, "d": 1.4}, {"B": 3.3, "d": 1.1}]
    for shown, path in in_libreoffice(tmp_path, "inclined-surcharge", ties):
        status, out, _ = run("check", path, "--json")
        assert (status, json.loads(out)["findings"], isinstance(shown("thrust_paper"), float)) == (0, [], True)


@pytest.mark.slow
def test_libreoffice_recalculates_them_and_the_audit_finds_nothing(tmp_path, run):
    changes = {
        "inclined-surcharge": {"H": 5, "d": 0.6},
        "sloping-ground": {"b": 4},
        "trapdoor": {"q": 9},
        "dynamic": {"kh": 0.1},
    }
    for name, change in changes.items():
        ((shown, path),) = in_libreoffice(tmp_path, name, [change])
        status, out, _ = run("check", path, "--json")
        report = json.loads(out)
        assert (status, report["findings"]) == (0, [])
        assert report["inputs"].items() >= changes[name].items()
        assert all(agree(shown(key), value, template(name).tolerance(key)) for key, value in report["results"].items())


@pytest.mark.slow
def test_without_the_add_in_changed_inputs_never_show_the_stored_numbers(tmp_path, run):
    ((shown, _),) = in_libreoffice(tmp_path, "dynamic", [{"L": 5}])
    assert {shown(name) for name in ("case_P", "case_y", "own_F", "kh_8_P", "level_3_p", "resonance")} == {"–"}
    assert "add-in is missing" in shown("message")
    Path("changed.xlsx").write_bytes(as_file("dynamic", {"L": 5}))
    assert run("check", "changed.xlsx")[0] == 0


def test_new_takes_the_names_that_the_functions_use(run):
    assert run("new", "w.xlsx", "--template", "inclined-surcharge", "--set", "QV=150", "qv=30", "q0=0")[0] == 0
    shown = saved_values("w.xlsx")
    assert (shown("Q_V"), shown("qv"), shown("q_0")) == (150, 30, 0)
