"""The first page: each check's utilisation, the verdict, and what a checker should know."""

from xlcalc.fields import Rule
from xlcalc.sheets.kit.document import COLUMNS, MISSING, Block, Cell
from xlcalc.sheets.kit.scope import Scope, Words
from xlcalc.sheets.wall.calculation import Calculation
from xlcalc.sheets.wall.choices import requirement_row
from xlcalc.sheets.wall.dimensions import may
from xlcalc.sheets.wall.slab import EXISTS
from xlcalc.text import Text as T
from xlcalc.text import join
from xlcalc.wall.remarks import REMARKS
from xlcalc.wall.results import CHECK_KINDS
from xlcalc.wall.standards import COVER_BASE, COVER_STEM, PRESETS, REQUIREMENTS

NOT_CHECKED = T(
    "Not checked: global slip, settlement, groundwater and liquefaction. No compliance with any standard is claimed.",
    "全体すべり（円弧すべり）、沈下、地下水、液状化は検討していません。"
    "また、特定の基準への適合を示すものではありません。",
)
# check: what is shown, its formula, the limit's formula, digits
_SHOWN = {
    "sliding": ("Fs", "Fs_sliding{end}", "sliding_{case}_used", 2),
    "overturning": ("Fo", "Fs_overturning{end}", "overturning_{case}_used", 2),
    "eccentricity": ("e [m]", "ecc{end}", "ecc_limit{end}", 3),
    "bearing": ("q [kN/m²]", "q_peak{end}", "{bearing}", 1),
    "stem": ("M [kN·m/m]", "stem_M{end}", "", 2),
    "toe": ("M [kN·m/m]", "toe_moments_max{end}", "", 2),
    "heel": ("M [kN·m/m]", "heel_moments_max{end}", "", 2),
}
_CASES = (
    (T("Static", "常時"), "TRUE", {"end": "", "case": "static", "bearing": "qa"}),
    (T("Seismic", "地震時"), "quake", {"end": "_seismic", "case": "seismic", "bearing": "bearing_short"}),
)


def _shown(s: Scope, formula: str, applies: str, digits: int) -> Cell:
    if not formula:
        return Cell(None)
    s.meanings["shown"] = s.guarded(formula)
    return Cell(s.resolve(f'IF(inputs_ok,IF({applies},shown,"{MISSING}"),"{MISSING}")'), style="number", digits=digits)


def checks(s: Scope, walls: list[tuple[Calculation, str]], *, limits: bool) -> Block:
    """The table of checks, nine columns wide. Each wall comes with a formula for its heading.

    The first wall is shown in full if `limits`; otherwise each wall shows value, utilisation and result.
    """
    full = [limits and i == 0 for i in range(len(walls))]
    heads = {
        "value": T("Value", "計算値"),
        "limit": T("Limit", "許容値"),
        "used": T("Utilis.", "検定比"),
        "result": T("Result", "判定"),
    }
    layouts = [
        ["value", "limit", "used", "result"] if each else ["value", "result"] if limits else ["value", "used", "result"]
        for each in full
    ]
    label_span = 9 - sum(map(len, layouts))
    rows = [
        [
            Cell(None, label_span, "head"),
            *(
                Cell(wall.results.resolve(title), len(layout), "head")
                for (wall, title), layout in zip(walls, layouts, strict=True)
            ),
        ]
    ]
    judged: list[list[Cell]] = [[] for _ in walls]
    for title, case_applies, parts in _CASES:
        rows.append(
            [
                Cell(s.say(title), label_span, "head"),
                *(Cell(s.say(heads[key]), 1, "head") for layout in layouts for key in layout),
            ]
        )
        for check, (symbol, value, limit, digits) in _SHOWN.items():
            if check == "heel" and not may(walls[0][0].s, "has_heel"):
                continue
            applies, used = f"AND({case_applies},{EXISTS.get(check, 'TRUE')})", f"util_{check}{parts['end']}"
            rows.append([Cell(s.say(join(CHECK_KINDS[check], "  ", symbol)), label_span, "status")])
            for (wall, _), layout, results in zip(walls, layouts, judged, strict=True):
                r = wall.results
                cells = {
                    "value": _shown(r, value.format(**parts), applies, digits),
                    "limit": _shown(r, limit.format(**parts), applies, digits),
                    "used": _shown(r, used, applies, 3),
                    "result": r.judgement(used, applies),
                }
                rows[-1] += [cells[key] for key in layout]
                results.append(cells["result"])
    for (wall, _), results in zip(walls, judged, strict=True):
        wall.results.declare("judgements", results, wall.s.prefix + "judgements")
        # Counted, so that an error in any one can never read as OK.
        passed = f'COUNTIF(judgements,"OK")+COUNTIF(judgements,"{MISSING}")={len(results)}'
        wall.results.bind(passes=f'IF(inputs_ok,IF({passed},"OK","NG"),"{MISSING}")')
    if len(walls) > 1:
        rows.append([Cell(s.say(T("Verdict", "総合判定")), label_span, "total_text")])
        for (wall, _), layout in zip(walls, layouts, strict=True):
            rows[-1].append(verdict(wall.results, (wall.s.prefix or "wall_") + "verdict", "passes", len(layout)))
    return s.add(*rows, [Cell(None, COLUMNS, "gap")])


def verdict(s: Scope, name: str, formula: str, span: int = 2) -> Cell:
    cell = Cell(s.resolve(formula), span, "judgement", name=name)
    s.document.define(name, [cell])
    return cell


def verdict_sentence(s: Scope) -> str:
    met, failed = (
        T("Every check is met.", "すべての照査を満足します。"),
        T("A check is not met.", "満足しない照査があります。"),
    )
    return f'IF(verdict="OK",{s.quote(met)},{s.quote(failed)})'


def remarks(wall: Calculation, which: Words = "", without: tuple[T, ...] = ()) -> list[tuple[Scope, T, Rule]]:
    slabs = f"AND(Lbf>0,toe_cover<{COVER_BASE})" + (
        f",AND(has_heel,heel_cover<{COVER_BASE})" if may(wall.s, "has_heel") else ""
    )
    cover = Rule(
        f"OR(MIN(upper_cover,stem_cover)<{COVER_STEM},{slabs})",
        T(
            f"The cover is below {COVER_STEM} mm in the stem or {COVER_BASE} mm in the base (建築基準法施行令, "
            "article 79).",
            f"かぶり厚さが、たて壁 {COVER_STEM} mm または底版 {COVER_BASE} mm を下回ります（建築基準法施行令第79条）。",
        ),
    )
    return [
        (wall.results, join(which, topic), rule)
        for topic, rule in {**REMARKS, T("Cover", "かぶり厚さ"): cover}.items()
        if topic not in without
    ]


def lowered(s: Scope, has_presets: bool) -> tuple[Scope, T, Rule]:
    below = [
        f"AND(ISNUMBER({name}),{name}<{requirement_row(name) + '_preset' if has_presets else value})"
        for name, value in zip(REQUIREMENTS, PRESETS["source"].required, strict=True)
    ]
    words = T(
        "A required factor or limit is set below its preset.",
        "所要安全率または偏心の制限が、プリセットより緩く設定されています。",
    )
    return s, T("Requirements", "基準値"), Rule(f"OR({','.join(below)})", words)
