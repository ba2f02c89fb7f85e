"""A masonry wall (練積み造) against the law's table."""

from xlcalc.sheets.kit import form, screen
from xlcalc.sheets.kit.document import COLUMNS, MISSING, SCREEN, Cell, Chart, Document
from xlcalc.sheets.kit.inputs import by_choice, declare_inputs, guards
from xlcalc.sheets.kit.scope import Scope, Step
from xlcalc.sheets.masonry import formulas, law_table, summary
from xlcalc.sheets.masonry.section import section
from xlcalc.sheets.template import Template
from xlcalc.sheets.wall import quantities
from xlcalc.sheets.wall.summary import headline
from xlcalc.text import Text as T
from xlcalc.text import join
from xlcalc.wall.checks.not_checked import disclaimer
from xlcalc.wall.kinds import MASONRY, masonry
from xlcalc.wall.kinds.masonry import AREA_PER_DRAIN, DRAIN_BORE, FIELDS, GROUPS
from xlcalc.wall.results import AMOUNTS

_DRAINS = T(
    f"Drain holes needed: {{drain_holes}}, of at least {DRAIN_BORE} mm bore, one in every {AREA_PER_DRAIN} m² of face.",
    f"水抜穴の必要数 {{drain_holes}} 個（内径 {DRAIN_BORE} mm 以上、壁面 {AREA_PER_DRAIN} m² 以内ごとに 1 個以上）",
)
_MEASURES = T(
    "Thicknesses are horizontal, and take in the units and their concrete but not the gravel behind. "
    "twd holds at and below the ground in front. Hd reaches the top of the footing.",
    "厚さは水平に測り、組積材とコンクリートを含み、裏込め材は含みません。"
    "twd は前面の地盤面以下の厚さ、Hd は基礎の天端までの深さです。",
)
_NOT_CHECKED = (
    T(
        "Article 10 also asks that the units be bound with concrete, that they be backed with cobble or gravel, "
        "and that the wall stand on a one-piece concrete footing. Show these, and the drain holes, on the drawings.",
        "第10条は、組積材をコンクリートで一体とすること、背面を栗石や砂利で裏込めすること、"
        "一体のコンクリート基礎を設けることも求めています。これらと水抜穴の配置は、図面で確認してください。",
    ),
    join(
        T(
            "This is a look-up, and no force is calculated. ",
            "本書は別表との照合であり、応力や安定は計算していません。",
        ),
        disclaimer(each.label for each in MASONRY.not_checked({})),
    ),
)


def _read_inputs(page: Scope) -> None:
    """The face in degrees, the classes as numbers, and the wall's place in the table."""
    s = page.unprinted
    for step in formulas.FACE:
        s.outcome(step.name, step.label, step.formula, "word" if step.digits < 0 else "number", step.digits)
    guards(page, [(page, rule) for rule in masonry.RULES])
    s.heading(T("The wall's place in the table", "別表の該当欄"), 2)
    for name in ("soil", "ground"):
        s.outcome(f"{name}_class", FIELDS[name].label, by_choice(name, {each: each for each in "123"}), "number", 0)
    for name, label, formula in (
        ("face_angle", T("Angle of the face", "勾配（角度）"), "angle_is"),
        ("run", T("Gradient 1 : n", "勾配 1 : n"), "TAN(RADIANS(90-angle_is))"),
    ):
        s.outcome(name, label, f'IF(inputs_ok,{formula},"{MISSING}")', "number")
    s.cell("face_angle").symbol = FIELDS["angle"].symbol
    summary.scope_of_table(s)
    row = f"3*(soil_class-1)+{formulas.by_face('face_angle', (1, 2, 3))}"
    s.outcome("table_row", T("Row", "行"), f"IF(in_table,{row},0)", "number", 0)
    s.outcome(
        "table_column", T("Column", "列"), f"IF(in_table,{formulas.by_height('Hu', (1, 2, 3, 4))},0)", "number", 0
    )


def _conditions(s: Scope, drawing: Chart) -> None:
    s.heading(T("1  Design conditions and section", "1  設計条件と断面"))
    face = [
        form.Given(T("Face: angle from the horizontal", "勾配（水平面からの角度）"), "θ", "face_angle", "°"),
        form.Given(T("Face: 1 up, n across", "勾配（1 : n）"), "n", "run", digits=3),
    ]
    rows = []
    for title, fields in GROUPS.items():
        items = [item for field in fields for item in (face if field.as_text else [form.given(s, field)])]
        rows += form.given_group(s, title, items)
    screen.panels(s, rows, drawing)
    s.note(_MEASURES)


