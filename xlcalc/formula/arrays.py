"""Run a formula on numpy arrays, so that one declaration serves Python, the cell functions and the sheets."""

import operator
from collections.abc import Callable, Mapping, Sequence
from functools import cache, reduce
from typing import Any

import numpy as np

from xlcalc.formula.tree import COMPARISONS, Node, parse

Compiled = Callable[[Mapping[str, Any]], Any]

_BOOLS = np.False_, np.True_
_OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": np.divide,
    "^": np.power,
    **COMPARISONS,
    "ABS": abs,
    "NOT": lambda value: np.logical_not(value) if isinstance(value, np.ndarray) else _BOOLS[not value],
    "MIN": lambda *args: reduce(np.minimum, args),
    "MAX": lambda *args: reduce(np.maximum, args),
    "ISBLANK": np.isnan,
    "ISNUMBER": np.isfinite,
    "ATAN": np.arctan,
    "TAN": np.tan,
    "DEGREES": np.degrees,
    "RADIANS": np.radians,
}


def compile_formula(node: Node, choices: Mapping[str, Sequence[str]]) -> Compiled:
    """A function of named arrays. A choice is held as its position in `choices`, a blank as NaN."""
    if node.kind == "name":
        return operator.itemgetter(node.value)
    if not node.args:
        constant = _BOOLS[node.value] if node.kind == "bool" else np.float64(node.value)
        return lambda _: constant
    if node.kind == "op" and node.args[1].kind == "str":
        subject, choice = node.args
        node = node._replace(args=(subject, Node("num", choices[subject.value].index(choice.value))))
    args = [compile_formula(arg, choices) for arg in node.args]
    if node.value in ("AND", "OR"):
        return _logical(args, decisive=node.value == "OR")
    if node.value == "IF":
        return _either(*args)
    operation: Callable[..., Any] = operator.neg if node.kind == "neg" else _OPERATIONS[node.value]
    if len(args) == 1:  # the usual cases, spared a list on every call
        (only,) = args
        return lambda values: operation(only(values))
    if len(args) == 2:
        left, right = args
        return lambda values: operation(left(values), right(values))
    return lambda values: operation(*[arg(values) for arg in args])


@cache
def _compiled(formula: str) -> Compiled:
    return compile_formula(parse(formula), {})


def evaluate(formula: str, values: Mapping[str, Any]) -> Any:
    """Of a formula that names no choice.

    >>> evaluate("IF(x>0,2*x,-1)", {"x": np.array([0.0, 2.0])}).tolist()
    [-1.0, 4.0]
    """
    return _compiled(formula)(values)


def _either(condition: Compiled, yes: Compiled, no: Compiled) -> Compiled:
    def chosen(values: Mapping[str, Any]) -> Any:
        holds = condition(values)
        if isinstance(holds, np.ndarray):
            return np.where(holds, yes(values), no(values))
        return yes(values) if holds else no(values)

    return chosen


def _logical(args: Sequence[Compiled], *, decisive: bool) -> Compiled:
    """AND, which FALSE decides, or OR, which TRUE does. On single values numpy's own would take far longer."""
    combine: Callable[[Any, Any], Any] = np.logical_or if decisive else np.logical_and

    def combined(values: Mapping[str, Any]) -> Any:
        decided, arrays = False, []
        for arg in args:
            if isinstance(value := arg(values), np.ndarray):
                arrays.append(value)
            elif bool(value) is decisive:
                decided = True
        single = _BOOLS[decided == decisive]
        return reduce(combine, arrays, single) if arrays else single

    return combined
