"""What the inputs come to: the value that a blank stands for, and the flags that decide what is calculated.

numpy and the sheets both evaluate these formulas. Each may use the section's dimensions, and those above it.
"""

from typing import NamedTuple

from xlcalc.text import Text as T


class InForce(NamedTuple):
    name: str
    label: T
    formula: str
    symbol: str = ""  # none for a flag
    digits: int = 2


def _unless_blank(name: str, label: T, symbol: str, typed: str, otherwise: str, digits: int = 2) -> InForce:
    return InForce(name, label, f"IF(ISBLANK({typed}),{otherwise},{typed})", symbol, digits)


IN_FORCE = (
    _unless_blank("q_shaken", T("Surcharge in an earthquake", "地震時の上載荷重"), "qe", "q_seismic", "q"),
    _unless_blank("kh_low", T("Coefficient below ground", "地盤面以下の設計水平震度"), "kh′", "kh_below", "kh", 3),
    _unless_blank("friction", T("Friction coefficient", "摩擦係数"), "μ", "mu", "TAN(RADIANS(phi_B))", 3),
    InForce("at_a_third", T("The thrust acts at a third", "土圧が高さの 1/3 に作用する"), 'thrust_at="third"'),
    InForce("by_fraction", T("δ is a fraction of φ", "δ を φ の割合で定める"), 'delta_rule="fraction"'),
    InForce("by_road", T("Sections by the road standard", "道路橋示方書による断面算定"), 'section_code="road"'),
    InForce("wet_static", T("There is water", "水位がある"), "NOT(AND(ISBLANK(water_back),ISBLANK(water_front)))"),
    InForce("wet_seismic", T("And in an earthquake", "地震時にも水位がある"), "AND(wet_static,water_in_quake)"),
    InForce(
        "line_front",
        T("Water line in front", "前面の水位線"),
        "IF(ISBLANK(water_front),IF(ISBLANK(water_back),0,MIN(water_back,0)),water_front)",
        "hf",
        3,
    ),
    _unless_blank("line_back", T("Water line behind", "背面の水位線"), "hb", "water_back", "MIN(line_front,0)", 3),
    InForce("level_front", T("Water in front", "前面の水位"), "IF(wet_static,MAX(line_front,0),0)", "hf", 3),
    InForce("level_back", T("Water behind", "背面の水位"), "IF(wet_static,MAX(line_back,0),0)", "hb", 3),
    InForce(
        "near_water",
        T("Water within Lb of the base", "底面下 Lb 以内に水位がある"),
        "AND(wet_static,MAX(line_front,line_back)>-Lb)",
    ),
    InForce(
        "by_wedge", T("The thrust is a trial wedge's", "試行くさび法による"), "OR(NOT(endless),q_from>0,wet_static)"
    ),
    _unless_blank("saturated", T("Saturated backfill", "土の飽和単位体積重量"), "γsat", "gamma_sat", "gamma_s"),
    _unless_blank(
        "ground_weight", T("Weight of the ground", "支持地盤の単位体積重量"), "γg", "gamma_ground", "gamma_s"
    ),
    InForce("described", T("The ground is described", "支持地盤の入力がある"), "NOT(ISBLANK(phi_ground))"),
    InForce("bears", T("Its bearing is checked", "支持力式で照査する"), "AND(described,ground_bearing)"),
)
