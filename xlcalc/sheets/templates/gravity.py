"""A gravity wall: a trapezoid of plain concrete."""

from xlcalc.sheets.wall.one_wall import Design, template_of
from xlcalc.text import Text as T
from xlcalc.wall.kinds import GRAVITY

_TITLE = T("Gravity retaining wall: design check", "重力式擁壁の設計計算書")
TEMPLATE = template_of(Design(_TITLE, GRAVITY, GRAVITY.fields))
