"""Two walls, one above the other: the upper wall's reaction is a load on the lower wall's backfill."""

from dataclasses import replace

from xlcalc.fields import Field, Rule, fields_of
from xlcalc.sheets import cantilever, equivalent_load, recipes
from xlcalc.sheets.kit import figures, form
from xlcalc.sheets.kit.document import COLUMNS, MISSING, Cell, Document
from xlcalc.sheets.kit.figures import Shape
from xlcalc.sheets.kit.scope import Scope
from xlcalc.sheets.kit.table import Column, Row, table, text_column
from xlcalc.sheets.template import Template
from xlcalc.sheets.wall import choices, summary
from xlcalc.sheets.wall import figures as wall_figures
from xlcalc.sheets.wall.calculation import Calculation, calculate
from xlcalc.sheets.wall.wedges import Wedges
from xlcalc.solvers.tiered import MAY_BE_LOW
from xlcalc.text import Text as T
from xlcalc.text import join
from xlcalc.wall import inputs
from xlcalc.wall.remarks import REMARKS
from xlcalc.wall.results import CHECKS
from xlcalc.wall.tiers import FIXED, OWN, SETBACK, UPPER, WEDGE_RULES, check_tiers

_UPPER_WALL, _LOWER_WALL = T("Upper wall", "上段擁壁"), T("Lower wall", "下段擁壁")
_UPPER_EXAMPLE = {
    "Hu": 1.7,
    "Hd": 0.3,
    "twb": 0,
    "Lbb": 1.75,
    "tbf": 0.3,
    "tb": 0.3,
    "qa": 100,
    "stem_bar": "D13",
    "heel_bar": "D13",
    "heel_pitch": 150,
}
_LOWER_EXAMPLE = {
    "twb": 0.25,
    "Lbf": 0.5,
    "Lbb": 3.5,
    "tbf": 0.6,
    "tb": 0.6,
    "Hd": 0.7,
    "q": 0,
    "qa": 200,
    "stem_pitch": 125,
    "upper_bar": "D16",
    "toe_bar": "D16",
    "heel_pitch": 100,
}


def _own(prefix: str, example: dict[str, object]) -> list[Field]:
    fields = (cantilever.FIELDS[name] for name in OWN)
    return [field.but(name=prefix + field.name, default=example.get(field.name, field.default)) for field in fields]


def _common(field: Field) -> Field:
    if field.name == "seismic":
        return field.but(choices=("combined", "off"), hint=T("combined or off", "combined（土圧＋慣性力）、off"))
    return field


GROUPS = {
    _UPPER_WALL: [SETBACK, *_own(UPPER, _UPPER_EXAMPLE)],
    join(_LOWER_WALL, T("; its q lies on the terrace", "（q は小段上の荷重）")): _own("", _LOWER_EXAMPLE),
    T("Both walls", "共通"): [
        _common(field) for field in cantilever.FIELDS.values() if field.name not in (*OWN, *FIXED)
    ],
}
FIELDS = fields_of(GROUPS)
# How far the table's moments may lie from the exact wedge's.
_ACCURACY = 0.03
_CLOSE = T(
    "A utilisation is within 3 % of 1, which is the accuracy of the tabulated moments. Confirm it with xlcalc check.",
    "検定比が 1 の 3 % 以内で、表計算によるモーメントの精度と同程度です。xlcalc check で確認してください。",
)


