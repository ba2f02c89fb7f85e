"""The kinds of wall that a list may hold, behind one interface."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from xlcalc.errors import XlcalcError
from xlcalc.fields import Field, Num, Rule
from xlcalc.text import Text as T
from xlcalc.wall import check
from xlcalc.wall.checks.judged import Judged
from xlcalc.wall.checks.remarks import METHODS_DIFFER
from xlcalc.wall.inputs import FIELDS
from xlcalc.wall.inputs.standards import STANDARDS
from xlcalc.wall.kinds import masonry
from xlcalc.wall.kinds.gravity_inputs import GRAVITY_STANDARDS
from xlcalc.wall.model import position
from xlcalc.wall.results import CHECKS, GRAVITY_CHECKS, WallResult
from xlcalc.wall.slip import circles

Values = Mapping[str, Num]  # encoded: an array with an element for each wall, or one value for them all


class Checked(NamedTuple):
    results: WallResult
    judged: list[Judged]  # by the governing check
    remarks: dict[T, Num]  # each with the mask of the walls to which it applies


@dataclass(frozen=True, eq=False)
class Kind:
    name: str  # of its template too
    label: T
    fields: Mapping[str, Field]
    essential: Sequence[str]  # geometry and soil: never taken from the defaults
    indirect: Sequence[str]  # figures from which its inputs follow
    checks: Mapping[str, T]
    results: Sequence[str]
    standards: Mapping[str, Mapping[str, Any]]
    analysed: check.Kind | None = None  # a masonry wall is only looked up

    def refusals(self, values: Values, count: int) -> Iterator[tuple[int, XlcalcError]]:
        """The walls whose inputs do not fit together, by their position."""
        if self.analysed:
            wall = self.analysed.wall(values)
            known, broken = vars(wall), list(check.broken_rules(wall, self.analysed))
        else:
            known, broken = dict(values), [(rule, rule.compile(self.fields.values())(values)) for rule in masonry.RULES]
        for rule, holds in broken:
            for k in np.flatnonzero(~np.broadcast_to(holds, count)).tolist():
                yield k, _error(rule, known, k, FIELDS if self.analysed else self.fields)

    def without_a_circle(self, values: Values) -> Iterator[tuple[int, XlcalcError]]:
        """Of walls whose inputs fit together, those whose global slip has no answer."""
        if self.analysed and np.any(values["global_slip"]):
            yield from ((int(k), error) for (k,), error in circles.refusals(self.analysed.wall(values)).items())

    def check(self, values: Values, count: int) -> Checked:
        if not self.analysed:
            return Checked(*masonry.explained_masonry(values))
        results = check.check_encoded(values, self.analysed)
        figures, remarks = check.explained(values, count, self.analysed)
        if np.any(values.get("method") == position("method", "original")):
            corrected = check.check_encoded({**values, "method": np.float64(position("method", "corrected"))})
            remarks[METHODS_DIFFER] = corrected.verdict != results.verdict
        return Checked(results, [Judged.decode(*each) for each in figures.tolist()], remarks)


def _error(rule: Rule, known: Values, k: int, fields: Mapping[str, Field]) -> XlcalcError:
    one = {name: known[name][k] if np.ndim(known[name]) else known[name] for name in rule.names}
    return rule.error(one, fields.values(), ())


_BODY, _SOIL = ("Hu", "Hd", "twf", "twu", "twb"), ("gamma_s", "phi", "alpha", "q", "phi_B", "qa")
_INDIRECT = ("Ho", "angle", "back_angle", "twd", "Lb", "water_depth")
CANTILEVER = Kind(
    "cantilever",
    T("cantilever", "片持ばり式"),
    FIELDS,
    (*_BODY, "Lbf", "Lbb", "tbf", "tb", *_SOIL),
    (*_INDIRECT, "t_base"),
    CHECKS,
    check.CANTILEVER.results,
    {name: values | {"method": "corrected"} for name, values in STANDARDS.items()},  # which their conventions need
    check.CANTILEVER,
)
GRAVITY = Kind(
    "gravity",
    T("gravity", "重力式"),
    check.GRAVITY.fields,
    (*_BODY, *_SOIL),
    _INDIRECT,
    GRAVITY_CHECKS,
    check.GRAVITY.results,
    GRAVITY_STANDARDS,
    check.GRAVITY,
)
MASONRY = Kind(
    "masonry",
    T("masonry", "練積み"),
    masonry.FIELDS,
    ("Hu", "angle", "twu", "twd", "Hd"),
    ("Ho", "water_depth"),
    masonry.CHECKS,
    masonry.RESULTS,
    {key: {name: value for name, value in each.items() if name in masonry.FIELDS} for key, each in STANDARDS.items()},
)
KINDS = {kind.name: kind for kind in (CANTILEVER, GRAVITY, MASONRY)}
