"""A lower wall's earth pressure: the upper wall's reaction as a load, and trial wedges under it."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from xlcalc.sheets.kit.scope import Scope, Step
from xlcalc.sheets.kit.table import TOTAL, Column, Row, table, text_column
from xlcalc.sheets.trials import ENDLESS, Strip, trial_wedge
from xlcalc.sheets.wall import pressure
from xlcalc.sheets.wall.calculation import Calculation
from xlcalc.sheets.wall.cases import LOADED, Case
from xlcalc.sheets.wall.stem import CHANGE, METRE, SECTIONS
from xlcalc.text import Text as T

_LABELS = (T("Terrace", "小段"), T("Upper wall", "上段擁壁"), T("Behind it", "その後方"))


def _strip_table(s: Scope, above: Scope) -> None:
    """The loads on the ground, from the top of the lower wall's back face, and the part that stands on its heel."""
    s.adopt(above, **{f"up_{name}": name for name in ("V", "push", "Hd", "Ho", "Lb", "q")})
    # Where the upper wall does not stand, these keep the tables free of errors; no result is then taken from them.
    s.adopt(
        above,
        **{
            f"up_{name}": f"IF(ISNUMBER(contact),{name},{otherwise})"
            for name, otherwise in (("x_contact", 0), ("contact", "Lb"), ("q_toe", 0), ("q_heel", 0))
        },
    )
    terrace, behind = "IF(surcharged,terrace_q+gamma_s*up_Hd,0)", "gamma_s*up_Ho+IF(surcharged,up_q,0)"
    strips = [
        ("0", "setback", terrace, terrace, "0"),
        (
            "setback+up_x_contact",
            "_from+up_contact",
            "up_q_toe/(1-kv)",
            "up_q_heel/(1-kv)",
            "(up_push-kh*up_V/(1-kv))/up_contact",
        ),
        ("setback+up_Lb", ENDLESS, behind, behind, "0"),
    ]
    keys = {
        "from": ("x1", "m"),
        "to": ("x2", "m"),
        "near": ("q1", "kN/m²"),
        "far": ("q2", "kN/m²"),
        "push": ("qh", "kN/m²"),
    }
    columns = [
        text_column("what", T("Load", "荷重"), 2),
        *(Column(key, *look, kind="careful") for key, look in keys.items()),
    ]
    columns.append(Column("rate", "g", "kN/m³", "(_far-_near)/MAX(_to-_from,1E-9)"))
    rows = [
        Row(f"ground_{i}", {"what": label, **dict(zip(keys, strip, strict=True))})
        for i, (label, strip) in enumerate(zip(_LABELS, strips, strict=True))
    ]
    table(s, [column._replace(span=2) for column in columns], rows)

    def on_heel(start: str, tag: str) -> list[Column]:
        a, length, q = (f"_{key}{tag}" for key in ("start", "length", "q"))
        return [
            Column(a[1:], "a", "m", f"MAX(_from,{start})", 3),
            Column(length[1:], "l", "m", f"MAX(MIN(_to,Ls)-{a},0)", 3),
            Column(q[1:], "qa", "kN/m²", f"IF({length}>0,_near+_rate*({a}-_from),0)"),
            Column(f"V{tag}", "V", "kN/m", f"{length}*({q}+_rate*{length}/2)"),
            Column(f"Vx{tag}", "V·x", "kN·m/m", f"_V{tag}*(Lb-Ls+{a})+{length}^2*({q}/2+_rate*{length}/3)"),
        ]

    columns = [
        text_column("what", "", 3),
        *on_heel("0", ""),
        Column("H", "H", "kN/m", "kh*_V+_push*_length"),
        *on_heel("twb", "_slab"),
    ]
    sums = {key: "+".join(f"{row.key}_{key}" for row in rows) for key in ("V", "Vx", "H", "V_slab", "Vx_slab")}
    total = Row(
        "carried",
        {"what": TOTAL, **sums},
        {key: key.removesuffix("_slab") + ",u" + "′" * key.endswith("_slab") for key in sums},
        True,
    )
    title = T(
        "In front of the virtual back; and on the right, on the heel slab alone",
        "仮想背面より前方の荷重（右側はかかと版上のみ）",
    )
    table(s, columns, [*(row._replace(cells={"what": row.cells["what"]}) for row in rows), total], title=title)


