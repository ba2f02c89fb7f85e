"""The ground under the base: its allowable bearing, and its resistance to sliding. The steps are for a load case's scope."""

from collections.abc import Sequence

from xlcalc.sheets.kit import cases
from xlcalc.sheets.kit.document import MISSING
from xlcalc.sheets.kit.scope import Scope, Step
from xlcalc.sheets.methods import recipes
from xlcalc.sheets.wall.cases import Group, places_of, worked
from xlcalc.solvers.bearing import FACTORS
from xlcalc.text import Text as T

IN_USE = "OR(described,c_base>0)"
_FACTORS = [
    Step(name, name, symbol, recipes.interpolated("phi_ground", {phi: row[i] for phi, row in FACTORS.items()}))
    for i, (name, symbol) in enumerate((("N_c", "Nc"), ("N_gamma", "Nγ"), ("N_q", "Nq")))
]
_LIGHTER = "IF(AND(wet,{0}),MAX(ground_weight-gamma_w,0),ground_weight)"
_BELOW = Step(
    "gamma_1",
    T("Weight below the base", "底面下の単位体積重量"),
    "γ1",
    _LIGHTER.format("near_water"),
    "kN/m³",
    1,
    "bears",
)
_ABOVE = Step(
    "gamma_2", T("Weight above the base", "根入れ部の単位体積重量"), "γ2", _LIGHTER.format("level_front>0"), "kN/m³", 1
)
_WIDTH = Step("B_e", T("Effective width", "有効載荷幅"), "Be", "Lb-2*ABS(ecc)", "m", 3, "ISNUMBER(contact)")
_LEAN = "DEGREES(ATAN(ABS(push)/V))"
_BEARING = (
    _BELOW,
    Step(
        "load_lean",
        T("Lean of the load", "荷重の傾斜角"),
        "θr",
        f"MIN({_LEAN},phi_ground)",
        "°",
        when="AND(bears,ISNUMBER(contact))",
    ),
    Step("i_c", T("Factor for the lean", "傾斜の補正係数"), "ic", "(1-load_lean/90)^2", digits=3),
    Step(
        "i_gamma",
        T("The same, for Nγ", "同（Nγ の項）"),
        "iγ",
        "IF(phi_ground>0,(1-load_lean/phi_ground)^2,0)",
        digits=3,
        when="bears",
    ),
    Step(
        "q_allowed",
        T("Allowable bearing", "許容支持力度"),
        "qag",
        "IF(short_term,2,1)*(i_c*(c_ground*N_c+gamma_2*Hd*N_q)+i_gamma*gamma_1*B_e*N_gamma/2)/3",
        "kN/m²",
        1,
    ),
)
_CAPPED = Step(
    "capped", "", "", f"IF(AND(bears,ISNUMBER(V),ISNUMBER(push)),IF(V>0,IF({_LEAN}>phi_ground,1,0),0),0)", careful=True
)

_REPEATED = (
    Step("grip", "", "R", "", "kN/m"),
    Step("q_peak", "", "qmax", "", "kN/m²", 1),
    Step("used_ground", "", "U", "", digits=3),
)

_ROOT = "SQRT(SIN(RADIANS(phi_ground))*SIN(RADIANS(phi_ground-theta_0))/COS(RADIANS(theta_0)))"
_SHAKEN_KP = (
    f"IF(theta_0<=phi_ground,(1-kv)*COS(RADIANS(phi_ground-theta_0))^2/(COS(RADIANS(theta_0))*(1-{_ROOT}))^2,0)"
)
_KP = Step(
    "K_p",
    T("Passive coefficient", "受働土圧係数"),
    "Kp",
    f"IF(shaken,{_SHAKEN_KP},TAN(RADIANS(45+phi_ground/2))^2)",
    digits=3,
)
_PASSIVE = Step(
    "passive",
    T("Passive resistance", "前面の受働土圧"),
    "Pp",
    "K_p*gamma_2*passive_depth^2/2+2*c_ground*SQRT(K_p)*passive_depth",
    "kN/m",
    when="passive_depth>0",
)
_KEY = (
    Step(
        "l_key",
        T("In contact before the key", "突起前方の接地長さ"),
        "l1",
        "MAX(MIN(key_x-x_contact,contact),0)",
        "m",
        3,
        "has_key",
    ),
    Step("V_key", T("Reaction on it", "その地盤反力"), "V1", "(q_toe+(q_heel-q_toe)*l_key/contact/2)*l_key", "kN/m"),
    Step(
        "key_shear",
        T("Shear in the ground", "地盤のせん断抵抗"),
        "F",
        "V_key*TAN(RADIANS(phi_ground))+c_ground*l_key",
        "kN/m",
    ),
)
_WITH_PASSIVE = "IF(passive_depth>0,{0}+passive_share*passive,{0})"
_ADHERING = "IF(AND(c_base>0,ISNUMBER(B_e)),friction*V+c_base*B_e,friction*V)"
GRIP = (
    f'IF(ISNUMBER(V),IF(V>0,IF(has_key,IF(ISNUMBER(key_shear),{_WITH_PASSIVE.format("key_shear+friction*(V-V_key)")},"{MISSING}"),'
    f'{_WITH_PASSIVE.format(_ADHERING)}),0),"{MISSING}")'
)


