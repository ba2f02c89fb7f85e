"""The wall drawn to scale, and its pressure diagrams."""

from collections.abc import Sequence

from xlcalc.sheets.kit.document import Block, Chart
from xlcalc.sheets.kit.figures import PRESSURE_AXES, Point, Shape, drawing, plot
from xlcalc.sheets.kit.scope import Scope
from xlcalc.sheets.wall.calculation import Calculation
from xlcalc.sheets.wall.cases import Case
from xlcalc.sheets.wall.dimensions import may
from xlcalc.text import Text as T

MARGIN = "0.25*MAX(Lb,Ho)"
CREST = "Lbf+twf+twu"


def outline(s: Scope, dx: str = "0", dy: str = "0") -> Shape:
    corners = [
        ("0", "0"),
        ("Lb", "0"),
        ("Lb", "IF(has_heel,t_heel,tb)"),
        ("x_back", "tb"),
        (CREST, "Ho"),
        ("Lbf+twf", "Ho"),
        ("Lbf", "tb"),
        ("0", "IF(Lbf>0,tbf,tb)"),
        ("0", "0"),
    ]
    return Shape(s, T("Wall", "擁壁"), [(f"{dx}+{x}", f"{dy}+{y}") for x, y in corners], "concrete")


def label(s: Scope, symbol: str, name: str, at: Point) -> Shape:
    return Shape(s, f'"{symbol} = "&TEXT({name},"0.00")&" m"', [at], "label")


def ground_in_front(s: Scope) -> Shape:
    meets = "IF(Hd>=tb,Lbf+twf*(Hd-tb)/hw,IF(Hd>tbf,Lbf*(Hd-tbf)/(tb-tbf),0))"
    return Shape(s, T("Ground in front", "前面地盤"), [(f"-{MARGIN}", "Hd"), (meets, "Hd")], "ground")


def virtual_back(s: Scope) -> Shape:
    return Shape(s, T("Virtual back", "仮想背面"), [("Lb", "0"), ("Lb", "IF(has_heel,Hp,0)")], "guide")


def scale_bar(s: Scope, x: str, y: str) -> list[Shape]:
    """Both ways, so that a chart that has been stretched gives itself away."""
    return [
        Shape(s, T("Scale", "縮尺"), [(x, y), (x, f"{y}-1"), (f"{x}+1", f"{y}-1")], "6"),
        Shape(s, '"1 m"', [(f"{x}+0.5", f"{y}-0.7")], "label"),
    ]


def section(s: Scope) -> list[Shape]:
    end = f"Lb+{MARGIN}"
    return [
        outline(s),
        ground_in_front(s),
        Shape(s, T("Backfill", "背面地盤"), [(CREST, "Ho"), (end, f"Ho+({end}-({CREST}))*tan_alpha")], "ground"),
        *([virtual_back(s)] if may(s, "has_heel") else []),
        label(s, "Lb", "Lb", ("Lb/2", f"-0.3*{MARGIN}")),
        label(s, "Ho", "Ho", (CREST, f"Ho+0.4*{MARGIN}")),
        *scale_bar(s, f"-{MARGIN}-MAX(0,1-Lbf-0.6*{MARGIN})", "MAX(Ho,Hd+1.2)"),
    ]


def beside(checks: Block, data: Scope, shapes: Sequence[Shape]) -> None:
    """The drawing, to the right of the table of checks."""
    chart = drawing(data, shapes, 5, 15 * (len(checks.rows) - 1))
    chart.column = 9
    checks.charts.append(chart)


def _or_zero(formula: str, applies: str) -> str:
    return f"IF(AND({applies},ISNUMBER({formula})),{formula},0)"


def earth_pressure(data: Scope, wall: Calculation, height: float) -> Chart:
    shapes = []
    for case, style in ((wall.static, "1"), (wall.seismic, "2")):
        top, foot = _or_zero("crest_p", case.applies), _or_zero("sole_p", case.applies)
        shapes.append(
            Shape(
                case.s,
                case.title,
                [("0", "Hp"), ("0", "Hp-z_crack"), (top, "Hp-z_crack"), (foot, "0"), ("0", "0")],
                style,
            )
        )
    return plot(data, "earth", T("Earth pressure", "土圧分布"), PRESSURE_AXES, shapes, 7, height)


def _greatest_reaction(cases: Sequence[Case], style: str) -> Shape:
    """Of all states of these cases, the one that the bearing check reports."""
    parts = ("x_contact", "contact", "q_toe", "q_heel")
    states = [(state, case.applies) for case in cases for state in case.states]
    s = cases[0].s.child()
    for i, (state, applies) in enumerate(states):
        s.adopt(state, **{f"{part}_{i}": _or_zero(part, applies) for part in parts})
    peaks = [f"q_toe_{i},q_heel_{i}" for i in range(len(states))]

    def chosen(part: str, i: int = 0) -> str:
        later = ",".join(peaks[i + 1 :])
        return f"IF(MAX({peaks[i]})>=MAX({later}),{part}_{i},{chosen(part, i + 1)})" if later else f"{part}_{i}"

    start, width, toe, heel = map(chosen, parts)
    points = [(start, "0"), (start, toe), (f"{start}+{width}", heel), (f"{start}+{width}", "0")]
    return Shape(s, cases[0].title, points, style)


def ground_reaction(data: Scope, wall: Calculation, height: float) -> Chart:
    shapes = [_greatest_reaction([wall.static], "1"), _greatest_reaction(wall.earthquakes, "2")]
    axes = (T("From the toe tip, m", "つま先からの距離 m"), T("Reaction, kN/m²", "地盤反力度 kN/m²"))
    return plot(data, f"{wall.s.prefix}ground", T("Ground reaction", "地盤反力分布"), axes, shapes, 7, height)
