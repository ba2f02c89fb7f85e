"""Section 5: sliding, overturning, eccentricity and bearing, in the scopes of `cases`."""

from collections.abc import Sequence

from xlcalc.sheets.kit import cases
from xlcalc.sheets.kit.cases import Judge
from xlcalc.sheets.kit.scope import Scope, Step
from xlcalc.sheets.methods import recipes
from xlcalc.sheets.wall import cases as wall_cases
from xlcalc.sheets.wall import ground
from xlcalc.sheets.wall.cases import Group
from xlcalc.sheets.wall.checks import EXISTS, Outcome, rank, worst_of
from xlcalc.sheets.wall.source_mistakes import marked
from xlcalc.text import Text as T

_LIVE = "AND(surcharged,carries_q)"
_FENCE = "IF(fence_load>0,{0},0)"
_FORCES = (
    Step(
        "V",
        T("Vertical force", "鉛直力"),
        "ΣV",
        f"(1-kv)*IF({_LIVE},dead_W+live_W,dead_W)+IF(vertical,Py,0)+other_V",
        "kN/m",
    ),
    Step(
        "push",
        T("Horizontal force", "水平力"),
        "ΣH",
        f"Px+IF(shaking,shaken_H,0)+IF(AND(shaking,{_LIVE}),kh*live_W,0)+{_FENCE.format('fence_load')}+other_H",
        "kN/m",
    ),
    Step(
        "Mr",
        T("Resisting moment", "抵抗モーメント"),
        "Mr",
        f"(1-kv)*IF({_LIVE},dead_Wx+live_W*live_x,dead_Wx)+IF(vertical,Py*thrust_x,0)+other_Vx",
        "kN·m/m",
    ),
    Step(
        "Mo",
        T("Overturning moment", "転倒モーメント"),
        "Mo",
        f"thrust_M+IF(shaking,shaken_Hy,0)+IF(AND(shaking,{_LIVE}),kh*live_W*live_y,0)"
        f"+{_FENCE.format('fence_load*(Ho+fence_height)')}+other_Hy",
        "kN·m/m",
    ),
)
_PRESSED = "IF(original,IF(vertical,dead_W+Py,dead_W),V)"
_GRIP = Step("grip", T("Friction available", "滑動抵抗力"), "R", f"IF({_PRESSED}>0,friction*{_PRESSED},0)", "kN/m")
_SLIDING = Step("Fs_sliding", T("Safety factor", "滑動安全率"), "Fs", 'IF(push>0,grip/push,"∞")')
_OVERTURNING = Step("Fs_overturning", T("Safety factor", "転倒安全率"), "Fo", 'IF(Mo>0,Mr/Mo,"∞")')
_ECCENTRICITY = Step("ecc", T("Eccentricity", "偏心距離"), "e", "Lb/2-(Mr-Mo)/V", "m", 3, "V>0")
_PEAK = Step("q_peak", "", "qmax", "MAX(q_toe,q_heel)")