def has_part(s: Scope) -> bool:
    return s.may("described")


def resists(s: Scope) -> bool:
    """Whether the sheet has more than friction against sliding."""
    return s.may("passive_depth>0")


def prepare(s: Scope) -> None:
    """What does not depend on the load case."""
    s.unprinted.steps(_FACTORS)


def shared_steps(s: Scope) -> list[Step]:
    return [_WIDTH, _ABOVE] if has_part(s) else []


def sliding_steps(s: Scope) -> list[Step]:
    return [*([_PASSIVE] if resists(s) else []), *(_KEY if s.may("has_key") else ())]


def bearing_steps(s: Scope) -> list[Step]:
    return list(_BEARING) if has_part(s) else []


def work_sliding(s: Scope, groups: Sequence[Group]) -> None:
    """Side by side: what the ground adds. A row is blank where the wall does not count on it."""
    pair = [group.places[0] for group in worked(groups)]
    cases.side_by_side(s.only_if("passive_depth>0"), [each.only_if("passive_depth>0") for each in pair], _KP, _PASSIVE)
    for first, *others in (group.places for group in groups):
        if not any(first is each for each in pair):
            first.unprinted.step(_KP)
        for place in others:
            place.adopt(first, K_p="K_p")
    if s.may("has_key"):
        cases.side_by_side(s.only_if("has_key"), [each.only_if("has_key") for each in pair], *_KEY)


def work_bearing(s: Scope, pair: Sequence[Scope]) -> None:
    s.only_if("NOT(bears)").note(
        T("The bearing is checked against qa alone.", "支持力は許容支持力度 qa でのみ照査します。")
    )
    bears = s.only_if("bears")
    bears.note(
        T(
            "By the formula of 告示第1113号 (second-hand), for a strip of the width Be, which is our own rule. "
            "At φg = {phi_ground:1}°: Nc = {N_c:2}, Nγ = {N_gamma:2}, Nq = {N_q:2}.",
            "告示第1113号の式（二次資料）により、幅 Be の帯基礎とします（Be は本計算書独自の取り扱い）。"
            "φg = {phi_ground:1}° で Nc = {N_c:2}、Nγ = {N_gamma:2}、Nq = {N_q:2} です。",
        )
    )
    s.blocks[-1].with_next = True
    cases.side_by_side(bears, [each.only_if("bears") for each in pair], *_BEARING)


def every_case(s: Scope, groups: Sequence[Group]) -> None:
    """The ground's own table of load cases. Defines `lean_capped`."""
    steps = [*shared_steps(s), *_BEARING, *sliding_steps(s), _CAPPED, *_REPEATED]
    printed = ["B_e", "load_lean", "gamma_1", "gamma_2", "q_peak", "q_allowed", "used_ground"]
    printed += [name for name in ("passive", "V_key", "key_shear") if any(step.name == name for step in steps)] + [
        "grip"
    ]
    cases.case_table(
        s.only_if(IN_USE), {"ground": [place.only_if(IN_USE) for place in places_of(groups)]}, steps, printed
    )
    s.outcome(
        "lean_capped", T("The load leans more than φg", "荷重の傾斜角が φg を超える"), "MAX(capped_in_ground)>0", "flag"
    )
