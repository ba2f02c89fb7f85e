"""A kind of wall: the one object that the cell functions, the sheets, schedules, sizing and the drawing ask."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from xlcalc.errors import InputError, XlcalcError
from xlcalc.fields import Field, Num, Rule, find_field
from xlcalc.text import Text as T
from xlcalc.text import narrow
from xlcalc.wall.checks.judged import Judged
from xlcalc.wall.checks.not_checked import LeftOut
from xlcalc.wall.results import WallResult
from xlcalc.wall.situations import Situation
from xlcalc.wall.slip.circles import Circle

Values = Mapping[str, Num]  # encoded: an array with an element for each wall, or one value for them all


class Kind(ABC):
    name: str  # of its template too
    label: T
    fields: Mapping[str, Field]
    results: Sequence[str]
    check_labels: Mapping[str, T]  # by the name that `governing` gives
    standards: Mapping[str, Mapping[str, Any]]
    reinforced: bool = False

    def field(self, name: str) -> Field:
        """Names ignore case. An input of another kind of wall is refused as such, and not taken for a misspelling."""
        try:
            return find_field(name, self.fields)
        except InputError:
            self.refuse_foreign(name)
            raise

    def refuse_foreign(self, name: str) -> None:
        from xlcalc.wall.kinds import KINDS  # late, as each of them is built on this module

        word = narrow(name).casefold()
        for wanted in (word, word.removeprefix("top_")):
            if having := {
                kind: each for kind in KINDS.values() for each in kind.fields.values() if each.name.casefold() == wanted
            }:
                label, kinds = next(iter(having.values())).label, [kind.label for kind in having if kind is not self]
                if not kinds or (wanted != word and self in having):
                    return
                en, ja = ", ".join(each.en for each in kinds), "、".join(each.ja for each in kinds)
                words = T(
                    f"A {self.label.en} wall has no input {name!r} ({label.en}), and cannot be checked with it. "
                    f"These kinds have it: {en}.",
                    f"{self.label.ja}擁壁には {name}（{label.ja}）の入力がなく、これを考慮した照査はできません。"
                    f"入力できる形式: {ja}。",
                )
                raise InputError(words, name) from None

    @cached_property
    def defaults(self) -> dict[str, Num]:
        return {name: field.encoded_default for name, field in self.fields.items()}

    def encode(self, given: Mapping[str, Any]) -> dict[str, Num]:
        """Every input as floats within its limits, the defaults standing in for those left out."""
        values: dict[str, Num] = {}
        for name, value in given.items():
            field = self.field(name)
            if field.name in values:
                raise InputError(T(f"{field.name} is given twice.", f"{field.name} が重複しています。"), field.name)
            values[field.name] = field.encode_all(value)
            field.check(values[field.name])
        return self.defaults | values

    def check(self, **given: Any) -> WallResult:
        return self.check_encoded(self.encode(given))

    @abstractmethod
    def check_encoded(self, values: Values) -> WallResult: ...

    @abstractmethod
    def judge(self, **given: Any) -> dict[str, Judged]:
        """What each check of one wall judged, in its worst load case."""

    @abstractmethod
    def remarks(self, given: Mapping[str, Any]) -> list[T]:
        """Those that apply to one wall."""

    @abstractmethod
    def not_checked(self, given: Mapping[str, Any]) -> list[LeftOut]:
        """What one wall is not checked for."""

    def circles(self, given: Mapping[str, Any]) -> Mapping[Situation, Circle]:
        """The critical ones of one wall, where it asks for global slip."""
        return {}


class Explained(NamedTuple):
    """Of a row of walls."""

    results: WallResult
    judged: list[Judged]  # by each wall's governing check
    remarks: dict[T, Num]  # each with the mask of the walls to which it applies
    not_checked: dict[LeftOut, Num]  # likewise


class SingleWall(Kind):
    """A kind that a row of a list can hold."""

    @abstractmethod
    def refusals(self, values: Values, count: int) -> Iterator[tuple[int, XlcalcError]]:
        """The walls that `check` would refuse, by their position."""

    @abstractmethod
    def explained(self, values: Values, count: int) -> Explained: ...


def errors_of(
    rule: Rule, holds: Num, known: Values, count: int, fields: Mapping[str, Field]
) -> Iterator[tuple[int, XlcalcError]]:
    """For each wall of a row that breaks a rule."""
    for k in np.flatnonzero(~np.broadcast_to(holds, count)).tolist():
        one = {name: known[name][k] if np.ndim(known[name]) else known[name] for name in rule.names}
        yield k, rule.error(one, fields.values(), ())
