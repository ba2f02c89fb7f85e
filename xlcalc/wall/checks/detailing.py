"""Whether the main bars can be placed: their cover, and the clear gap between them. Lengths are in mm."""

from collections.abc import Iterator
from functools import reduce

import numpy as np

from xlcalc.fields import Num, any_true, larger
from xlcalc.solvers.concrete import DIAMETER, of_bar
from xlcalc.wall.checks.judged import QUANTITY, Figures
from xlcalc.wall.checks.reinforced import MEMBERS, Bars, bars_of, gross_thickness
from xlcalc.wall.inputs.standards import COVER_BASE, COVER_STEM, LEAST_COVER
from xlcalc.wall.model import Wall, pick

LEAST_GAP, GAP_IN_DIAMETERS = 25, 1.5  # usual practice, not checked against a standard's text
LEGAL_COVER = {"stem": COVER_STEM, "upper": COVER_STEM, "toe": COVER_BASE, "heel": COVER_BASE, "key": COVER_BASE}
DECIMALS = 6  # so that a cover which is just enough does not fail by rounding


def used(figures: Figures) -> Num:
    """Required over provided."""
    return np.divide(figures.limit, larger(figures.value, 0.0))


def of_member(w: Wall, member: str, bars: Bars) -> tuple[Figures, Figures]:
    diameter = of_bar(DIAMETER, bars.bar)
    cover = np.rint((1000 * w.dt - diameter / 2) * 10**DECIMALS) / 10**DECIMALS
    return (
        Figures(QUANTITY["cover"], cover, pick(w.legal_cover, LEGAL_COVER[member], LEAST_COVER)),
        Figures(QUANTITY["gap"], bars.pitch - diameter, larger(GAP_IN_DIAMETERS * diameter, LEAST_GAP)),
    )


def _candidates(w: Wall) -> Iterator[tuple[Figures, Num]]:
    for member in (*MEMBERS, "key"):
        if any_true(exists := gross_thickness(w, member) > 0):
            yield from ((each, pick(exists, used(each), 0.0)) for each in of_member(w, member, bars_of(w, member)))


def tightest(w: Wall) -> tuple[Figures, Num]:
    """The cover or the gap that falls shortest, and its utilisation. Of equals it is the first."""

    def worse(one: tuple[Figures, Num], other: tuple[Figures, Num]) -> tuple[Figures, Num]:
        if not any_true(is_worse := other[1] > one[1]):
            return one
        figures = Figures(*(pick(is_worse, b, a) for a, b in zip(one[0], other[0], strict=True)))
        return figures, larger(one[1], other[1])

    return reduce(worse, _candidates(w))
