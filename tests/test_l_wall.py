"""The l-wall workbook as shipped: against its source, against check_wall, and with bad inputs."""

import math

import numpy as np
import openpyxl
import pytest
from support import all_values, assert_same, fill, libreoffice, random_wall, recalculated, saved_values, shipped

from xlcalc import check_wall
from xlcalc.books.engine import calculate
from xlcalc.sheets import template

# As printed in the calculation sheet "L型擁壁の設計". A tuple of figures runs down the rows of a table.
PARTS = ("front", "core", "back", "haunch", "middle", "slab", "fill")
STEM = ("head", "metre", "above", "below", "stem")
TOE = ("toe_load_1", "toe_load_2", "toe_load_3", "toe_load_4")
PRINTED_TABLES = [
    (PARTS, "W", "0.99 9.90 0.00 0.00 0.00 19.32 5.40"), (PARTS, "x", "2.03 2.18 2.30 1.33 2.15 1.15 1.00"),
    (PARTS, "Wx", "2.01 21.53 0.00 0.00 0.00 22.22 5.40"), (PARTS, "H", "0.20 1.98 0.00 0.00 0.00 1.93 0.54"),
    (PARTS, "y", "0.900 1.175 0.900 0.350 0.350 0.175 0.500"), (PARTS, "Hy", "0.18 2.33 0.00 0.00 0.00 0.34 0.27"),
    (STEM, "y", "0.00 1.00 1.50 1.50 1.65"), (STEM, "Q", "0.0 3.9 7.8 7.8 9.2"), (STEM, "M", "0.0 1.5 4.4 4.4 5.7"),
    (STEM, "t", "25.0 28.0 29.5 29.5 30.0"), (STEM, "d", "18.0 21.0 22.5 22.5 23.0"), (STEM, "j", "15.8 18.4 19.7 19.7 20.1"),
    (STEM, "at", "0.00 0.43 1.14 1.14 1.44"), (STEM, "psi", "0.00 1.52 2.81 2.81 3.25"),
    (STEM, "tau", "0.000 0.021 0.039 0.039 0.045"),
    (STEM, "Qp_seismic", "0.0 5.3 10.5 10.5 12.4"), (STEM, "Qcore_seismic", "0.0 6.0 9.0 9.0 9.9"),
    (STEM, "Qtaper_seismic", "0.0 0.2 0.4 0.4 0.5"), (STEM, "Mp_seismic", "0.0 2.1 6.0 6.0 7.7"),
    (STEM, "Mcore_seismic", "0.0 3.0 6.8 6.8 8.2"), (STEM, "Mtaper_seismic", "0.0 0.1 0.4 0.4 0.5"),
    (STEM, "Q_seismic", "0.0 11.5 19.9 19.9 22.8"), (STEM, "M_seismic", "0.0 5.2 13.1 13.1 16.4"),
    (STEM, "at_seismic", "0.00 0.96 2.25 2.25 2.76"), (STEM, "psi_seismic", "0.00 2.97 4.80 4.80 5.39"),
    (STEM, "tau_seismic", "0.000 0.062 0.101 0.101 0.113"),
    (TOE, "W", "5.40 0.00 16.80 -30.75"), (TOE, "x", "-1.00 -0.67 -1.00 -0.98"), (TOE, "M", "-5.40 0.00 -16.80 30.29"),
    (TOE, "W_seismic", "4.86 0.00 15.12 -29.49"), (TOE, "x_seismic", "-1.00 -0.67 -1.00 -0.88"),
    (TOE, "M_seismic", "-4.86 0.00 -15.12 25.88"),
]  # fmt: skip
PRINTED = """
Ho 2.00 hw 1.65 twd 0.30 Lb 2.30 tan_alpha 0.00 dead_W 35.61 dead_Wx 51.16 centroid_x 1.437 shaken_H 4.650
shaken_Hy 3.113 centroid_y 0.669 delta_s 20.0 theta 0.0 cos_face_value 1.0000 cos_top_value 0.8660 cos_lean_value 0.9397
sin_friction_angle 50.00 sin_friction_value 0.7660 sin_slope_value 0.5000 cos_ground_value 1.0000 K_top 0.7500
K_bottom 0.9397 Ka 0.297 crest_p 1.49 sole_soil 36.000 sole_p 12.19 thrust 13.68 Px 12.85 thrust_y 0.739 thrust_M 9.50
theta_0 12.53 delta_e 15.00 cos_tilt_value_seismic 0.9762 cos_top_angle_seismic 17.47 cos_top_value_seismic 0.9539
cos_lean_angle_seismic 27.53 cos_lean_value_seismic 0.8868 sin_friction_value_seismic 0.7071
sin_slope_value_seismic 0.3002 K_top_seismic 0.819 K_bottom_seismic 0.866 K_root_seismic 0.489 Kae 0.426
crest_p_seismic 1.92 sole_p_seismic 15.74 thrust_seismic 17.66 Px_seismic 15.66 thrust_y_seismic 0.739
thrust_M_seismic 11.57 friction 0.577 grip 20.56 Fs_sliding 1.60 push_seismic 20.31 grip_seismic 20.56
Fs_sliding_seismic 1.01 Mo 9.50 Mr 51.16 Fs_overturning 5.39 Mo_seismic 14.69 Mr_seismic 46.05
Fs_overturning_seismic 3.14 ecc -0.020 ecc_limit 0.38 q_toe 14.7 q_heel 16.3 bearing_short 100.0 V_seismic 32.05
ecc_seismic 0.171 q_toe_seismic 20.2 q_heel_seismic 7.7 long_fc 7 long_fs 0.7 long_fa 1.4 short_fc 14 short_fs 1.05
short_fa 2.1 stem_ft_long 195 stem_ft_short 295 stem_one_area 1.27 stem_one_girth 4.00 stem_girth 20.0 toe_sum_W -8.55
toe_face 16.1 toe_Q 8.55 toe_M 8.09 toe_t 35.0 toe_d 28.0 toe_j 24.5 toe_at 1.69 toe_psi 2.49 toe_tau 0.035
toe_face_seismic 9.3 toe_Q_seismic 9.51 toe_M_seismic 5.90 toe_at_seismic 0.82 toe_psi_seismic 1.85 toe_tau_seismic 0.039
"""
# Where the source misprints (10.48, 5.30, 0.4076) or rounds the bar (6.4), and by the corrected method.
MENDED = """
Py 4.68 Py_seismic 8.16 K_root 0.638 stem_As 6.335 alt_thrust_seismic 19.62
alt_Fs_sliding_seismic 0.78 alt_Fs_overturning_seismic 2.70 alt_toe_M_seismic 15.41 alt_stem_M_seismic 10.10
alt_stem_Qtaper_seismic 0.99
"""
HARD_WALLS = {
    "triangle": {"Lbf": 1.3, "method": "corrected"},
    "outside": {"Lbf": 0.2},
    "cohesion": {"cohesion": 6},
    "no-thrust": {"cohesion": 60},
    "batter": {"twb": 0.2, "alpha": 12, "count_Pv": True, "tbf": 0.2, "Hd": 0.3},
    "steep": {"alpha": 35, "Lbf": 4, "method": "CORRECTED"},
    "low": {"Hu": 0.5, "Hd": 0.4},
    "frictionless": {"phi": 0, "phi_B": 0, "Lbf": 5, "kh": 0, "kh_below": 0},
}
TEMPLATE = template("l-wall")
DEFAULTS = {name: field.default for name, field in TEMPLATE.fields.items()}


