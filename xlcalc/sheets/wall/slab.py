"""The toe and the heel, each a cantilever from the stem."""

from collections.abc import Callable, Sequence

from xlcalc.sheets.kit.scope import Scope, Step, Words
from xlcalc.sheets.kit.table import TOTAL, Column, Row, table, text_column
from xlcalc.sheets.wall import slips
from xlcalc.sheets.wall.cases import LOADED, Case
from xlcalc.sheets.wall.dimensions import may
from xlcalc.sheets.wall.loads import HEEL_PARTS
from xlcalc.sheets.wall.sections import Section, design
from xlcalc.sheets.wall.stability import UTILISATION
from xlcalc.text import Text as T

EXISTS = {"toe": "Lbf>0", "heel": "has_heel"}
_REACTION = T("Ground reaction", "地盤反力")
_FROM, _TO = T("Reaction from x", "反力の始点"), T("Reaction to x", "反力の終点")
_AT_FACE = T("Reaction at the stem", "付け根の地盤反力度")
_CENTROID = T("Its centroid", "同 重心位置")


def _forces(s: Scope, member: str, title: Words, loads: Sequence[tuple[Words, str, str]]) -> None:
    """Loads count downwards. Each has its label, force and arm from the stem."""
    columns = (
        text_column("what", T("Load", "荷重"), 3),
        Column("W", T("Force", "荷重の計算"), span=4, kind="both"),
        Column("W", "W", "kN/m"),
        Column("x", T("Arm from the stem", "付け根からの距離"), span=4, kind="both"),
        Column("x", "x", "m", digits=3),
        Column("M", "W·x", "kN·m/m", "_W*_x"),
    )
    rows = [Row(f"{member}_load_{i}", {"what": what, "W": W, "x": x}) for i, (what, W, x) in enumerate(loads, 1)]
    sums = {key: "+".join(f"{row.key}_{key}" for row in rows) for key in ("W", "M")}
    total = Row(f"{member}_sum", {"what": TOTAL, **sums}, {"W": "ΣW", "M": "ΣWx"}, True)
    table(s, columns, [*rows, total], title=title, legend=False)


def _toe_forces(s: Scope, first: bool) -> None:
    s.steps(
        [
            Step("toe_from", _FROM, "a", "MIN(x_contact,Lbf)", "m", 3),
            Step("toe_to", _TO, "b", "MIN(x_contact+contact,Lbf)", "m", 3),
            Step("toe_face", _AT_FACE, "q3", "q_toe+(q_heel-q_toe)*(toe_to-toe_from)/contact", "kN/m²"),
            Step("toe_R", _REACTION, "Σq", "(q_toe+toe_face)/2*(toe_to-toe_from)", "kN/m"),
            Step(
                "toe_xR",
                _CENTROID,
                "xR",
                "IF(toe_R>0,toe_from+(toe_to-toe_from)*(q_toe+2*toe_face)/(3*(q_toe+toe_face)),0)",
                "m",
                3,
            ),
        ]
    )
    arm = Step("toe_arm", T("Its arm", "同 腕の長さ"), "LR", "IF(AND(original,ecc>0),toe_xR,Lbf-toe_xR)", "m", 3)
    slips.marked(s, 8, arm)
    loads = [
        (T("S1 Soil", "S1 つま先上の土"), "(1-kv)*fill_W", "fill_x-Lbf"),
        (T("B1 Taper", "B1 底版斜部"), "(1-kv)*haunch_W", "-Lbf/3"),
        (T("B4 Slab", "B4 底版下部"), "(1-kv)*tbf*Lbf*gamma_c", "-Lbf/2"),
        (_REACTION, "-toe_R", "-toe_arm"),
    ]
    _forces(
        s,
        "toe",
        T("Forces: Q = −ΣW and M = ΣW·x, + for tension underneath", "応力表  Q = −ΣW、M = ΣW·x（下側引張が正）"),
        loads,
    )
    if not may(s, "has_heel"):
        places = (
            ("tip", T("Toe tip", "底版先端"), "0", "q_toe"),
            ("front", T("Face of the stem", "たて壁前面"), "Lbf", "toe_face"),
            ("rear", T("Rear end", "底版後端"), "Lb", "q_heel"),
        )
        columns = (text_column("where", _REACTION, 8), Column("x", "x", "m", span=3), Column("q", "q", "kN/m²", span=3))
        table(s, columns, [Row(f"under_{key}", {"where": where, "x": x, "q": q}) for key, where, x, q in places])
    s.bind(toe_shear="-toe_sum_W", toe_moment="toe_sum_M")