@dataclass
class Wedges:
    upper: Calculation
    planes: list[Scope] = field(default_factory=list)  # the trials on the back, static then seismic
    faces: list[Scope] = field(default_factory=list)  # and on the stem

    def thrusts(self, s: Scope, static: Case, seismic: Case) -> None:
        s.heading(T("4  Earth pressure by trial wedge", "4  試行くさび法による土圧"))
        s.note(
            T(
                "x runs from the top of the back face. "
                "The terrace carries q and the upper wall's embedment, both as surcharge. "
                "The upper wall's reaction is divided by (1 − kv), "
                "and kh times that is taken off its horizontal force, "
                "because the wedge applies kv and kh to every load again. Behind it stand its backfill and surcharge.",
                "x は下段の天端背面から測ります。小段には q と上段の根入れ分の土を上載荷重として載せます。"
                "くさびの計算ですべての荷重に kv と kh を乗じるため、"
                "上段の地盤反力は (1 − kv) で除し、水平力からはその kh 倍を差し引いておきます。"
                "上段の後方には、その背面土と上載荷重が載ります。",
            )
        )
        for number, (case, above) in enumerate(((static, self.upper.static), (seismic, self.upper.seismic)), 1):
            with s.unused_unless(case.applies):
                s.heading(T(f"4-{number}  {case.title.en}", f"4-{number}  {case.title.ja}"), 2)
                pressure.wall_friction(s, case.earthquake)
                self._loads(case, above)
                self._on_back(case)

    def _loads(self, case: Case, above: Case) -> None:
        s = case.s
        s.bind(**({} if case.earthquake else {"kh": "0"}))
        for state, ending in zip(above.states, ("", "_loaded"), strict=True):
            s.heading(LOADED if ending else T("Loads on the ground", "地表面の荷重"), 3)
            loads = s.child(ending, surcharged="TRUE" if ending else "q_resists")
            _strip_table(loads, state)
            carried = {
                "V": "(1-kv)*carried_V",
                "Vx": "(1-kv)*carried_Vx",
                "H": "carried_H",
                "slab_V": "(1-kv)*carried_V_slab",
                "slab_x": "IF(carried_V_slab>0,carried_Vx_slab/carried_V_slab-x_back,0)",
            }
            s.adopt(loads, **{f"other_{key}{ending}": formula for key, formula in carried.items()})
        s.adopt(
            loads,
            **{
                f"load_{i}_{key}": f"ground_{i}_{key}"
                for i in range(len(_LABELS))
                for key in ("from", "to", "near", "rate", "push")
            },
        )
        for i, state in enumerate(above.states):
            s.adopt(state, **{f"stands_{i}": "ISNUMBER(contact)"})
        s.outcome(
            "upper_stands",
            T("The upper wall's resultant lies within its base", "上段擁壁の合力が底版内にある"),
            "AND(stands_0,stands_1)",
            "flag",
        )

    def _on_back(self, case: Case) -> None:
        s = case.s
        face, virtual = ("delta_e", "delta_ve") if case.earthquake else ("delta_s", "delta_v")
        s.heading(
            T(
                "Wedges on the virtual back, or without a heel on the back face",
                "仮想背面（かかと版がなければ壁背面）の試行くさび",
            ),
            3,
        )
        plane = s.child("_back", gamma="gamma_s", theta="IF(has_heel,0,theta)", delta=f"IF(has_heel,{virtual},{face})")
        plane.step(Step("theta_w", T("Plane from the vertical", "土圧作用面の傾き"), "θ", "theta", "°"))
        plane.bind(theta="theta_w")
        trials = trial_wedge(plane, _strips_from("Ls"), [("Ho", 10)])
        self.planes.append(plane)
        s.adopt(plane, wedge_P="thrust", wedge_M=trials.moments[0])
        s.step(
            Step("thrust", T("Thrust on the wall", "擁壁に作用する土圧"), "P", "wedge_P", "kN/m", when="upper_stands"),
            keep=True,
        )
        s.step(Step("thrust_y", T("Its height", "作用高さ"), "y", "IF(thrust>0,wedge_M/thrust,0)", "m", 3))
        pressure.resolve_thrust(s, f"IF(has_heel,{virtual},theta+{face})", False)

    def on_stem(self, case: Case) -> tuple[str, str]:
        s, delta = case.s, "delta_e" if case.earthquake else "delta_s"
        face = s.child("_face", gamma="gamma_s", delta=delta)
        self.faces.append(face)
        trials = trial_wedge(
            face, _strips_from("0"), [(f"MIN({METRE},{CHANGE})", 2), (f"MAX({METRE},{CHANGE})", 4), ("hw", 4)]
        )
        s.step(Step("lean_stem", T("Lean from the horizontal", "水平面からの傾き"), "β", f"theta+{delta}", "°"))
        columns = (
            text_column("where", T("Position", "位置"), 8),
            Column("wedge_P", "P", "kN/m", span=3, when="upper_stands"),
            Column("wedge_M", "∫P dz", "kN·m/m", span=3, when="upper_stands"),
        )
        rows = []
        for section in SECTIONS:
            for key, values in (("P", trials.thrusts), ("M", trials.moments)):
                s.adopt(face, **{f"{section.key}_{key}_found": _at(section.key, values)})
            rows.append(Row(section.key, {"where": section.where, "wedge_P": "_P_found", "wedge_M": "_M_found"}))
        table(s, columns, rows)
        return "_wedge_P*COS(RADIANS(lean_stem))", "_wedge_M*COS(RADIANS(lean_stem))"


def _at(section: str, values: Sequence[str]) -> str:
    """The value at a section of the stem, from those at the shallower and deeper inner depth and at the foot."""
    shallow, deep, foot = values
    if section in ("head", "stem"):
        return "0" if section == "head" else foot
    return f"IF(upper_depth<1,{deep},{shallow})" if section == "metre" else f"IF(upper_depth<1,{shallow},{deep})"


def _strips_from(start: str) -> list[Strip]:
    """The loads behind x = start, measured from there."""
    strips = []
    for i, label in enumerate(_LABELS):
        x1, x2, near, rate = (f"load_{i}_{key}" for key in ("from", "to", "near", "rate"))
        left, right = (x if start == "0" else f"MAX({x}-{start},0)" for x in (x1, x2))
        q1, q2 = (f"{near}+{rate}*(MIN(MAX({x},{start}),{x2})-{x1})" if i == 1 else near for x in (x1, x2))
        strips.append(
            Strip(label, left if i else "0", ENDLESS if i == 2 else right, q1, q2, f"load_{i}_push" if i == 1 else "0")
        )
    return strips
