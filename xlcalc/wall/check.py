"""check_wall: read and guard the inputs, then analyse the walls block by block."""

import math
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

import numpy as np

from xlcalc.errors import InputError
from xlcalc.fields import Num, Rule, all_true, common_shape, find_field, first_false
from xlcalc.formula.arrays import Compiled
from xlcalc.text import Text
from xlcalc.wall.analysis import analyse
from xlcalc.wall.inputs import FIELDS, RULES
from xlcalc.wall.model import Wall
from xlcalc.wall.pressure import Backfill
from xlcalc.wall.remarks import REMARKS
from xlcalc.wall.results import CHECKS, NUMBERS, WallResult

# Walls per pass: the temporaries stay in the processor's cache, and memory grows with the results alone.
BLOCK = 8192


@cache
def _defaults() -> dict[str, Num]:
    return {name: field.encode_all(field.default) for name, field in FIELDS.items()}


@cache
def _conditions() -> list[tuple[Rule, Compiled]]:
    return [(rule, rule.compile(FIELDS.values())) for rule in RULES]


def encode(inputs: Mapping[str, Any]) -> dict[str, Num]:
    """Every input as floats within its limits, the defaults standing in for those left out."""
    values: dict[str, Num] = {}
    for name, value in inputs.items():
        field = find_field(name, FIELDS)
        if field.name in values:
            raise InputError(Text(f"{field.name} is given twice.", f"{field.name} が重複しています。"), field.name)
        values[field.name] = field.encode_all(value)
        field.check(values[field.name])
    return _defaults() | values


def broken_rules(w: Wall) -> Iterator[tuple[Rule, Num]]:
    """Each condition that some wall breaks, with the mask of the walls that meet it."""
    for rule, condition in _conditions():
        if not all_true(holds := condition(vars(w))):
            yield rule, holds


def guarded(values: Mapping[str, Num]) -> Wall:
    with np.errstate(all="ignore"):
        w = Wall(values)
        for rule, holds in broken_rules(w):
            raise rule.error(vars(w), FIELDS.values(), first_false(holds))
    return w


def check_encoded(values: Mapping[str, Num]) -> WallResult:
    shape = common_shape(values)
    count = math.prod(shape)
    flat = {name: np.broadcast_to(value, shape).ravel() for name, value in values.items() if np.ndim(value)}
    numbers = np.empty((len(NUMBERS), count))
    governing = np.empty(count, dtype=np.intp)
    with np.errstate(all="ignore"):
        for start in range(0, count, BLOCK):
            part = slice(start, start + BLOCK)
            w = Wall({**values, **{name: value[part] for name, value in flat.items()}})
            if any(broken_rules(w)):
                guarded(values)  # raises, with the index in the caller's shape
            results = analyse(w, Backfill(w))
            for row, name in zip(numbers, NUMBERS, strict=True):
                row[part] = results[name]
            governing[part] = results["governing"]
    return as_result(dict(zip(NUMBERS, numbers, strict=True)) | {"governing": governing}, shape)


def as_result(results: Mapping[str, Num], shape: tuple[int, ...]) -> WallResult:
    words = {
        "verdict": np.where(results["utilisation"] <= 1, "OK", "NG"),
        "governing": np.array(list(CHECKS), dtype=object)[np.ravel(results["governing"])],
    }
    arrays = words | {
        name: np.asarray(results[name], dtype=bool if name == "moment_reversed" else float) for name in NUMBERS
    }
    return WallResult({name: each.reshape(shape) if shape else each.item() for name, each in arrays.items()})


def check_wall(**inputs: Any) -> WallResult:
    """Check a cantilever wall, or arrays of walls, for stability and strength.

    An input left out takes the value of the `l-wall` template, but `method` is `corrected`.

    >>> wall = check_wall()
    >>> wall.verdict, wall.governing, round(wall.Fs_sliding_seismic, 2)
    ('NG', 'sliding_seismic', 0.78)
    """
    return check_encoded(encode(inputs))


def remarks(inputs: Mapping[str, Any]) -> list[Text]:
    """The remarks that apply to one wall."""
    values = encode(inputs)
    derived = vars(guarded(values)) | dict(check_encoded(values))
    return [rule.message for rule in REMARKS.values() if rule.compile(FIELDS.values())(derived)]
