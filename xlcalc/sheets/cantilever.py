"""A cantilever wall with any toe and heel: L, reverse L or inverted T."""

from xlcalc.fields import Rule, fields_of
from xlcalc.sheets.kit import figures, form
from xlcalc.sheets.kit.document import Document
from xlcalc.sheets.kit.scope import Scope
from xlcalc.sheets.template import Template
from xlcalc.sheets.wall import choices, summary
from xlcalc.sheets.wall import figures as wall_figures
from xlcalc.sheets.wall.calculation import calculate
from xlcalc.text import Text as T
from xlcalc.text import join
from xlcalc.wall import inputs
from xlcalc.wall.check import check_wall

# An ordinary L-wall, 3 m high.
EXAMPLE = {
    "Hu": 3, "twf": 0, "twb": 0.1, "Lbf": 0, "Lbb": 2.85, "tbf": 0.4, "tb": 0.4, "q": 10, "qa": 150, "kv": 0, "kh_below": 0.2,
    "Fc": 24, "stem_bar": "D19", "heel_bar": "D19", "heel_pitch": 150, "count_Pv": True,
}  # fmt: skip
GROUPS = {
    title: [field.but(default=EXAMPLE.get(field.name, field.default)) for field in group]
    for title, group in inputs.GROUPS.items()
}
FIELDS = fields_of(GROUPS)

_REMARKS = {
    T("Method", "計算方法"): Rule(
        "original",
        T(
            "original repeats the source sheet's slips, some unsafe. "
            "Design by corrected; the template l-wall compares the two.",
            "original は原典の誤り（危険側を含む）を再現します。"
            "設計には corrected を用いてください（比較は様式 l-wall）。",
        ),
    ),
    T("The law's table", "別表の土質"): Rule(
        "IF(in_table,OR(gamma_s<gamma_table,friction>mu_table),FALSE)",
        T(
            "γs is below, or μ above, what the law's table gives for this soil.",
            "単位体積重量が別表の値より小さいか、摩擦係数が別表の値より大きくなっています。",
        ),
    ),
}


def build(lang: str) -> Document:
    page = Scope.start(
        T("Cantilever retaining wall: design check", "片持ばり式擁壁の設計計算書"), T("Check", "計算書"), lang
    )
    form.declare_inputs(page, FIELDS)
    s = page.child(compares="FALSE", can_split="TRUE")
    choices.requirements(s)
    choices.soil_table(s)
    wall = calculate(s)
    with page.in_front():
        table = summary.checks(s, [(wall, "LOWER(method)")], limits=True)
        data = figures.figure_sheet(page)
        wall_figures.beside(table, data, wall_figures.section(s))
        figures.place(page, wall_figures.earth_pressure(data, wall, 156), wall_figures.ground_reaction(data, wall, 156))
        choices.in_words(s)
        own = [(s, topic, rule) for topic, rule in _REMARKS.items()]
        form.remarks(page, [*summary.remarks(wall), *own, summary.lowered(s, True)])
        page.note(summary.NOT_CHECKED)
        form.stamp(page, "cantilever")
        form.inputs(page, GROUPS, [(s, rule) for rule in inputs.RULES])
    with page.in_front():
        slips = page.quote(
            join(
                form.REMARK, T("By the method original, slips included. ", "原典の誤りを含む original による判定です。")
            )
        )
        form.header(
            s,
            summary.verdict(wall.results, "verdict", "passes"),
            f'IF(original,{slips},"")&{summary.verdict_sentence(page)}',
        )
    return page.document


TEMPLATE = Template("cantilever", FIELDS, build, check_wall)
