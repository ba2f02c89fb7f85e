"""What was assumed in reading a list, for the terminal and the summary."""

import re
from collections.abc import Iterator

import numpy as np

from xlcalc.fields import is_blank
from xlcalc.schedule.headings.readable import LENGTH
from xlcalc.schedule.kinds import CANTILEVER
from xlcalc.schedule.rows.fallback import DEFAULT
from xlcalc.schedule.rows.group import Group
from xlcalc.schedule.walls import Schedule
from xlcalc.text import Text as T
from xlcalc.text import join
from xlcalc.wall.inputs.site import CONVENTIONS, PARTS

_OF_THE_TOP = re.compile("天端|上|頂|top|crest", re.IGNORECASE)


def idle(group: Group) -> set[str]:
    """The inputs of the parts that no wall has."""
    used = {*group.listed, *(name for name, value in group.fallback.items() if value != group.fields[name].default)}
    parts = [part for part in (CONVENTIONS, *PARTS.values()) if not any(field.name in used for field in part.fields)]
    return {LENGTH, *(field.name for part in parts for field in part.fields)}


def defaults(schedule: Schedule) -> Iterator[T]:
    for each in schedule.groups:
        group = each.group
        left_out = idle(group) | set(group.listed)
        names = [name for name in each.kind.fields if group.sources.get(name) == DEFAULT and name not in left_out]
        if listed := ", ".join(f"{name}={group.fallback[name]}" for name in names if group.fallback[name] is not None):
            whose = join(each.kind.label, ": ") if schedule.shows_kinds else ""
            words = T(f"not in the list, so taken by default: {listed}.", f"一覧表にないため既定値を使用: {listed}")
            yield join(whose, words)


def of_the_standard(schedule: Schedule) -> Iterator[T]:
    for kind, notices in schedule.by_standard.items():
        yield from (join(kind.label, ": ", words) if schedule.shows_kinds else words for words in notices)


def _lent_batter(group: Group) -> Iterator[T]:
    """A list's one thickness of the stem is read as that of its top."""
    column = group.columns.used.get("twu")
    if group.kind is CANTILEVER and column and column.reading.usual and not _OF_THE_TOP.search(column.title):
        lent = [name for name in ("twf", "twb") if np.any((group.each(name) > 0) & ~group.is_listed(name))]
        if lent:
            values, none = (" ".join(f"{name}={value or group.fallback[name]}" for name in lent) for value in ("", "0"))
            yield T(
                f"{column.title} is read as the stem's top, and the batter {values} is added at its foot. "
                f"For a stem of one thickness, add --set {none}",
                f"「{column.title}」はたて壁頂部の厚さとして読み込み、基部では {values} を加えています。"
                f"等厚のたて壁であれば --set {none} を付けてください。",
            )


def assumptions(schedule: Schedule) -> Iterator[T]:
    for number, cells in schedule.columns.other_rows[:10]:
        text = next(str(cell) for cell in cells if not is_blank(cell))[:80]
        yield T(f"row {number} ({text}) is no wall.", f"{number} 行目（{text}）は擁壁として扱いません。")
    if (more := len(schedule.columns.other_rows) - 10) > 0:
        yield T(f"{more} more rows are totals or notes.", f"ほかに合計または注記の行が {more} 行あります。")
    for each in schedule.groups:
        yield from _lent_batter(each.group)
    yield from of_the_standard(schedule)
