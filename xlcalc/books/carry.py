"""Carry a workbook's inputs and title block into a fresh one."""

from pathlib import Path
from typing import Any

from xlcalc.books.received import Received
from xlcalc.errors import InputError
from xlcalc.fields import is_blank
from xlcalc.sheets import template
from xlcalc.sheets.kit.form import TITLE_BLOCK
from xlcalc.sheets.template import Template
from xlcalc.wall.inputs import FIELDS

_ONE_WALL = {"l-wall", "cantilever"}


def carry_over(path: Path, into: str | None = None) -> tuple[Template, str, dict[str, Any]]:
    """The template, the old language and the inputs. An input that the new template would lose is an error."""
    old = Received(path)
    new, given = template(into) if into else old.template, old.inputs()
    if new is old.template:
        return new, old.lang, given
    if {new.name, old.template.name} != _ONE_WALL:
        raise InputError(f"{path} is a {old.template.name} workbook; its inputs do not fit the template {new.name}.")
    # An l-wall has no choices, and means those that check_wall takes by default.
    values = {name: field.default for name, field in FIELDS.items()} | given
    for name in set(FIELDS) - set(new.fields):
        if FIELDS[name].read(values[name]) != FIELDS[name].default:
            raise InputError(f"{path} sets {name} = {values[name]}, which the template {new.name} does not have.")
    # What it leaves blank and the new template needs is a requirement of the default preset.
    needless = {
        name for name, field in new.fields.items() if FIELDS[name].blank and not field.blank and is_blank(values[name])
    }
    return new, old.lang, {name: values[name] for name in (*new.fields, *TITLE_BLOCK) if name not in needless}
