"""The parts that every template shares: the heading with its title block, the inputs and their guards, the remarks."""

from collections.abc import Mapping, Sequence

from xlcalc.fields import Field, Rule
from xlcalc.formula.tree import literal
from xlcalc.sheets.kit.document import COLUMNS, MISSING, Cell
from xlcalc.sheets.kit.scope import Scope, sentence
from xlcalc.text import Text as T
from xlcalc.text import join

FORMAT_VERSION = 1
STAMP = ("xlcalc_template", "xlcalc_format", "xlcalc_lang")
BAD, REMARK = "× ", "△ "  # what the message of a bad input, and a remark, begin with

_FROM_LIST = T("choose from the list", "リストから選択")

TITLE_BLOCK = {
    name: Field(name, "", "", label, kind="text", blank=T("", ""))
    for name, label in {
        "project": T("Project", "工事名"),
        "subject": T("Subject", "名称"),
        "designed_by": T("By", "設計"),
        "checked_by": T("Checked", "照査"),
        "issue_date": T("Date", "日付"),
    }.items()
}


def declare_inputs(s: Scope, fields: Mapping[str, Field]) -> None:
    """Name the inputs, so that the calculation can be written before the table that holds them."""
    for field in (*fields.values(), *TITLE_BLOCK.values()):
        style = "input" if field.kind == "number" else "input_text"
        cell = Cell(None, 2, style, field.digits, field.name, field.symbol or field.name, input=field)
        s.document.define(field.name, [cell])


def header(s: Scope, headline: Cell, message: str) -> None:
    """The title, the result in a word with a sentence beside it, and the title block."""
    problem = (
        f'IFERROR(INDEX(input_notes,MATCH("{BAD}*",input_notes,0)),INDEX(rule_notes,MATCH("{BAD}*",rule_notes,0)))'
    )
    lead = s.quote(join(BAD, T("No result. Mend this input:  ", "判定できません。入力を修正してください:  ")))
    count = f'COUNTIF(remarks,"{REMARK}*")'
    more = f'IF({count}>0,CHAR(10)&{s.quote(T("Remarks to read below: ", "下記の注意事項の件数: "))}&{count},"")'
    banner = Cell(
        s.resolve(f"IF(inputs_ok,{message}&{more},{lead}&MID({problem},3,999))"),
        COLUMNS - 2,
        "banner",
        lines=3,
        name="message",
    )
    s.document.define("message", [banner])
    headline.span, headline.style = 2, "verdict"
    s.add([Cell(s.document.title, COLUMNS, "title")], [headline, banner])

    def entry(name: str, span: int) -> list[Cell]:
        cell = s.document.named[name][0]
        cell.span, cell.style = span, "input_title"
        return [Cell(s.say(TITLE_BLOCK[name].label), 1, "head"), cell]

    s.add(
        [*entry("project", 6), *entry("subject", 6)],
        [*entry("designed_by", 4), *entry("checked_by", 4), *entry("issue_date", 3)],
        [Cell(None, COLUMNS, "gap")],
    )


def stamp(s: Scope, template: str) -> None:
    """Visible cells, which survive any program that saves the file."""
    labels = (T("xlcalc template", "xlcalc 様式"), T("Format version", "様式の版"), T("Language", "言語"))
    row = []
    for label, name, value in zip(labels, STAMP, (template, str(FORMAT_VERSION), s.document.lang), strict=True):
        row += [Cell(s.say(label) + ":", 2, "small_right"), Cell(value, 2, "small", name=name)]
        s.document.define(name, row[-1:])
    s.sheet.blocks[-1].with_next = True
    s.add(row)


def valid(field: Field) -> str:
    """A formula that is TRUE for a usable value of the input, and never an error."""
    name = field.name
    if field.kind == "choice":
        test = "IFERROR(OR(" + ",".join(f'{name}="{choice}"' for choice in field.choices) + "),FALSE)"
    elif field.kind == "switch":
        test = f"IF(ISNUMBER({name}),OR({name}=0,{name}=1),ISLOGICAL({name}))"
    else:
        test = f"IF(ISNUMBER({name}),{within(field, name)},FALSE)"
    return f"OR(ISBLANK({name}),{test})" if field.blank else test


def within(field: Field, name: str) -> str:
    return "AND(" + ",".join(["TRUE", *(f"{name}{op}{bound:g}" for op, bound in field.comparisons())]) + ")"


