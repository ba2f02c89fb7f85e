"""Which bars fit into a member, and what to say when dt keeps the thicker ones out. Lengths are in mm, but for dt."""

import math
from collections.abc import Mapping, Sequence

from xlcalc.solvers.concrete import BARS, DIAMETER
from xlcalc.text import Text as T
from xlcalc.text import join
from xlcalc.wall.checks import detailing
from xlcalc.wall.checks.reinforced import Bars
from xlcalc.wall.model import Wall

_DT_STEP = 5
_PLACES = {
    "stem": T("the stem", "たて壁"),
    "upper": T("the stem", "たて壁"),
    "toe": T("the base", "底版"),
    "heel": T("the base", "底版"),
    "key": T("the key", "突起"),
}


class Fitting:
    """`options` are the bars that a member may have, lightest first. They pass the check of cover and gap.

    Where some have the cover that the law asks, only those are taken, even if the check asks for less.
    Where none passes, `fits` is False, and `options` are those that come closest.
    """

    def __init__(self, w: Wall, member: str, offered: Sequence[Bars]) -> None:
        self.member, self._law = member, detailing.LEGAL_COVER[member]
        self._figures = {bars: detailing.of_member(w, member, bars) for bars in offered}
        used = {bars: max(map(detailing.used, figures)) for bars, figures in self._figures.items()}
        least = min(used.values())
        self.fits = bool(least <= 1)
        passing = [bars for bars in offered if used[bars] <= max(least, 1)]
        lawful = [bars for bars in passing if self._figures[bars][0].value >= self._law]
        self.options = sorted(lawful or passing, key=lambda bars: bars.area)
        self._cover = self._law if lawful else float(self._figures[offered[0]][0].limit)

    @property
    def _kept_out(self) -> list[Bars]:
        """For their cover alone."""
        return [
            bars for bars, (cover, gap) in self._figures.items() if cover.value < self._cover and gap.value >= gap.limit
        ]

    @property
    def dt_for_all(self) -> float:
        """In m, the round dt at which cover keeps no bar out; 0 where it keeps none out now."""
        if not self._kept_out:
            return 0.0
        needed = self._cover + max(DIAMETER[bars.bar] for bars in self._kept_out) / 2
        return math.ceil(needed / _DT_STEP) * _DT_STEP / 1000

    def is_tight(self, chosen: Bars) -> bool:
        """Whether thicker bars might have served better than these."""
        return bool(self._kept_out) and chosen.area >= self.options[-1].area / 2

    def limit_in_words(self, dt: float) -> T:
        place, cover = _PLACES[self.member], f"{self._cover:g} mm"
        if not self.fits:
            return T(
                f"With dt = {dt:g} m, no bar within the limits has {cover} of cover in {place.en}. ",
                f"dt = {dt:g} m では、{place.ja}のかぶり {cover} を確保できる鉄筋が範囲内にありません。",
            )
        thickest = list(BARS)[max(bars.bar for bars in self.options)]
        return T(
            f"With dt = {dt:g} m, bars thicker than {thickest} would have less than {cover} of cover in {place.en}, "
            "so they were not tried. ",
            f"dt = {dt:g} m では、{thickest} より太い鉄筋は{place.ja}のかぶりが {cover} 未満となるため、候補から除いています。",
        )


def limits_in_words(fittings: Mapping[str, Fitting], dt: float) -> T:
    """Of the members in which cover keeps every bar out. Failing those, of the ones in which it keeps some out."""
    limited = [each for each in fittings.values() if each.dt_for_all]
    return join(
        *dict.fromkeys(each.limit_in_words(dt) for each in [each for each in limited if not each.fits] or limited)
    )
