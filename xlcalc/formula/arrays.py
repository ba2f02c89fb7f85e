"""Run a condition on numpy arrays, so that one rule guards Python, the cell functions and the sheets."""

import operator
from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from typing import Any

import numpy as np

from xlcalc.formula.tree import Node

Compiled = Callable[[Mapping[str, Any]], Any]

_OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": np.divide,
    "^": np.power,
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "ABS": abs,
    "AND": lambda *args: reduce(np.logical_and, args),
    "OR": lambda *args: reduce(np.logical_or, args),
    "NOT": np.logical_not,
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
        return lambda _: node.value
    if node.kind == "op" and node.args[1].kind == "str":
        subject, choice = node.args
        node = node._replace(args=(subject, Node("num", choices[subject.value].index(choice.value))))
    operation: Callable[..., Any] = operator.neg if node.kind == "neg" else _OPERATIONS[node.value]
    args = [compile_formula(arg, choices) for arg in node.args]
    if len(args) == 2:  # the usual case, spared a list on every call
        left, right = args
        return lambda values: operation(left(values), right(values))
    return lambda values: operation(*[arg(values) for arg in args])
