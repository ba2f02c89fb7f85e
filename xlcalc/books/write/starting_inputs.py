"""What a new sheet starts from, on the command line and on the ribbon."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from xlcalc.books.findings import Finding
from xlcalc.sheets import template
from xlcalc.sheets.template import Template

if TYPE_CHECKING:
    from xlcalc.books.read.received import Received


def starting_point(
    name: str | None,
    old: "Received | None",
    parts: Sequence[str],
    standard: str | None,
    tell: Callable[[Finding], None],
) -> tuple[Template, dict[str, Any]]:
    """The template with its parts, and the inputs: those of `old`, and over them the standard's."""
    # An l-wall is the source's sheet, and has neither parts nor standards.
    beyond_l_wall = "cantilever" if parts or standard else None
    given: dict[str, Any] = {}
    if old:
        from xlcalc.books.write.carry import carry_over  # late, as it brings the reader of workbooks

        chosen, given = carry_over(old, name or (beyond_l_wall if old.template.name == "l-wall" else None), tell)
        if chosen.name != old.template.name and parts:  # the source's arithmetic takes no part, and would hide an NG
            given["method"] = "corrected"
    else:
        chosen = template(name or beyond_l_wall or "l-wall")
    return chosen.with_parts(parts), chosen.under_standard(standard, given) if standard else given
