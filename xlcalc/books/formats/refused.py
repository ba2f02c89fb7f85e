"""Today's sheet for an old file whose inputs are now refused. It holds them all, and shows why it gives no verdict."""

from collections.abc import Mapping
from typing import Any

from xlcalc.books.calculate.engine import calculate
from xlcalc.sheets.kit.render import Renderer
from xlcalc.sheets.template import Template


def without_a_verdict(template: Template, lang: str, given: Mapping[str, Any]) -> bytes | None:
    """None if the sheet itself would not refuse them. Each input must be within its own limits."""
    template = template.holding(given)
    document, inputs = template.document(lang), template.read(given)
    values = calculate(document, inputs)
    cells = document.named.get("verdict")
    return Renderer(document, inputs, values).render() if cells and values[cells[0]] not in ("OK", "NG") else None
