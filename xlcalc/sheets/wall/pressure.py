"""Section 4: coefficients and thrusts."""

from xlcalc.formula.tree import literal
from xlcalc.sheets import recipes
from xlcalc.sheets.kit.document import Cell
from xlcalc.sheets.kit.scope import Scope, Step
from xlcalc.sheets.kit.table import Column, Row, table, text_column
from xlcalc.sheets.wall import slips
from xlcalc.sheets.wall.dimensions import may
from xlcalc.text import Text as T

FACTOR = "COS(RADIANS(theta))*COS(RADIANS(alpha))/COS(RADIANS(theta-alpha))"


def _friction_table(s: Scope, less: int, most: int) -> None:
    if s.reuse:
        return
    cases = {
        "c > 0": "0",
        f"c = 0,  φ ≤ {less}°": "0",
        f"c = 0,  {less}° < φ < 30°": f"φ − {less}°",
        "c = 0,  φ ≥ 30°": f"{most}°",
    }
    s.add(
        [Cell(s.say(T("Soil on concrete", "土とコンクリート")), 2, "head"), *(Cell(case, 3, "head") for case in cases)],
        [Cell("δ", 2, "symbol"), *(Cell(rule, 3, "symbol") for rule in cases.values())],
        with_next=True,
    )


def wall_friction(s: Scope, seismic: bool) -> None:
    name, typed, rule, symbol = "delta_s", "delta", recipes.FRICTION_STATIC, "δ"
    if seismic:
        s.step(recipes.THETA_0._replace(formula=f"IF(quake,{recipes.THETA_0.formula},0)"))
        name, typed, rule, symbol = "delta_e", "delta_seismic", recipes.FRICTION_SEISMIC, "δe"
    _friction_table(s, *((15, 15) if seismic else (10, 20)))
    s.step(
        Step(name, T("Wall friction", "壁面摩擦角"), symbol, f"IF(ISBLANK({typed}),IF(leans,{rule},0),{typed})", "°")
    )
    label = T("Friction on the virtual back", "仮想背面の摩擦角")
    if not seismic:
        s.step(
            Step("delta_v", label, "δv", "IF(AND(has_heel,leans),MIN(MAX(alpha,-phi),phi),0)", "°"),
            keep=may(s, "has_heel"),
        )
        return
    spread = "DEGREES(ASIN(MIN(MAX(SIN(RADIANS(alpha+theta_0))/SIN(RADIANS(phi)),-1),1)))"
    s.step(
        Step("obliquity", T("Auxiliary angle", "補助角"), "A", f"IF(AND(has_heel,phi>0),theta_0-alpha+{spread},0)", "°")
    )
    tangent = "SIN(RADIANS(phi))*SIN(RADIANS(obliquity))/(1-SIN(RADIANS(phi))*COS(RADIANS(obliquity)))"
    s.step(Step("delta_ve", label, "δve", f"IF(AND(has_heel,leans),DEGREES(ATAN({tangent})),0)", "°"))


def coefficient(s: Scope, name: str, symbol: str, seismic: bool, *, theta: str, delta: str, ending: str) -> None:
    """Coulomb or Mononobe–Okabe on one plane, as the quantity `name`."""
    plane = s.child(ending, theta=theta, delta=delta, **({} if seismic else {"theta_0": "0", "kv": "0"}))
    rows = []
    for term, (function, angle) in recipes.ACTIVE_TERMS.items():
        whole = plane.resolve(f"{function}(RADIANS({angle}))")
        if whole.kind == "num":
            plane.meanings[term] = whole
            continue
        shown = plane.symbols(whole).value
        rows.append(
            Row(term, {"term": shown, "angle": angle, "value": f"{function}(RADIANS(_angle))"}, {"value": shown})
        )
    columns = (
        text_column("term", T("Term", "項"), 4),
        Column("angle", T("Numbers", "数値"), span=6, kind="numbers"),
        Column("angle", T("Angle", "角度"), "°", span=2),
        Column("value", T("Value", "値"), digits=4, span=2),
    )
    table(plane, columns, rows, legend=False)
    plane.bind(**{row.key: f"{row.key}_value" for row in rows})
    *parts, last = recipes.ACTIVE
    plane.steps(parts)
    s.adopt(plane, coefficient=last.formula)
    label = T("Seismic active coefficient", "地震時主働土圧係数") if seismic else last.label
    s.step(last._replace(name=name, label=label, symbol=symbol, formula="coefficient"))


