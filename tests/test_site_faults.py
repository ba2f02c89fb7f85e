"""An input that one check used and another ignored: a test for each kind of such fault. The values are worked by hand."""

import math

import pytest
from sites import nearly
from spreadsheet import searched, template, typed
from support import cases

import xlcalc
from xlcalc import XlcalcError, check_gravity, check_tiers, check_wall
from xlcalc.udfs import TIERS_CHECK, XLCALC_WHY
from xlcalc.wall.kinds import CANTILEVER, GRAVITY, TWO_TIER

# A block of 2 × 2 m and 96 kN/m. Rankine's thrust is 12 kN/m at 2/3 m, so e = 1/12 m.
BLOCK = {
    "Hu": 1.5,
    "Hd": 0.5,
    "twf": 0,
    "twu": 2,
    "twb": 0,
    "gamma_c": 24,
    "gamma_s": 18,
    "phi": 30,
    "delta": 0,
    "q": 0,
}
BLOCK |= {"mu": 0.6, "qa": 200, "kh": 0.1, "kv": 0, "preset": "source"}
V, H, B = 96, 12, 2 - 2 / 12
LEAN = math.degrees(math.atan(H / V))
CLAY = {"layer2_depth": 1, "layer2_gamma": 16, "layer2_c": 40, "layer2_phi": 0}
SPREAD = 2 * math.tan(math.radians(30))
WALL = {
    "Hu": 2, "twf": 0, "twu": 0.3, "twb": 0, "Lbf": 1, "Lbb": 2.5, "tbf": 0.4, "tb": 0.4, "q": 10, "qa": 300, "mu": 0.7, "kv": 0,
    "Fc": 24, "both_faces": True, **{f"{member}_bar": "D19" for member in ("stem", "upper", "toe", "heel")},
}  # fmt: skip
KEY = {"phi_ground": 35, "key_depth": 0.5, "key_width": 0.4, "key_x": 1}
BOOKS = {"check_wall": ("cantilever+all", CANTILEVER), "check_gravity": ("gravity+all", GRAVITY)}
BOOKS["check_tiers"] = "two-tier+all", TWO_TIER


def block(**changes):
    return check_gravity(**BLOCK | changes)


def tan(degrees):
    return math.tan(math.radians(degrees))


def why(function, inputs):
    return XLCALC_WHY(function, list(inputs.items()))


def in_sheet(function, inputs):
    """An input left out takes the function's value, which need not be the template's."""
    name, kind = BOOKS[function]
    left_out = {key: field.default for key, field in kind.fields.items() if key in template(name).fields}
    return typed(name, searched(name, left_out | inputs))


@pytest.mark.parametrize("where", ["numpy", pytest.param("sheet", marks=pytest.mark.slow)])
@pytest.mark.parametrize("case", cases("reach.json"), ids=lambda case: case["what"])
def test_walls_that_release_1_1_got_wrong(case, where):
    function, inputs, expected = case["function"], case["inputs"], case["expected"]
    shown = in_sheet(function, inputs) if where == "sheet" else getattr(xlcalc, function)(**inputs).get
    share = next(
        (share for words, share in (("within 1 %", 0.01), ("within 0.5 %", 0.005)) if words in case["source"]), 5e-4
    )
    assert {name: shown(name) for name in expected} == nearly(expected, share, 1e-9)


class TestSliding:
    @pytest.mark.parametrize(
        ("ground", "R"),
        [
            ({}, 0.6 * V),
            ({"phi_ground": 40}, 0.6 * V),
            ({"phi_ground": 20, "c_ground": 5}, V * tan(20) + 5 * B),
            ({"phi_ground": 0, "c_ground": 15, "c_base": 100}, 15 * B),
            ({"phi_ground": 0, "c_ground": 100, "c_base": 10}, 0.6 * V + 10 * B),
        ],
    )
    def test_the_soil_may_shear_before_the_base_slides(self, ground, R):
        assert block(**ground).Fs_sliding == pytest.approx(R / H)

    def test_the_soil_limits_the_base_behind_a_key_too(self):
        weak = WALL | {"phi_ground": 20}
        assert check_wall(**WALL | KEY | weak).Fs_sliding == pytest.approx(
            check_wall(**WALL | {"mu": tan(20)}).Fs_sliding
        )

    def test_the_weakest_soil_that_the_key_reaches_shears_in_front_of_it(self):
        def with_layer(depth, phi):
            return check_wall(
                **WALL | KEY | CLAY | {"layer2_depth": depth, "layer2_c": 0, "layer2_phi": phi}
            ).Fs_sliding

        assert with_layer(0.5, 10) < with_layer(0.51, 10) == with_layer(0.3, 45) == check_wall(**WALL | KEY).Fs_sliding

    def test_a_layer_that_the_key_reaches_needs_its_strength(self):
        with pytest.raises(XlcalcError, match="the key reaches layer 2"):
            check_wall(**WALL | KEY, layer2_depth=0.4, layer2_qa=100)

    def test_a_net_push_towards_the_fill_passes_and_has_no_factor(self):
        result = block(water_front=2, water_back=0)  # 19.6 kN/m of water against 12 of earth
        assert math.isnan(result.Fs_sliding)
        assert result.util_sliding == pytest.approx(1.5 * H / (0.6 * V))  # of the dry case

    @pytest.mark.parametrize(("gamma_ground", "lighter"), [(21, 18), (15, 15)])
    def test_passive_resistance_and_embedment_take_the_lighter_soil(self, gamma_ground, lighter):
        sand = block(phi_ground=30, gamma_ground=gamma_ground, passive_depth=0.5, mu=0.5)
        assert sand.Fs_sliding == pytest.approx((0.5 * V + 0.5 * 3 * lighter * 0.5**2 / 2) / H)
        clay = block(phi_ground=0, c_ground=40, gamma_ground=gamma_ground)
        assert clay.qa_ground == pytest.approx((5.1 * 40 + lighter * 0.5) / 3)


