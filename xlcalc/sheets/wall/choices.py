"""The choices made, in words, and the values that follow from them."""

from xlcalc.sheets.kit.document import COLUMNS, Cell
from xlcalc.sheets.kit.scope import FLAG, WORD, Scope, Step, as_text
from xlcalc.sheets.kit.table import Column, Row, table, text_column
from xlcalc.sheets.wall.dimensions import ORIGINAL, may
from xlcalc.text import Text as T
from xlcalc.text import join
from xlcalc.wall.inputs import FIELDS
from xlcalc.wall.standards import PRESETS, REQUIREMENTS, SOIL_TABLE


def requirement_row(requirement: str) -> str:
    """Its row in the table of requirements, whose columns are `preset` and `used`."""
    check = requirement.removeprefix("req_")
    return check if check.endswith("_seismic") else f"{check}_static"


def source_choices(s: Scope) -> None:
    """The source sheet has no choice of standard, coefficient or load case."""
    s.bind(
        preset='"source"',
        pressure='"coulomb"',
        K_typed='""',
        mu='""',
        leans="TRUE",
        quake="TRUE",
        split="FALSE",
        fence_load="0",
        fence_height="0",
        Lbb="0",
        **{f"{requirement_row(name)}_used": name for name in REQUIREMENTS},
    )


def _by_choice(subject: str, formulas: dict[str, str]) -> str:
    *cases, (_, last) = formulas.items()
    return "".join(f'IF({subject}="{choice}",{formula},' for choice, formula in cases) + last + ")" * len(cases)


def requirements(s: Scope) -> None:
    s.heading(T("Requirements and load cases", "基準値と荷重の組合せ"))
    keys = {name: name.replace("-", "_") for name in PRESETS}
    columns = (
        text_column("what", T("Requirement", "項目"), 5),
        *(Column(key, name) for name, key in keys.items()),
        Column(
            "preset",
            T("Preset", "プリセット"),
            formula=_by_choice("preset", {name: f"_{key}" for name, key in keys.items()}),
            span=3,
        ),
        Column("used", T("In use", "採用値"), span=3),
    )
    rows = [
        Row(
            requirement_row(name),
            {
                "what": FIELDS[name].label,
                "used": f"IF(ISBLANK({name}),_preset,{name})",
                **{key: str(PRESETS[preset].required[i]) for preset, key in keys.items()},
            },
            {"used": FIELDS[name].symbol},
        )
        for i, name in enumerate(REQUIREMENTS)
    ]
    table(s, columns, rows, legend=False)
    for name, preset in PRESETS.items():
        s.note(join(name, ":  ", preset.source))
    by_preset = _by_choice("preset", {name: f'"{preset.seismic}"' for name, preset in PRESETS.items()})
    s.step(Step("load_case", FIELDS["seismic"].label, "case", f"IF(ISBLANK(seismic),{by_preset},seismic)", digits=WORD))
    s.step(Step("quake", T("Seismic checks apply", "地震時の検討を行う"), "", 'load_case<>"off"', digits=FLAG))
    if may(s, "can_split"):
        s.step(
            Step(
                "split", T("Thrust and inertia apart", "土圧と慣性力を別々に検討"), "", 'load_case="worse"', digits=FLAG
            )
        )
    else:
        s.bind(split="FALSE")
    s.step(ORIGINAL)


