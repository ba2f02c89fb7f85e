"""What a new sheet starts from, on the command line and on the ribbon."""

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from xlcalc.books.findings import Finding
from xlcalc.sheets import template
from xlcalc.sheets.template import Template

if TYPE_CHECKING:
    from xlcalc.books.read.received import Received


def with_standard(
    sheet: Template,
    standard: str | None,
    own: Mapping[str, Any] | None,
    settings: Mapping[str, Any],
    tell: Callable[[Finding], None],
) -> dict[str, Any]:
    """A workbook's inputs under any standard and the settings. `tell` gets what the standard kept and changed."""
    if not standard:
        return {**(own or {}), **settings}
    laid = sheet.under_standard(standard, own, settings)
    for words in laid.notices():
        tell(Finding("notice", "standard", words))
    return laid.inputs


def starting_point(
    name: str | None,
    old: "Received | None",
    parts: Sequence[str],
    standard: str | None,
    tell: Callable[[Finding], None],
    settings_for: Callable[[Template], Mapping[str, Any]] = lambda chosen: {},
) -> tuple[Template, dict[str, Any]]:
    """The template with its parts, and the inputs: those of `old`, then the standard's, then the settings."""
    # An l-wall is the source's sheet, and has neither parts nor standards.
    beyond_l_wall = "cantilever" if parts or standard else None
    given: dict[str, Any] | None = None
    if old:
        from xlcalc.books.write.carry import carry_over  # late, as it brings the reader of workbooks

        chosen, given = carry_over(old, name or (beyond_l_wall if old.template.name == "l-wall" else None), tell)
        if chosen.name != old.template.name and parts and not standard:  # a standard does the same, and says so
            given["method"] = "corrected"  # the source's arithmetic takes no part, and would hide an NG
    else:
        chosen = template(name or beyond_l_wall or "l-wall")
    chosen = chosen.with_parts(parts)
    return chosen, with_standard(chosen, standard, given, settings_for(chosen), tell)
