"""No wrong OK: every check in every load case and at every section that matters, and no answer where there is none."""

import math

import numpy as np
import pytest
from statics import Strips
from support import cases, random_wall

import xlcalc as x
from xlcalc import check_wall
from xlcalc.udfs import WALL_CHECK, XLCALC_WHY
from xlcalc.wall import kinds
from xlcalc.wall.checks.remarks import REMARKS

WRONG_OK = cases("wrong-ok.json")
ENDINGS = {"": False, "_seismic": True}
# Passes with room to spare, so that one change makes one fault.
SOUND = {
    "Hu": 2, "twf": 0, "twu": 0.3, "Lbf": 1, "Lbb": 2.5, "tbf": 0.4, "tb": 0.4, "q": 10, "qa": 300, "mu": 0.7, "kv": 0, "Fc": 24,
    "both_faces": True, **{f"{member}_bar": "D19" for member in ("stem", "upper", "toe", "heel")},
}  # fmt: skip


def faulty(words):
    (case,) = (case for case in WRONG_OK if words in case["what"])
    return case["inputs"]


def said(inputs):
    return {key for key, rule in REMARKS.items() if rule.message in kinds.CANTILEVER.remarks(inputs)}


@pytest.mark.parametrize("case", WRONG_OK, ids=lambda case: case["what"][:40])
def test_walls_that_release_1_passed_and_should_not(case):
    for results in (check_wall(**case["inputs"]), dict(WALL_CHECK(list(case["inputs"].items())))):
        assert {name: results[name] for name in case["expected"]} == pytest.approx(case["expected"], abs=1e-4)


class TestLoadsThatASwitchLeavesOut:
    @pytest.mark.parametrize(
        ("words", "governing", "case"),
        [
            ("loads the heel", "heel", "static, surcharge on the heel, vertical thrust"),
            ("middle third", "eccentricity", "static, surcharge on the heel"),
            ("Without a heel", "bearing", "static, vertical thrust"),
        ],
    )
    def test_count_where_they_hurt(self, words, governing, case):
        result = check_wall(**faulty(words))
        assert (result.verdict, result.governing, result.governing_case) == ("NG", governing, case)

    def test_do_not_count_where_they_help(self):
        wall = SOUND | {"alpha": 10}
        entered, both = check_wall(**wall), check_wall(**wall, q_resists=True, count_Pv=True)
        assert both.util_sliding < entered.util_sliding == pytest.approx(1.5 / entered.Fs_sliding)
        assert kinds.CANTILEVER.judge(**wall)["sliding"].case.en == "static"

    def test_stay_out_of_the_named_forces(self):
        wall = faulty("loads the heel")
        result, entered = check_wall(**wall), Strips(wall).forces(False, False, False, False, False)
        assert [result.ecc, result.heel_M] == pytest.approx(
            [entered.ecc, entered.members["heel"][2][-1]], rel=1e-4, abs=1e-5
        )

    def test_stay_out_of_the_method_original(self):
        case = next(case for case in WRONG_OK if "Without a heel" in case["what"])
        result = check_wall(**case["inputs"], method="original")
        assert result.util_bearing == pytest.approx(case["released"]["util_bearing"], abs=5e-4)


