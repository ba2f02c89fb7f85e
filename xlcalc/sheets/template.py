"""What a template is: its inputs, its sheets, and the same results by Python."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Any, NamedTuple

from xlcalc.errors import InputError
from xlcalc.fields import Field, Rule, find_field, is_blank
from xlcalc.sheets.kit.document import Document
from xlcalc.sheets.kit.inputs import TITLE_BLOCK
from xlcalc.sheets.kit.layout import lay_out
from xlcalc.text import Text, narrow
from xlcalc.wall.checks.judged import Judged
from xlcalc.wall.inputs.under_standard import UnderStandard
from xlcalc.wall.kinds.kind import Kind

_SHORT_NAMES = {"name": "subject", "by": "designed_by", "checked": "checked_by", "date": "issue_date"}
LONGEST_TEXT = 1000


class Part(NamedTuple):
    """Inputs that a sheet has only on request, with the cells that calculate them."""

    fields: Mapping[str, Field]
    needs: Sequence[str] = ()


@dataclass
class Template:
    name: str
    fields: Mapping[str, Field]
    build: Callable[[str], Document]
    solve: Callable[..., Mapping[str, Any]]  # the other half of the double entry; its keys are defined names
    rules: tuple[Rule, ...] = ()  # on the inputs alone, besides what `solve` enforces
    tolerances: Mapping[str, float] = field(default_factory=dict)  # by the start of a result's name, where not 1e-9
    aliases: Mapping[str, str] = field(default_factory=dict)  # for inputs whose usual name a spreadsheet refuses
    kind: Kind | None = None  # of a wall's sheet
    parts: tuple[str, ...] = ()  # those that this edition has
    available: Mapping[str, Part] = field(default_factory=dict)
    edition: Callable[[tuple[str, ...]], "Template"] | None = None  # gives the one with exactly these parts
    standards: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    store: Callable[..., Mapping[str, Any]] | None = None  # what Python's search leaves in the sheet
    _documents: dict[str, Document] = field(default_factory=dict)

    def document(self, lang: str) -> Document:
        """The layout does not depend on the inputs, so one serves every workbook."""
        if lang not in self._documents:
            document = lay_out(self.build(lang))
            if unplaced := [name for name, cells in document.named.items() if not all(cell.sheet for cell in cells)]:
                raise ValueError(f"The template {self.name} names cells that it does not place: {unplaced}")
            self._documents[lang] = document
        return self._documents[lang]

    def with_parts(self, names: Iterable[str]) -> "Template":
        """The edition that has these parts too. `all` stands for every one."""
        wanted = {*self.parts, *(narrow(name).casefold() for name in names)}
        if "all" in wanted:
            wanted = wanted - {"all"} | set(self.available)
        for name in wanted - set(self.available):
            allowed = ", ".join([*self.available, "all"]) if self.available else "-"
            raise InputError(
                Text(
                    f"The template {self.name} has no part {name!r}. Allowed: {allowed}.",
                    f"様式 {self.name} に追加項目 {name!r} はありません。指定できる値: {allowed}。",
                )
            )
        wanted |= {need for name in wanted for need in self.available[name].needs}
        return self.edition(tuple(name for name in self.available if name in wanted)) if self.edition else self

    def parts_of(self, inputs: Iterable[str]) -> list[str]:
        names = {self.find(name).name for name in inputs}
        return [key for key, part in self.available.items() if names & set(part.fields)]

    def holding(self, given: Mapping[str, Any]) -> "Template":
        """The edition that has a cell for every value that differs from its default."""
        return self.with_parts(self.parts_of(self._without_a_cell(given)))

    def _without_a_cell(self, given: Mapping[str, Any]) -> list[str]:
        absent = {name: each for name in given if (each := self.find(name)).name not in (*self.fields, *TITLE_BLOCK)}
        return [each.name for name, each in absent.items() if each.read(given[name]) != each.read(each.default)]

    def standard(self, name: str) -> Mapping[str, Any]:
        if (key := narrow(name).casefold()) not in self.standards:
            allowed = ", ".join(self.standards) or "-"
            raise InputError(
                Text(
                    f"The template {self.name} has no standard {name!r}. Allowed: {allowed}.",
                    f"様式 {self.name} に基準 {name!r} はありません。指定できる値: {allowed}。",
                )
            )
        return self.standards[key]

    def under_standard(self, name: str, own: Mapping[str, Any] | None, settings: Mapping[str, Any]) -> UnderStandard:
        """One of its standards, laid over the inputs of a workbook, if there is one, and under the settings."""
        laid = UnderStandard(narrow(name).casefold(), self.standard(name), self._known, own, settings)
        if laid.too_weak:
            raise InputError(laid.too_weak, "Fc")
        return laid

    def find(self, name: str) -> Field:
        name = self.aliases.get(name) or _SHORT_NAMES.get(narrow(name).casefold(), name)
        try:
            return find_field(name, self._known)
        except InputError:
            if self.kind:
                self.kind.refuse_foreign(name)
            raise

    @cached_property
    def _known(self) -> dict[str, Field]:
        of_parts = {name: each for part in self.available.values() for name, each in part.fields.items()}
        return {**self.fields, **of_parts, **TITLE_BLOCK}

    def tolerance(self, result: str) -> float:
        return next((value for start, value in self.tolerances.items() if result.startswith(start)), 1e-9)

    def read(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """Every input and the title block, checked, with the defaults for those not given."""
        values = {name: each.default for name, each in self.fields.items()} | dict.fromkeys(TITLE_BLOCK)
        for name in self._without_a_cell(given):
            (part,) = self.parts_of([name])
            raise InputError(
                Text(f"{name} needs the sheet's part {part}.", f"{name} には追加項目 {part} が必要です。"), name
            )
        values |= {key: value for name, value in given.items() if (key := self.find(name).name) in values}
        for name in TITLE_BLOCK:
            values[name] = None if is_blank(values[name]) else values[name]
            if len(str(values[name])) > LONGEST_TEXT:
                raise InputError(
                    Text(
                        f"{name} is longer than {LONGEST_TEXT} characters.",
                        f"{name} は {LONGEST_TEXT} 文字以内にしてください。",
                    ),
                    name,
                )
        values |= {name: each.read(values[name]) for name, each in self.fields.items()}
        numbers = {name: each.encode(values[name]) for name, each in self.fields.items()}
        for rule in self.rules:
            if not rule.compile(self.fields.values())(numbers):
                raise rule.error(numbers, self.fields.values(), ())
        return values

    def results(self, values: Mapping[str, Any]) -> dict[str, Any]:
        return dict(self.solve(**{name: values[name] for name in self.fields}))

    def judged(self, values: Mapping[str, Any]) -> Mapping[str, Judged]:
        return self.kind.judge(**{name: values[name] for name in self.fields}) if self.kind else {}

    def not_checked(self, values: Mapping[str, Any]) -> list[Text]:
        left_out = self.kind.not_checked({name: values[name] for name in self.fields}) if self.kind else []
        return [each.label for each in left_out]

    def stored(self, values: Mapping[str, Any]) -> Mapping[str, Any]:
        return self.store(**{name: values[name] for name in self.fields}) if self.store else {}


def in_editions(
    fields: Mapping[str, Field],
    available: Mapping[str, Part],
    make: Callable[[tuple[str, ...], Mapping[str, Field]], Template],
) -> Template:
    """The edition without any part, which gives the others. `make` takes the parts present, and the fields that remain."""

    @cache
    def edition(present: tuple[str, ...]) -> Template:
        absent = {name for key, part in available.items() if key not in present for name in part.fields}
        made = make(present, {name: each for name, each in fields.items() if name not in absent})
        return replace(made, parts=present, available=available, edition=edition)

    return edition(())
