"""A cantilever wall with any toe and heel: L, reverse L or inverted T."""

from xlcalc.sheets.wall.one_wall import Design, template_of
from xlcalc.text import Text as T
from xlcalc.wall.inputs import examples
from xlcalc.wall.kinds import CANTILEVER

FIELDS = {
    name: field.but(default=examples.CANTILEVER.get(name, field.default)) for name, field in CANTILEVER.fields.items()
}
_TITLE = T("Cantilever retaining wall: design check", "片持ばり式擁壁の設計計算書")
TEMPLATE = template_of(Design(_TITLE, CANTILEVER, FIELDS))