def _on_both_planes(s: Scope, seismic: bool) -> None:
    """The coefficient on the stem, and on the plane that stability uses: `Ka` or `Kae`."""
    name, face, virtual = ("Kae", "delta_e", "delta_ve") if seismic else ("Ka", "delta_s", "delta_v")
    ending = "_seismic" if seismic else ""
    if not may(s, "has_heel"):
        coefficient(s, name, name, seismic, theta="theta", delta=face, ending=ending)
        s.bind(**{f"{name}_stem": name, f"{name}_back": name})
        return
    s.heading(T("On the stem", "たて壁背面"), 3)
    coefficient(s, f"{name}_face", f"{name},s", seismic, theta="theta", delta=face, ending=f"_stem{ending}")
    s.heading(
        T("On the virtual back, the vertical plane through the heel tip", "仮想背面（かかと先端を通る鉛直面）"), 3
    )
    coefficient(s, f"{name}_virtual", f"{name},v", seismic, theta="0", delta=virtual, ending=f"_virtual{ending}")
    s.heading(T("Coefficients in use", "採用する土圧係数"), 3)
    on_stem, on_back = T("For the stem", "たて壁の設計用"), T("For stability", "安定計算用")
    if seismic:
        s.note(
            T(
                "Where the static coefficient in use exceeds Coulomb's, the excess is added to the seismic one.",
                "採用した常時の土圧係数がクーロンの値を上回る場合、その差を地震時の係数に加えます。",
            )
        )
        s.step(Step("Kae_stem", on_stem, "Kse", "Kae_face+MAX(Ka_stem-Ka_face,0)", digits=4))
        s.step(Step("Kae_back", on_back, "Kae", "IF(has_heel,Kae_virtual+MAX(Ka-Ka_virtual,0),Kae_stem)", digits=4))
        return
    at_rest = f"({recipes.AT_REST})*(1+SIN(RADIANS(MAX(alpha,0))))"
    chosen = f'IF(pressure="coulomb",Ka_face,IF(pressure="typed",K_typed,IF(pressure="at-rest",{at_rest},K_table)))'
    s.step(Step("Ka_stem", on_stem, "Ks", chosen, digits=4))
    s.step(Step("Ka", on_back, "Ka", 'IF(AND(has_heel,pressure="coulomb"),Ka_virtual,Ka_stem)', digits=4))
    s.bind(Ka_back="Ka")


