"""The frame of a sheet that gives figures and no verdict."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from xlcalc.errors import DomainError
from xlcalc.fields import Field, Rule, fields_of
from xlcalc.sheets.kit import figures, form
from xlcalc.sheets.kit.document import MISSING, Cell, Chart, Document
from xlcalc.sheets.kit.scope import Scope, Words
from xlcalc.text import Text as T

Groups = Mapping[T, Sequence[Field]]


def begin(title: T, groups: Groups, lang: str) -> Scope:
    s = Scope.start(title, T("Calculation", "計算書"), lang)
    form.declare_inputs(s, fields_of(groups))
    return s


def phrase(s: Scope, words: Words, **figures_by_name: str) -> str:
    """A formula for a sentence; {x} in it stands for the named quantity, in the given number format."""
    formula = s.quote(words)
    for name, pattern in figures_by_name.items():
        formula = formula.replace(f"{{{name}}}", f'"&TEXT({name},"{pattern}")&"')
    return formula


def finish(
    s: Scope,
    template: str,
    groups: Groups,
    rules: Sequence[Rule],
    *,
    headline: str,
    message: str,
    charts: Sequence[Sequence[Chart]],
    lead: Callable[[], object] = lambda: None,
    remarks: Mapping[T, Rule],
    source: T,
) -> Document:
    """Put the first page before the calculation: the main figure, what `lead` writes, rows of charts, the remarks and the inputs."""
    with s.in_front():
        lead()
        for row in charts:
            figures.place(s, *row)
        form.remarks(s, [(s, topic, rule) for topic, rule in remarks.items()])
        s.note(source)
        form.stamp(s, template)
        form.inputs(s, groups, [(s, rule) for rule in rules], new_page=False)
    with s.in_front():
        form.header(s, Cell(s.resolve(f'IF(inputs_ok,{headline},"{MISSING}")')), message)
    return s.document


def or_nan(solver: Callable[..., float], *args: Any) -> float:
    """For a result that may not exist while the others do."""
    try:
        return solver(*args)
    except DomainError:
        return math.nan
