"""The value of an input that was typed as a formula. The one saved with it may be stale, or absent."""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import Any

import formualizer

from xlcalc.books.calculate import calls
from xlcalc.books.calculate.engine import from_engine, with_functions
from xlcalc.books.read.areas import Area, Position, area_of
from xlcalc.books.read.reader import Book
from xlcalc.errors import XlcalcError
from xlcalc.formula.tree import names_in, parse
from xlcalc.text import Text as T

_OTHER_BOOK = re.compile(r"'?[^'!\[]*\[[^\]]+\][^!]*!.*")
_BEYOND_ENGINE = T("has a formula that xlcalc cannot calculate", "は xlcalc では計算できない数式です")


class NotCalculated(XlcalcError):
    """Only the program that saved the file can calculate it. The text says why, to follow the input's name."""


class InputFormulas:
    def __init__(self, book: Book) -> None:
        self._book = book

    @cached_property
    def _engine(self) -> formualizer.Workbook:
        return with_functions(formualizer.Workbook.from_bytes(self._book.data))

    def value(self, area: Area) -> Any:
        try:
            for (title, (row, column)), formula in self._precedents(area).items():
                if calls.calls_addin(formula):
                    self._engine.set_formula(title, row + 1, column + 1, calls.with_blanks(formula))
            value = from_engine(self._engine.evaluate_cell(area.sheet, area.first[0] + 1, area.first[1] + 1))
        except XlcalcError:
            raise
        except Exception:  # the engine's own errors share no base class
            raise NotCalculated(_BEYOND_ENGINE) from None
        if value == "#NAME?":
            raise NotCalculated(_BEYOND_ENGINE)
        return value

    def _precedents(self, start: Area) -> dict[tuple[str, Position], str]:
        """Every formula behind a cell. An unknown function is sought here, as an IFERROR would hide it from the engine."""
        found: dict[tuple[str, Position], str] = {}
        waiting, seen = [start], set()
        while waiting:
            if (area := waiting.pop()) in seen or area.sheet not in self._book.titles:
                continue
            seen.add(area)
            for at, formula in self._book.sheet(area.sheet).formulas.items():
                if area.holds(at) and (area.sheet, at) not in found:
                    found[area.sheet, at] = calls.without_prefixes(formula)
                    waiting += self._areas(found[area.sheet, at], area.sheet)
        return found

    def _areas(self, formula: str, sheet: str) -> Iterator[Area]:
        """The cells to which a formula refers, itself or through names."""
        if unknown := next((name for name in calls.called(formula) if not calls.is_known(name)), None):
            raise NotCalculated(
                T(f"uses the function {unknown}, which xlcalc lacks", f"は xlcalc にない関数 {unknown} を使っています")
            )
        for name in names_in(parse(formula)):
            if _OTHER_BOOK.fullmatch(name):
                raise NotCalculated(T("refers to another workbook", "はほかのブックを参照しています"))
            if area := area_of(name, sheet):
                yield area
            elif meaning := self._book.local_names(sheet).get(name.casefold(), self._book.names.get(name.casefold())):
                yield from self._areas(meaning, sheet)