# check: the symbol, value and limit that it shows, whether the value is a least one, its utilisation, and when that exists
_CHECKS = {
    "sliding": (
        "Fs",
        "Fs_sliding",
        "sliding_limit",
        True,
        "IF(push>0,sliding_limit*push/grip,0)",
        "OR(push<=0,grip>0)",
    ),
    "overturning": (
        "Fo",
        "Fs_overturning",
        "overturning_limit",
        True,
        "IF(Mo>0,overturning_limit*Mo/Mr,0)",
        "OR(Mo<=0,Mr>0)",
    ),
    "eccentricity": ("e", "ecc", "ecc_limit", False, "ABS(ecc)/ecc_limit", "TRUE"),
    "bearing": ("q", "q_peak", "bearing_limit", False, "q_peak/bearing_limit", "TRUE"),
    "ground": ("q", "q_peak", "q_allowed", False, "q_peak/q_allowed", "q_allowed>0"),
}
_INTRODUCTION = T(
    "The loads as entered are worked in full. Every load case follows in 5-5.",
    "入力した荷重条件について計算過程を示し、すべての荷重ケースの結果を 5-5 に示します。",
)
_EFFECTS = (
    T(
        "+ Pv adds the vertical thrust Pv to ΣV, and Pv·xp to Mr.  ",
        "＋Pv：土圧の鉛直成分 Pv を ΣV に、Pv·xp を Mr に加えます。",
    ),
    T(
        "+ q adds the surcharge Wq at xq to the weights, and with inertia kh·Wq at yq to the horizontal forces.  ",
        "＋q：上載荷重 Wq（位置 xq）を重量に、慣性力があれば kh·Wq（高さ yq）を水平力に加えます。",
    ),
    T(
        "Seismic is its thrust alone. Inertia is the static thrust, with ΣHi added to ΣH and ΣHiy to Mo.",
        "「地震時」は地震時土圧のみです。「慣性力」は常時土圧とし、ΣHi を ΣH に、ΣHiy を Mo に加えます。",
    ),
    T("  + w adds the totals of 4-5.", "＋水：4-5 の力を加えます。"),
)


def limits(s: Scope) -> None:
    """Among the conditions, as the values in force."""
    s.unprinted.step(
        Step("friction", T("Friction coefficient", "摩擦係数"), "μ", "IF(ISBLANK(mu),TAN(RADIANS(phi_B)),mu)", digits=3)
    )
    label = T("Allowable, short term", "短期許容支持力度")
    s.unprinted.step(Step("bearing_short", label, "qas", "IF(ISBLANK(qa_short),short_bearing*qa,qa_short)", "kN/m²", 1))


def _judge(check: str, words: str) -> Judge:
    """The utilisation's cell comes later, with the table."""
    least = _CHECKS[check][3]
    met, failed = ("≥", "<") if least else ("≤", ">")
    return Judge(words.replace("?", f'{{IF({rank(f"used_{check}")}<=1,"{met}","{failed}")}}'), f"used_{check}")


def _worked(s: Scope, groups: Sequence[Group]) -> None:
    pair = [group.places[0] for group in groups]

    def rows(*each: Step | Judge | Sequence[Step], shown: str = "TRUE") -> None:
        cases.side_by_side(s.only_if(shown), [place.only_if(shown) for place in pair], *each)
        s.blocks[-1].with_next = False

    s.note(_INTRODUCTION)
    s.heading(T("5-1  Forces, and their moments about the toe", "5-1  作用力とつま先まわりのモーメント"), 2)
    cases.heads(s, pair)
    rows(*_FORCES)
    sliding_here = s.reserve()  # it may need the ground reaction
    s.heading(T("5-3  Overturning", "5-3  転倒に対する検討"), 2)
    rows(_OVERTURNING, _judge("overturning", "Fo = {Fs_overturning:2} ? {overturning_limit:2}"))
    s.heading(T("5-4  Eccentricity and bearing", "5-4  偏心距離と支持力に対する検討"), 2)
    limit = "|e| = {IFERROR(ABS(ecc),ecc):3} ? Lb / {ecc_divisor} = {ecc_limit:3}"
    rows(
        _ECCENTRICITY,
        _judge("eccentricity", limit),
        *recipes.REACTION,
        _judge("bearing", "qmax = {q_peak:1} ? {bearing_limit:1}"),
    )
    if ground.has_part(s):
        rows(*ground.shared_steps(s), shown=ground.IN_USE)
        ground.work_bearing(s, pair)
        rows(_judge("ground", "qmax = {q_peak:1} ? {q_allowed:1}"), shown="bears")
    with sliding_here:
        s.heading(T("5-2  Sliding", "5-2  滑動に対する検討"), 2)
        grips = [_GRIP._replace(formula="IF(V>0,friction*V,0)"), _GRIP]
        if ground.resists(s):
            for place in pair:
                place.unprinted.step(recipes.CONTACT_START)
            ground.work_sliding(s, groups)
            grips = [_grip(s)] * 2
        rows(
            [marked(s, step, 5) for step in grips],
            _SLIDING,
            _judge("sliding", "Fs = {Fs_sliding:2} ? {sliding_limit:2}"),
        )


