"""check_masonry: a masonry wall as designed, against the law's least values and the scope of its table."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from xlcalc.errors import XlcalcError
from xlcalc.fields import Field, Num, Rule, all_true, common_shape, fields_of, first_false
from xlcalc.solvers import masonry as law
from xlcalc.text import Text as T
from xlcalc.text import join, narrow
from xlcalc.wall import inputs as cantilever
from xlcalc.wall.checks.judged import Judged
from xlcalc.wall.checks.not_checked import LeftOut
from xlcalc.wall.inputs.makers import switch
from xlcalc.wall.inputs.reach import EVERYTHING, LESS, MORE
from xlcalc.wall.inputs.standards import STANDARDS
from xlcalc.wall.kinds.kind import Explained, SingleWall, Values, errors_of
from xlcalc.wall.results import WallResult

LEAST_UNIT_DEPTH = 0.30  # m, article 10
AREA_PER_DRAIN, DRAIN_BORE = 3, 75  # m² and mm, article 12
MOST_SURCHARGE = 5  # kN/m². From memory, not verified: the law does not state what its table assumes.
DIGITS = 10  # of a ratio, so that a wall built exactly to the least value passes

CLASSES = (T("class 1", "第一種"), T("class 2", "第二種"), T("class 3", "第三種"))
FACE_ROWS = (
    T("over 70° to 75°", "70° 超 75° 以下"),
    T("over 65° to 70°", "65° 超 70° 以下"),
    T("65° or less", "65° 以下"),
)
HEIGHT_COLUMNS = tuple(T(f"up to {height} m", f"{height} m 以下") for height in law.HEIGHTS)


@dataclass(frozen=True)
class SoilClass(Field):
    """Also reads 第2種 and 2種."""

    @cached_property
    def allowed(self) -> T:
        return T(", ".join(words.en for words in self.words), "、".join(words.ja for words in self.words))

    def _position(self, value: Any) -> float | None:
        return super()._position(
            narrow(value).removeprefix("第").removesuffix("種") if isinstance(value, str) else value
        )


def _soil_class(like: Field) -> Field:
    """Class 3 asks the most, so a class that was left out cannot pass a wall."""
    return SoilClass(like.name, "", "", like.label, default="3", kind="choice", choices=("1", "2", "3"), words=CLASSES)


_SAME = cantilever.FIELDS
_THICK = (0.2, 2.5)
GROUPS = {
    T("Dimensions", "寸法"): (
        _SAME["Hu"].but(default=3, hint=T("from the ground in front to the top", "前面の地盤面から上端まで")),
        law.ANGLE.but(default="1:0.4", label=T("Face: angle or 1:n", "勾配（角度または 1:n）")).bearing_on(
            "face", "height", "thickness"
        ),
        _SAME["twu"].but(
            default=0.75,
            usual=_THICK,
            label=T("Thickness at the top", "上端の厚さ"),
            hint=T("horizontal; units and concrete, without the gravel", "水平に測る。裏込め材は含めない"),
        ),
        _SAME["twu"]
        .but(
            name="twd",
            symbol="twd",
            default=0.9,
            usual=_THICK,
            label=T("Thickness at the foot", "下端部分の厚さ"),
            hint=T(
                "horizontal; the least at and below the ground in front", "前面の地盤面以下の最小の厚さ。水平に測る"
            ),
        )
        .bearing_on("thickness", severe=LESS),
        _SAME["Hd"].but(default=0.65, hint=T("down to the top of the footing", "前面の地盤面から基礎の天端まで")),
        Field(
            "unit_depth",
            "du",
            "m",
            T("Depth of the units", "組積材の控え長さ"),
            "(0,2]",
            0.35,
            usual=(0.1, 1),
            digits=3,
        ).bearing_on("unit_depth", severe=LESS),
        Field("length", "L", "m", T("Length of the wall", "擁壁の延長"), "[0.1,10000]", 10, usual=(0.5, 1000)),
    ),
    T("Soil", "土質"): (
        _soil_class(law.SOIL).bearing_on("thickness", severe=MORE),
        _soil_class(law.GROUND).bearing_on("top", "embedment", severe=MORE),
        switch(
            "on_rock",
            T("Bonded to rock", "岩盤への接着"),
            False,
            (T("not bonded", "接着しない"), T("bonded", "接着する")),
        ).bearing_on("embedment", severe=LESS),
    ),
    T("Behind the wall", "背面の条件"): (
        _SAME["q"].but(default=MOST_SURCHARGE),
        _SAME["alpha"].but(default=0),
        _SAME["fence_load"].but(default=0, label=T("Load on the top (fence)", "天端の水平荷重")),
        switch(
            "other_loads",
            T("Water pressure or an upper wall", "水圧・上段擁壁などの荷重"),
            False,
            (T("none", "なし"), T("present", "あり")),
        ).bearing_on("other_loads", *EVERYTHING, severe=MORE),
    ),
}
FIELDS = fields_of(GROUPS)
# Inputs of a calculated wall that are one of these here: water above the underside is another load.
COUNTS_AS = {"water_back": "other_loads", "water_front": "other_loads"}
# The input of a calculated wall that each class speaks of.
CLASS_OF = {"soil": "phi", "ground": "qa"}
# What to give a calculated wall in place of an input of this kind.
INSTEAD = {
    "other_loads": T(
        " Give water as water_back; under an upper wall, use the template two-tier.",
        "水圧は water_back で指定し、上段擁壁がある場合は様式 two-tier を使用してください。",
    )
}
RULES = (
    Rule(
        'OR(NOT(on_rock),ground="1")',
        T(
            "a wall that is bonded to rock stands on ground of class 1.",
            "岩盤に接着する場合、設置地盤の土質は第一種です。",
        ),
    ),
)

# What the table covers: each check's input and label. Its utilisation is 0 within the table, and infinite outside it.
SCOPE = {
    "face": ("angle", T("Steepness of the face", "擁壁の勾配")),
    "height": ("Hu", T("Height", "擁壁の高さ")),
    "surcharge": ("q", T("Surcharge", "上載荷重")),
    "rising": ("alpha", T("Slope of the ground behind", "背面の地表面の傾斜")),
    "fence": ("fence_load", T("Horizontal load on the top", "天端の水平荷重")),
    "other_loads": ("other_loads", FIELDS["other_loads"].label),
}
# What the law asks of a wall within the table. Outside it these checks do not exist.
SIZES = {
    check: (name, FIELDS[name].label)
    for check, name in {"thickness": "twd", "top": "twu", "embedment": "Hd", "unit_depth": "unit_depth"}.items()
}
CHECKS = {check: label for check, (_, label) in (SCOPE | SIZES).items()}  # of equal utilisations the first governs
RESULTS = (
    "verdict",
    "governing",
    "governing_case",
    "utilisation",
    "in_table",
    "face_angle",
    *(f"least_{check}" for check in SIZES),
    *(f"util_{check}" for check in CHECKS),
    "face_area",
    "drain_holes",
    "concrete",
    "formwork",
    "steel",
)

# With no load cases, a check's case is the entry of the law that it is held to.
WITHIN, OUTSIDE = T("within the table", "別表の範囲内"), T("outside the table", "別表の範囲外")
EVERY_WALL, ON_ROCK = T("every wall", "共通"), T("bonded to rock", "岩盤に接着")
ON_GROUND = tuple(join(T("ground of ", "設置地盤 "), words) for words in CLASSES)
COMMA = T(", ", "、")
_CASES = (
    *(join(soil, COMMA, face, COMMA, height) for soil in CLASSES for face in FACE_ROWS for height in HEIGHT_COLUMNS),
    *ON_GROUND,
    *(ON_ROCK, EVERY_WALL, WITHIN, OUTSIDE),
)

_CALCULATE = T(" It needs a structural calculation.", "構造計算が必要です。")
_WHY_OUTSIDE = {
    "face": T("The law's table has no wall with a face over 75°.", "勾配が 75° を超える擁壁は別表第四にありません。"),
    "height": T(
        "The wall is higher than the law's table goes: 3 m with a face over 70°, 4 m over 65°, and otherwise 5 m.",
        "高さが別表第四の上限（勾配 70° 超は 3 m、65° 超は 4 m、その他は 5 m）を超えています。",
    ),
    "surcharge": T(
        f"The wall carries more than the {MOST_SURCHARGE} kN/m² that the table is taken to assume.",
        f"上載荷重が、別表第四の前提とされる {MOST_SURCHARGE} kN/m² を超えています。",
    ),
    "rising": T(
        "The wall holds rising ground, and the table is taken to assume level ground.",
        "背面が上り勾配で、別表第四の前提とされる水平な地表面ではありません。",
    ),
    "fence": T(
        "The wall has a horizontal load on its top, for which the table gives no allowance.",
        "天端の水平荷重は、別表第四では確認できません。",
    ),
    "other_loads": T(
        "The wall carries water pressure or an upper wall, for which the table gives no allowance.",
        "水圧や上段擁壁などの荷重は、別表第四では確認できません。",
    ),
}
# Each formula runs in the sheet too.
REMARKS = (
    *(Rule(f"NOT(ISNUMBER(util_{check}))", join(why, _CALCULATE)) for check, why in _WHY_OUTSIDE.items()),
    Rule(
        "AND(in_table,on_rock)",
        T(
            "No embedment is required, as the wall is bonded to rock. Confirm the rock on site.",
            "岩盤に接着するため、根入れ深さの規定を適用していません。岩盤を現地で確認してください。",
        ),
    ),
    Rule(
        "twd<twu",
        T(
            "The wall is thinner at its foot than at its top. Check that twu and twd are not swapped.",
            "下端部分が上端より薄くなっています。twu と twd を取り違えていないか確認してください。",
        ),
    ),
)


def _guarded(values: Values) -> Values:
    common_shape(values)
    for rule in RULES:
        if not all_true(holds := rule.compile(FIELDS.values())(values)):
            raise rule.error(values, FIELDS.values(), first_false(holds))
    return values


class _Analysis:
    """By check: its `limits`, its utilisation in `used`, and its position among the cases in `cases`."""

    def __init__(self, w: Mapping[str, Num]) -> None:
        soil, ground, row = w["soil"] + 1, w["ground"] + 1, law.face_row(w["angle"])
        most = {
            "face": law.FACES[0],
            "height": np.take(law.TALLEST, row),
            "surcharge": MOST_SURCHARGE,
            **dict.fromkeys(("rising", "fence", "other_loads"), 0),
        }
        beyond = {check: w[name] > most[check] + law.TIE for check, (name, _) in SCOPE.items()}
        self.in_table = sum(beyond.values()) == 0
        least = {
            "thickness": law.masonry_thickness.kernel(soil, w["Hu"], w["angle"]),
            "top": law.masonry_top.kernel(ground),
            "embedment": np.where(w["on_rock"], 0.0, law.masonry_embedment.kernel(ground, w["Hu"])),
            "unit_depth": LEAST_UNIT_DEPTH,
        }
        self.limits = most | {check: np.where(self.in_table, value, np.nan) for check, value in least.items()}
        self.used = {check: np.where(beyond[check], np.inf, 0.0) for check in SCOPE}
        with np.errstate(all="ignore"):
            for check, (name, _) in SIZES.items():
                self.used[check] = np.where(
                    self.limits[check] == 0, 0.0, np.round(self.limits[check] / w[name], DIGITS)
                )
        on_ground = _CASES.index(ON_GROUND[0]) + w["ground"]
        self.cases = {
            check: np.where(beyond[check], _CASES.index(OUTSIDE), _CASES.index(WITHIN)) for check in SCOPE
        } | {
            "thickness": (w["soil"] * len(FACE_ROWS) + row) * len(HEIGHT_COLUMNS) + law.height_column(w["Hu"]),
            "top": on_ground,
            "embedment": np.where(w["on_rock"], _CASES.index(ON_ROCK), on_ground),
            "unit_depth": _CASES.index(EVERY_WALL),
        }


def _results(w: Mapping[str, Num]) -> WallResult:
    shape, analysis = common_shape(w), _Analysis(w)
    used = np.array([np.broadcast_to(analysis.used[check], shape) for check in CHECKS])
    governing, utilisation = np.nanargmax(used, axis=0), np.nanmax(used, axis=0)
    case = np.choose(governing, [analysis.cases[check] for check in CHECKS]).astype(np.intp)
    area = w["Hu"] * w["length"] / np.sin(np.radians(w["angle"]))
    results = {
        "verdict": np.where(utilisation <= 1, "OK", "NG"),
        "governing": np.array(list(CHECKS), dtype=object)[governing],
        "governing_case": np.array([words.en for words in _CASES], dtype=object)[case],
        "utilisation": utilisation,
        "in_table": analysis.in_table,
        "face_angle": w["angle"],
        **{f"least_{check}": analysis.limits[check] for check in SIZES},
        **{f"util_{check}": analysis.used[check] for check in CHECKS},
        "face_area": area,
        "drain_holes": np.ceil(np.round(area / AREA_PER_DRAIN, DIGITS)),
        "concrete": (w["twu"] + w["twd"]) / 2 * w["Hu"] + w["twd"] * w["Hd"],  # with the units, and without the footing
        "formwork": 0.0,
        "steel": 0.0,
    }
    arrays = {name: np.broadcast_to(results[name], shape) for name in RESULTS}
    return WallResult({name: array.copy() if shape else array.item() for name, array in arrays.items()})


def _judged(w: Values, analysis: _Analysis, check: str, i: int = 0) -> Judged:
    """Of the i-th wall of a row."""
    field = FIELDS[(SCOPE | SIZES)[check][0]]
    figures: tuple[Num, ...] = (w[field.name], analysis.limits[check], analysis.cases[check])
    value, limit, case = (float(each[i] if np.ndim(each) else each) for each in figures)
    return Judged(field.symbol or field.name, field.unit, value, limit, _CASES[int(case)])


def _remarks(w: Values, results: WallResult) -> dict[T, Num]:
    return {rule.message: rule.compile(FIELDS.values())({**w, **results}) for rule in REMARKS}


_LEFT_OUT = tuple(
    LeftOut(label, "TRUE")
    for label in (
        T("the footing and its bearing", "基礎とその支持力"),
        T("earthquake", "地震時"),
        T("global slip", "全体すべり"),
        T("settlement", "沈下"),
        T("liquefaction", "液状化"),
        T("ground that falls away in front", "前面が下り斜面の場合の影響"),
        T("local by-laws", "条例による付加基準"),
    )
)


class _Masonry(SingleWall):
    """No force is calculated: it is only looked up."""

    name = "masonry"
    label = T("masonry", "練積み")
    fields = FIELDS
    results = RESULTS
    check_labels = CHECKS
    standards = {
        key: {name: value for name, value in each.items() if name in FIELDS} for key, each in STANDARDS.items()
    }

    def check_encoded(self, values: Values) -> WallResult:
        return _results(_guarded(values))

    def judge(self, **given: Any) -> dict[str, Judged]:
        """`other_loads` is listed only where it fails, as 1 against 0."""
        w = _guarded(self.encode(given))
        analysis = _Analysis(w)
        made = (check for check in CHECKS if not np.isnan(analysis.used[check]))
        return {check: _judged(w, analysis, check) for check in made if check != "other_loads" or w[check]}

    def remarks(self, given: Mapping[str, Any]) -> list[T]:
        w = _guarded(self.encode(given))
        return [words for words, applies in _remarks(w, _results(w)).items() if applies]

    def not_checked(self, given: Mapping[str, Any]) -> list[LeftOut]:
        return list(_LEFT_OUT)

    def refusals(self, values: Values, count: int) -> Iterator[tuple[int, XlcalcError]]:
        for rule in RULES:
            yield from errors_of(rule, rule.compile(FIELDS.values())(values), values, count, FIELDS)

    def explained(self, values: Values, count: int) -> Explained:
        results, analysis = _results(values), _Analysis(values)
        judged = [_judged(values, analysis, check, i) for i, check in enumerate(results.governing)]
        return Explained(
            results, judged, _remarks(values, results), dict.fromkeys(_LEFT_OUT, np.ones(count, dtype=bool))
        )


MASONRY = _Masonry()


def check_masonry(**inputs: Any) -> WallResult:
    """Check a masonry wall, or arrays of walls. An input left out takes the value of the `masonry` template.

    >>> wall = check_masonry(Hu=3, angle="1:0.4", soil=2, twd=0.5)
    >>> wall.verdict, wall.governing, wall.least_thickness, wall.utilisation
    ('NG', 'thickness', 0.6, 1.2)
    """
    return MASONRY.check(**inputs)
