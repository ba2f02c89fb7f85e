"""What the names of a wall's parts mean, whether or not the sheet has the part."""

from collections.abc import Collection, Iterable

from xlcalc.fields import Field
from xlcalc.formula.tree import literal
from xlcalc.sheets.kit.scope import FLAG, Scope, Step
from xlcalc.text import Text as T
from xlcalc.wall.inputs.site import CONVENTIONS, PARTS


def fix(s: Scope, fields: Iterable[Field]) -> None:
    """Inputs that the sheet lacks stand at their defaults, so that all that depends on them folds away."""
    s.meanings.update({field.name: literal("" if field.default is None else field.default) for field in fields})


def fix_the_rest(s: Scope, present: Collection[str]) -> None:
    fix(s, (field for part in (CONVENTIONS, *PARTS.values()) for field in part.fields if field.name not in present))


def _flag(name: str, label: T, formula: str) -> Step:
    return Step(name, label, "", formula, digits=FLAG)


def _in_force(name: str, label: T, symbol: str, typed: str, otherwise: str, digits: int) -> Step:
    return Step(name, label, symbol, f"IF(ISBLANK({typed}),{otherwise},{typed})", digits=digits)


_DERIVED = (
    _in_force("q_shaken", T("Surcharge in an earthquake", "地震時の上載荷重"), "qe", "q_seismic", "q", 2),
    _in_force("kh_low", T("Coefficient below ground", "地盤面以下の設計水平震度"), "kh′", "kh_below", "kh", 3),
    _flag("at_a_third", T("The thrust acts at a third", "土圧が高さの 1/3 に作用する"), 'thrust_at="third"'),
    _flag("by_fraction", T("δ is a fraction of φ", "δ を φ の割合で定める"), 'delta_rule="fraction"'),
    _flag("by_road", T("Sections by the road standard", "道路橋示方書による断面算定"), 'section_code="road"'),
    _flag("endless", T("The slope has no end", "無限斜面である"), "ISBLANK(slope_height)"),
    _flag("wet_static", T("There is water", "水位がある"), "NOT(AND(ISBLANK(water_back),ISBLANK(water_front)))"),
    _flag("wet_seismic", T("And in an earthquake", "地震時にも水位がある"), "AND(wet_static,water_in_quake)"),
    _flag("by_wedge", T("The thrust is a trial wedge's", "試行くさび法による"), "OR(NOT(endless),q_from>0,wet_static)"),
    Step("level_back", T("Water behind", "背面の水位"), "hb", "IF(ISBLANK(water_back),0,MAX(water_back,0))", digits=3),
    Step(
        "level_front",
        T("Water in front", "前面の水位"),
        "hf",
        "IF(ISBLANK(water_front),0,MAX(water_front,0))",
        digits=3,
    ),
    _in_force("saturated", T("Backfill under water", "土の飽和単位体積重量"), "γsat", "gamma_sat", "gamma_s", 2),
    _in_force("ground_weight", T("Weight of the ground", "支持地盤の単位体積重量"), "γg", "gamma_ground", "gamma_s", 2),
    _flag("described", T("The ground is described", "支持地盤の入力がある"), "NOT(ISBLANK(phi_ground))"),
    _flag("bears", T("Its bearing is checked", "支持力式で照査する"), "AND(described,ground_bearing)"),
    _flag("has_key", T("There is a key", "突起がある"), "key_depth>0"),
)


def derive(s: Scope) -> None:
    """The names that `wall.model.Wall` gives the same quantities."""
    s.unprinted.steps(_DERIVED)
    s.bind(never="FALSE", unbounded_static="FALSE", unbounded_seismic="FALSE", small_m="FALSE", on_floor="FALSE")
    s.bind(slip_open="FALSE", slip_seismic_open="FALSE")
