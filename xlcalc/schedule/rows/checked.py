"""The rows of one kind of wall, checked together."""

import math
from collections.abc import Iterable
from functools import cached_property
from itertools import compress
from typing import Any

import numpy as np

from xlcalc.books.audit.plausible import doubts
from xlcalc.errors import XlcalcError
from xlcalc.fields import Field, Num
from xlcalc.schedule.rows.group import Group
from xlcalc.text import Text as T
from xlcalc.wall.checks.not_checked import listed
from xlcalc.wall.inputs.standards import PRESETS, REQUIREMENTS
from xlcalc.wall.kinds.kind import Explained
from xlcalc.wall.results import WallResult


def shown(field: Field, number: float) -> Any:
    """As `decode`, but a face that is a round gradient reads as one."""
    if field.as_text and not math.isnan(number):
        run = math.tan(math.radians(90 - number))
        if abs(run - round(run, 3)) < 1e-12 and number != round(number, 3):
            return f"1:{round(run, 3):g}"
    return field.decode(number)


class CheckedGroup:
    """`rows` are those of the group that have a verdict, in the order of the results."""

    def __init__(self, group: Group) -> None:
        self.group, self.kind = group, group.kind
        values = {name: group.values[name] for name in self.kind.fields}
        self._fixed = {
            name: None if np.ndim(each) else shown(group.fields[name], each) for name, each in values.items()
        }
        self._varied = [(name, group.fields[name], each) for name, each in values.items() if np.ndim(each)]
        if len(which := group.usable()):
            self._refuse(which, self.kind.wall.refusals(group.inputs(which), len(which)))
        self.which = which = group.usable()
        self.rows: list[int] = [group.rows[k] for k in which.tolist()]
        nothing = Explained(WallResult(dict.fromkeys(self.kind.wall.results, np.empty(0))), [], {}, {})
        self.results, self.judged, remarks, self.not_checked = (
            self.kind.wall.explained(group.inputs(which), len(which)) if self.rows else nothing
        )
        self.remarks = {words: np.broadcast_to(mask, len(which)) for words, mask in remarks.items() if np.any(mask)}
        for k in which[self._is_unusual()[which]].tolist():
            for finding in doubts(self.kind.fields, self.inputs(k)):
                group.findings.add(group.rows[k], finding, [finding.name or ""])

    def _refuse(self, which: Num, errors: Iterable[tuple[int, XlcalcError]]) -> None:
        for k, error in errors:
            self.group.findings.refuse(self.group.rows[which[k]], error.text, *error.names)

    def _is_unusual(self) -> Num:
        """The walls of which `doubts` may have something to say: it is too slow to ask of all."""
        group, mask = self.group, np.zeros(len(self.group), dtype=bool)
        for name, field in self.kind.fields.items():
            if field.usual:
                value = group.values[name]
                mask |= (value != 0) & ((value < field.usual[0]) | (value > field.usual[1]))
        if "preset" in self.kind.fields:
            presets = np.nan_to_num(group.each("preset")).astype(np.intp)
            required = np.array([preset.required for preset in PRESETS.values()])[presets]
            mask |= np.any(np.column_stack([group.each(name) for name in REQUIREMENTS]) < required, axis=1)
        return mask

    @cached_property
    def left_out(self) -> list[T]:
        """For each wall that has a verdict, what it was not checked for."""
        labels = [each.label for each in self.not_checked]
        patterns = list(zip(*(mask.tolist() for mask in self.not_checked.values()), strict=True))
        words = {pattern: listed(compress(labels, pattern)) for pattern in set(patterns)}
        return [words[pattern] for pattern in patterns]

    def inputs(self, k: int) -> dict[str, Any]:
        """Of the group's kth row."""
        return self._fixed | {name: shown(field, values.item(k)) for name, field, values in self._varied}
