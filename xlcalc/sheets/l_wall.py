"""The source's L-wall check, by its own arithmetic and by the mechanics, side by side."""

from dataclasses import replace
from typing import Any

from xlcalc.fields import Field, Rule, fields_of
from xlcalc.sheets.kit import figures, form
from xlcalc.sheets.kit.document import Document
from xlcalc.sheets.kit.scope import Scope
from xlcalc.sheets.template import Template
from xlcalc.sheets.wall import choices, summary
from xlcalc.sheets.wall import figures as wall_figures
from xlcalc.sheets.wall.calculation import calculate
from xlcalc.sheets.wall.dimensions import ORIGINAL
from xlcalc.text import Text as T
from xlcalc.wall import inputs
from xlcalc.wall.check import check_wall
from xlcalc.wall.remarks import METHODS_DIFFER
from xlcalc.wall.standards import PRESETS, REQUIREMENTS

_NOT_IN_SOURCE = ("mu", "seismic", "fence_load", "fence_height", "pressure", "K_typed", "preset")
_NO_HEEL = Rule(
    "Lbb=0",
    T(
        "this sheet is for a wall without a heel. Use the template cantilever.",
        "この様式はかかと版のない擁壁用です。様式 cantilever を使用してください。",
    ),
)


def _as_in_source(field: Field) -> Field:
    if field.name in REQUIREMENTS:
        return field.but(blank=None, default=PRESETS["source"].required[REQUIREMENTS.index(field.name)])
    if field.name in ("tbb", "heel_bar", "heel_pitch", "q_resists"):
        return field.but(hint=T("no effect without a heel", "かかと版がないため不使用"))
    if field.name == "Lbb":
        return field.but(hint=T("0; for a heel use the template cantilever", "0（かかと版は様式 cantilever で）"))
    return field.but(default="original") if field.name == "method" else field


GROUPS = {
    title: kept
    for title, group in inputs.GROUPS.items()
    if (kept := [_as_in_source(field) for field in group if field.name not in _NOT_IN_SOURCE])
}
FIELDS = fields_of(GROUPS)


def build(lang: str) -> Document:
    page = Scope.start(T("L-shaped retaining wall: design check", "L型擁壁の設計計算書"), T("Check", "計算書"), lang)
    form.declare_inputs(page, FIELDS)
    base = page.child(compares="TRUE")
    choices.source_choices(base)

    s = base.child()
    s.heading(T("Method", "計算方法"))
    s.note(
        T(
            "original repeats the arithmetic of the source sheet, slips included; corrected is the mechanics. "
            "◆ marks each step in which they differ. The next worksheet works those steps by the other method.",
            "original は原典の計算を誤りも含めて再現し、corrected は力学的に正しく計算します。"
            "両者が異なる箇所に ◆ を付けています。もう一方の方法による計算は次のシートに示します。",
        )
    )
    s.step(ORIGINAL)
    wall = calculate(s)

    other = replace(base.child().on(page.new_sheet(T("Other method", "比較計算"))), prefix="alt_", reuse=True)
    other.heading(T("The same wall by the other method", "もう一方の計算方法による比較計算"))
    other.step(ORIGINAL._replace(formula='method<>"original"'))
    page.on(other.sheet).note(
        T("Only the steps that can differ are repeated.", "結果が異なりうる箇所のみ再計算しています。")
    )
    alternative = calculate(other)

    with page.in_front():
        this, that = 'IF(original,"original","corrected")', 'IF(original,"corrected","original")'
        table = summary.checks(s, [(wall, this), (alternative, this)], limits=True)
        data = figures.figure_sheet(page)
        wall_figures.beside(table, data, wall_figures.section(s))
        figures.place(page, wall_figures.earth_pressure(data, wall, 230), wall_figures.ground_reaction(data, wall, 230))
        differ = Rule("verdict<>alt_verdict", METHODS_DIFFER)
        form.remarks(
            page, [(page, T("Method", "計算方法"), differ), *summary.remarks(wall), summary.lowered(page, False)]
        )
        page.note(summary.NOT_CHECKED)
        page.note(
            T(
                "The load case is the source's, and severe: kv, and the wall's inertia on top of the seismic thrust. "
                "An NG here does not by itself show that the wall fails a given standard.",
                "荷重の組合せは原典どおりで、kv を考慮し地震時土圧に躯体の慣性力を加える厳しいものです。"
                "ここでの NG が、直ちに特定の基準への不適合を意味するものではありません。",
            )
        )
        form.stamp(page, "l-wall")
        form.inputs(page, GROUPS, [(page, _NO_HEEL), *((s, rule) for rule in inputs.RULES)])
    with page.in_front():
        by = page.quote(T("By the method ", "計算方法 "))
        but = f'{page.quote(T("The verdicts differ: ", "判定が異なります: "))}&{this}&" "&verdict&", "&{that}&" "&alt_verdict&". "'
        agrees = page.quote(T("; the other agrees. ", " による判定です（もう一方も同じ）。"))
        same = f"{by}&{this}&{agrees}&{summary.verdict_sentence(page)}"
        trust = page.quote(
            T(
                "original repeats the source's slips; design by corrected.",
                "original は原典の誤りを再現したものです。設計には corrected を用いてください。",
            )
        )
        form.header(
            s,
            summary.verdict(page, "verdict", "wall_verdict"),
            f'IF(verdict=alt_verdict,{same},"{form.REMARK}"&{but}&{trust})',
        )
    return page.document


def solve(**values: Any) -> dict[str, Any]:
    other = "corrected" if values["method"] == "original" else "original"
    return {**check_wall(**values), "alt_verdict": check_wall(**values | {"method": other}).verdict}


TEMPLATE = Template("l-wall", FIELDS, build, solve, (_NO_HEEL,))
