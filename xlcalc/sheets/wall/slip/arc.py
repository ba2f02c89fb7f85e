"""The stored circle on today's section: where it meets the ground, and where its slices end. All working cells."""

from itertools import pairwise

from xlcalc.sheets.kit.scope import Scope
from xlcalc.sheets.kit.table import Column, Row, table
from xlcalc.sheets.wall.slip.section import FAR, LAYERS, SiteFormulas
from xlcalc.solvers.slip.slices import SLICES
from xlcalc.text import Text as T
from xlcalc.wall.situations import Situation

SLACK = "1E-6"  # m: critical circles touch corners, and rounding must not put them on the wrong side
_SLIVER = "1E-7*(arc_end-arc_start)"


def _angle(x: str) -> str:
    return f"ASIN(MAX(MIN((({x})-xc)/radius,1),-1))"


def _ends(s: Scope, section: SiteFormulas) -> None:
    """Of the places at which the circle's lower half meets the ground, those nearest the stored ends."""
    columns = [
        Column("x", "x", digits=3),
        Column("y", "y", digits=3),
        Column("angle", "rad", digits=3),
        Column("length", "l", digits=3),
        Column("nearest", "s", formula="(xc-_x)*COS(_angle)+(yc-_y)*SIN(_angle)", digits=3),
        Column("square", "d²", formula="radius^2-((_x-xc)*SIN(_angle)-(_y-yc)*COS(_angle))^2", digits=3),
    ]
    for end, sign in (("exit", "-"), ("entry", "+")):
        along = f"_{end}_s"
        meets = f"AND(_square>0,{along}>=-{SLACK},{along}<=_length+{SLACK},_y+{along}*SIN(_angle)<=yc+{SLACK})"
        columns += [
            Column(f"{end}_s", "s", formula=f"_nearest{sign}SQRT(MAX(_square,0))", digits=3),
            Column(f"{end}_x", "x", formula=f"_x+{along}*COS(_angle)", digits=3),
            Column(f"{end}_off", "Δx", formula=f"IF({meets},ABS(_{end}_x-stored_x_{end}),{FAR})", digits=3),
        ]
    rows = [
        Row(f"piece_{i}", piece._replace(angle=f"RADIANS({piece.angle})")._asdict())
        for i, piece in enumerate(section.pieces())
    ]
    table(s, columns, rows, key="pieces", public=False, legend=False)
    for end, angle in (("exit", "arc_start"), ("entry", "arc_end")):
        off = f"pieces_{end}_off"
        s.outcome(f"x_{end}", f"x_{end}", f"INDEX(pieces_{end}_x,MATCH(MIN({off}),{off},0))", "number", 3)
        s.outcome(angle, angle, _angle(f"x_{end}"), "number", 4)


def _admissible(s: Scope, section: SiteFormulas) -> None:
    tests = [f"MAX(MIN(pieces_exit_off),MIN(pieces_entry_off))<{FAR}", "x_exit<x_entry"]
    tests += [f"IF({when},({x}-xc)^2+({y}-yc)^2<=(radius+{SLACK})^2,TRUE)" for x, y, when in section.undersides()]
    s.outcome(
        "passes_under", T("The arc passes under the wall", "円弧が擁壁の下を通る"), f"AND({','.join(tests)})", "flag"
    )


def _edges(s: Scope, section: SiteFormulas, situation: Situation) -> int:
    """As the solver cuts: equal angles, then every corner and every crossing of a layer. Edges that coincide count once."""
    angles = [f"arc_start+(arc_end-arc_start)*{i}/{SLICES}" for i in range(1, SLICES + 1)]
    angles += [_angle(x) for x in section.corners(situation)]
    for n in LAYERS:
        below = f"(yc-soil{n}_top)"
        angles += [f"IF({below}<radius,{sign}ACOS(MAX({below}/radius,-1)),arc_end)" for sign in ("-", "")]
    columns = [
        Column("found", "rad", digits=4),
        Column("within", "rad", formula="MAX(MIN(_found,arc_end),arc_start)", digits=4),
    ]
    table(
        s,
        columns,
        [Row(f"mark_{i}", {"found": angle}) for i, angle in enumerate(angles)],
        key="marks",
        public=False,
        legend=False,
    )
    rows = [Row(f"order_{i}", {"angle": f"SMALL(marks_within,{i + 1})"}) for i in range(len(angles))]
    table(s, [Column("angle", "rad", digits=4)], rows, key="ordered", public=False, legend=False)
    s.bind(edge_0_angle="arc_start")
    rows = []
    for before, row in pairwise(f"edge_{i}" for i in range(len(angles) + 1)):
        passed = f"IFERROR(MATCH({before}_angle+{_SLIVER},ordered_angle,1),0)"
        cells = {"passed": passed, "angle": f"IF(_passed<{len(angles)},INDEX(ordered_angle,_passed+1),{before}_angle)"}
        rows.append(Row(row, cells))
    table(s, [Column("passed", "n", digits=0), Column("angle", "rad", digits=4)], rows, public=False, legend=False)
    return len(angles)


def cut(s: Scope, section: SiteFormulas, situation: Situation) -> int:
    """Defines x_exit, x_entry, passes_under and edge_<i>_angle, from 0. Gives the greatest number of slices."""
    s = s.unprinted
    s.heading(T("The arc and its slices: {case_name}", "円弧とスライスの分割：{case_name}"), 2)
    _ends(s, section)
    _admissible(s, section)
    return _edges(s, section, situation)
