"""Values that a row's kind of wall cannot use, or that the base overrides. None is passed over where it could matter."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from xlcalc.books.spellings.units import is_dash
from xlcalc.books.spellings.values import says_none
from xlcalc.errors import XlcalcError
from xlcalc.fields import Num
from xlcalc.schedule.headings.readable import READABLE, TYPE
from xlcalc.schedule.rows.cells import read_cell
from xlcalc.schedule.rows.fallback import SET
from xlcalc.schedule.rows.group import Group
from xlcalc.schedule.rows.type_words import INVERTED_T, REVERSE_L, L
from xlcalc.text import Text as T
from xlcalc.text import join
from xlcalc.wall.kinds.foreign import Foreign, is_in_play
from xlcalc.wall.kinds.masonry import CLASS_OF, INSTEAD


def _rows(group: Group, mask: Num) -> list[int]:
    """The usable ones, as the list counts them."""
    rows = (group.rows[k] for k in np.flatnonzero(mask).tolist())
    return [i for i in rows if i not in group.findings.refused]


def _by_row(group: Group, masks: Mapping[str, Num]) -> dict[int, list[str]]:
    names: dict[int, list[str]] = {}
    for name, mask in masks.items():
        for i in _rows(group, mask):
            names.setdefault(i, []).append(name)
    return names


def _read(group: Group, name: str, cell: Any) -> float | None:
    """Leniently, as a list fills such cells with anything. None for a blank, and infinity for what cannot be read."""
    if is_dash(cell):
        return None
    read = read_cell(cell, READABLE[name], group.columns.used[name], group.numbers, READABLE, {})
    if isinstance(read, XlcalcError):  # 0 is no allowed thickness
        return math.nan if says_none(cell) or not str(cell).strip("0.０ ") else math.inf
    return read.get(name)


def _values(group: Group, name: str, common: float) -> Num:
    """Of an input that the kind lacks, for each row."""
    if name not in group.columns.used:
        return np.full(len(group), common)
    cells = group.cells(name)
    read = {cell: _read(group, name, cell) for cell in set(cells)}
    return np.array([common if read[cell] is None else read[cell] for cell in cells])


def _in_the_row(group: Group, meaning: Foreign) -> dict[str, Num]:
    """By input, the rows whose cell is neither blank, a dash nor 0."""
    names = [name for name in group.columns.used if group.kind.foreign.get(name) is meaning]
    values = {name: _values(group, name, math.nan) for name in names}
    return {name: ~np.isnan(each) & ((each != 0) | (READABLE[name].kind == "choice")) for name, each in values.items()}


def _in_play(group: Group, meaning: Foreign) -> dict[str, Num]:
    """By input, the rows that have it, of their own or from the common values."""
    names = [name for name, each in group.kind.foreign.items() if each is meaning]
    return {name: is_in_play(READABLE[name], _values(group, name, group.values[name])) for name in names}


def _refuse_shapes(group: Group) -> None:
    """The common dimensions are those of the list's other walls."""
    kind = group.kind.label
    for name, mask in _in_the_row(group, Foreign.SHAPE).items():
        words = T(
            f"a {kind.en} wall has no {name}. Correct its type, or leave this blank.",
            f"{kind.ja}擁壁に {name}（{READABLE[name].label.ja}）はありません。形式を修正するか、空欄にしてください。",
        )
        for i in _rows(group, mask):
            group.findings.refuse(i, words, name)


def _refuse_spoilers(group: Group) -> None:
    kind = group.kind.label
    for name, mask in _in_play(group, Foreign.SPOILS).items():
        label = READABLE[name].label
        words = T(
            f"a {kind.en} wall cannot be calculated with {name} ({label.en}).",
            f"{kind.ja}擁壁では {name}（{label.ja}）を計算できません。",
        )
        for i in _rows(group, mask):
            group.findings.refuse(i, join(words, INSTEAD.get(name, "")), name)


def _doubt_unchecked(group: Group) -> None:
    kind = group.kind.label
    for i, names in _by_row(group, _in_play(group, Foreign.UNCHECKED)).items():
        listed = ", ".join(names)
        words = T(
            f"the check of a {kind.en} wall cannot take account of {listed}. Check that separately.",
            f"{kind.ja}擁壁の照査では {listed} を考慮できません。別途検討してください。",
        )
        group.findings.doubt(i, words, *names)


