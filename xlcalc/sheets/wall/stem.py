"""The stem: forces at each depth, and its sections."""

from collections.abc import Callable

from xlcalc.sheets import recipes
from xlcalc.sheets.kit.scope import Scope, Step
from xlcalc.sheets.kit.table import Column, Row, table
from xlcalc.sheets.wall import slips
from xlcalc.sheets.wall.cases import Case
from xlcalc.sheets.wall.dimensions import may
from xlcalc.sheets.wall.pressure import FACTOR, stem_lean
from xlcalc.sheets.wall.sections import POSITION, Section, design
from xlcalc.sheets.wall.stability import UTILISATION
from xlcalc.text import Text as T

METRE, CHANGE = "MIN(1,hw)", "MIN(upper_depth,hw)"
SECTIONS = (
    Section("head", T("Top", "頂部"), "upper_{0}", {"y": "0"}, checked=False),
    Section("metre", T("1 m down", "天端から 1 m"), f"IF(upper_depth>={METRE},upper_{{0}},stem_{{0}})", {"y": METRE}),
    Section("above", T("Above the change", "配筋変化点の上"), "upper_{0}", {"y": CHANGE}),
    Section("below", T("Below the change", "配筋変化点の下"), "stem_{0}", {"y": CHANGE}),
    Section("stem", T("Foot", "基部"), "stem_{0}", {"y": "hw"}),
)
Earth = Callable[[Case], tuple[str, str]]
"""Writes what it needs, and gives the formulas of the earth's shear and moment at the depth `_y`."""


def linear_pressure(case: Case) -> tuple[str, str]:
    s = case.s
    s.bind(K="Kae_stem" if case.seismic_thrust else "Ka_stem")
    label = T("Surcharge as it acts", "換算した上載荷重")
    slips.marked(s, 2, Step("q_stem", label, "q′", f"IF(original,q,q*{FACTOR})", "kN/m²"))
    s.adopt(s.child(q="q_stem", gamma="gamma_s", z="0", H="hw"), crack=recipes.CRACK.formula, crest=recipes.PRESSURE)
    s.step(recipes.CRACK._replace(name="z_stem", formula="crack" if may(s, "cohesion>0") else "0"))
    s.step(Step("p_stem", T("Pressure at the top", "天端の土圧強度"), "p0", "crest", "kN/m²"))
    lean = stem_lean("delta_e" if case.seismic_thrust else "delta_s", case.seismic_thrust)
    step = Step("lean_stem", T("Lean from the horizontal", "水平面からの傾き"), "β", lean, "°")
    if case.seismic_thrust:
        slips.marked(s, 4, step)
    else:
        s.step(step)
    h = "MAX(_y-z_stem,0)" if may(s, "cohesion>0") else "_y"
    cos = "COS(RADIANS(lean_stem))"
    return f"(K*gamma_s*{h}^2/2+p_stem*{h})*{cos}", f"(K*gamma_s*{h}^3/6+p_stem*{h}^2/2)*{cos}"


def _with_inertia(s: Scope, shear: str, moment: str) -> tuple[str, str]:
    label = T("Factor on the stem's weight", "たて壁重量に乗じる係数")
    slips.marked(s, 6, Step("k_stem", label, "ks", "IF(shaking,IF(original,1,kh),0)"))
    taper = "gamma_c*(twf+twb)/hw"
    columns = (
        POSITION._replace(span=4),
        Column("y", "y", "m"),
        Column("Qp", "Qp", "kN/m", shear, span=2),
        Column("Qcore", "Q1", "kN/m", "gamma_c*twu*_y"),
        Column("Qtaper", "Q2", "kN/m", f"{taper}*_y^2/IF(original,4,2)"),
        Column("Mp", "Mp", "kN·m/m", moment, span=2),
        Column("Mcore", "M1", "kN·m/m", "gamma_c*twu*_y^2/2"),
        Column("Mtaper", "M2", "kN·m/m", f"{taper}*_y^3/6", span=2),
    )
    rows = [Row(each.key, {"where": each.where, **each.cells}) for each in SECTIONS]
    table(s, columns, rows, title=T("Forces from the earth and from the stem's weight", "応力表（土圧とたて壁重量）"))
    slips.explain(s, 7)
    return "_Qp+k_stem*(_Qcore+_Qtaper)", "_Mp+k_stem*(_Mcore+_Mtaper)"


def stem(case: Case, earth: Earth) -> None:
    s = case.s
    shear, moment = earth(case)
    depth, sections = Column("y", "y", "m"), list(SECTIONS)
    if case.earthquake:
        shear, moment = _with_inertia(s, shear, moment)
        depth, sections = Column("depth", "y", "m", "_y"), [each._replace(cells={}) for each in SECTIONS]
    leading = (
        depth,
        Column("Q", "Q", "kN/m", f"{shear}+fence_load"),
        Column("M", "M", "kN·m/m", f"{moment}+fence_load*(_y+fence_height)"),
    )
    design(s, case, leading, "(twu+(twf+twb)*_y/hw)", sections, "TRUE")
    greatest = "MAX(" + ",".join(f"{each.key}_used" for each in SECTIONS if each.checked) + ")"
    s.step(Step("util_stem", UTILISATION, "", greatest), judged=case.applies)