class TestSections:
    def test_the_fence_bends_the_top_of_the_stem(self):
        steel = 10e6 * 1.1 / (195 * 7 / 8 * 80) / (126.7 * 5)
        shown = kinds.CANTILEVER.judge(**faulty("fence"))["stem"]
        assert (shown.symbol, shown.value) == ("M", pytest.approx(10 * 1.1))
        assert check_wall(**faulty("fence")).util_stem > steel > 1

    def test_a_tapered_heel_is_worst_away_from_the_stem(self):
        strips = Strips(faulty("tapered heel"))
        used = np.max([strips.utilisations("heel", each, False) for each in strips.cases(False)], axis=0)
        assert used[-1] < 1 < check_wall(**faulty("tapered heel")).util_heel <= used.max() * 1.0001

    def test_a_long_tapered_toe_is_worst_between_its_quarter_points(self):
        wall = {
            "Hu": 3.8, "Hd": 1, "twf": 0.15, "twu": 0.4, "Lbf": 6.2, "Lbb": 3.45, "tbf": 0.3, "tbb": 0.3, "tb": 0.55, "phi": 39,
            "alpha": 9, "q": 2.5, "mu": 0.6, "qa": 300, "seismic": "off", "count_Pv": True, "q_resists": True, "toe_soil": False,
            "both_faces": True, "req_ecc": 4, "stem_bar": "D19", "heel_bar": "D19", "toe_pitch": 230,
        }  # fmt: skip
        strips, result = Strips(wall), check_wall(**wall)
        swept = max(strips.utilisations("toe", each, False).max() for each in strips.cases(False))
        assert swept > 1.1
        assert (result.verdict, result.util_toe) == ("NG", pytest.approx(swept, rel=0.05))

    def test_the_shear_of_an_l_wall_is_greatest_in_mid_heel(self):
        wall = SOUND | {"Lbf": 0, "Lbb": 2, "tb": 0.9, "heel_bar": "D32", "heel_pitch": 100, "q": 0}
        shown, (forces, *_) = kinds.CANTILEVER.judge(**wall)["heel"], Strips(wall).cases(False)
        Q = forces.members["heel"][1]
        assert (shown.symbol, shown.value) == ("Q", pytest.approx(Q[len(Q) // 2 - 1], rel=1e-4))
        assert shown.value > 2 * check_wall(**wall).heel_Q

    @pytest.mark.parametrize(("tip", "member"), [("tbf", "toe"), ("tbb", "heel")])
    def test_a_tip_no_thicker_than_dt(self, tip, member):
        result = check_wall(**SOUND | {tip: 0.07})
        assert (result.verdict, result.governing, result.utilisation) == ("NG", member, math.inf)
        assert "thin" in said(SOUND | {tip: 0.07})
        assert check_wall(**SOUND | {tip: 0.071}).verdict == "OK"

    def test_the_tip_of_a_missing_member_does_not_count(self):
        assert check_wall(**SOUND | {"Lbf": 0, "Lbb": 3.5, "tbf": 0.03}).verdict == "OK"

    @pytest.mark.slow
    def test_a_moment_reversed_at_a_quarter_point_alone(self, rng):
        found = 0
        for wall in (wall | {"seismic": "off", "both_faces": False} for wall in coulomb_walls(rng, 150)):
            forces = Strips(wall).cases(False)
            if any(each.peak == math.inf for each in forces):
                continue
            for member in set(forces[0].members) - {"stem"}:
                M = np.array([each.members[member][2][99::100] for each in forces])  # the quarter points, then the face
                if M[:, -1].min() > 0.01 and M.min() < -0.01:
                    result, found = check_wall(**wall), found + 1
                    assert (result[f"util_{member}"], result.moment_reversed) == (math.inf, True), wall
                    assert check_wall(**wall | {"both_faces": True})[f"util_{member}"] < math.inf, wall
        assert found


class TestMinimumSteel:
    LIGHT = SOUND | {"toe_bar": "D13", "toe_pitch": 200}
    PERCENT = 100 * 126.7 * 5 / (400 * 1000)

    def test_is_a_remark_unless_it_is_asked_for(self):
        result = check_wall(**self.LIGHT)
        assert (result.verdict, result.steel_ratio) == ("OK", pytest.approx(self.PERCENT))
        assert math.isnan(result.util_min_steel)
        assert said(self.LIGHT) - said(SOUND) == {"steel"}

    def test_is_a_check_when_it_is(self):
        result = check_wall(**self.LIGHT, min_steel=0.2)
        assert (result.verdict, result.governing) == ("NG", "min_steel")
        assert result.util_min_steel == pytest.approx(0.2 / self.PERCENT)
        assert check_wall(**self.LIGHT, min_steel=0.15).verdict == "OK"

    def test_holds_for_the_method_original_too(self):
        assert check_wall(method="original", min_steel=0.2).util_min_steel == pytest.approx(0.2 / (6.335 / 35))

    def test_passes_over_a_missing_member(self):
        assert check_wall(**self.LIGHT | {"Lbf": 0}).steel_ratio == pytest.approx(100 * 286.5 * 5 / (400 * 1000))


class TestEndlessSlope:
    @pytest.mark.parametrize(("words", "governing"), [("steeper than φ", "slope"), ("1:2 slope", "slope_seismic")])
    def test_is_ng_and_asks_for_its_height(self, words, governing):
        result = check_wall(**faulty(words))
        assert (result.verdict, result.governing) == ("NG", governing)
        assert "slope_height" in XLCALC_WHY("WALL_CHECK", list(faulty(words).items()))

    def test_keeps_the_numbers(self):
        Ka = math.cos(math.radians(30)) ** 2 / math.cos(math.radians(20))  # the sine taken as 0
        assert [check_wall(alpha=35).Ka, x.ka_coulomb(30, 20, 0, 35)] == pytest.approx([Ka, Ka])

    def test_at_the_limit_itself_there_is_an_answer(self):
        limit = 30 - math.degrees(math.atan(0.2))
        assert [check_wall(alpha=alpha).util_slope for alpha in (30, 30.001)] == [0, math.inf]
        assert [check_wall(alpha=alpha, kv=0).util_slope_seismic for alpha in (limit, limit + 0.001)] == [0, math.inf]

    def test_an_earthquake_that_is_off_does_not_count(self):
        assert check_wall(**faulty("1:2 slope"), seismic="off").verdict == "OK"

    def test_the_method_original_stays_as_printed(self):
        assert check_wall(method="original", alpha=35).util_slope == 0


class TestCohesion:
    @pytest.mark.parametrize(("given", "K"), [({}, 0.25), ({"K_min": 0.1}, 0.1), ({"K_min": 0.9}, 1 / 3)])
    def test_leaves_the_pressure_of_a_light_fluid(self, given, K):
        result = check_wall(cohesion=100, **given)  # 2 m high with a stem of 1.65 m; δ = 0, so Ka = 1/3
        P, M = (lambda z: K * (18 * z**2 / 2 + 5 * z)), (lambda z: K * (18 * z**3 / 6 + 5 * z**2 / 2))  # q = 5
        assert [result.thrust, result.thrust_height] == pytest.approx([P(2), M(2) / P(2)])
        assert [result.stem_Q, result.stem_M] == pytest.approx([P(1.65), M(1.65)])

    def test_a_surcharge_raises_the_floor(self):
        bare, loaded = check_wall(cohesion=100, q=0), check_wall(cohesion=100, q=30)
        assert (bare.thrust, loaded.thrust) == pytest.approx((0.25 * 36, 0.25 * (36 + 30 * 2)))

    def test_a_little_of_it_counts_in_full(self):
        assert check_wall(cohesion=1).thrust == pytest.approx((18 * 2 + 2 * 5) / 3 - 2 * 2 * math.sqrt(1 / 3))

    def test_without_it_there_is_no_floor(self):
        assert check_wall(K_min=1).thrust == check_wall(K_min=0).thrust

    def test_the_method_original_has_no_floor(self):
        assert check_wall(cohesion=100, method="original").thrust == 0


@pytest.mark.parametrize(
    ("given", "allowed"),
    [({"preset": "road"}, 450), ({"preset": "source"}, 600), ({"preset": "road", "qa_short": 500}, 500),
     ({"preset": "road", "Lbb": 0, "Lbf": 4, "method": "original"}, 600)],
)  # fmt: skip
def test_short_term_bearing(given, allowed):
    assert kinds.CANTILEVER.judge(**SOUND | given)["bearing_seismic"].limit == allowed


def test_only_one_sign_of_kv_is_checked_and_a_remark_says_so():
    assert ["kv" in said(SOUND | each) for each in ({}, {"kv": 0.1}, {"kv": -0.1}, {"kv": 0.1, "seismic": "off"})] == [
        False,
        True,
        True,
        False,
    ]


def coulomb_walls(rng, count):
    fixed = {"method": "corrected", "pressure": "coulomb", "K_typed": None, "both_faces": True}
    for _ in range(count):
        wall = random_wall(rng, choices=True) | fixed
        yield wall | {"tbb": wall["tbb"] and max(wall["tbb"], 0.15), "seismic": wall["seismic"] or "combined"}


def test_no_utilisation_is_lower_than_with_both_switches_set(rng):
    walls = [random_wall(rng, choices=True) | {"method": "corrected"} for _ in range(300)]
    columns = {name: [wall[name] for wall in walls] for name in walls[0]}
    entered, both = check_wall(**columns), check_wall(**columns | {"q_resists": True, "count_Pv": True})
    for name in ("utilisation", *(f"util_{check}" for check in kinds.CANTILEVER.check_labels)):
        assert (np.isnan(entered[name]) == np.isnan(both[name])).all(), name
        assert not (entered[name] < both[name] * (1 - 1e-12)).any(), name
    assert (entered.util_sliding > both.util_sliding).any()


def test_stability_is_the_worst_of_every_case_by_a_second_program(rng):
    for wall in coulomb_walls(rng, 100):
        wall |= {"preset": "source", "req_sliding": 1.4, "req_ecc_seismic": 4, "mu": 0.5, "qa_short": 333}
        strips, result = Strips(wall), check_wall(**wall)
        limits = {"": (1.4, 1.5, 6, wall["qa"]), "_seismic": (1, wall["req_overturning_seismic"], 4, 333)}
        for ending in list(ENDINGS)[: 1 if wall["seismic"] == "off" else 2]:
            sliding, overturning, n, qa = limits[ending]
            forces = strips.cases(ENDINGS[ending])
            expected = {
                "sliding": max(sliding * each.H / (0.5 * each.V) for each in forces),
                "overturning": max(overturning * each.overturning / each.resisting for each in forces),
                "eccentricity": max(abs(each.ecc) * n / strips.Lb for each in forces),
                "bearing": max(each.peak / qa for each in forces),
            }
            found = {check: result[f"util_{check}{ending}"] for check in expected}
            assert found == pytest.approx(expected, rel=2e-3, abs=1e-4), wall


@pytest.mark.slow
def test_members_are_within_5_percent_of_a_fine_sweep_of_their_sections(rng):
    short, checked = [], 0
    for wall in coulomb_walls(rng, 200):
        strips, result = Strips(wall), check_wall(**wall)
        for ending in list(ENDINGS)[: 1 if wall["seismic"] == "off" else 2]:
            forces = strips.cases(ENDINGS[ending])
            # Beyond Lb/3, which no preset passes, the reaction can end between two sections of a toe and peak its shear there.
            members = forces[0].members if max(abs(each.ecc) for each in forces) < 1 / 3 * strips.Lb else ["stem"]
            for member in members:
                swept = max(strips.utilisations(member, each, ENDINGS[ending]).max() for each in forces)
                found, checked = result[f"util_{member}{ending}"], checked + 1
                assert found <= swept * 1.01 + 1e-4, (member + ending, wall)
                if found < 0.95 * swept:
                    short.append((member + ending, round(found, 3), round(float(swept), 3), wall))
    assert checked > 500
    assert short == []


def test_the_judged_value_and_its_limit_give_the_utilisation(rng):
    for _ in range(60):
        wall = random_wall(rng, choices=True)
        result, judged = check_wall(**wall), kinds.CANTILEVER.judge(**wall)
        assert judged[result.governing].case.en == result.governing_case, wall
        for check, (_, _, value, limit, _) in judged.items():
            if 0 < (used := result[f"util_{check}"]) < math.inf:
                least = check.startswith(("sliding", "overturning", "min_steel", "detail"))
                assert used == pytest.approx(limit / value if least else abs(value) / limit), (check, wall)