@pytest.fixture(scope="module")
def book():
    return openpyxl.load_workbook(shipped("l-wall"))


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_it_opens_on_every_figure_of_the_source(lang):
    shown = saved_values(shipped("l-wall", lang))
    words = (PRINTED + MENDED).split()
    figures = dict(zip(words[::2], words[1::2], strict=True))
    for rows, column, printed in PRINTED_TABLES:
        figures |= {f"{row}_{column}": figure for row, figure in zip(rows, printed.split(), strict=True)}
    for name, figure in figures.items():
        assert abs(shown(name) - float(figure)) <= 0.50001 * 10 ** -len(figure.partition(".")[2]), name
    assert (shown("verdict"), shown("alt_verdict")) == ("OK", "NG")
    assert "original OK, corrected NG" in shown("message")


def compare(book, shown, wall):
    other = "corrected" if wall["method"] == "original" else "original"
    for prefix, method in (("", wall["method"]), ("alt_", other)):
        for name, expected in check_wall(**wall | {"method": method}).items():
            if prefix + name in book.defined_names:
                assert_same(shown(prefix + name), expected, prefix + name)


def test_random_walls_agree_with_check_wall_under_both_methods(book, rng):
    verdicts = set()
    for _ in range(50):
        wall = DEFAULTS | random_wall(rng)
        shown = recalculated(book, fill(book, **wall))
        compare(book, shown, wall)
        verdicts.add(shown("verdict"))
    assert verdicts == {"OK", "NG"}


def test_hard_walls_in_libreoffice(book, tmp_path, rng):
    walls = {name: DEFAULTS | wall for name, wall in (HARD_WALLS | {"random": random_wall(rng)}).items()}
    assert check_wall(**walls["triangle"]).q_heel_seismic == 0
    assert math.isnan(check_wall(**walls["outside"]).q_toe)
    for name, path in libreoffice(tmp_path, {name: fill(book, **wall) for name, wall in walls.items()}).items():
        compare(book, saved_values(path), walls[name])
        assert not [value for value in all_values(path) if str(value).startswith("#")], name


@pytest.mark.parametrize("name", TEMPLATE.fields)
def test_a_bad_input_gives_a_message_and_no_ok(name):
    field, document = TEMPLATE.fields[name], TEMPLATE.document("en")
    bad = ["abc", 99999.0] + ([] if field.blank else [None])
    for value in bad + ([field.bounds[0] - 0.01, "1.5"] if name in ("Hu", "q", "kv") else []):
        values = calculate(document, DEFAULTS | {name: value})
        assert "OK" not in values.values(), value
        assert values[document.named["message"][0]].startswith("× No result"), value
        assert name in values[document.named["message"][0]], value


def test_bad_inputs_in_libreoffice(book, tmp_path):
    bad = [
        {"phi": None},
        {"q": "５"},
        {"kh": "=1/0"},
        {"toe_soil": None},
        {"method": "*"},
        {"dt": 0.3},
        {"Lbb": 1},
        {"tb": 2},
    ]
    files = {f"bad{i}": fill(book, **DEFAULTS | inputs) for i, inputs in enumerate(bad)}
    for name, path in libreoffice(tmp_path, files).items():
        values = all_values(path)
        assert "OK" not in values, name
        assert any(str(value).startswith("× No result") for value in values), name


def test_the_drawing_follows_the_inputs_to_scale():
    document = TEMPLATE.document("en")
    values = calculate(document, DEFAULTS | {"Hu": 4.5, "Lbf": 1.0})
    chart = next(chart for block in document.sheets[0].blocks for chart in block.charts if chart.axes is None)
    width, height = (np.ptp([values[cell] for cell in cells]) for cells in chart.series[0][1:3])
    assert width * chart.span * 61 * 0.75 / (height * chart.height) == pytest.approx(1.3 / 5, rel=1e-3)