def _grip(s: Scope) -> Step:
    if not ground.resists(s):
        return _GRIP
    return _GRIP._replace(formula=f"IF(original,{_GRIP.formula},{ground.GRIP})", careful=True, fallible=True)


def stability(s: Scope, groups: Sequence[Group]) -> dict[str, Outcome]:
    """Also defines the flags `floats` and `lean_capped`."""
    checks = {check: each for check, each in _CHECKS.items() if check != "ground" or ground.has_part(s)}
    used = [
        Step(f"used_{check}", "", "U", formula, digits=3, when=when) for check, (*_, formula, when) in checks.items()
    ]
    ranks = [
        Step(f"rank_{check}", "", "", f"IF({EXISTS.get(check, 'TRUE')},{rank(f'used_{check}')},0)", careful=True)
        for check in checks
    ]
    for group in groups:
        required = {name: f"req_{name}{group.ending}_used" for name in ("sliding", "overturning", "ecc")}
        label = T("Limit of the eccentricity", "許容偏心距離")
        s.unprinted.outcome(f"ecc_limit{group.ending}", label, f"Lb/{required['ecc']}", "number", 3)
        for place in group.places:
            place.adopt(s, sliding_limit=required["sliding"], overturning_limit=required["overturning"])
            place.adopt(s, ecc_divisor=required["ecc"], ecc_limit=f"ecc_limit{group.ending}")
            place.adopt(s, bearing_limit="bearing_short" if group.ending else "qa")
        group.places[0].announce(_PEAK.name, *(step.name for step in used))
    if ground.has_part(s):
        ground.prepare(s, groups)
    _worked(s, groups)

    s.heading(T("5-5  Every load case", "5-5  全荷重ケースの照査"), 2)
    steps = [
        Step("case_label", "", "", "case_name"),
        Step("case_text", "", "", "case_words"),
        Step("thrust_H", "", "Px", "Px", "kN/m"),
        Step("Pv", "", "Pv", "IF(vertical,Py,0)", "kN/m"),
        *(*_FORCES, _OVERTURNING, _ECCENTRICITY, *recipes.REACTION, recipes.CONTACT_START, _PEAK),
        *(*ground.shared_steps(s), *ground.sliding_steps(s), _grip(s), _SLIDING, *ground.bearing_steps(s)),
        *used,
        *ranks,
        *(Step(f"{check}_allowed", "", "", limit) for check, (_, _, limit, *_) in checks.items()),
    ]
    printed = ["thrust_H", "Pv", "V", "push", "Mr", "Mo", "Fs_sliding", "Fs_overturning", "ecc", "q_toe", "q_heel"]
    cases.case_table(
        s,
        {group.key: group.places for group in groups},
        steps,
        printed,
        judged=f"MAX({','.join(step.name for step in ranks)})",
        key=wall_cases.key(s, *_EFFECTS),
        also=wall_cases.runs_of(groups),
    )
    s.outcome(
        "floats",
        T("The wall floats", "擁壁が浮き上がる"),
        "AND(COUNT(V_in_static)>0,MIN(V_in_static,V_in_seismic)<=0)",
        "flag",
    )
    s.bind(lean_capped="FALSE")
    if ground.has_part(s):
        ground.every_case(s, groups)
    return {
        check + group.ending: worst_of(
            s,
            group,
            f"rank_{check}_in_{group.key}",
            symbol,
            f"{value}_in_{group.key}",
            f"{check}_allowed_in_{group.key}",
        )
        for group in groups
        for check, (symbol, value, *_) in checks.items()
    }
