"""The inputs of a gravity wall: those of a cantilever without a base or bars."""

from typing import Any

from xlcalc.fields import Field
from xlcalc.text import Text as T
from xlcalc.wall import inputs
from xlcalc.wall.inputs.examples import GRAVITY
from xlcalc.wall.inputs.site import PARTS
from xlcalc.wall.inputs.standards import STANDARDS

_OF_A_BASE = ("Lbf", "Lbb", "tbf", "tb", "tbb", "kh_below", "q_resists", "toe_soil", "heel_cap")
LACKS = (
    *_OF_A_BASE,
    *(field.name for field in (*inputs.REINFORCEMENT, *PARTS["key"].fields) if field.name != "Fc"),
    *("method", "section_code", "delta_virtual", "delta_virtual_seismic"),
)
_BATTER = {"limits": "[0,15]", "usual": (0.001, 8)}
_OWN: dict[str, dict[str, Any]] = {
    "twf": {"label": T("Front batter", "前面の勾配幅"), **_BATTER},
    "twu": {"label": T("Top width", "天端幅")},
    "twb": {
        "label": T("Back batter", "背面の勾配幅"),
        "why": T(
            " A wall that leans back on its fill needs a model of the fill's reaction, which xlcalc does not have.",
            "もたれ式擁壁は背面土の反力のモデルが必要なため、計算できません。",
        ),
        **_BATTER,
    },
}


def _own(field: Field) -> Field:
    return field.but(default=GRAVITY.get(field.name, field.default), **_OWN.get(field.name, {}))


FIELDS = {name: _own(field) for name, field in inputs.FIELDS.items() if name not in LACKS}
RULES = tuple(rule for rule in inputs.RULES if "dt" not in rule.names)
# Plain concrete is lighter, and its strength is the engineer's choice.
GRAVITY_STANDARDS = {
    key: {name: 23 if name == "gamma_c" else value for name, value in values.items() if name in FIELDS and name != "Fc"}
    for key, values in STANDARDS.items()
}