class TestLayers:
    def test_a_layer_is_checked_without_global_slip(self):
        result, q, qa = block(**CLAY, gamma_ground=20), V / (B + SPREAD) + 20, (5.1 * 40 + 18 * 0.5 + 20) / 3
        assert (result.q_layer2, result.qa_layer2, result.util_layers) == pytest.approx((q, qa, q / qa))
        assert result.qa_layer2_seismic == pytest.approx(2 * qa)

    @pytest.mark.parametrize(("preset", "factor"), [("source", 2), ("road", 1.5)])
    def test_improved_ground_needs_only_a_depth_and_a_qa(self, preset, factor):
        result = block(layer2_depth=1, layer2_qa=40, preset=preset, qa_short=999)
        assert (result.qa_layer2, result.qa_layer2_seismic) == (40, 40 * factor)
        assert (result.verdict, result.improved_width) == ("NG", pytest.approx(2 + SPREAD))

    def test_water_lightens_the_formula_and_not_the_pressure(self):
        result = block(**CLAY, water_back=-5)
        assert result.q_layer2 == pytest.approx(V / (B + SPREAD) + 18)
        assert result.qa_layer2 == pytest.approx((5.1 * 40 + 18 * 0.5 + 18 - 9.8) / 3)

    def test_a_layer_at_depth_0_is_the_ground_under_the_base(self):
        result = block(**CLAY | {"layer2_depth": 0, "layer2_c": 20}, phi_ground=40)
        assert (result.Fs_sliding, result.qa_ground) == pytest.approx((20 * B / H, (5.1 * 20 + 9) / 3))
        assert block(layer2_depth=0, layer2_qa=50).util_bearing == pytest.approx(V / 2 * 1.25 / 50)

    def test_global_slip_needs_the_strength_of_a_layer_with_a_typed_qa(self):
        with pytest.raises(XlcalcError, match="layer 2"):
            block(layer2_depth=1, layer2_qa=40, phi_ground=30, global_slip=True)


class TestASlopeInFront:
    @pytest.mark.parametrize(
        ("slope", "edge"),
        [
            ({"front_alpha": 30, "front_drop": 0.2}, 5.1 * 40 + 18 * 0.3),
            ({"front_alpha": 90, "front_drop": 0.5}, 5.1 * 40),
            ({"front_alpha": 90, "front_drop": 3}, 5.1 * 40 * 2 / (math.pi + 2)),  # a cut in clay bears about 2c
        ],
    )
    @pytest.mark.parametrize("share", [0, 0.5, 1, 3])
    def test_lowers_the_bearing_of_clay_until_the_berm_holds_the_failure(self, slope, edge, share):
        result, level = block(phi_ground=0, c_ground=40, front_berm=share * B, **slope), 5.1 * 40 + 18 * 0.5
        assert result.qa_ground == pytest.approx((edge + (level - edge) * min(share, 1)) / 3)

    def test_lowers_the_bearing_of_sand_by_vesics_factor(self):
        level = (1 - LEAN / 32) ** 2 * 0.5 * 18 * B * 22
        assert block(phi_ground=32, front_alpha=20, front_drop=2).qa_ground == pytest.approx(
            level * (1 - tan(20)) ** 2 / 3
        )

    def test_lowers_a_layers_formula_but_no_typed_qa(self):
        slope = {"front_alpha": 30, "front_drop": 1}
        assert block(**CLAY, **slope).qa_layer2 == pytest.approx((5.1 * 40 + 18 * 0.5) / 3)
        assert block(**CLAY, **slope, layer2_qa=80).qa_layer2 == 80
        assert block(**slope).util_bearing == block().util_bearing

    def test_allows_passive_resistance_behind_a_berm_of_four_embedments(self):
        passive, slope = {"phi_ground": 35, "passive_depth": 0.4}, {"front_alpha": 30, "front_drop": 1}
        assert block(**passive, **slope, front_berm=2).Fs_sliding == block(**passive).Fs_sliding > 0.6 * V / H
        with pytest.raises(XlcalcError, match="at least 4·Hd"):
            block(**passive, **slope, front_berm=1.99)


