"""xlcalc calc."""

import re
from argparse import Namespace
from typing import Any

from xlcalc.books.calculate.evaluate import evaluate
from xlcalc.cells.grid import first_error
from xlcalc.cli.language import warn
from xlcalc.formula.tree import quote

_TEXT = re.compile(r'"(?:[^"]|"")*"' r"|'([^']*)'")


def _text(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    return f"{value:.15g}" if isinstance(value, float) else str(value)


def _formula(words: list[str]) -> str:
    """cmd leaves single quotes in, splits at the spaces between them, and takes double quotes out."""
    formula = " ".join(words).strip()
    if formula.startswith("'") and formula.endswith("'"):
        formula = formula[1:-1]
    return _TEXT.sub(lambda match: match[0] if match[1] is None else quote(match[1]), formula)


def calc(args: Namespace) -> int:
    rows, reasons = evaluate(_formula(args.formula))
    for row in rows:
        print("\t".join(map(_text, row)))
    for reason in reasons:
        warn(reason)
    return 2 if first_error(cell for row in rows for cell in row) else 0
