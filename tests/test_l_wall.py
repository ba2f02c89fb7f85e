"""The l-wall workbook against its source, and against check_wall."""

import math

import pytest
from spreadsheet import built, defaults, in_libreoffice, saved, typed
from support import assert_all_same, assert_same, random_wall

from xlcalc import check_wall
from xlcalc.wall.results import is_of_the_site

# As printed in the calculation sheet "L型擁壁の設計". A tuple of figures runs down the rows of a table.
PARTS = ("front", "core", "back", "haunch", "middle", "slab", "fill")
STEM = ("head", "metre", "change", "change", "stem")
SECTIONS = ("stem_head", "stem_metre", "stem_above", "stem_below", "stem_foot")
TOE = ("toe_load_1", "toe_load_2", "toe_load_3", "toe_load_4")
PRINTED_TABLES = [
    (PARTS, "W", "0.99 9.90 0.00 0.00 0.00 19.32 5.40"),
    (PARTS, "x", "2.03 2.18 2.30 1.33 2.15 1.15 1.00"),
    (PARTS, "Wx", "2.01 21.53 0.00 0.00 0.00 22.22 5.40"),
    (PARTS, "H", "0.20 1.98 0.00 0.00 0.00 1.93 0.54"),
    (PARTS, "y", "0.900 1.175 0.900 0.350 0.350 0.175 0.500"),
    (PARTS, "Hy", "0.18 2.33 0.00 0.00 0.00 0.34 0.27"),
    (STEM, "depth_seismic_face", "0.00 1.00 1.50 1.50 1.65"),
    (STEM, "Q_face", "0.0 3.9 7.8 7.8 9.2"),
    (STEM, "M_face", "0.0 1.5 4.4 4.4 5.7"),
    (SECTIONS, "static_t_stem", "25.0 28.0 29.5 29.5 30.0"),
    (SECTIONS, "static_d_stem", "18.0 21.0 22.5 22.5 23.0"),
    (SECTIONS, "static_j_stem", "15.8 18.4 19.7 19.7 20.1"),
    (SECTIONS, "static_at_stem", "0.00 0.43 1.14 1.14 1.44"),
    (SECTIONS, "static_psi_stem", "0.00 1.52 2.81 2.81 3.25"),
    (SECTIONS, "static_tau_stem", "0.000 0.021 0.039 0.039 0.045"),
    (STEM, "earth_Q_seismic_face", "0.0 5.3 10.5 10.5 12.4"),
    (STEM, "Qcore_seismic_face", "0.0 6.0 9.0 9.0 9.9"),
    (STEM, "Qtaper_seismic_face", "0.0 0.2 0.4 0.4 0.5"),
    (STEM, "earth_M_seismic_face", "0.0 2.1 6.0 6.0 7.7"),
    (STEM, "Mcore_seismic_face", "0.0 3.0 6.8 6.8 8.2"),
    (STEM, "Mtaper_seismic_face", "0.0 0.1 0.4 0.4 0.5"),
    (STEM, "Q_seismic_face", "0.0 11.5 19.9 19.9 22.8"),
    (STEM, "M_seismic_face", "0.0 5.2 13.1 13.1 16.4"),
    (SECTIONS, "seismic_at_stem", "0.00 0.96 2.25 2.25 2.76"),
    (SECTIONS, "seismic_psi_stem", "0.00 2.97 4.80 4.80 5.39"),
    (SECTIONS, "seismic_tau_stem", "0.000 0.062 0.101 0.101 0.113"),
    (TOE, "W", "5.40 0.00 16.80 -30.75"),
    (TOE, "x", "-1.00 -0.67 -1.00 -0.98"),
    (TOE, "M", "-5.40 0.00 -16.80 30.29"),
    (TOE, "W_seismic", "4.86 0.00 15.12 -29.49"),
    (TOE, "x_seismic", "-1.00 -0.67 -1.00 -0.88"),
    (TOE, "M_seismic", "-4.86 0.00 -15.12 25.88"),
]
PRINTED = """
Ho 2.00 hw 1.65 twd 0.30 Lb 2.30 tan_alpha 0.00 dead_W 35.61 dead_Wx 51.16 centroid_x 1.437 shaken_H 4.650
shaken_Hy 3.113 centroid_y 0.669 delta_s 20.0 theta 0.0 cos_face_stem 1.0000 cos_top_stem 0.8660 cos_lean_stem 0.9397
sin_friction_angle_stem 50.00 sin_friction_stem 0.7660 sin_slope_stem 0.5000 cos_ground_stem 1.0000 K_top_stem 0.7500
K_bottom_stem 0.9397 Ka 0.297 crest_p 1.49 sole_soil 36.000 sole_p 12.19 thrust 13.68 Px 12.85 thrust_y 0.739
thrust_M 9.50 theta_0_seismic 12.53 delta_e_seismic 15.00 cos_tilt_seismic_stem 0.9762 cos_top_angle_seismic_stem 17.47
cos_top_seismic_stem 0.9539 cos_lean_angle_seismic_stem 27.53 cos_lean_seismic_stem 0.8868
sin_friction_seismic_stem 0.7071 sin_slope_seismic_stem 0.3002 K_top_seismic_stem 0.819 K_bottom_seismic_stem 0.866
K_root_seismic_stem 0.489 Kae 0.426 crest_p_seismic 1.92 sole_p_seismic 15.74 thrust_seismic 17.66 Px_seismic 15.66
thrust_y_seismic 0.739 thrust_M_seismic 11.57 friction 0.577 grip 20.56 Fs_sliding 1.60 push_seismic 20.31
grip_seismic 20.56 Fs_sliding_seismic 1.01 Mo 9.50 Mr 51.16 Fs_overturning 5.39 Mo_seismic 14.69 Mr_seismic 46.05
Fs_overturning_seismic 3.14 ecc -0.020 ecc_limit 0.38 q_toe 14.7 q_heel 16.3 bearing_short 100.0 V_seismic 32.05
ecc_seismic 0.171 q_toe_seismic 20.2 q_heel_seismic 7.7 long_fc 7 long_fs 0.7 long_fa 1.4 short_fc 14 short_fs 1.05
short_fa 2.1 stem_ft_long 195 stem_ft_short 295 stem_one_area 1.27 stem_one_girth 4.00 stem_girth 20.0 toe_sum_W -8.55
q_at_0_first 16.1 toe_Q 8.55 toe_M 8.09 slab_at_0_static_t_first 35.0 slab_at_0_static_d_first 28.0
slab_at_0_static_j_first 24.5 slab_at_0_static_at_first 1.69 slab_at_0_static_psi_first 2.49
slab_at_0_static_tau_first 0.035 q_at_0_seismic_first 9.3 toe_Q_seismic 9.51 toe_M_seismic 5.90
slab_at_0_seismic_at_first 0.82 slab_at_0_seismic_psi_first 1.85 slab_at_0_seismic_tau_first 0.039
"""
# Where the source misprints (10.48, 5.30, 0.4076) or rounds the bar (6.4), and by the corrected method.
MENDED = """
Py 4.68 Py_seismic 8.16 K_root_stem 0.638 stem_As 6.335 alt_thrust_seismic 19.62
alt_Fs_sliding_seismic 0.78 alt_Fs_overturning_seismic 2.70 alt_toe_M_seismic 15.41 alt_stem_M_seismic 10.10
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
NAME = "l-wall"


def figures_of(text):
    return dict(zip(text.split()[::2], text.split()[1::2], strict=True))


SOURCE = figures_of(PRINTED) | {
    f"{row}_{column}": figure
    for rows, column, printed in PRINTED_TABLES
    for row, figure in zip(rows, printed.split(), strict=True)
}
AT_THE_TOP = {name: figure for name, figure in SOURCE.items() if name.startswith("stem_head_")}


def unlike(shown, figures):
    def rounds_to(value, figure):
        return isinstance(value, int | float) and abs(value - float(figure)) <= 0.50001 * 10 ** -len(
            figure.partition(".")[2]
        )

    return {name: (shown(name), figure) for name, figure in figures.items() if not rounds_to(shown(name), figure)}


@pytest.mark.parametrize("lang", ["en", pytest.param("ja", marks=pytest.mark.slow)])
def test_it_opens_on_every_figure_of_the_source(lang):
    shown = saved(NAME, lang, built(NAME, lang))
    assert unlike(shown, {name: SOURCE[name] for name in SOURCE if name not in AT_THE_TOP} | figures_of(MENDED)) == {}
    assert (shown("verdict"), shown("alt_verdict")) == ("OK", "NG")
    assert {"en": "original OK, corrected NG", "ja": "原典式 OK、修正式 NG"}[lang] in shown("message")


def test_the_table_of_sections_has_the_sources_row_for_the_top_of_the_stem():
    assert unlike(typed(NAME), AT_THE_TOP) == {}


def test_the_sources_figures_are_on_paper():
    printed = [value for row in typed(NAME).printed_rows for value in row if isinstance(value, int | float)]
    for name, figure in SOURCE.items():
        digits = len(figure.partition(".")[2])
        if name not in AT_THE_TOP and name != "ecc_limit":  # which stands within a sentence
            assert any(abs(value - float(figure)) <= 0.50001 * 10**-digits for value in printed), name


def test_the_corrected_method_takes_the_whole_taper():
    assert typed(NAME, {"method": "corrected"})("stem_Qtaper_seismic_face") == pytest.approx(24 * 0.05 * 1.65 / 2)


def test_it_keeps_the_sources_six_sections():
    headings = [line for line in typed(NAME).printed.splitlines() if line[:1].isdigit() and line[1:3] == "  "]
    titles = ("Dimensions", "Vertical loads", "Seismic loads", "Earth pressure", "Stability", "Section design")
    assert headings[:6] == [f"{i}  {title}" for i, title in enumerate(titles, 1)]


def compare(shown, wall):
    other = "corrected" if wall["method"] == "original" else "original"
    assert_all_same(shown, check_wall(**wall), wall)
    for name, expected in check_wall(**wall | {"method": other}).items():
        if name not in ("governing", "governing_case", "utilisation") and not is_of_the_site(name):
            assert_same(shown("alt_" + name), expected, ("alt_" + name, wall))
    assert shown.errors == [], wall


@pytest.mark.slow
def test_random_walls_agree_with_check_wall_under_both_methods(rng):
    verdicts = set()
    for _ in range(40):
        wall = defaults(NAME) | random_wall(rng)
        shown = typed(NAME, wall)
        compare(shown, wall)
        verdicts.add(shown("verdict"))
    assert verdicts == {"OK", "NG"}


@pytest.mark.parametrize("name", HARD_WALLS)
def test_hard_walls(name):
    compare(typed(NAME, HARD_WALLS[name]), defaults(NAME) | HARD_WALLS[name])


@pytest.mark.slow
def test_hard_walls_in_libreoffice(tmp_path, rng):
    walls = {name: defaults(NAME) | wall for name, wall in (HARD_WALLS | {"random": random_wall(rng)}).items()}
    assert check_wall(**walls["triangle"]).q_heel_seismic == 0
    assert math.isnan(check_wall(**walls["outside"]).q_toe)
    for wall, (shown, _) in zip(walls.values(), in_libreoffice(tmp_path, NAME, walls.values()), strict=True):
        compare(shown, wall)
