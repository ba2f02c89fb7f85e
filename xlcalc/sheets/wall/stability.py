"""Section 5: sliding, overturning and bearing."""

from collections.abc import Callable, Sequence

from xlcalc.sheets import recipes
from xlcalc.sheets.kit.scope import Scope, Step
from xlcalc.sheets.wall import slips
from xlcalc.sheets.wall.cases import LOADED, Case
from xlcalc.sheets.wall.dimensions import may
from xlcalc.text import Text as T

UTILISATION = T("Utilisation", "検定比")


def _with_surcharge(without: str, added: str) -> str:
    return f"IF(AND(has_heel,surcharged),{without}+{added},{without})"


# `other_…` are loads on the heel from outside, such as an upper wall.
_WEIGHT = _with_surcharge("dead_W", "live_W")
_SHAKEN = _with_surcharge("shaken_H", "kh*live_W")
_SHAKEN_MOMENT = _with_surcharge("shaken_Hy", "kh*live_W*live_y")
_VERTICAL = Step("V", T("Vertical force", "鉛直力"), "ΣV", f"(1-kv)*{_WEIGHT}+Pv+other_V", "kN/m")
_HORIZONTAL = Step(
    "push", T("Horizontal force", "水平力"), "ΣP", f"IF(shaking,Px+{_SHAKEN},Px)+fence_load+other_H", "kN/m"
)
_MOMENTS = (
    Step(
        "Mo",
        T("Overturning moment", "転倒モーメント"),
        "Mo",
        f"IF(shaking,thrust_M+{_SHAKEN_MOMENT},thrust_M)+fence_load*(Ho+fence_height)+other_H*Ho",
        "kN·m/m",
    ),
    Step(
        "Mr",
        T("Resisting moment", "抵抗モーメント"),
        "Mr",
        f"(1-kv)*{_with_surcharge('dead_Wx', 'live_W*live_x')}+Pv*thrust_x+other_Vx",
        "kN·m/m",
    ),
)
_REACTION = (*recipes.REACTION, recipes.CONTACT_START)
_ECCENTRICITY = Step("ecc", T("Eccentricity", "偏心距離"), "e", "Lb/2-(Mr-Mo)/V", "m", 3, "V>0")


def _required(case: Case, name: str) -> str:
    return f"{name}_{'seismic' if case.earthquake else 'static'}_used"


def _factor(case: Case, check: str, label: T, symbol: str, resisting: str, driving: str) -> None:
    case.s.step(Step(f"Fs_{check}", label, symbol, f'IF({driving}>0,{resisting}/{driving},"∞")'))
    used = f"IF({driving}>0,{_required(case, check)}/Fs_{check},0)"
    when = f"OR({driving}<=0,{resisting}>0)"
    case.s.step(Step(f"util_{check}", UTILISATION, "", used, when=when), judged=case.applies)


def sliding(case: Case) -> None:
    s = case.s
    s.bind(surcharged="q_resists")
    s.steps([_VERTICAL, _HORIZONTAL], keep=True)
    label = T("Friction available", "滑動抵抗力")
    if case.earthquake:
        slips.marked(s, 5, Step("grip", label, "R", "friction*MAX(IF(original,dead_W+Pv,V),0)", "kN/m"))
    else:
        s.step(Step("grip", label, "R", "friction*MAX(V,0)", "kN/m"))
    _factor(case, "sliding", T("Safety factor", "滑動安全率"), "Fs", "grip", "push")


def overturning(case: Case) -> None:
    case.s.steps(_MOMENTS, keep=True)
    _factor(case, "overturning", T("Safety factor", "転倒安全率"), "Fo", "Mr", "Mo")


def bearing(case: Case) -> None:
    s = case.s
    s.step(_ECCENTRICITY)
    s.step(Step("ecc_limit", T("Its limit", "許容偏心距離"), "ea", f"Lb/{_required(case, 'ecc')}", "m", 3))
    s.step(Step("util_eccentricity", UTILISATION, "", "ABS(ecc)/ecc_limit"), judged=case.applies)
    s.steps(_REACTION)
    peak = "MAX(q_toe,q_heel)"
    if may(s, "has_heel"):
        s.heading(LOADED, 4)
        case.loaded = loaded = s.child(
            "_loaded", surcharged="TRUE", other_V="other_V_loaded", other_Vx="other_Vx_loaded", other_H="other_H_loaded"
        )
        loaded.steps([_VERTICAL, _HORIZONTAL, *_MOMENTS, _ECCENTRICITY])
        loaded.steps(_REACTION)
        s.adopt(loaded, peak_loaded=peak)
        peak = f"MAX({peak},peak_loaded)"
    s.step(Step("q_peak", T("Greatest reaction", "最大地盤反力度"), "qmax", peak, "kN/m²"))
    allowed = "bearing_short" if case.earthquake else "qa"
    s.step(Step("util_bearing", UTILISATION, "", f"q_peak/{allowed}"), judged=case.applies)


def for_each(cases: Sequence[Case], write: Callable[[Case], None], exists: str = "TRUE") -> None:
    for case in cases:
        with case.s.unused_unless(f"AND({case.applies},{exists})"):
            if len(cases) > 1:
                case.s.heading(case.title, 3)
            write(case)


def stability(s: Scope, cases: Sequence[Case]) -> None:
    s.heading(T("5  Stability", "5  安定計算"))
    s.note(
        T(
            "A utilisation is demand over capacity; it must not exceed 1.",
            "検定比は「作用／許容」で、1 以下であることを確認します。",
        )
    )
    s.heading(T("5-1  Sliding", "5-1  滑動に対する検討"), 2)
    s.step(
        Step("friction", T("Friction coefficient", "摩擦係数"), "μ", "IF(ISBLANK(mu),TAN(RADIANS(phi_B)),mu)", digits=3)
    )
    for_each(cases, sliding)
    s.heading(T("5-2  Overturning", "5-2  転倒に対する検討"), 2)
    for_each(cases, overturning)
    s.heading(T("5-3  Eccentricity and bearing", "5-3  偏心距離と支持力に対する検討"), 2)
    label = T("Allowable, short term", "短期許容支持力度")
    s.step(Step("bearing_short", label, "qas", "IF(ISBLANK(qa_short),2*qa,qa_short)", "kN/m²", 1))
    for_each(cases, bearing)
