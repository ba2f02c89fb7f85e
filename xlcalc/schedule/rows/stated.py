"""Conditions that a list states over or under its table, such as 上載荷重 q=10kN/m². They are not read, but must hold."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any

import numpy as np

from xlcalc.books.spellings.units import is_unit
from xlcalc.books.spellings.values import spelt
from xlcalc.errors import InputError
from xlcalc.fields import is_blank
from xlcalc.schedule.headings.heading_rows import Row
from xlcalc.schedule.headings.meanings import read_heading
from xlcalc.schedule.headings.readable import READABLE
from xlcalc.schedule.rows.fallback import SET
from xlcalc.schedule.rows.group import Group
from xlcalc.text import Text as T
from xlcalc.text import narrow

_PAIR = re.compile(r"([^\d、,;:=※*。()][^、,;:=※*。]{0,40}?) ?[:=] ?(-?\d[\d.,:]*(?<![,.]) ?[^\s、,;。()]*)")
_SAME = 0.005  # as a list rounds them


def _pairs(cells: list[Any]) -> Iterator[tuple[str, Any, str]]:
    """Words, the value after them, and any unit after that."""
    filled = [cell for cell in cells if not is_blank(cell)]
    for cell, value, unit in zip(filled, [*filled[1:], None], [*filled[2:], "", ""], strict=False):
        if isinstance(cell, str):
            yield cell.rstrip(":：=＝ "), value, unit if isinstance(unit, str) and is_unit(unit) else ""
            for words, figure in _PAIR.findall(narrow(cell[:500])):
                parts = words.split()  # the longest ending that is a heading: 支持地盤 φ is not φ
                endings = (" ".join(parts[i:]) for i in range(len(parts)))
                yield next((each for each in endings if read_heading(each).meanings), ""), figure, ""


def conditions(rows: Iterable[Row]) -> dict[str, tuple[int, float]]:
    """By input: the row's number and the value."""
    found: dict[str, tuple[int, float]] = {}
    for number, cells in rows:
        for words, value, unit in _pairs(cells):
            heading = read_heading(words)
            if len(heading.meanings) == 1 and (field := READABLE.get(heading.meanings[0])) and value is not None:
                with suppress(InputError):
                    read = spelt(field, value, unit or heading.unit)[field.name]
                    found.setdefault(field.name, (number, field.encode(read)))
    return {name: each for name, each in found.items() if READABLE[name].kind == "number"}


def doubt_unmet(group: Group, stated: dict[str, tuple[int, float]]) -> None:
    for name, (number, value) in stated.items():
        if name not in group.kind.fields or group.sources.get(name) == SET:
            continue
        words = T(
            f"row {number} says {name} = {value:g}, but only columns are read. Add --set {name}={value:g} or the right value.",
            f"{number} 行目に {name} = {value:g} とありますが、列以外の記載は読み込みません。"
            f"--set {name}={value:g} のように値を指定してください。",
        )
        differs = ~np.isclose(group.each(name), value, rtol=_SAME, equal_nan=True) & ~group.is_listed(name)
        for k in np.flatnonzero(differs).tolist():
            group.findings.doubt(group.rows[k], words)
