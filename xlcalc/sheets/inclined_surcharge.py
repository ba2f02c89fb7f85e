"""An inclined surcharge: uniform, and from an upper wall, with the trial wedge beside the paper's method."""

import math
from typing import Any

from xlcalc.fields import Rule, fields_of
from xlcalc.sheets import equivalent_load, recipes, study
from xlcalc.sheets.kit import figures
from xlcalc.sheets.kit.document import Chart, Document
from xlcalc.sheets.kit.figures import Point, Shape
from xlcalc.sheets.kit.scope import Scope, Step
from xlcalc.sheets.kit.table import Column, Row, table, text_column
from xlcalc.sheets.template import Template
from xlcalc.sheets.trials import ENDLESS, Strip, Trials, trial_wedge
from xlcalc.solvers import arguments, inclined, tiered, wedge
from xlcalc.solvers.footing import reaction
from xlcalc.text import Text as T
from xlcalc.text import join

_QV, _QH, _B, _D, _Q0 = tiered.UPPER_WALL
GROUPS = {
    T("Wall and backfill", "擁壁と裏込め土"): (
        arguments.HEIGHT.but(limits="(0,50]", default=4),
        arguments.GAMMA.but(limits="(0,30]", default=18, digits=1),
        arguments.PHI.but(limits="[10,60]", default=30),
        arguments.DELTA.but(limits="[0,60]", default=20),
        arguments.THETA.but(limits="[-30,45]", default=0),
    ),
    T("Case A: a uniform load", "ケース A：傾斜等分布荷重"): (
        inclined.QV.but(default=20),
        inclined.QH.but(limits="[0,inf)", default=5),
    ),
    T("Case B: an upper wall", "ケース B：上段擁壁"): (
        _QV.but(name="Q_V", default=120),
        _QH.but(name="Q_H", limits="[0,inf)", default=30),
        _B.but(limits="(0,50]", default=2),
        _D.but(default=0.85, digits=3),
        _Q0.but(name="q_0", default=46),
    ),
}
RULES = (
    arguments.FRICTION_RULE,
    Rule(
        "phi+theta+delta<90",
        T("the table of trials needs φ + θ + δ < 90°.", "試行くさびの表には φ + θ + δ < 90° が必要です。"),
    ),
    inclined.load_rules("gamma*H/2+qv")[0],
    tiered.ON_BASE,
    Rule(
        "Q_H<=Q_V*TAN(RADIANS(phi))",
        T("the upper wall slides on the backfill.", "上段擁壁が裏込め土の上で滑動します。"),
    ),
)
_DEPTHS = 8
_PAPER, _WEDGE = T("Equivalent load", "等価等分布荷重法"), T("Trial wedge", "試行くさび法")


def _uniform(s: Scope) -> None:
    s.heading(T("A  Uniform inclined load", "A  傾斜等分布荷重"))
    s.note(
        T(
            "u = λ/z = tan θ + cot ω is the root of the paper's equation 7, in a form that also holds at ψ = 90°.",
            "u = λ/z = tan θ + cot ω は原論文の式 7 の解で、ψ = 90° でも成り立つ形に変形しています。",
        )
    )
    s.step(recipes.PSI)
    equivalent_load.closed_form(s, {})
    names = {name: f"_{name}" for name in ("mean", "reduced", "width", "omega")} | {"H": "_z"}
    columns = [
        Column("z", "z", "m", digits=3, span=2),
        *(
            Column(
                step.name,
                step.symbol,
                step.unit,
                recipes.using(step.formula, **names),
                step.digits,
                2,
                when=recipes.using(step.when, **names),
            )
            for step in recipes.PLANE
        ),
        Column("p", "p", "kN/m²", recipes.using(recipes.INCLINED_PRESSURE, **names), 3, 4),
    ]
    rows = [Row(f"level_{i}", {"z": f"H*{i}/{_DEPTHS}"}) for i in range(_DEPTHS + 1)]
    table(s, columns, rows, title=T("Pressure by depth, p = dP/dz", "深さごとの土圧強度 p = dP/dz"))


