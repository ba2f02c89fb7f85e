"""XLCALC_WHY: an error code says that something is wrong; this says what."""

from collections.abc import Mapping
from typing import Any

from xlcalc.cells.function import CellFunction
from xlcalc.cells.grid import as_grid, error_in
from xlcalc.fields import Field
from xlcalc.text import Text, join, narrow, suggestion, user_language

MOST_ARGUMENTS = 12


class Why(CellFunction):
    name = "XLCALC_WHY"
    help = Text(
        "Explains a call's error, or a special rule behind its result.",
        "関数がエラーになる理由、または適用した特別な取り扱いを文章で返します。",
    )
    fields = (
        Field("name", "", "", Text("Name of the function, in quotes", "関数名（引用符で囲む）"), kind="text"),
        *(
            Field(f"arg_{i}", "", "", Text(f"Its argument {i}", f"その関数の第 {i} 引数"), kind="text")
            for i in range(1, MOST_ARGUMENTS + 1)
        ),
    )
    required = 1

    def __init__(self, functions: Mapping[str, CellFunction]) -> None:
        self.functions = functions

    def evaluate(self, args: list[Any]) -> Any:
        return error_in(as_grid(args[0])[0, 0]) or self.explain(args)[0].of(user_language())

    def explain(self, args: list[Any]) -> list[Text]:
        name, *rest = args
        name = narrow(str(as_grid(name)[0, 0] or "")).upper().lstrip("=")
        if name not in self.functions:
            unknown = Text(f"xlcalc has no function {name!r}.", f"{name!r} という関数はありません。")
            return [join(unknown, suggestion(name, self.functions))]
        while rest and as_grid(rest[-1]).tolist() in ([[None]], [[""]]):
            rest.pop()
        return [self.functions[name].why(*rest)]
