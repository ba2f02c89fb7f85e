"""Global slip of a row of walls. Each has searches of its own, so this is the one check that runs wall by wall."""

import dataclasses
import math
import sys
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from xlcalc.errors import XlcalcError
from xlcalc.fields import Num
from xlcalc.text import Text, terminal_language
from xlcalc.wall.inputs import FIELDS
from xlcalc.wall.model import Wall
from xlcalc.wall.slip.site import UNDER, SlipSite, Tier, critical_circle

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


NO_CIRCLE = Circle(*[np.nan] * len(Circle._fields))


class _Search(NamedTuple):
    site: SlipSite
    method: str
    seismic: bool


# A verdict, its summary and its sheet each ask for the same circles.
_found: dict[_Search, Circle | XlcalcError] = {}


def _values(w: Wall, kind: type, index: tuple[int, ...]) -> dict[str, Any]:
    """One wall's inputs among the fields of a dataclass; None for a blank."""
    names = (field.name for field in dataclasses.fields(kind) if field.name in FIELDS)
    values = {name: float(value[index] if np.ndim(value := getattr(w, name)) else value) for name in names}
    return {name: None if math.isnan(value) else value for name, value in values.items()}


def _searches(w: Wall, upper: Wall | None = None, setback: float = 0.0) -> dict[tuple[int, ...], list[_Search]]:
    """For each wall that asks for them, the static one and any seismic one."""
    asks, quake, method = (np.broadcast_to(each, w.shape) for each in (w.global_slip, w.quake, w.slip_method))
    above = Tier(**_values(upper, Tier, ())) if upper else None
    searches = {}
    for index in map(tuple, np.argwhere(asks)):
        site = SlipSite(
            wall=Tier(**_values(w, Tier, index)), upper=above, setback=setback, **_values(w, SlipSite, index)
        )
        name = FIELDS["slip_method"].choices[int(method[index])]
        searches[index] = [_Search(site, name, seismic) for seismic in (False, True)[: 1 + int(quake[index])]]
    return searches


def _with_progress(searches: Sequence[_Search]) -> Iterator[_Search]:
    if len(searches) < _LONG_RUN or sys.stderr is None:
        yield from searches
        return
    words, live = _SEARCHING.of(terminal_language()), sys.stderr.isatty()
    for done, search in enumerate(searches, 1):
        yield search
        if live or 10 * done // len(searches) > 10 * (done - 1) // len(searches):
            end = "\r" if live and done < len(searches) else "\n"
            print(f"{words}: {done} / {len(searches)}", end=end, file=sys.stderr, flush=True)


def _run(searches: Sequence[_Search]) -> None:
    if len(_found) > _REMEMBERED:
        _found.clear()
    for search in _with_progress([each for each in dict.fromkeys(searches) if each not in _found]):
        try:
            slip, under, _ = critical_circle(*search)
            _found[search] = Circle(*slip[:6], UNDER.index(under), slip.small_m, slip.on_floor)
        except XlcalcError as error:
            _found[search] = error.with_traceback(None)


def _outcomes(
    w: Wall, upper: Wall | None = None, setback: float = 0.0
) -> Iterator[tuple[tuple[int, ...], bool, Circle | XlcalcError]]:
    searches = _searches(w, upper, setback)
    _run([search for pair in searches.values() for search in pair])
    return ((index, search.seismic, _found[search]) for index, pair in searches.items() for search in pair)


def refusals(w: Wall) -> dict[tuple[int, ...], XlcalcError]:
    """By their index, the walls for which `circles` would raise."""
    return {index: outcome for index, _, outcome in _outcomes(w) if isinstance(outcome, XlcalcError)}


def circles(w: Wall, upper: Wall | None = None, setback: float = 0.0) -> tuple[Circle, Circle]:
    """Static and seismic."""
    if not w.any_slip:
        return NO_CIRCLE, NO_CIRCLE
    table = np.full((2, len(Circle._fields), *w.shape), np.nan)
    for index, seismic, outcome in _outcomes(w, upper, setback):
        if isinstance(outcome, XlcalcError):
            raise outcome
        table[int(seismic)].T[index[::-1]] = outcome
    return Circle(*table[0]), Circle(*table[1])