def _paper(page: Scope, upper: Calculation, lower: Calculation) -> Scope:
    s = lower.s.on(page.new_sheet(T("Equivalent load", "等価等分布荷重法"))).child(
        "_paper", gamma="gamma_s", H="hw", delta="delta_s"
    )
    s.heading(T("The static thrust on the stem by the equivalent load", "等価等分布荷重法によるたて壁の常時土圧"))
    s.note(T("After Ushiro and Nagayama, for comparison only. ", "右城・長山の方法で、比較のために示します。"))
    s.note(MAY_BE_LOW)
    above = upper.static.states[-1]
    s.adopt(above, Q_V="V", Q_H="push", B="Lb", q_0="gamma_s*Ho+q", toe_bears="IF(ISNUMBER(contact),ecc>=-Lb/6,FALSE)")
    for name, otherwise in (("contact", "Lb"), ("q_toe", 0), ("q_heel", 0)):
        s.adopt(above, found=f"IF(ISNUMBER(contact),{name},{otherwise})")
        step = next(step for step in recipes.REACTION if step.name == name)
        s.step(step._replace(formula="found", when="TRUE"), careful=True)
    label = T(
        "It applies: the upper toe is at the lower wall's top, and bears on the ground",
        "適用できる（上段のつま先が下段の天端にあり、浮き上がらない）",
    )
    s.outcome("applies", label, "AND(setback=0,toe_bears)", "flag")
    with s.unused_unless("applies"):
        s.step(recipes.PSI)
        equivalent_load.upper_wall(s, "applies")
    return s


def _section(upper: Scope, lower: Scope, wedges: Wedges) -> list[Shape]:
    lower = lower.child()
    lower.adopt(upper, upper_width="Lb", upper_height="Ho")
    crest = wall_figures.CREST
    upper = upper.child()
    upper.adopt(lower, dx=f"{crest}+setback", dy="Ho", terrace=crest)
    shapes = [
        wall_figures.outline(lower),
        wall_figures.outline(upper, "dx", "dy"),
        wall_figures.ground_in_front(lower),
        wall_figures.virtual_back(lower),
    ]
    ends = []
    for i, (plane, label) in enumerate(
        zip(
            wedges.planes,
            (T("Slip plane, static", "すべり面（常時）"), T("Slip plane, seismic", "すべり面（地震時）")),
            strict=True,
        )
    ):
        end = f"{crest}+Ls+IF({'quake' if i else 'TRUE'},lam,Ho*TAN(RADIANS(theta)))"
        top = f"IF({'quake' if i else 'TRUE'},Ho,0)"
        shapes.append(Shape(plane, label, [(f"{crest}+Ls+Ho*TAN(RADIANS(theta))", "0"), (end, top)], str(i + 1)))
        upper.adopt(plane, **{f"end_{i}": end})
        ends.append(f"end_{i}")
    far = f"MAX({','.join(ends)},dx+Lb)+0.3"
    return [
        *shapes,
        Shape(upper, T("Level of the terrace", "小段の高さ"), [("terrace", "dy"), (far, "dy")], "guide"),
        Shape(
            upper,
            T("Terrace", "小段"),
            [("terrace", "dy"), ("terrace+MIN(Hd,setback)", "dy+Hd"), ("dx+IF(Hd>=tb,Lbf,0)", "dy+Hd")],
            "ground",
        ),
        Shape(upper, T("Backfill", "背面地盤"), [(f"dx+{crest}", "dy+Ho"), (far, "dy+Ho")], "ground"),
        wall_figures.label(lower, "Lb", "Lb", ("Lb/2", "-0.15*Ho")),
        *wall_figures.scale_bar(lower, f"-{wall_figures.MARGIN}", "Ho+upper_height"),
    ]


def _thrusts(page: Scope, paper: Scope, wedges: Wedges) -> None:
    columns = (
        text_column("what", T("Thrust on the lower wall", "下段擁壁の土圧"), 8),
        Column("P", "P", "kN/m", span=3, when="inputs_ok"),
        Column("angle", "ω", "°", span=3, when="inputs_ok"),
    )
    planes = [
        (T("For stability, static (solid line)", "安定計算用、常時（実線）"), wedges.planes[0], "upper_stands"),
        (
            T("For stability, seismic (dashed line)", "安定計算用、地震時（破線）"),
            wedges.planes[1],
            "AND(quake,upper_stands)",
        ),
        (T("On the stem, static", "たて壁、常時"), wedges.faces[0], "upper_stands"),
        (
            T("The same by the paper's equivalent load, where it applies", "同 等価等分布荷重法（適用できる場合）"),
            paper,
            "TRUE",
        ),
    ]
    s = page.child()
    for i, (_, plane, applies) in enumerate(planes):
        s.adopt(plane, **{f"plane_{i}_{name}": f'IF({applies},{name},"{MISSING}")' for name in ("thrust", "omega")})
    table(
        s,
        columns,
        [Row(f"plane_{i}", {"what": label, "P": "_thrust", "angle": "_omega"}) for i, (label, *_) in enumerate(planes)],
    )


