"""What a search leaves in the sheet: its circles, and a copy of the inputs for which it found them."""

import math
from collections.abc import Mapping
from typing import Any

from xlcalc.fields import Field
from xlcalc.sheets.kit.document import COLUMNS, Cell
from xlcalc.sheets.kit.scope import Scope
from xlcalc.text import Text as T
from xlcalc.wall.kinds.kind import Kind
from xlcalc.wall.situations import WITH_SLIP
from xlcalc.wall.slip.circles import Circle

ENDINGS = tuple(situation.ending for situation in WITH_SLIP)
STALE = tuple(f"slip{ending}_stale" for ending in ENDINGS)  # the flags that ask for a new search
# The sheet cuts as the solver does. But on another processor a search may end on another circle that is just as critical.
TOLERANCES = {"Fs_slip": 0.005, "util_slip": 0.005, "slip_": math.inf}
_SAME = {"number": "ABS({0}-{1})<1E-9", "switch": "IF({0},1,0)={1}", "choice": "{0}={1}"}
_OF_A_CIRCLE = Circle._fields
# These bear on global slip, but move no circle.
_OF_THE_VERDICT = ("global_slip", "preset", "seismic", *(situation.slip for situation in WITH_SLIP))


def _that_matter(fields: Mapping[str, Field]) -> dict[str, Field]:
    return {name: field for name, field in fields.items() if "slip" in field.bears_on and name not in _OF_THE_VERDICT}


def store(kind: Kind, /, **values: Any) -> dict[str, Any]:
    """The value of every stored cell. All are blank where no search was asked for."""
    circles, fields = kind.circles(values), {name: kind.fields[name] for name in values}
    copies = {
        f"searched_{name}": int(values[name]) if field.kind == "switch" else values[name]
        for name, field in _that_matter(fields).items()
    }
    found = {
        # To 15 digits, as a spreadsheet saves it.
        f"stored_{name}{situation.ending}": None if math.isnan(value) else float(f"{value:.15g}")
        for situation in WITH_SLIP
        for name, value in zip(_OF_A_CIRCLE, circles.get(situation, [math.nan] * len(_OF_A_CIRCLE)), strict=True)
    }
    return found | (copies if values["global_slip"] else dict.fromkeys(copies))


def _cell(s: Scope, name: str, symbol: str = "") -> Cell:
    """Not a formula, and not for the user to type."""
    field = Field(name, symbol, "", T(name, name), kind="stored")
    cell = Cell(None, 2, "number", 6, name, symbol, input=field)
    s.document.define(name, [cell])
    return cell


def declare(s: Scope, fields: Mapping[str, Field]) -> None:
    """Defines stored_<field of a Circle> for each ending, and the flag `same_inputs`."""
    s = s.unprinted
    s.heading(T("Slip circles, as the search stored them", "探索で求めたすべり円（保存値）"), 2)
    s.add(
        *(
            [Cell(name, 4, "code"), *(_cell(s, f"stored_{name}{ending}", name) for ending in ENDINGS)]
            for name in _OF_A_CIRCLE
        )
    )
    rows, tests = [], []
    for name, field in _that_matter(fields).items():
        copy = _cell(s, f"searched_{name}")
        same = _SAME[field.kind].format(name, copy.name)
        if field.blank and not field.optional:  # to a spreadsheet a blank equals 0, but no water is not a level of 0
            same = f"AND(ISBLANK({name})=ISBLANK({copy.name}),{same})"
        tests.append(Cell(s.resolve(f"IFERROR(IF({same},0,1),1)"), 2, "number", 0))
        rows.append([Cell(name, 4, "code"), copy, tests[-1]])
    s.add(
        [
            Cell(
                s.say(T("The inputs then, and whether they have changed", "探索時の入力値と、その後の変更の有無")),
                COLUMNS,
                "caption",
            )
        ],
        *rows,
    )
    s.declare_range("changed_since", tests)
    s.outcome(
        "same_inputs",
        T("No input has changed since", "探索後に入力値が変更されていない"),
        "SUM(changed_since)=0",
        "flag",
    )