def _name_the_harmless(group: Group) -> None:
    kind, said = group.kind.label, _in_the_row(group, Foreign.HARMLESS)
    for name, other in CLASS_OF.items():  # a class may contradict the common value
        if name in said:
            words = T(
                f"a {kind.en} wall is not checked by a class of soil. Give its {other} in the row.",
                f"{kind.ja}擁壁の照査に土質区分は使用しません。この行に {other} を記入してください。",
            )
            for i in _rows(group, said[name] & ~group.is_listed(other)):
                group.findings.doubt(i, words, name)
            said[name] &= group.is_listed(other)
    for i, names in _by_row(group, said).items():
        listed = ", ".join(names)
        words = T(
            f"the check of a {kind.en} wall does not use {listed}.",
            f"{kind.ja}擁壁の照査には {listed} を使用しません。",
        )
        group.findings.notice(i, words)


def _overridden(group: Group) -> None:
    """Inputs from outside the row that stand in for what it gives, and are kinder."""
    kinder = {
        ("mu", "phi_B"): group.each("mu") > np.tan(np.radians(group.each("phi_B"))) + 1e-9,
        ("qa_short", "qa"): group.each("qa_short") > 2 * group.each("qa") + 1e-9,
    }
    for (common, own), mask in kinder.items():
        is_given = group.is_listed(own) | (group.sources.get(own) == SET)
        is_meant = group.is_listed(common) | (group.sources[common] == SET) & ~group.is_listed(own)
        words = T(
            f"the common {common} = {group.fallback[common]} was used, and is more than this {own} gives. Give {common} too.",
            f"共通の値 {common} = {group.fallback[common]} を使用しましたが、{own} から求まる値を上回ります。{common} も指定してください。",
        )
        for i in _rows(group, mask & is_given & ~is_meant):
            group.findings.doubt(i, words, own)


def _members(group: Group) -> None:
    """A toe, a heel or bars that the row denies must not come from the base."""
    has = {member: group.each(name) > 0 for member, name in (("toe", "Lbf"), ("heel", "Lbb"), ("key", "key_depth"))}
    own = {name: group.is_listed(name) | (group.sources.get(name) == SET) for name in ("Lbf", "Lbb")}
    is_l, is_t, is_reverse = (
        np.array([each == shape for each in group.shapes]) for shape in (L, INVERTED_T, REVERSE_L)
    )
    lent = {
        "Lbb": (is_reverse & has["heel"] & ~own["Lbb"], T("a reverse L has no heel", "逆L型にかかと版はありません")),
        "Lbf": (
            is_l & has["toe"] & has["heel"] & ~own["Lbf"],
            T("an L does not have both a toe and a heel", "L型の底版は片側のみです"),
        ),
    }
    for name, (mask, why) in lent.items():
        words = T(
            f", but it was checked with the base workbook's {name} = {group.fallback.get(name)} m. Give {name} in the row.",
            f"が、基準ブックの {name} = {group.fallback.get(name)} m で照査しました。この行に {name} を記入してください。",
        )
        for i in _rows(group, mask):
            group.findings.doubt(i, join(why, words), TYPE)
    words = T("it was checked as an L, as Lbf or Lbb is 0.", "Lbf または Lbb が 0 のため、L型として照査しました。")
    for i in _rows(group, is_t & ~(has["toe"] & has["heel"])):
        group.findings.notice(i, words, TYPE)
    for member in ("stem", "toe", "heel", "key"):
        if (name := f"{member}_bar") in group.columns.used:
            words = T(
                f"the {member} has no bars. Give them, as in D16@200.",
                "配筋がありません。D16@200 の形で記入してください。",
            )
            denied = np.array([is_dash(cell) or says_none(cell) for cell in group.cells(name)])
            for i in _rows(group, denied & has.get(member, True)):
                group.findings.refuse(i, words, name)


def look_for_unusable(group: Group) -> None:
    _refuse_shapes(group)
    _refuse_spoilers(group)
    _doubt_unchecked(group)
    _name_the_harmless(group)
    if "mu" in group.kind.fields:
        _overridden(group)
    if group.kind.wall.reinforced:
        _members(group)