def build(lang: str) -> Document:
    page = Scope.start(T("Two-tier retaining wall: design check", "二段擁壁の設計計算書"), T("Summary", "総括"), lang)
    form.declare_inputs(page, FIELDS)
    both = page.child(
        compares="FALSE",
        can_split="FALSE",
        alpha="0",
        cohesion="0",
        method='"corrected"',
        pressure='"coulomb"',
        K_typed='""',
        leans="TRUE",
    )
    choices.requirements(both)

    s = replace(both.on(page.new_sheet(_UPPER_WALL)).child(**{name: UPPER + name for name in OWN}), prefix=UPPER)
    s.add([Cell(s.say(_UPPER_WALL), COLUMNS, "title")], with_next=True)
    upper = calculate(s)
    s = both.on(page.new_sheet(_LOWER_WALL)).child(terrace_q="q", q="0")
    s.add([Cell(s.say(_LOWER_WALL), COLUMNS, "title")], with_next=True)
    wedges = Wedges(upper)
    lower = calculate(s, wedges.thrusts, wedges.on_stem)
    paper = _paper(page, upper, lower)

    with page.in_front():
        checks = summary.checks(
            page, [(upper, page.quote(_UPPER_WALL)), (lower, page.quote(_LOWER_WALL))], limits=False
        )
        wall_figures.beside(checks, figures.figure_sheet(page), _section(upper.s, lower.s, wedges))
        _thrusts(page, paper, wedges)
        choices.in_words(lower.s.on(page.sheet), two_tier=True)
        near = ",".join(f"IF(ISNUMBER(util_{name}),ABS(util_{name}-1)<{_ACCURACY},FALSE)" for name in CHECKS)
        common = (T("Slope", "背面の勾配"), T("Seismic case", "地震時の検討"))
        remarks = [
            *summary.remarks(upper, T("Upper: ", "上段："), without=common),
            *summary.remarks(lower, T("Lower: ", "下段："), without=common),
            (both, common[1], REMARKS[common[1]]),
        ]
        form.remarks(
            page,
            [
                *remarks,
                (lower.results, T("Accuracy", "計算精度"), Rule(f"OR({near})", _CLOSE)),
                summary.lowered(both, True),
            ],
        )
        page.note(
            join(
                summary.NOT_CHECKED,
                T(" Global slip often governs two tiers.", "二段擁壁では全体すべりが支配的になりがちです。"),
            )
        )
        form.stamp(page, "two-tier")
        rules = [
            (wall.s, Rule(rule.formula, join(which, ": ", rule.message)))
            for wall, which in ((upper, _UPPER_WALL), (lower, _LOWER_WALL))
            for rule in inputs.RULES
        ]
        form.inputs(page, GROUPS, [*rules, *((lower.s, rule) for rule in WEDGE_RULES)])
    with page.in_front():
        passes = f'IF(inputs_ok,IF(AND(top_verdict="OK",wall_verdict="OK"),"OK","NG"),"{MISSING}")'
        form.header(page, summary.verdict(page, "verdict", passes), summary.verdict_sentence(page))
    return page.document


# The lower wall's forces are small differences of large ones, so its utilisations stand for them. Bearing apart: it
# grows without bound as the resultant nears the edge, and the eccentricity stands for it.
_TOLERANCES = {
    UPPER: 1e-9,
    "thrust": 0.002,
    "Fs_sliding": 0.002,
    "stem_Q": 0.002,
    "util_bearing": float("inf"),
    "util_": _ACCURACY,
    "": float("inf"),
}
TEMPLATE = Template("two-tier", FIELDS, build, check_tiers, tolerances=_TOLERANCES)
