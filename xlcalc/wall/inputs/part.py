"""Inputs that belong together, with the conditions between them."""

from typing import NamedTuple

from xlcalc.fields import Field, Rule
from xlcalc.text import Text as T


class Part(NamedTuple):
    """A sheet has only the parts that its wall needs."""

    title: T
    fields: tuple[Field, ...]
    rules: tuple[Rule, ...]  # besides inputs, they use quantities that the model and the sheet derive under one name
    needs: tuple[str, ...] = ()  # other parts


def only_corrected(unused: str) -> Rule:
    """The source sheet knows none of a part's inputs. `unused` is a formula: whether they are all left alone."""
    return Rule(
        f'OR(method="corrected",{unused})',
        T("these inputs need the method corrected.", "この入力は修正式でのみ使用できます。"),
    )
