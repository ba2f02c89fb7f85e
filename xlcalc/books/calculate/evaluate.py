"""Evaluate one formula, as typed in a cell."""

from typing import Any, NamedTuple

import formualizer

from xlcalc.books.calculate.calls import with_blanks, without_prefixes
from xlcalc.books.calculate.engine import from_engine, with_functions
from xlcalc.cells import FUNCTIONS
from xlcalc.cells.function import NOTHING_SPECIAL
from xlcalc.errors import InputError
from xlcalc.formula.tree import parse, walk
from xlcalc.text import Text as T
from xlcalc.text import join, narrow, suggestion, terminal_language


class Evaluation(NamedTuple):
    rows: list[list[Any]]
    reasons: list[str]


def evaluate(formula: str) -> Evaluation:
    text = with_blanks(without_prefixes(narrow(formula).removeprefix("=")))
    try:
        nodes = list(walk(parse(text)))
    except Exception as error:  # the parser's own errors share no base class
        raise InputError(
            T(
                f"{formula!r} is not a formula: {error}. Example: KA_COULOMB(30,20,0,0)",
                f"{formula!r} は数式として読めません（{error}）。例: KA_COULOMB(30,20,0,0)",
            )
        ) from None
    for node in nodes:
        if node.kind == "name":
            raise InputError(
                T(
                    f"{node.value} has no value here. Type a number, or put text in double quotes. "
                    f"Where the shell removes those, write '{node.value}'.",
                    f"{node.value} には値がありません。数値を入力するか、文字列なら二重引用符で囲んでください。"
                    f"シェルが二重引用符を取り除く場合は '{node.value}' と書きます。",
                )
            )
    calls: list[tuple[str, Any]] = []
    book = with_functions(formualizer.Workbook(), calls)
    book.add_sheet("calc")
    book.set_formula("calc", 1, 1, "=" + text)
    book.evaluate_all()
    rows = _spilled(book)
    if rows == [["#NAME?"]]:
        for node in nodes:
            if node.kind == "call" and node.value not in FUNCTIONS and suggestion(node.value, FUNCTIONS).en:
                unknown = T(f"There is no function {node.value}.", f"{node.value} という関数はありません。")
                raise InputError(join(unknown, suggestion(node.value, FUNCTIONS)))
    reasons = {
        name: why.of(terminal_language())
        for name, args in calls
        if name != "XLCALC_WHY" and (why := FUNCTIONS[name].why(*args)) != NOTHING_SPECIAL
    }
    return Evaluation(rows, [f"{name}: {reason}" for name, reason in reasons.items()])


def _spilled(book: formualizer.Workbook) -> list[list[Any]]:
    rows: list[list[Any]] = []
    while book.get_value("calc", len(rows) + 1, 1) is not None:
        rows.append([])
        while (value := book.get_value("calc", len(rows), len(rows[-1]) + 1)) is not None:
            rows[-1].append(from_engine(value))
    return rows