def guidance(field: Field) -> T:
    """The line beside a good input."""
    words = field.hint or (_FROM_LIST if field.kind == "choice" else field.but(name=field.symbol).allowed)
    return join(words, T("; blank: ", "、空欄は "), field.blank) if field.blank else words


def _input_note(s: Scope, field: Field) -> Cell:
    note = s.quote(guidance(field))
    if field.usual:
        low, high = field.usual
        odd = s.quote(join(REMARK, T("Unusual. Is it in ", "単位は "), field.unit, T("?", " ですか")))
        note = f"IF(OR({field.name}=0,AND({field.name}>={low:g},{field.name}<={high:g})),{note},{odd})"
    wanted = join(field.name, ": ", field.allowed if field.kind == "switch" else _FROM_LIST)
    bad = s.quote(join(BAD, join(T("Enter ", "要: "), field.allowed) if field.kind == "number" else wanted))
    return Cell(s.resolve(f"IF({valid(field)},{note},{bad})"), 4, "status")


def inputs(
    s: Scope, groups: Mapping[T, Sequence[Field]], rules: Sequence[tuple[Scope, Rule]], *, new_page: bool = True
) -> None:
    """The table of inputs, the conditions between them, and `inputs_ok`."""
    s.heading(T("Inputs", "入力条件"), new_page=new_page)
    s.note(T("Type only in the tinted cells.", "色付きのセルにのみ入力してください。"))
    notes = []
    for title, fields in groups.items():
        rows = [[Cell(s.say(title), COLUMNS, "group")]]
        for field in fields:
            notes.append(_input_note(s, field))
            label = [Cell(s.say(field.label), 4), Cell(field.name, 2, "code")]
            symbol = Cell(field.symbol if field.kind == "number" else "", 1, "symbol")
            rows.append([*label, symbol, s.document.named[field.name][0], Cell(field.unit, 1, "unit"), notes[-1]])
        s.add(*rows, with_next=not new_page)  # a short table stays on one page
    s.document.define("input_notes", notes)

    rows, notes = [[Cell(s.say(T("Conditions between the inputs", "入力値の整合条件")), COLUMNS, "group")]], []
    for scope, rule in rules:
        condition = scope.resolve(rule.formula)
        if condition != literal(True):
            met, broken = s.quote(T("met", "満足")), s.quote(join(BAD, rule.message))
            notes.append(Cell(scope.resolve(f"IF(IFERROR({rule.formula},FALSE),{met},{broken})"), 7, "status"))
            rows.append(
                [
                    Cell(sentence(scope.prefix and f"{scope.prefix}…:  ", scope.symbols(condition)), 7, "working"),
                    notes[-1],
                ]
            )
    rows = rows if notes else []
    rows.append([Cell(s.say(T("All inputs are usable", "すべての入力が有効")), 7), _inputs_ok(s)])
    s.document.define("rule_notes", notes or s.document.named["input_notes"])
    s.add(*rows)


def _inputs_ok(s: Scope) -> Cell:
    formula = f'COUNTIF(input_notes,"{BAD}*")+COUNTIF(rule_notes,"{BAD}*")=0'
    # Not a status cell: LibreOffice 7.4 crashes when it prints a TRUE under a conditional format that reads text.
    cell = Cell(s.resolve(formula), 7, "flag", name="inputs_ok")
    s.document.define("inputs_ok", [cell])
    return cell


UNUSUAL = Rule(
    f'COUNTIF(input_notes,"{REMARK}*")>0',
    T(
        "An input is plausible only in another unit. See the table of inputs.",
        "単位の誤りが疑われる入力があります。入力条件の表を確認してください。",
    ),
)


def remarks(s: Scope, items: Sequence[tuple[Scope, T, Rule]]) -> None:
    """A list of what may need the checker's attention; each line speaks only when it applies."""
    rows, cells = [[Cell(s.say(T("Remarks", "注意事項")), COLUMNS, "group")]], []
    for scope, topic, rule in [*items, (s, T("Units", "単位"), UNUSUAL)]:
        if scope.resolve(rule.formula) != literal(False):
            words = s.quote(join(REMARK, rule.message))
            formula = f'IF(inputs_ok,IF({rule.formula},{words},{s.quote(T("none", "該当なし"))}),"{MISSING}")'
            cells.append(Cell(scope.resolve(formula), COLUMNS - 3, "status"))
            rows.append([Cell(s.say(topic), 3, "status"), cells[-1]])
    s.document.define("remarks", cells)
    s.add(*rows, [Cell(None, COLUMNS, "gap")])
