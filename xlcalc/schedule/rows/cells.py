"""A column's cells as an input's floats."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from xlcalc.books.spellings.numbers import Numbers, scaled
from xlcalc.books.spellings.units import SLOPES, factor, is_bar, is_dash, unit_word
from xlcalc.books.spellings.values import says_none, spelt
from xlcalc.errors import InputError, XlcalcError
from xlcalc.fields import Field, Num, is_blank
from xlcalc.schedule.headings.heading_rows import Column
from xlcalc.schedule.table import Uncalculated
from xlcalc.text import Text as T

Read = Mapping[str, float] | XlcalcError  # empty for a blank
_PLAIN = re.compile(r"-?\d{1,9}(?:\.\d{1,17})?", re.ASCII)
_PARTS = ("Lbf", "Lbb", "twf", "twb", "key_depth")  # to be without them never helps a wall unseen
_LEAST_DEGREES = 8  # from here on, n° is steeper than both 1:n and n %


def _dash(field: Field, fallback: Mapping[str, Any]) -> dict[str, float]:
    """It may mean none, or as usual. Where those differ and a load is at stake, the list must say which."""
    name = field.name
    if name in _PARTS or (name in ("q", "alpha") and name not in fallback):
        return {name: 0.0}
    usual = fallback.get("water_back" if name == "water_depth" else name)
    if not usual or field.kind == "choice" or not field.within(0.0) or name in ("key_x", "fence_height"):
        return {}
    words = T(
        f"a dash may mean none, or the common {name} = {usual}. Write 0 or none, or leave it blank.",
        f"「-」は、なしの意味か、共通の値（{name} = {usual}）の意味か判別できません。0 か「なし」を記入するか、空欄にしてください。",
    )
    raise InputError(words, name)


def _is_of_gradients(field: Field, column: Column) -> bool:
    return field.name in SLOPES and column.reading.usual and not re.search("角|angle", column.title, re.IGNORECASE)


def _refuse_bare_gradient(cell: Any, field: Field, column: Column, numbers: Numbers) -> None:
    """Under のり勾配, 1.8 may well be 1:1.8."""
    number, unit = numbers.figure(cell, field.name, column.unit) or (0, "")
    if number and number < _LEAST_DEGREES and not unit_word(unit):
        words = T(
            f"{number:g} may be {number:g}°, 1:{number:g} or {number:g} %. Write which, here or in the heading.",
            f"{number:g} は {number:g}°、1:{number:g}、{number:g} % のいずれとも読めます。値か見出しに単位を記入してください。",
        )
        raise InputError(words, field.name)


def read_cell(
    cell: Any, field: Field, column: Column, numbers: Numbers, fields: Mapping[str, Field], fallback: Mapping[str, Any]
) -> Read:
    try:
        if is_blank(cell) or (is_bar(field) and says_none(cell)):
            return {}
        if isinstance(cell, Uncalculated):
            words = T(
                f"{field.name} is the formula {cell}, saved without a value. "
                "Open the list in a spreadsheet program and save it.",
                f"{field.name} は数式 {cell} ですが、値が保存されていません。表計算ソフトで開いて保存し直してください。",
            )
            raise InputError(words)
        if is_dash(cell):
            return _dash(field, fallback)
        if _is_of_gradients(field, column):
            _refuse_bare_gradient(cell, field, column, numbers)
        values = {}
        for name, value in spelt(field, cell, column.unit, numbers).items():
            values[name] = fields.get(name, field).encode(value)
            fields.get(name, field).check(values[name])
    except XlcalcError as error:
        return error.with_traceback(None)
    return values


def plain_numbers(cells: Sequence[Any], field: Field, column: Column, numbers: Numbers) -> Num:
    """The quick way, for cells that hold a bare number within its limits. The others are NaN."""
    scale = factor(field, column.unit)
    if field.kind != "number" or field.as_text or not scale or _is_of_gradients(field, column):
        return np.full(len(cells), np.nan)
    match = _PLAIN.fullmatch if not numbers.has_commas else re.compile(r"\d{1,9}", re.ASCII).fullmatch
    figures = [
        float(cell) if type(cell) in (float, int) or (type(cell) is str and match(cell)) else math.nan for cell in cells
    ]
    values = np.array(figures if scale == 1 else [scaled(figure, scale) for figure in figures])
    return np.where(field.within(values), values, np.nan)