def _upper_wall(s: Scope) -> tuple[Scope, Scope, Trials]:
    s.heading(T("B  An upper wall on the backfill", "B  上段擁壁の地盤反力"))
    s.heading(T("B-1  Its ground reaction", "B-1  地盤反力の分布"), 2)
    s.step(recipes.PSI)
    s.bind(V="Q_V", Lb="B")
    s.steps(
        [
            Step("ecc", T("Eccentricity", "偏心距離"), "e", "B/2-d", "m", 3),
            *(step._replace(when="TRUE") for step in recipes.REACTION),
        ]
    )
    s.step(recipes.CONTACT_START)
    paper, trial = s.child("_paper"), s.child("_wedge", kh="0", kv="0")
    s.heading(T("B-2  The paper's equivalent load", "B-2  等価等分布荷重法（原論文）"), 2)
    equivalent_load.upper_wall(paper, "d<=2*B/3")
    s.heading(T("B-3  The trial wedge", "B-3  試行くさび法"), 2)
    strips = [
        Strip(T("Upper wall", "上段擁壁"), "x_contact", "x_contact+contact", "q_toe", "q_heel", "Q_H/contact"),
        Strip(T("Behind it", "その後方"), "B", ENDLESS, "q_0", "q_0"),
    ]
    trials = trial_wedge(trial, strips, [("H", _DEPTHS)])
    trial.step(
        Step("height", T("Height of the thrust", "作用高さ"), "y", f"IF(thrust>0,{trials.moments[0]}/thrust,0)", "m", 3)
    )
    return paper, trial, trials


def _trapezoid(s: Scope, label: T, style: str) -> Shape:
    top, foot = (f"IF(ISNUMBER(p_top),{name},0)" for name in ("p_top", "p_foot"))
    return Shape(s, label, [("0", "H"), (top, "H"), (foot, "0"), ("0", "0")], style)


def _charts(page: Scope, uniform: Scope, paper: Scope, trial: Scope, trials: Trials) -> list[Chart]:
    data = figures.figure_sheet(page)
    foot = "H*TAN(RADIANS(theta))"
    page = page.child(lam_paper="IF(ISNUMBER(lam_paper),lam_paper,lam_wedge)")
    reach = "1.1*MAX(B,lam_wedge,lam_paper)"
    section = [
        Shape(page, T("Back face", "壁背面"), [("0", "H"), (foot, "0")], "concrete"),
        Shape(page, T("Ground", "地表面"), [("0", "H"), (reach, "H")], "ground"),
        Shape(
            page,
            T("Upper wall's base", "上段擁壁の底版"),
            [("0", "H"), ("0", "1.06*H"), ("B", "1.06*H"), ("B", "H")],
            "concrete",
        ),
        Shape(page, _WEDGE, [(foot, "0"), ("lam_wedge", "H")], "1"),
        Shape(page, _PAPER, [(foot, "0"), ("lam_paper", "H")], "2"),
        Shape(
            page,
            study.phrase(page, T("wedge {omega_wedge}°", "くさび {omega_wedge}°"), omega_wedge="0.0"),
            [(f"MIN({foot},0)-0.4*H", "0.7*H")],
            "label",
        ),
        Shape(
            page,
            T("Leader", "引出線"),
            [(f"MIN({foot},0)-0.1*H", "0.7*H"), (f"0.3*{foot}+0.7*lam_wedge", "0.7*H")],
            "6",
        ),
        Shape(
            page,
            study.phrase(page, T("paper {omega_paper}°", "原論文 {omega_paper}°"), omega_paper="0.0"),
            [(f"({foot}+lam_paper)/2+0.3*H", "0.4*H")],
            "label",
        ),
    ]
    steps: list[Point] = []
    for i in range(1, _DEPTHS + 1):
        mean = f"(most_P_{i}-{f'most_P_{i - 1}' if i > 1 else 0})*{_DEPTHS}/H"
        steps += [(mean, f"H*{_DEPTHS - i + 1}/{_DEPTHS}"), (mean, f"H*{_DEPTHS - i}/{_DEPTHS}")]
    curve = [(f"IF(ISNUMBER(level_{i}_p),level_{i}_p,0)", f"H-level_{i}_z") for i in range(_DEPTHS + 1)]
    trapezoid = T("Equivalent trapezoid", "等価台形分布")
    by_angle = figures.chart(
        page,
        T("B: P on each trial plane", "B：すべり角と土圧合力"),
        ("ω, °", "P, kN/m"),
        [(_WEDGE, trials.angles, trials.forces)],
        floor=0,
        height=200,
    )
    return [
        figures.drawing(data, section, 7, 200),
        figures.plot(
            data,
            "upper",
            T("B: pressure", "B：土圧分布"),
            figures.PRESSURE_AXES,
            [Shape(trial, _WEDGE, steps, "1"), _trapezoid(paper, trapezoid, "2")],
            7,
            200,
        ),
        by_angle,
        figures.plot(
            data,
            "uniform",
            T("A: pressure", "A：土圧分布"),
            figures.PRESSURE_AXES,
            [Shape(uniform, "p(z)", curve, "1"), _trapezoid(uniform, trapezoid, "2")],
            7,
            200,
        ),
    ]


