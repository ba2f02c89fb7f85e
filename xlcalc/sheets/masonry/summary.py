"""The wall as designed beside the law's values: on the screen, and on the report's first page."""

from xlcalc.sheets.kit.document import MISSING, Cell
from xlcalc.sheets.kit.inputs import in_words
from xlcalc.sheets.kit.scope import WORD, Scope
from xlcalc.sheets.kit.screen import Panel
from xlcalc.sheets.kit.table import Column, Row
from xlcalc.sheets.masonry.formulas import by_class, by_face, by_height
from xlcalc.sheets.wall import checks
from xlcalc.sheets.wall.summary import RESULT, USED
from xlcalc.solvers import masonry as law
from xlcalc.text import Text as T
from xlcalc.wall.kinds import masonry
from xlcalc.wall.kinds.masonry import CHECKS, FIELDS, SCOPE, SIZES

_VALUES = {check: name for check, (name, _) in (SCOPE | SIZES).items()} | {"face": "face_angle"}
_MOST = dict.fromkeys(SCOPE, "0") | {
    "face": str(law.FACES[0]),
    "height": by_face("face_angle", law.TALLEST),
    "surcharge": str(masonry.MOST_SURCHARGE),
}
_ASSUMED, _NO_ALLOWANCE = (
    T("taken as the table's assumption; not in the law", "別表の前提とされる値（法令に明記なし）"),
    T("not covered by the table; this sheet's rule", "別表で確認できない荷重（本書の扱い）"),
)
_BASIS = {
    "face": T("the law's table", "別表第四"),
    "height": T("the law's table, for this face", "別表第四（この勾配での上限）"),
    "surcharge": _ASSUMED,
    "rising": _ASSUMED,
    "fence": _NO_ALLOWANCE,
    "other_loads": _NO_ALLOWANCE,
}


def scope_of_table(s: Scope) -> None:
    """Defines beyond_<check> for each check of the scope, and in_table."""
    for check, limit in _MOST.items():
        beyond = "other_loads" if check == "other_loads" else f"{_VALUES[check]}>{limit}+{law.TIE:G}"
        label = T(f"Outside the table: {CHECKS[check].en.lower()}", f"別表の範囲外：{CHECKS[check].ja}")
        s.outcome(f"beyond_{check}", label, f"IF(inputs_ok,{beyond},FALSE)", "flag")
    outside = ",".join(f"beyond_{check}" for check in SCOPE)
    s.outcome("in_table", masonry.WITHIN, f"AND(inputs_ok,NOT(OR({outside})))", "flag")


def _cases(s: Scope) -> dict[str, str]:
    def quoted(words: tuple[T, ...]) -> list[str]:
        return [s.quote(each) for each in words]

    entry = (
        by_class("soil_class", quoted(masonry.CLASSES)),
        by_face("face_angle", quoted(masonry.FACE_ROWS)),
        by_height("Hu", quoted(masonry.HEIGHT_COLUMNS)),
    )
    on_ground = by_class("ground_class", quoted(masonry.ON_GROUND))
    cases = {
        "thickness": f"&{s.quote(masonry.COMMA)}&".join(entry),
        "top": on_ground,
        "embedment": f"IF(on_rock,{s.quote(masonry.ON_ROCK)},{on_ground})",
        "unit_depth": s.quote(masonry.EVERY_WALL),
    }
    outside, within = s.quote(masonry.OUTSIDE), s.quote(masonry.WITHIN)
    return {check: f"IF(beyond_{check},{outside},{within})" for check in SCOPE} | {
        check: f"IF(in_table,{words},{outside})" for check, words in cases.items()
    }


def gather(s: Scope) -> None:
    """Defines util_<check>, check_<check>_rank and check_<check>_words, and the worst_… that the headline shows."""
    s = s.unprinted
    s.heading(T("Each check", "各照査"), 2)
    ranks = {check: f"IF(beyond_{check},{checks.FAILED},0)" for check in SCOPE}
    for check, (name, _) in SIZES.items():
        ratio = f"IFERROR(ROUND(least_{check}/{name},{masonry.DIGITS}),{checks.FAILED})"
        ranks[check] = f"IF(in_table,IF(least_{check}=0,0,{ratio}),-1)"
    columns = (
        Column("key", "", span=2, digits=WORD, kind="live"),
        Column("title", T("Check", "照査"), span=4, digits=WORD, kind="live"),
        Column("rank", "U", digits=3, kind="careful"),
        Column("words", "", span=6, digits=WORD, kind="live"),
    )
    cases = _cases(s)
    rows = [
        Row(
            f"check_{check}",
            {"key": f'"{check}"', "title": s.quote(label), "rank": ranks[check], "words": cases[check]},
        )
        for check, label in CHECKS.items()
    ]
    checks.tabulate(s, columns, rows)
    for check, label in CHECKS.items():
        rank = f"check_{check}_rank"
        s.outcome(f"util_{check}", label, f'IF({rank}<0,"{MISSING}",{checks.shown(rank)})', "number", 3)


def _row(s: Scope, check: str, spans: tuple[int, int]) -> list[Cell]:
    def if_usable(formula: str, span: int = 1, style: str = "given", digits: int = 0) -> Cell:
        return s.live(f'IF(inputs_ok,{formula},"{MISSING}")', span, style, digits)

    field, rank = FIELDS[(SCOPE | SIZES)[check][0]], f"check_{check}_rank"
    title = s.say(CHECKS[check]) + (field.unit and f"  {field.symbol}  [{field.unit}]")
    value, limit = _VALUES[check], _MOST.get(check, f"least_{check}")
    if field.words:
        value, limit = in_words(s, field, value), s.quote(field.words[0])
    met, failed = ("≤", ">") if check in SCOPE else ("≥", "<")
    sign = '""' if field.words else f'IF({rank}<0,"",IF({rank}<=1,"{met}","{failed}"))'
    cells = [Cell(title, spans[0], "label")]
    if check in SCOPE:
        cells += [Cell(s.say(_BASIS[check]), spans[1], "label")]
    else:
        cells += [if_usable(f"check_{check}_words", spans[1], "label")]
    return [
        *cells,
        if_usable(value, digits=field.digits),
        s.live(f'IF(inputs_ok,{sign},"")', 1, "word"),
        if_usable(limit, digits=field.digits),
        Cell(None, 1, "label") if check in SCOPE else s.live(f"util_{check}", 1, "used", 3),
        s.judgement(f"util_{check}", f"{rank}>=0"),
    ]


def comparison(s: Scope, spans: tuple[int, int], styles: tuple[str, str]) -> Panel:
    """Five columns more than `spans`, those of the check and its basis. `styles` are of a group's title and heads."""
    rows = []
    for title, group, limit, used in (
        (T("Dimensions", "各部の寸法"), SIZES, T("Least", "最小値"), USED),
        (T("Scope of the table", "別表の適用範囲"), SCOPE, T("Most", "上限"), T("", "")),
    ):
        heads = (T("Designed", "設計値"), "", limit, used, RESULT)
        rows.append(
            [
                Cell(s.say(title), spans[0], styles[0]),
                Cell(s.say(T("Basis", "根拠")), spans[1], styles[1]),
                *(Cell(s.say(words), 1, styles[1]) for words in heads),
            ]
        )
        rows += [_row(s, check, spans) for check in group]
    return rows