def test_a_key_under_the_heel_pulls_on_the_face_without_bars():
    (wall,) = (case["inputs"] for case in cases("reach.json") if "key bends" in case["what"])
    under_heel, under_stem = check_wall(**wall), check_wall(**wall | {"key_x": 0.55})
    assert (under_heel.moment_reversed, under_heel.util_heel, under_stem.moment_reversed) == (True, math.inf, False)
    assert check_wall(**wall, both_faces=True).util_heel < math.inf


class TestWater:
    def test_water_in_front_also_fills_the_ground_behind(self):
        thrust = (18 * 2**2 - 9.8 * 1**2) / 2 / 3
        assert block(water_front=1).Fs_sliding == pytest.approx(0.6 * (V - 9.8 * 2) / thrust)

    def test_the_submerged_weight_is_refused_as_the_saturated_one(self):
        for level in ("water_back", "water_front"):
            with pytest.raises(XlcalcError, match=r"gamma_sat = 10.*Do not enter the submerged weight"):
                block(**{level: 1}, gamma_sat=10)
        assert block(water_back=1, gamma_sat=18).thrust == block(water_back=1).thrust
        assert block(water_back=0, gamma_sat=10).thrust == pytest.approx(H)
        label = GRAVITY.fields["gamma_sat"].label
        assert "Saturated" in label.en and "飽和" in label.ja

    @pytest.mark.parametrize("fill", [{"cohesion": 2}, {"alpha": -10}])
    def test_a_level_below_the_underside_goes_with_cohesion_and_a_falling_slope(self, fill):
        dry, wet = block(**fill, phi_ground=32), block(**fill, phi_ground=32, water_back=-0.5)
        assert (wet.thrust, wet.thrust_seismic) == pytest.approx((dry.thrust, dry.thrust_seismic))
        assert wet.qa_ground < dry.qa_ground
        with pytest.raises(XlcalcError, match="above the underside"):
            block(**fill, water_back=0.01)


class TestThrust:
    def test_a_third_does_not_apply_to_a_wall_that_carries_another(self):
        third, centroid = check_tiers(thrust_at="third"), check_tiers(thrust_at="centroid")
        for name in ("stem_M", "stem_M_seismic", "thrust_height", "ecc", "heel_M"):
            assert third[name] == centroid[name]
        assert third.top_thrust_height == pytest.approx(
            (TWO_TIER.fields["top_Hu"].default + TWO_TIER.fields["top_Hd"].default) / 3
        )
        assert third.top_thrust_height < centroid.top_thrust_height
        assert "not at a third" in why("TIERS_CHECK", {"thrust_at": "third"})

    def test_level_cohesive_fill_in_an_earthquake_is_told_that_cohesion_does_not_count(self):
        wall = WALL | {"phi": 0, "cohesion": 30}
        assert (check_wall(**wall).verdict, check_wall(**wall).util_slope_seismic) == ("NG", math.inf)
        assert "Cohesion is not counted in an earthquake" in why("WALL_CHECK", wall)
        assert "endless" not in why("WALL_CHECK", wall) and "slope_height" not in why("WALL_CHECK", wall)

    def test_a_lower_wall_takes_a_triangular_reaction(self):
        """Rounding used to take the triangle's tip just below 0, which the wedge refuses."""
        found, nearby = (check_tiers(top_Lbb=heel, top_Lbf=0, setback=1.5, seismic="off") for heel in (1.1, 1.101))
        assert found.top_q_heel == 0 and found.stem_M == pytest.approx(nearby.stem_M, rel=0.01)