def _results(s: Scope) -> None:
    columns = (
        text_column("what", T("Results", "計算結果"), 6),
        Column("P", "P", "kN/m", span=2),
        Column("angle", "ω", "°", span=2),
        Column("y", T("Height", "作用高さ"), "m", digits=3, span=2),
        Column("share", T("Against the wedge", "試行くさび比"), digits=3, span=2),
    )
    labels = {
        "uniform": T("A  Uniform load", "A  傾斜等分布荷重"),
        "paper": join("B  ", _PAPER),
        "wedge": join("B  ", _WEDGE, T(", for design", "（設計値）")),
    }
    rows = [
        Row(
            f"result_{key}",
            {
                "what": label,
                "P": f"thrust_{key}",
                "angle": f"omega_{key}",
                "y": f"height_{key}",
                "share": "thrust_paper/thrust_wedge" if key == "paper" else None,
            },
        )
        for key, label in labels.items()
    ]
    table(s, columns, rows)


def build(lang: str) -> Document:
    s = study.begin(T("Earth pressure under an inclined surcharge", "傾斜荷重を受ける擁壁の土圧計算書"), GROUPS, lang)
    uniform = s.child("_uniform")
    _uniform(uniform)
    paper, trial, trials = _upper_wall(s.child())
    charts = _charts(s, uniform, paper, trial, trials)
    message = study.phrase(
        s,
        T(
            "Thrust under the upper wall by trial wedge, kN/m. "
            "The paper's equivalent load gives {thrust_paper}; the uniform load {thrust_uniform}.",
            "上段擁壁による主働土圧合力（試行くさび法、kN/m）。等価等分布荷重法では {thrust_paper}、"
            "傾斜等分布荷重では {thrust_uniform} です。",
        ),
        thrust_paper="0.00",
        thrust_uniform="0.00",
    )
    remarks = {
        _PAPER: Rule("TRUE", tiered.MAY_BE_LOW),
        T("Trapezoid", "等価台形分布"): Rule(
            "COUNT(p_top_uniform,p_top_paper)<COUNT(thrust_uniform,thrust_paper)", inclined.SLIDES_AT_TOP
        ),
        T("Its range", "適用範囲"): Rule("d>2*B/3", equivalent_load.NOT_COVERED),
    }
    source = T(
        "After Ushiro and Nagayama, 地表面に傾斜荷重を受ける擁壁の土圧計算法, "
        "with its misprints mended. The ground is level, and the thrust leans θ + δ.",
        "右城・長山「地表面に傾斜荷重を受ける擁壁の土圧計算法」による（誤植は修正）。"
        "地表面は水平とし、土圧は水平から θ + δ 傾きます。",
    )
    return study.finish(
        s,
        "inclined-surcharge",
        GROUPS,
        RULES,
        headline="thrust_wedge",
        message=message,
        charts=[charts[:2], charts[2:]],
        lead=lambda: _results(s),
        remarks=remarks,
        source=source,
    )


def solve(
    H: float, gamma: float, phi: float, delta: float, theta: float, qv: float, qh: float, **upper: float
) -> dict[str, Any]:
    wall = H, gamma, phi, delta, theta
    QV, QH, B, d, q0 = (upper[name] for name in ("Q_V", "Q_H", "B", "d", "q_0"))
    start, end, q1, q2 = map(float, reaction(QV, B / 2 - d, B))
    methods = {
        "uniform": ((inclined.inclined_thrust, inclined.inclined_angle, inclined.inclined_height), (qv, qh)),
        "paper": ((tiered.tiered_thrust, tiered.tiered_angle, tiered.tiered_height), (QV, QH, B, d, q0)),
        "wedge": (
            (wedge.wedge_thrust, wedge.wedge_angle, wedge.wedge_height),
            (None, [[start, end, q1, q2, QH / (end - start)], [B, "∞", q0]]),
        ),
    }
    return {
        f"{name}_{method}": math.nan if method == "paper" and d > 2 * B / 3 else study.or_nan(solver, *wall, *loads)
        for method, (solvers, loads) in methods.items()
        for name, solver in zip(("thrust", "omega", "height"), solvers, strict=True)
    }


# Where two peaks are all but equal, the table may find the other: the angle is not compared closely.
_TOLERANCES = {
    "thrust_wedge": 0.002,
    "height_wedge": 0.05,
    "omega_wedge": 1,
    "thrust_paper": 1e-6,
    "omega_paper": 1e-6,
    "height_paper": 1e-6,
}
TEMPLATE = Template(
    "inclined-surcharge",
    fields_of(GROUPS),
    build,
    solve,
    RULES,
    _TOLERANCES,
    {"QV": "Q_V", "QH": "Q_H", "q0": "q_0"},
)
