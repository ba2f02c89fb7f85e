"""Global slip of a row of walls. Each has searches of its own, so this is the one check that runs wall by wall."""

import sys
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from xlcalc.errors import XlcalcError
from xlcalc.fields import Num
from xlcalc.formula.arrays import evaluate
from xlcalc.text import Text, terminal_language
from xlcalc.wall.model import Wall
from xlcalc.wall.situations import WITH_SLIP, Situation
from xlcalc.wall.slip.site import UNDER, Site, critical_circle, site_of

_LONG_RUN = 20  # searches
_REMEMBERED = 100_000
_SEARCHING = Text("Searching for slip circles", "すべり円を探索中")


class Circle(NamedTuple):
    """The critical one, or NaN for a wall that has no such check."""

    F: Num
    xc: Num
    yc: Num
    R: Num
    x_exit: Num
    x_entry: Num
    under: Num  # a position in UNDER
    small_m: Num
    on_floor: Num
    with_kv: Num  # 1 if kv as entered gave it, 0 if kv = 0 did


# A verdict, its summary and its sheet each ask for the same circles.
_found: dict[Site, Circle | XlcalcError] = {}
Index = tuple[int, ...]


def _sites(w: Wall, upper: Wall | None, setback: float) -> Iterator[tuple[Index, Situation, Site | XlcalcError]]:
    """For each wall that asks for global slip, in each situation that it has."""
    for index in map(tuple, np.argwhere(np.broadcast_to(w.global_slip, w.shape))):
        one = w.subset(index) if index else w
        for situation in WITH_SLIP:
            try:
                if evaluate(situation.applies, vars(one)):
                    yield index, situation, site_of(one, situation, upper, setback)
            except XlcalcError as error:
                yield index, situation, error


def _with_progress(searches: Sequence[Site]) -> Iterator[Site]:
    if len(searches) < _LONG_RUN or sys.stderr is None:
        yield from searches
        return
    words, live = _SEARCHING.of(terminal_language()), sys.stderr.isatty()
    for done, search in enumerate(searches, 1):
        yield search
        if live or 10 * done // len(searches) > 10 * (done - 1) // len(searches):
            end = "\r" if live and done < len(searches) else "\n"
            print(f"{words}: {done} / {len(searches)}", end=end, file=sys.stderr, flush=True)


def _run(searches: Sequence[Site]) -> None:
    if len(_found) > _REMEMBERED:
        _found.clear()
    for search in _with_progress([each for each in dict.fromkeys(searches) if each not in _found]):
        try:
            slip, under, hillside = critical_circle(search)
            with_kv = hillside.kv == search.kv
            _found[search] = Circle(*slip[:6], UNDER.index(under), slip.small_m, slip.on_floor, with_kv)
        except XlcalcError as error:
            _found[search] = error.with_traceback(None)


def _outcomes(
    w: Wall, upper: Wall | None = None, setback: float = 0.0
) -> list[tuple[Index, Situation, Circle | XlcalcError]]:
    sites = list(_sites(w, upper, setback))
    _run([site for _, _, site in sites if isinstance(site, Site)])
    return [(index, situation, _found[site] if isinstance(site, Site) else site) for index, situation, site in sites]


def refusals(w: Wall) -> dict[Index, XlcalcError]:
    """The walls for which `critical_circles` would raise."""
    return {index: outcome for index, _, outcome in _outcomes(w) if isinstance(outcome, XlcalcError)}


def critical_circles(w: Wall, upper: Wall | None = None, setback: float = 0.0) -> dict[Situation, Circle]:
    """Empty where no wall asks for global slip."""
    if not w.any_slip:
        return {}
    tables: dict[Situation, Num] = {
        situation: np.full((len(Circle._fields), *w.shape), np.nan) for situation in WITH_SLIP
    }
    for index, situation, outcome in _outcomes(w, upper, setback):
        if isinstance(outcome, XlcalcError):
            raise outcome
        tables[situation][(slice(None), *index)] = outcome
    return {situation: Circle(*table) for situation, table in tables.items()}