def thrust(case: Scope, seismic_thrust: bool) -> None:
    """The pressure diagram and its resultant. `case` binds K and cohesion."""
    factor = f"IF(has_heel,1,IF(original,1,{FACTOR}))"
    if seismic_thrust:
        factor = f"IF(has_heel,1,IF(original,COS(RADIANS(theta))/COS(RADIANS(theta-alpha)),{FACTOR}))"
    slips.marked(case, 2, Step("q_factor", T("Surcharge factor", "上載荷重の係数"), "fq", factor, digits=3))
    if seismic_thrust:
        label = T("Coefficient applied", "土圧強度に用いる係数")
        slips.marked(case, 3, Step("K_applied", label, "K", "IF(original,(1-kv)*K,K)", digits=4))
        case.bind(K="K_applied")
    columns: tuple[Column, ...] = (
        text_column("where", T("Position", "位置"), 2),
        Column("z", "z", "m", digits=3),
        Column("soil", "γs·z", "kN/m²", "gamma_s*_z", span=2),
        Column("load", "fq·q", "kN/m²", "q_factor*q"),
        Column("relief", "−2c√K", "kN/m²", "-2*cohesion*SQRT(K)", symbol="(−2c√K)"),
        Column("p", T("Pressure, tension dropped", "土圧強度の計算（引張は 0）"), span=6, kind="both"),
        Column("p", "p", "kN/m²", "MAX(K*(_soil+_load)+_relief,0)"),
    )
    if case.resolve("cohesion") == literal(0):
        columns = (*columns[:4], columns[5]._replace(span=7), columns[6]._replace(formula="K*(_soil+_load)"))
    rows = [
        Row("crest", {"where": T("Top", "最上部"), "z": "0"}, {"p": "p1"}),
        Row("sole", {"where": T("Bottom", "最下部"), "z": "Hp"}, {"p": "p2"}),
    ]
    table(case, columns, rows, legend=False)
    case.bind(p_top="crest_p", p_foot="sole_p", H="Hp")
    case.adopt(
        case.child(q="crest_load", gamma="gamma_s"), crack=recipes.CRACK.formula if may(case, "cohesion>0") else "0"
    )
    case.steps([recipes.CRACK._replace(formula="crack"), recipes.THRUST, recipes.HEIGHT])
    face, virtual = ("delta_e", "delta_ve") if seismic_thrust else ("delta_s", "delta_v")
    resolve_thrust(case, f"IF(has_heel,{virtual},{stem_lean(face, seismic_thrust)})", seismic_thrust)


def stem_lean(delta: str, seismic_thrust: bool) -> str:
    lean = f"IF(leans,theta+{delta},{delta})"
    return f"IF(original,{lean}+theta_0,{lean})" if seismic_thrust else lean


def resolve_thrust(case: Scope, lean: str, seismic_thrust: bool) -> None:
    """From `thrust` and `thrust_y` to what stability needs."""
    step = Step("lean", T("Lean from the horizontal", "水平面からの傾き"), "β", lean, "°")
    if seismic_thrust:
        slips.marked(case, 4, step)
    else:
        case.step(step)
    case.steps(
        [
            Step("Px", T("Horizontal part", "水平成分"), "Px", "thrust*COS(RADIANS(lean))", "kN/m"),
            Step("Py", T("Vertical part", "鉛直成分"), "Py", "thrust*SIN(RADIANS(lean))", "kN/m"),
            Step("Pv", T("Vertical part counted", "考慮する鉛直成分"), "Pv", "IF(count_Pv,Py,0)", "kN/m"),
            Step("thrust_x", T("Its position", "同 作用位置"), "xp", "IF(has_heel,Lb,Lb-(thrust_y-tb)*twb/hw)", "m", 3),
            Step("thrust_M", T("Overturning moment", "土圧による転倒モーメント"), "Mp", "Px*thrust_y", "kN·m/m"),
        ]
    )


def pressures(s: Scope, static: Scope, seismic: Scope) -> None:
    s.heading(T("4  Earth pressure", "4  土圧係数と土圧"))
    s.heading(T("4-1  Static (Coulomb)", "4-1  常時主働土圧（クーロン式）"), 2)
    wall_friction(s, False)
    _on_both_planes(s, False)
    static.adopt(s, K="Ka_back")
    s.heading(T("Thrust", "土圧合力"), 3)
    thrust(static, False)
    with s.unused_unless("quake"):
        s.heading(
            T("4-2  Seismic (Mononobe–Okabe), without cohesion", "4-2  地震時主働土圧（物部・岡部式、粘着力は無視）"), 2
        )
        wall_friction(s, True)
        _on_both_planes(s, True)
        seismic.adopt(s, K="Kae_back")
        s.heading(T("Thrust", "土圧合力"), 3)
        thrust(seismic, True)
