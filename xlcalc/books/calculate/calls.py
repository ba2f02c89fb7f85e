"""Calls to functions, as a file has them and as the engine needs them."""

import re
from functools import cache

import formualizer

from xlcalc.books.calculate.engine import from_engine
from xlcalc.cells import FUNCTIONS

_TEXT = r'"(?:[^"]|"")*"'
_QUOTED = r"'(?:[^']|'')*'"
# Excel saves a call to an add-in with a prefix that says where the add-in was: [1]!, 'C:\…\xlcalc.xlam'! or _xll.
_CALL = re.compile(rf"{_TEXT}|(?:(?:{_QUOTED}|\[\d+\]|[\w.]+)!)?(?:_xl\w+\.)*([^\W\d][\w.]*)\(|{_QUOTED}")
_LEFT_OUT = re.compile(rf"({_TEXT})|(?<=[(,])\s*(?=,)|(?<=,)\s*(?=\))")


def without_prefixes(formula: str) -> str:
    """
    >>> without_prefixes('=[1]!WALL_FRICTION(Notes!A1)&"[1]!F("')
    '=WALL_FRICTION(Notes!A1)&"[1]!F("'
    """
    return _CALL.sub(lambda match: match[1] + "(" if match[1] else match[0], formula)


def called(formula: str) -> list[str]:
    """The names of the functions, in capitals."""
    return [name.upper() for name in _CALL.findall(formula) if name]


def calls_addin(formula: str) -> bool:
    return any(name in FUNCTIONS for name in called(formula))


def with_blanks(formula: str) -> str:
    """The engine would pass an argument that is left out as 0, which is not every default."""
    return _LEFT_OUT.sub(lambda match: match[1] or '""', formula)


@cache
def is_known(function: str) -> bool:
    """Whether xlcalc can calculate it: one of its own, or of the engine's."""
    if function in FUNCTIONS:
        return True
    book = formualizer.Workbook()
    book.add_sheet("probe")
    try:
        book.set_formula("probe", 1, 1, f"={function}(1)")
        return from_engine(book.evaluate_cell("probe", 1, 1)) != "#NAME?"
    except Exception:  # the engine's own errors share no base class
        return False
