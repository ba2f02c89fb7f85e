"""Values that a row's kind of wall cannot use, or that the base overrides. None is passed over where it could matter."""

import numpy as np

from xlcalc.books.spellings.units import is_dash
from xlcalc.books.spellings.values import says_none
from xlcalc.errors import XlcalcError
from xlcalc.fields import Num
from xlcalc.schedule.headings.readable import READABLE, TYPE
from xlcalc.schedule.kinds import CANTILEVER, MASONRY
from xlcalc.schedule.rows.cells import read_cell
from xlcalc.schedule.rows.fallback import SET
from xlcalc.schedule.rows.group import Group
from xlcalc.schedule.rows.type_words import INVERTED_T, REVERSE_L, L
from xlcalc.text import Text as T
from xlcalc.text import join

# With any of these it is another wall than the one that would be checked.
_SHAPE = ("twf", "twb", "Lbf", "Lbb", "tbf", "tb", "tbb", "t_base", "key_depth")
# The law's classes say something of the soil, and so may contradict an input that the row does not give.
_SAYS_OF = {"soil": "phi", "ground": "qa"}


def _rows(group: Group, mask: Num) -> list[int]:
    """The usable ones, as the list counts them."""
    rows = (group.rows[k] for k in np.flatnonzero(mask).tolist())
    return [i for i in rows if i not in group.findings.refused]


def _says_something(group: Group, name: str) -> Num:
    """The rows whose cell is neither blank, a dash nor 0."""
    field, column, cells = READABLE[name], group.columns.used[name], group.cells(name)
    said = {}
    for cell in set(cells):
        read = {} if is_dash(cell) else read_cell(cell, field, column, group.numbers, READABLE, {})
        if isinstance(read, XlcalcError):
            said[cell] = not says_none(cell) and bool(str(cell).strip("0.０ "))  # 0 is no allowed thickness
        else:
            said[cell] = bool(read) and (field.kind == "choice" or read[name] != 0 and not np.isnan(read[name]))
    return np.array([said[cell] for cell in cells])


def _foreign_columns(group: Group) -> None:
    kind, findings = group.kind.label, group.findings
    names = [name for name in group.columns.used if name in READABLE and name not in group.fields]
    idle: dict[int, list[str]] = {}
    for name in names:
        said, label = _says_something(group, name), READABLE[name].label
        if name in _SHAPE:
            words = T(
                f"a {kind.en} wall has no {name}. Correct its type, or leave this blank.",
                f"{kind.ja}擁壁に {name}（{label.ja}）はありません。形式を修正するか、空欄にしてください。",
            )
            for i in _rows(group, said):
                findings.refuse(i, words, name)
            continue
        if other := _SAYS_OF.get(name):
            words = T(
                f"a {kind.en} wall is not checked by a class of soil. Give its {other} in the row.",
                f"{kind.ja}擁壁の照査に土質区分は使用しません。この行に {other} を記入してください。",
            )
            for i in _rows(group, said & ~group.is_listed(other)):
                findings.doubt(i, words, name)
            said &= group.is_listed(other)
        for i in _rows(group, said):
            idle.setdefault(i, []).append(name)
    for i, unused in idle.items():
        listed = ", ".join(unused)
        words = T(
            f"the check of a {kind.en} wall does not use {listed}.",
            f"{kind.ja}擁壁の照査には {listed} を使用しません。",
        )
        findings.notice(i, words)


def _beyond_the_table(group: Group) -> None:
    """Water puts a masonry wall outside the law's table. What else it cannot check leaves its OK in doubt."""
    if np.any(wet := (group.each("water_back") > 0) | (group.each("water_front") > 0)):
        group.vary("other_loads")
        group.values["other_loads"][wet] = 1
    unchecked = {
        "global_slip": (group.each("global_slip") > 0, T("global slip", "全体すべり")),
        "front_drop": (group.each("front_drop") > 0, T("a slope in front", "前面の斜面")),
        "layer2_depth": (group.each("layer2_depth") >= 0, T("deeper layers", "下位の土層")),
        "slope_height": (
            (group.each("slope_height") > 0) & (group.each("alpha") <= 0),
            T("a slope behind", "背面ののり面"),
        ),
    }
    for name, (mask, what) in unchecked.items():
        words = T(
            f"the law's table for masonry cannot check {what.en} ({name}). Check that separately.",
            f"練積み擁壁の別表では{what.ja}（{name}）を照査できません。別途検討してください。",
        )
        for i in _rows(group, mask):
            group.findings.doubt(i, words, name)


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
    _foreign_columns(group)
    if group.kind is MASONRY:
        _beyond_the_table(group)
        return
    words = T(
        "other_loads cannot be calculated. Give water as water_back; under an upper wall, use the template two-tier.",
        "other_loads は計算できません。水圧は water_back で指定し、上段擁壁がある場合は様式 two-tier を使用してください。",
    )
    for i in _rows(group, group.each("other_loads") > 0):
        group.findings.refuse(i, words, "other_loads")
    _overridden(group)
    if group.kind is CANTILEVER:
        _members(group)