def soil_table(s: Scope) -> None:
    columns = (
        Column("choice", "pressure", digits=WORD, span=3, kind="live"),
        text_column("soil", T("Soil", "土質"), 5),
        Column("gamma", "γ", "kN/m³", digits=0, span=2),
        Column("K", "K", span=2),
        Column("mu", "μ", span=2),
    )
    rows = [
        Row(
            name.replace("-", "_"),
            {"choice": f'"{name}"', "soil": soil.label, "gamma": str(soil.gamma), "K": str(soil.K), "mu": str(soil.mu)},
        )
        for name, soil in SOIL_TABLE.items()
    ]
    title = T("The law's table for fill (盛土規制法施行令 別表第二, 第三)", "盛土規制法施行令 別表第二・第三")
    table(s, columns, rows, key="law", title=title, public=False)
    s.note(
        T(
            "The law gives 1.8, 1.7 and 1.6 t/m³ (the kN/m³ are second-hand); "
            "its μ for silt or clay needs 15 cm of gravel or sand under the base. "
            "Only K is taken from the table, and the whole surcharge is added to it.",
            "法令の単位体積重量は 1.8、1.7、1.6 t/m³ です（kN/m³ の値は二次資料による）。"
            "シルト・粘土の μ は、底面下 15 cm を砂利又は砂に置き換えた場合に限ります。"
            "表から採用するのは K のみで、上載荷重は全量を別に加えます。",
        )
    )
    in_table = "OR(" + ",".join(f'pressure="{name}"' for name in SOIL_TABLE) + ")"
    s.bind(
        in_table=in_table,
        **{f"{key}_table": f"INDEX(law_{key},MATCH(pressure,law_choice,0))" for key in ("K", "gamma", "mu")},
    )
    label = T("The thrust leans θ + δ", "土圧が θ + δ だけ傾く")
    s.step(Step("leans", label, "", 'OR(pressure="coulomb",pressure="typed")', digits=FLAG))


def _either(s: Scope, condition: str, yes: T, no: T) -> str:
    return f"IF({condition},{s.quote(yes)},{s.quote(no)})"


def in_words(s: Scope, *, two_tier: bool = False) -> None:
    """Every choice in force, for the first page."""
    pressures = {
        "coulomb": T("Coulomb", "クーロン式"),
        "at-rest": T("At rest: (1 − sin φ)(1 + sin α), horizontal", "静止土圧 (1 − sin φ)(1 + sin α)、水平に作用"),
        **{
            name: join(T("The law's table, horizontal: ", "別表第二（水平に作用）: "), soil.label)
            for name, soil in SOIL_TABLE.items()
        },
        "typed": T("Typed", "直接入力"),
    }
    apart = _either(
        s,
        "split",
        T(
            "the worse of seismic thrust alone and static thrust plus inertia",
            "地震時土圧と「常時土圧＋慣性力」の不利な方",
        ),
        T("seismic thrust plus inertia", "地震時土圧＋慣性力"),
    )
    typed = T("typed; φB is not used", "直接入力（φB は不使用）")
    counted, ignored = T("counted", "考慮する"), T("not counted", "考慮しない")
    items = {
        T("Earth pressure", "土圧"): s.quote(
            T("Upper wall Coulomb, lower wall trial wedge", "上段はクーロン式、下段は試行くさび法")
        )
        if two_tier
        else _by_choice("pressure", {name: s.quote(words) for name, words in pressures.items()}),
        T("Seismic case", "地震時"): f"IF(quake,{apart},{s.quote(T('off', '検討しない'))})",
        T("Vertical thrust", "土圧の鉛直成分"): _either(s, "count_Pv", counted, ignored),
        T("Surcharge as weight", "上載荷重による抵抗"): _either(s, "AND(has_heel,q_resists)", counted, ignored),
        T("Soil over the toe", "つま先上の土"): _either(s, "toe_soil", counted, ignored),
        T("Wall friction", "壁面摩擦角"): _either(
            s,
            "AND(ISBLANK(delta),ISBLANK(delta_seismic))",
            T("by rule", "規定による"),
            T("typed, on the concrete face", "直接入力（壁背面に適用）"),
        ),
        T("Base friction", "底面の摩擦係数"): '&" / "&'.join(
            _either(s, f"ISBLANK({mu})", T("tan φB", "tan φB"), typed) for mu in ("top_mu", "mu")[not two_tier :]
        ),
        T("Requirements", "基準値"): "preset",
    }
    cells = [
        [Cell(s.say(topic), 3, "status"), Cell(as_text(s.resolve(formula)), 4, "status")]
        for topic, formula in items.items()
    ]
    pairs = [left + right for left, right in zip(cells[::2], cells[1::2], strict=True)]
    s.add([Cell(s.say(T("Choices", "計算条件")), COLUMNS, "group")], *pairs, [Cell(None, COLUMNS, "gap")])