def _least_values(s: Scope) -> None:
    s.heading(T("2  The law's least values", "2  法令による最小寸法"), new_page=True)
    law_table.in_report(s)
    entry = formulas.by_height("Hu", [f"INDEX({column},table_row)" for column in law_table.RANGES])
    embedment = f"IF(on_rock,0,{formulas.embedment('ground_class', 'Hu')})"
    rules = {
        "thickness": (entry, T("The marked entry of the table", "上表の該当欄")),
        "top": (
            formulas.top("ground_class"),
            T("0.40 on ground of class 1 or 2; 0.70 on class 3", "設置地盤が第一種・第二種は 0.40、第三種は 0.70"),
        ),
        "embedment": (
            embedment,
            T(
                "0.15·Hu and at least 0.35 on ground of class 1 or 2;\n0.20·Hu and at least 0.45 on class 3; none if bonded to rock",
                "設置地盤が第一種・第二種は 0.15·Hu かつ 0.35 以上、\n第三種は 0.20·Hu かつ 0.45 以上。岩盤に接着する場合は不要",
            ),
        ),
        "unit_depth": (str(masonry.LEAST_UNIT_DEPTH), T("0.30 for every wall", "一律に 0.30")),
    }
    rows = [[Cell(s.say(T("Least values (article 10)", "各部の最小寸法（第10条）")), COLUMNS, "caption")]]
    for check, (formula, words) in rules.items():
        working = Cell(None, 3, "working")
        if check == "embedment":
            s.meanings["embedment_numbers"] = s.numbers(s.resolve(formulas.embedment("ground_class", "Hu")))
            working = s.live('IF(AND(in_table,NOT(on_rock)),embedment_numbers,"")', 3, "working")
        value = s.value_of(Step(f"least_{check}", "", "", formula, "m", 3, "in_table"), style="given")
        label, rule = Cell(s.say(masonry.CHECKS[check]), 3), Cell(s.say(words), 6, "status")
        rows.append([label, rule, working, value, Cell("m", 1, "unit")])
    s.add(*rows)


def _drains(s: Scope) -> None:
    s.heading(T("3  Drain holes (article 12)", "3  水抜穴（第12条）"))
    area = "Hu*length/SIN(RADIANS(face_angle))"
    s.step(Step("face_area", T("Area of the face", "壁面の面積"), "A", area, "m²", 2, "inputs_ok"))
    label = T("Holes, before rounding up", "必要数（切上げ前）")
    s.step(Step("drain_share", label, "N", f"face_area/{AREA_PER_DRAIN}", "", 3))
    holes = f'IF(inputs_ok,ROUNDUP(ROUND(drain_share,{masonry.DIGITS}),0),"{MISSING}")'
    s.unprinted.outcome("drain_holes", T("Drain holes needed", "水抜穴の必要数"), holes, "number", 0)
    s.note(_DRAINS, "group")


def _quantities(s: Scope) -> None:
    s.heading(join("4  ", quantities.TITLE))
    label = T("Units and concrete, less the footing", "躯体（組積材を含み、基礎を除く）")
    s.step(Step("concrete", label, "V", "(twu+twd)/2*Hu+twd*Hd", "m³/m", 3, "inputs_ok"))
    for name in ("formwork", "steel"):
        s.unprinted.outcome(name, AMOUNTS[name][0], "0", "number")


def _sentence(s: Scope) -> str:
    met = T("No dimension is below the law's least value.", "各部の寸法は法令の最小値以上です。")
    failed = T("A dimension is below the law's least value.", "法令の最小値に満たない寸法があります。")
    outside = T(
        "The wall is outside the law's table, and needs a structural calculation.",
        "別表第四の適用範囲外です。この擁壁には構造計算が必要です。",
    )
    return f'IF(in_table,IF(verdict="OK",{s.quote(met)},{s.quote(failed)}),{s.quote(outside)})'


def build(lang: str) -> Document:
    s = Scope.start(T("Masonry retaining wall: check by the law's table", "練積み造擁壁の構造検討書"), lang)
    declare_inputs(s, FIELDS)
    _read_inputs(s)
    drawing = section(s)
    _conditions(s, drawing)
    remarks = s.reserve()
    _least_values(s)
    _drains(s)
    _quantities(s)
    s.heading(T("5  Not checked here", "5  本書で検討していない事項"))
    for words in _NOT_CHECKED:
        s.note(words)
    summary.gather(s)
    with s.in_front():
        s.add(*summary.comparison(s, (4, 5), ("head", "head")))
        s.note(_DRAINS)
    with remarks:
        form.remarks(s, [(s, rule) for rule in masonry.REMARKS], len(masonry.REMARKS))
    drains = [s.live(s.phrase(_DRAINS), 12, "label")]
    results = [*summary.comparison(s, (3, 4), ("band", "column")), drains, *law_table.on_screen(s)]
    screen.panels(s.on_screen, screen.input_list(s, GROUPS), drawing, results)
    s.on_screen.add([Cell(s.say(_MEASURES), SCREEN, "note")])
    screen.remarks(s, len(masonry.REMARKS))
    screen.end(s)
    headline(s, s, _sentence(s), T("Basis", "根拠"))
    form.stamp(s, "masonry")
    return s.document


TEMPLATE = Template("masonry", FIELDS, build, masonry.check_masonry, kind=masonry.MASONRY)
