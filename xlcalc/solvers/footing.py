"""Ground reaction under a rigid strip base, which cannot pull."""

from typing import NamedTuple

import numpy as np

from xlcalc.fields import Field, Num, Rule
from xlcalc.solvers.arguments import NOT_NEGATIVE, POSITIVE
from xlcalc.solvers.declare import ratio, solver
from xlcalc.text import Text


class Reaction(NamedTuple):
    """A pressure that runs straight from q_toe at `start` to q_heel at `end`, both measured from the toe."""

    start: Num
    end: Num
    q_toe: Num
    q_heel: Num

    def between(self, left: Num, right: Num) -> tuple[Num, Num]:
        """The force on a stretch of the base, and its moment about the toe."""
        left, right = (np.minimum(np.maximum(x, self.start), self.end) for x in (left, right))
        gradient = (self.q_heel - self.q_toe) / (self.end - self.start)
        length, middle = right - left, (left + right) / 2
        force = (self.q_toe + gradient * (middle - self.start)) * length
        return force, force * middle + gradient * length * length * length / 12


def reaction(V: Num, e: Num, B: Num) -> Reaction:
    """A trapezoid, or a triangle past |e| = B/6. NaN once the resultant leaves the base."""
    offset = np.abs(e)
    contact = np.where((offset < B / 2) & (V >= 0), np.minimum(B, 3 * (B / 2 - offset)), np.nan)
    mean, spread = V / contact, np.maximum(np.minimum(ratio(6 * e, B), 1), -1)
    start = (B - contact) * (e < 0)
    return Reaction(start, start + contact, mean * (1 + spread), mean * (1 - spread))


@solver(
    Text(
        "Ground reaction at the toe and at the heel, in two cells.",
        "つま先とかかとの地盤反力度を 2 つのセルに返します。",
    ),
    Field("V", "V", "kN/m", Text("Vertical load", "鉛直荷重"), NOT_NEGATIVE),
    Field("e", "e", "m", Text("Eccentricity", "偏心距離"), hint=Text("+ towards the toe", "つま先側が正")),
    Field("B", "B", "m", Text("Width of the base", "底版幅"), POSITIVE),
    rules=[
        Rule(
            "ABS(e)<B/2",
            Text(
                "the resultant must lie within the base (|e| < B/2).",
                "合力が底版の外に出ています（|e| < B/2 が必要）。",
            ),
        )
    ],
    notes=[
        Rule(
            "ABS(e)>B/6",
            Text(
                "|e| > B/6, so part of the base lifts and the pressure is a triangle.",
                "|e| > B/6 のため三角形分布です。",
            ),
        )
    ],
)
def base_pressure(V: Num, e: Num, B: Num) -> tuple[Num, Num]:
    """The toe and heel pressure.

    >>> base_pressure(90, 0.25, 3)
    (45.0, 15.0)
    """
    return reaction(V, e, B)[2:]
