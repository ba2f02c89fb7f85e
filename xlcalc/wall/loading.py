"""The load cases that act on some walls, as arrays with a row for each case."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, lru_cache

import numpy as np

from xlcalc.fields import Num, any_true
from xlcalc.formula.arrays import evaluate
from xlcalc.formula.tree import names_in, parse
from xlcalc.wall.cases import CASES, WORDINGS, Case
from xlcalc.wall.earth.backfill import Backfill
from xlcalc.wall.model import Wall, rows_of
from xlcalc.wall.situations import Situation

_APPLIES = {case: case.applies for case in CASES}
_FIRST_NAME = {case: i * WORDINGS for i, case in enumerate(CASES)}
_FEATURES = {case: tuple(case.features.values()) for case in CASES}
_FORMULAS = {each for case in CASES for each in (_APPLIES[case], *_FEATURES[case], case.action.inertia)}
_SWITCHES = sorted({name for formula in _FORMULAS for name in names_in(parse(formula))})


class _Table:
    """What the walls' switches alone decide."""

    def __init__(self, switches: Mapping[str, Num], ndim: int, cases: Sequence[Case] | None) -> None:
        self._switches, self._ndim = switches, ndim
        self._flags: dict[str, Num] = {}
        if cases is None:
            cases = [case for case in CASES if any_true(self._flag(_APPLIES[case]))]
        self.cases = cases
        self.applies = self._flagged(_APPLIES.__getitem__) > 0
        self.surcharge = self._flagged(lambda case: case.counted.surcharge)
        self.vertical = self._flagged(lambda case: case.counted.vertical)
        self.inertia = self._flagged(lambda case: case.action.inertia)
        self.wet = self._flagged(lambda case: case.wet)
        self.shaken = rows_of([case.situation.shaken for case in cases], ndim) > 0
        for shared in (self.applies, self.surcharge, self.vertical, self.inertia, self.wet, self.shaken):
            shared.flags.writeable = False
        self.situations = [case.situation for case in cases]
        self.rows = {
            each: slice(self.situations.index(each), self.situations.index(each) + self.situations.count(each))
            for each in self.situations
        }

    def _flag(self, formula: str) -> Num:
        if formula not in self._flags:
            self._flags[formula] = evaluate(formula, self._switches)
        return self._flags[formula]

    def _flagged(self, formula: Callable[[Case], str]) -> Num:
        return rows_of([self._flag(formula(case)) for case in self.cases], self._ndim)

    @cached_property
    def names(self) -> Num:
        positions = [
            _FIRST_NAME[case] + sum(self._flag(when) << i for i, when in enumerate(_FEATURES[case]))
            for case in self.cases
        ]
        return rows_of(positions, self._ndim)


@lru_cache(maxsize=256)
def _shared_table(switches: tuple[bool, ...], ndim: int, cases: tuple[Case, ...] | None) -> _Table:
    return _Table(dict(zip(_SWITCHES, map(np.bool_, switches), strict=True)), ndim, cases)


def _table(w: Wall, cases: Sequence[Case] | None) -> _Table:
    """Where all the walls agree on every switch, as one wall does, the table is one of a few."""
    switches = [getattr(w, name) for name in _SWITCHES]
    if w.ndim and any(np.ndim(each) and each.any() != each.all() for each in switches):
        return _Table(vars(w), w.ndim, cases)
    return _shared_table(tuple(map(any_true, switches)), w.ndim, None if cases is None else tuple(cases))


class Loading:
    """`rows` has the rows of each situation that any of the walls has. The flags `surcharge`, `vertical`, `inertia` and
    `wet` are 0 or 1, and `gravity` is 1 − kv.
    """

    def __init__(self, w: Wall, backfill: Backfill, cases: Sequence[Case] | None = None) -> None:
        """Without `cases`, all those that apply to any of the walls."""
        self.w, self.backfill = w, backfill
        self._table = table = _table(w, cases)
        self.cases, self.rows, self.applies, self.shaken = list(table.cases), table.rows, table.applies, table.shaken
        self.surcharge, self.vertical, self.inertia = table.surcharge, table.vertical, table.inertia
        self.wet: Num = table.wet if w.any_water else 0.0
        self.gravity = 1 - w.kv * self.shaken

    def each(self, value: Callable[[Situation], Num]) -> Num:
        """For each case, the value in its situation."""
        values = {situation: value(situation) for situation in self.rows}
        return self.w.rows([values[situation] for situation in self._table.situations])

    def names(self) -> Num:
        """Each case's position in CASE_NAMES."""
        return self._table.names