def _heel_forces(s: Scope, first: bool) -> None:
    s.steps(
        [
            Step("heel_from", _FROM, "a", "MAX(x_contact,x_back)", "m", 3),
            Step("heel_to", _TO, "b", "MAX(x_contact+contact,x_back)", "m", 3),
            Step("heel_face", _AT_FACE, "q3", "q_heel+(q_toe-q_heel)*(heel_to-heel_from)/contact", "kN/m²"),
            Step("heel_R", _REACTION, "Σq", "(heel_face+q_heel)/2*(heel_to-heel_from)", "kN/m"),
            Step(
                "heel_xR",
                _CENTROID,
                "xR",
                "IF(heel_R>0,heel_from+(heel_to-heel_from)*(heel_face+2*q_heel)/(3*(heel_face+q_heel)),x_back)",
                "m",
                3,
            ),
        ]
    )
    loads: list[tuple[Words, str, str]] = [
        (T("Slab and soil", "かかと版と土"), "(1-kv)*heel_own_W", "heel_own_x"),
        (T("Surcharge", "上載荷重"), "IF(surcharged,(1-kv)*q*Lbb,0)", "Lbb/2"),
        (T("Vertical thrust", "土圧の鉛直成分"), "Pv", "Lbb"),
        (_REACTION, "-heel_R", "heel_xR-x_back"),
    ]
    if s.resolve("other_V").kind != "num":
        ending = "" if first else "_loaded"
        loads.insert(3, (T("Upper wall", "上段擁壁からの荷重"), f"other_slab_V{ending}", f"other_slab_x{ending}"))
    _forces(
        s,
        "heel",
        T("Forces: Q = ΣW and M = ΣW·x, + for tension on top", "応力表  Q = ΣW、M = ΣW·x（上側引張が正）"),
        loads,
    )
    s.bind(heel_shear="heel_sum_W", heel_moment="heel_sum_M")


def heel_weight(s: Scope) -> None:
    """What the heel carries in every case."""
    loads: list[tuple[Words, str, str]] = [
        (f"{part.mark} {s.say(part.label)}", f"{part.key}_W", f"{part.key}_x-x_back") for part in HEEL_PARTS
    ]
    loads += [
        (T("S5 Slope, rectangle", "S5 のり面（長方形）"), "twb*tan_alpha*Lbb*gamma_s", "Lbb/2"),
        (T("S5 Slope, triangle", "S5 のり面（三角形）"), "Lbb^2*tan_alpha/2*gamma_s", "2*Lbb/3"),
    ]
    _forces(s, "own", T("Weight of the heel and of the soil on it", "かかと版と上載土の重量"), loads)
    s.bind(heel_own_W="own_sum_W")
    s.step(Step("heel_own_x", T("Its arm", "重心までの距離"), "Lw", "IF(has_heel,own_sum_M/own_sum_W,0)", "m", 3))


def _member(case: Case, member: str, forces: Callable[[Scope, bool], None]) -> None:
    s, exists = case.s, EXISTS[member]
    sections = []
    for state in case.states:
        first = state is s
        if not first:
            s.heading(LOADED, 4)
        forces(state, first)
        key = member if first else f"{member}_loaded"
        s.adopt(
            state,
            **{
                f"{key}_shear_now": f"IF({exists},{member}_shear,0)",
                f"{key}_moment_now": f"IF({exists},{member}_moment,0)",
            },
        )
        where = T("At the stem", "付け根") if first else T("With the surcharge", "上載荷重あり")
        sections.append(Section(key, where, f"{member}_{{0}}", {"Q": f"{key}_shear_now", "M": f"{key}_moment_now"}))
    design(s, case, (Column("Q", "Q", "kN/m"), Column("M", "M", "kN·m/m")), "tb", sections, exists)
    s.bind(
        **{
            f"{member}_moments_{end}": f"{end.upper()}({','.join(f'{each.key}_M' for each in sections)})"
            for end in ("max", "min")
        }
    )
    greatest = "MAX(" + ",".join(f"{each.key}_used" for each in sections) + ")"
    s.step(Step(f"util_{member}", UTILISATION, "", greatest), judged=f"AND({case.applies},{exists})")


def toe(case: Case) -> None:
    _member(case, "toe", _toe_forces)


def heel(case: Case) -> None:
    _member(case, "heel", _heel_forces)