class TestBarsAndConcrete:
    @pytest.mark.parametrize(
        ("changes", "used"),
        [
            ({"dt": 0.025}, 20 / (25 - 9.5)),
            ({"legal_cover": True, "dt": 0.06}, 60 / (60 - 9.5)),
            ({"legal_cover": True, "dt": 0.07, "stem_bar": "D32", "stem_pitch": 300}, 60 / (70 - 9.5)),
            ({"stem_bar": "D32", "stem_pitch": 75}, 48 / (75 - 32)),
            ({"toe_bar": "D13", "toe_pitch": 50}, 25 / (50 - 13)),
        ],
    )
    def test_bars_need_cover_and_a_gap(self, changes, used):
        result = check_wall(**WALL | changes)
        assert result.util_detail == pytest.approx(used)
        assert (result.verdict, result.governing == "detail") == (("NG", True) if used > 1 else ("OK", False))

    def test_a_cover_that_is_just_enough_does_not_hide_the_governing_check(self):
        wall = WALL | {"dt": 0.0695}
        legal, plain = check_wall(**wall, legal_cover=True), check_wall(**wall)
        assert (legal.util_detail, legal.verdict) == (1, "OK")
        assert (legal.governing, legal.utilisation) == (plain.governing, plain.utilisation)

    def test_both_standards_ask_for_the_legal_cover(self):
        assert [xlcalc.STANDARDS[name]["legal_cover"] for name in ("road", "housing")] == [True, True]

    @pytest.mark.parametrize(("preset", "raised"), [("source", 1.5), ("road", 1)])
    def test_under_road_plain_shear_is_not_raised_in_an_earthquake(self, preset, raised):
        shear = xlcalc.kae_mononobe(30, 0, 0, 0, 0.3) * 36 + 0.3 * V
        result = block(twu=4, kh=0.3, delta_seismic=0, Fc=18, preset=preset)  # twice as wide, so that shear governs
        assert result.util_body_seismic == pytest.approx((shear + 0.3 * V) / 4 / (330 * raised))

    def test_the_road_standards_shear_is_0_27_at_fc_40(self):
        wall = WALL | {"section_code": "road", "stem_bar": "D32", "stem_pitch": 100, "upper_depth": 0}
        at_30, at_40 = (CANTILEVER.judge(**wall | {"Fc": Fc})["stem"] for Fc in (30, 40))
        assert (at_30.symbol, at_40.limit / at_30.limit) == ("Q", pytest.approx(0.27 / 0.25))


SLOPE, LAYER, FALL = (
    "how the slope in front lowers a typed qa",
    "the bearing of layer 2",
    "a quick fall of the water in front",
)
FRONT = {"front_alpha": 30, "front_drop": 1}


class TestNotChecked:
    ALL = CLAY | FRONT | {"ground_bearing": False, "water_front": 1}
    NAMED = pytest.mark.parametrize(
        ("site", "named"),
        [
            (FRONT, {SLOPE}),
            (FRONT | {"phi_ground": 35}, set()),
            (FRONT | {"phi_ground": 35, "layer2_depth": 1, "layer2_qa": 90}, {SLOPE}),
            (CLAY, set()),
            (CLAY | {"ground_bearing": False}, {LAYER}),
            (CLAY | {"ground_bearing": False, "layer2_qa": 90}, set()),
            ({"water_front": 0.6}, {FALL}),
            ({"water_front": 0.5}, set()),
            (FRONT | {"phi_ground": 35, "water_front": -0.4}, {FALL}),
            (ALL, {SLOPE, LAYER, FALL}),
        ],
    )

    @staticmethod
    def named(words):
        return {each for each in (SLOPE, LAYER, FALL) if each in words}

    @NAMED
    def test_in_the_result_and_in_a_cell(self, site, named):
        assert self.named(block(**site).not_checked) == self.named(why("GRAVITY_CHECK", BLOCK | site)) == named

    @pytest.mark.slow
    @NAMED
    def test_in_the_sheet(self, site, named):
        assert self.named(in_sheet("check_gravity", BLOCK | site).printed) == named

    @pytest.mark.slow
    def test_in_the_terminal(self, run):
        made = run("new", "a.xlsx", "--template", "gravity", "--set", *(f"{k}={v}" for k, v in self.ALL.items()))
        assert self.named(made[1]) == self.named(run("check", "a.xlsx")[1]) == {SLOPE, LAYER, FALL}

    def test_of_two_tiers(self):
        assert self.named(check_tiers(**CLAY, **FRONT, ground_bearing=False).not_checked) == {SLOPE, LAYER}


def test_two_tiers_say_that_they_take_no_water():
    with pytest.raises(XlcalcError, match="water_back") as refusal:
        check_tiers(water_back=1)
    assert TIERS_CHECK([["water_back", 1]], "verdict") == "#VALUE!"
    for words in (str(refusal.value), why("TIERS_CHECK", {"water_back": 1})):
        assert "Did you mean" not in words and "cantilever" in words


def test_the_layers_and_the_slope_of_two_tiers_are_the_lower_walls():
    ground = {"phi_ground": 35, "top_phi_ground": 35}
    level, hillside = check_tiers(**ground), check_tiers(**ground, **CLAY, **FRONT)
    assert hillside.qa_ground < level.qa_ground and hillside.util_layers > 0
    assert hillside.top_qa_ground == level.top_qa_ground
