"""A gravity wall: a trapezoid of plain concrete."""

from xlcalc.sheets.wall.one_wall import Design, template_of
from xlcalc.text import Text as T
from xlcalc.wall.check import GRAVITY
from xlcalc.wall.kinds.gravity_inputs import GRAVITY_STANDARDS

_NO_BASE = {
    **dict.fromkeys(("Lbf", "Lbb", "tbf", "tb"), "0"),
    **dict.fromkeys(("tbb", "kh_below"), '""'),
    **dict.fromkeys(("q_resists", "toe_soil"), "FALSE"),
    "method": '"corrected"',
}
_TITLE = T("Gravity retaining wall: design check", "重力式擁壁の設計計算書")
TEMPLATE = template_of(Design("gravity", _TITLE, GRAVITY, GRAVITY.fields, GRAVITY_STANDARDS, _NO_BASE))
