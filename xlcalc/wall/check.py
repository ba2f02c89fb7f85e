"""check_wall and check_gravity: read and guard the inputs, then analyse the walls block by block."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from xlcalc.errors import InputError
from xlcalc.fields import Field, Num, Rule, all_true, common_shape, find_field, first_false
from xlcalc.formula.arrays import Compiled
from xlcalc.text import Text
from xlcalc.wall import inputs
from xlcalc.wall.cases import CASE_NAMES
from xlcalc.wall.checks.analysis import Analysis
from xlcalc.wall.checks.judged import Judged, figures, judged
from xlcalc.wall.checks.remarks import GRAVITY_REMARKS, REMARKS
from xlcalc.wall.earth.wedges import backfill_of
from xlcalc.wall.inputs import FIELDS
from xlcalc.wall.inputs.site import CONVENTIONS, PARTS
from xlcalc.wall.kinds import gravity_inputs
from xlcalc.wall.kinds.cantilever import Cantilever
from xlcalc.wall.kinds.gravity import Gravity, GravityWall
from xlcalc.wall.model import Wall
from xlcalc.wall.results import ALL_CHECKS, GRAVITY_RESULTS, RESULTS, WallResult

# Walls per pass: the temporaries stay in the processor's cache, and memory grows with the results alone.
BLOCK = 8192
# glibc hands freed memory back to the system, to be faulted in again for each block, until it has once freed a chunk this
# large. That is a third of the time of many walls. The chunk is never touched, so it costs nothing.
np.empty(30 * 2**20, dtype=np.uint8)


@dataclass(frozen=True)
class Kind:
    """A kind of wall."""

    fields: Mapping[str, Field]
    rules: Sequence[Rule]  # besides those of the parts
    wall: type[Wall]
    analysis: type[Analysis]
    results: Sequence[str]
    remarks: Mapping[str, Rule]

    def analyse(self, w: Wall) -> Analysis:
        return self.analysis(w, backfill_of(w))


CANTILEVER = Kind(FIELDS, inputs.RULES, Wall, Cantilever, RESULTS, REMARKS)
GRAVITY = Kind(gravity_inputs.FIELDS, gravity_inputs.RULES, GravityWall, Gravity, GRAVITY_RESULTS, GRAVITY_REMARKS)


@cache
def condition(rule: Rule) -> Compiled:
    return rule.compile(FIELDS.values())


def _defaults(fields: Mapping[str, Field]) -> dict[str, Num]:
    return {name: field.encoded_default for name, field in fields.items()}


_DEFAULTS = _defaults(FIELDS)


def encode(given: Mapping[str, Any], fields: Mapping[str, Field] = FIELDS) -> dict[str, Num]:
    """Every input as floats within its limits, the defaults standing in for those left out."""
    values: dict[str, Num] = {}
    for name, value in given.items():
        field = find_field(name, fields)
        if field.name in values:
            raise InputError(Text(f"{field.name} is given twice.", f"{field.name} が重複しています。"), field.name)
        values[field.name] = field.encode_all(value)
        field.check(values[field.name])
    return (_DEFAULTS if fields is FIELDS else _defaults(fields)) | values


def broken_rules(w: Wall, kind: Kind = CANTILEVER) -> Iterator[tuple[Rule, Num]]:
    """Each condition that some wall breaks, with the mask of the walls that meet it."""
    of_parts = (rule for part in (CONVENTIONS, *PARTS.values()) if w.uses(part) for rule in part.rules)
    for rule in (*kind.rules, *of_parts):
        if not all_true(holds := condition(rule)(vars(w))):
            yield rule, holds


def guarded(values: Mapping[str, Num], kind: Kind = CANTILEVER) -> Wall:
    with np.errstate(all="ignore"):
        w = kind.wall(values)
        for rule, holds in broken_rules(w, kind):
            raise rule.error(vars(w), FIELDS.values(), first_false(holds))
    return w


def _blocks(values: Mapping[str, Num], shape: tuple[int, ...], kind: Kind) -> Iterator[tuple[slice, Analysis]]:
    flat = {name: np.broadcast_to(value, shape).ravel() for name, value in values.items() if np.ndim(value)}
    for start in range(0, math.prod(shape), BLOCK):
        part = slice(start, start + BLOCK)
        w = kind.wall({**values, **{name: value[part] for name, value in flat.items()}})
        if any(broken_rules(w, kind)):
            guarded(values, kind)  # raises, with the index in the caller's shape
        yield part, kind.analyse(w)


def check_encoded(values: Mapping[str, Num], kind: Kind = CANTILEVER) -> WallResult:
    shape = common_shape(values)
    with np.errstate(all="ignore"):
        if not shape:
            return as_result(kind.analyse(guarded(values, kind)).results(), (), kind)
        columns = {name: np.empty(math.prod(shape)) for name in kind.results[1:]}
        for part, analysis in _blocks(values, shape, kind):
            for name, value in analysis.results().items():
                columns[name][part] = value
    return as_result(columns, shape, kind)


def explained(values: Mapping[str, Num], count: int, kind: Kind = CANTILEVER) -> tuple[Num, dict[Text, Num]]:
    """For each of a row of walls, what its governing check judged, as the arguments of `Judged.decode`.

    Also each remark, with the mask of the walls to which it applies.
    """
    table, checks = np.empty((4, count)), list(ALL_CHECKS)
    masks = {rule.message: np.zeros(count, dtype=bool) for rule in kind.remarks.values()}
    with np.errstate(all="ignore"):
        for part, analysis in _blocks(values, (count,), kind):
            derived = analysis.for_remarks()
            for rule in kind.remarks.values():
                masks[rule.message][part] = condition(rule)(derived)
            for position in np.unique(derived["governing"]):
                for row, value in zip(table, figures(analysis, checks[position]), strict=True):
                    row[part] = np.where(derived["governing"] == position, value, row[part])
    return table.T, masks


_WORDS = {
    "governing": np.array(list(ALL_CHECKS), dtype=object),
    "governing_case": np.array([name.en for name in CASE_NAMES], dtype=object),
}


def as_result(results: Mapping[str, Num], shape: tuple[int, ...], kind: Kind = CANTILEVER) -> WallResult:
    if not shape:
        one: dict[str, Any] = dict(zip(results, map(float, results.values()), strict=True))
        one |= {name: words[int(one[name])] for name, words in _WORDS.items()}
        one |= {
            "verdict": "OK" if one["utilisation"] <= 1 else "NG",
            "moment_reversed": bool(one.get("moment_reversed")),
        }
        return WallResult({name: one[name] for name in kind.results})
    arrays = dict(results) | {name: words[results[name].astype(np.intp)] for name, words in _WORDS.items()}
    arrays["verdict"] = np.where(results["utilisation"] <= 1, "OK", "NG")
    arrays["moment_reversed"] = results.get("moment_reversed", 0) > 0
    return WallResult({name: arrays[name].reshape(shape) for name in kind.results})


def check_wall(**given: Any) -> WallResult:
    """Check a cantilever wall, or arrays of walls, for stability and strength.

    An input left out takes the value of the `l-wall` template, but `method` is `corrected`.

    >>> wall = check_wall()
    >>> wall.verdict, wall.governing, round(wall.Fs_sliding_seismic, 2)
    ('NG', 'sliding_seismic', 0.78)
    """
    return check_encoded(encode(given))


def check_gravity(**given: Any) -> WallResult:
    """Check a gravity wall, or arrays of them. An input left out takes the value of the `gravity` template.

    >>> check_gravity().verdict, check_gravity(Hu=4).verdict
    ('OK', 'NG')
    """
    return check_encoded(encode(given, GRAVITY.fields), GRAVITY)


def _one(given: Mapping[str, Any], kind: Kind) -> Analysis:
    return kind.analyse(guarded(encode(given, kind.fields), kind))


def judge_wall(kind: Kind = CANTILEVER, /, **given: Any) -> dict[str, Judged]:
    """What each check of one wall judged, in its worst load case."""
    with np.errstate(all="ignore"):
        return judged(_one(given, kind))


def remarks_on(analysis: Analysis, kind: Kind = CANTILEVER) -> list[Text]:
    derived = analysis.for_remarks()
    return [rule.message for rule in kind.remarks.values() if condition(rule)(derived)]


def remarks(given: Mapping[str, Any], kind: Kind = CANTILEVER) -> list[Text]:
    """The remarks that apply to one wall."""
    with np.errstate(all="ignore"):
        return remarks_on(_one(given, kind), kind)
