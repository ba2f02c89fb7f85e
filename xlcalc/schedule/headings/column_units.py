"""The unit of a column whose heading gives none, from what the rest of the list says."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from typing import Any

from xlcalc.books.spellings.numbers import split_figure
from xlcalc.books.spellings.units import is_customary, unit_word
from xlcalc.fields import Field
from xlcalc.schedule.headings.heading_rows import Column
from xlcalc.text import read_number

_STATED = re.compile(
    r"(?:単位|寸法|units?|dimensions?(?: are)?)[ :は(]*(?:in )?(mm|cm|feet|ft|inches)(?![a-z/\d])", re.IGNORECASE
)
_IN_FEET_TOO = ("m", "mm", "kN/m³", "kN/m²", "N/mm²", "kN/m")


def stated_units(notes: Iterable[str]) -> set[str]:
    """From a title or a footnote such as （単位：mm）."""
    return {unit_word(unit) for text in notes for unit in _STATED.findall(unicodedata.normalize("NFKC", text))}


def _own_units(values: Iterable[Any]) -> set[str]:
    return {unit_word(figure[1]) for cell in values if (figure := split_figure(cell))}


def bare_figures(values: Iterable[Any]) -> list[float]:
    """Those without a unit of their own, but for 0."""
    figures = (split_figure(str(cell)) or ("", "") for cell in values)
    numbers = (
        read_number(re.sub(r",(?=\d{3}\b)", "", figure).replace(",", ".")) for figure, unit in figures if not unit
    )
    return [abs(number) for number in numbers if number]


def units_in_use(columns: Iterable[Column], values: Mapping[int, list[Any]]) -> set[str]:
    """In the headings, or else in their first cells."""
    found = ({unit_word(column.unit)} if column.unit else _own_units(values[column.position][:5]) for column in columns)
    return set().union(*found)


def shared_unit(field: Field, values: list[Any], stated: set[str], in_use: set[str]) -> str:
    """Of a length. Millimetres are taken only for figures that cannot be metres."""
    if field.unit != "m" or not field.usual or not (stated or "mm" in in_use) or not (figures := bare_figures(values)):
        return ""
    if len(stated) == 1 and is_customary(*stated):
        return min(stated)
    small = stated & {"mm", "cm"} or in_use & {"mm"}
    return min(small) if len(small) == 1 and min(figures) > field.usual[1] else ""


def may_be_customary(field: Field, values: list[Any], units: set[str]) -> bool:
    """Whether figures without a unit stand in a list that has feet or pounds."""
    return field.unit in _IN_FEET_TOO and any(map(is_customary, units)) and bool(bare_figures(values))
