"""xlcalc calc."""

import sys
from argparse import Namespace
from typing import Any

from xlcalc.books.evaluate import evaluate
from xlcalc.cells.grid import first_error


def _text(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    return f"{value:.15g}" if isinstance(value, float) else str(value)


def calc(args: Namespace) -> int:
    rows, reasons = evaluate(args.formula)
    for row in rows:
        print("\t".join(map(_text, row)))
    for reason in reasons:
        print(reason, file=sys.stderr)
    return 2 if first_error(cell for row in rows for cell in row) else 0
