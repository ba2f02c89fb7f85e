"""Two walls, one above the other. The upper wall's base is level with the lower wall's top, on level ground."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from xlcalc.errors import XlcalcError
from xlcalc.fields import Field, Num, Rule, common_shape
from xlcalc.text import Text as T
from xlcalc.text import join
from xlcalc.wall import inputs
from xlcalc.wall.checks import not_checked
from xlcalc.wall.checks.analysis import Analysis
from xlcalc.wall.checks.judged import Judged
from xlcalc.wall.checks.not_checked import LeftOut
from xlcalc.wall.earth.under_upper_wall import UnderUpperWall
from xlcalc.wall.inputs.examples import LOWER_TIER, UPPER_TIER
from xlcalc.wall.inputs.ground import BEARING, DEEPER, FRONT
from xlcalc.wall.inputs.reach import EVERYTHING
from xlcalc.wall.inputs.site import PARTS, SLIP
from xlcalc.wall.inputs.standards import PRESETS, STANDARDS, without_halves
from xlcalc.wall.kinds import released
from xlcalc.wall.kinds.analysed import condition
from xlcalc.wall.kinds.cantilever import CANTILEVER
from xlcalc.wall.kinds.kind import Kind, Values
from xlcalc.wall.model import Wall, position
from xlcalc.wall.results import WallResult, is_of_the_site
from xlcalc.wall.situations import Situation
from xlcalc.wall.slip.circles import Circle, critical_circles

UPPER = "top_"
UPPER_WALL, LOWER_WALL = T("Upper wall", "上段擁壁"), T("Lower wall", "下段擁壁")
SETBACK = Field(
    "setback",
    "s0",
    "m",
    T("Setback of the upper wall", "上段擁壁の離れ"),
    "[0,100]",
    1.5,
    hint=T("from the lower wall's top back corner to the upper toe tip", "下段の天端背面から上段のつま先先端まで"),
    usual=(0, 50),
    digits=3,
).bearing_on(*EVERYTHING)
# Each wall has its own of these, and they share the other inputs.
OWN = [
    field.name
    for field in (*inputs.DIMENSIONS, inputs.FIELDS["q"], *inputs.FOUNDATION, *inputs.ON_THE_TOP, *inputs.REINFORCEMENT)
    if field.name not in ("Fc", "dt", "both_faces", "min_steel")
] + ["q_seismic", *(field.name for field in BEARING)]
# Of the site's parts, two tiers have only these and the ground's bearing. They are measured from the lower wall.
OF_THE_SITE = (*FRONT, *DEEPER, *SLIP.fields)
_LACKS = [field.name for part in PARTS.values() for field in part.fields if field not in (*BEARING, *OF_THE_SITE)]
_NOT_ABOVE = {field.name: None for field in OF_THE_SITE}
FIXED = {"alpha": 0, "cohesion": 0, "K_min": 0, "method": "corrected", "pressure": "coulomb", "K_typed": None}
WEDGE_RULES = (
    Rule(
        "theta_0<phi",
        T("level ground slides by itself unless θ0 < φ.", "θ0 < φ でなければ、水平な地盤自体がすべります。"),
    ),
    Rule(
        "phi+MAX(theta+MAX(delta_s,delta_e),delta_ve)<90",
        T("the trial wedge needs φ + θ + δ < 90°.", "試行くさび法には φ + θ + δ < 90° が必要です。"),
    ),
)


def _field(name: str, example: Mapping[str, Any], prefix: str = "") -> Field:
    field = inputs.FIELDS[name]
    if name == "seismic":  # the wedge has no case of static thrust with inertia
        field = field.but(choices=field.choices[::2], words=field.words[::2])
    return field.but(name=prefix + name, default=example.get(name, field.default))


FIELDS = {
    field.name: field
    for field in (
        SETBACK,
        *(_field(name, UPPER_TIER, UPPER) for name in OWN),
        *(_field(name, LOWER_TIER) for name in inputs.FIELDS if name not in (*FIXED, *_LACKS)),
    )
}


_OF_THE_UPPER_WALL = [UPPER + name for name in CANTILEVER.results if not is_of_the_site(name)]
_RESULTS = tuple(dict.fromkeys([*released.TWO_TIER, *CANTILEVER.results, *_OF_THE_UPPER_WALL]))


def _analyses(values: Mapping[str, Num]) -> tuple[Analysis, Analysis]:
    """Of the upper wall and the lower, from the encoded inputs of one pair."""
    given = {name: FIELDS[name].decode(value) for name, value in values.items()}
    own = {name: value for name, value in given.items() if name in inputs.FIELDS} | FIXED
    own["seismic"] = own["seismic"] or without_halves(PRESETS[str(own["preset"])].seismic)
    lower = CANTILEVER.guarded(CANTILEVER.encode(own))
    try:
        upper = CANTILEVER.guarded(CANTILEVER.encode(own | _NOT_ABOVE | {name: given[UPPER + name] for name in OWN}))
    except XlcalcError as error:
        names = (UPPER + name if name in OWN else name for name in error.names)
        raise type(error)(join(UPPER_WALL, ": ", error.text), *names) from None
    for rule in WEDGE_RULES:
        if not condition(rule)(vars(lower)):
            raise rule.error(vars(lower), inputs.FIELDS.values(), ())
    # The lower wall's surcharge lies on the terrace alone, and so comes with the upper wall's loads.
    below = Wall(CANTILEVER.encode(own | {"q": 0, "q_seismic": 0}), carries_a_wall=True)
    below.loadable_q = below.loadable_q_shaken = below.has_heel
    below.leaning_static |= upper.leaning_static
    below.leaning_seismic |= upper.leaning_seismic
    # Nothing of the lower wall rests on the convention of a third, not even the reaction that it carries.
    carried = Wall({**upper.values, "thrust_at": np.float64(position("thrust_at", "centroid"))})
    analysis = CANTILEVER.analysis(below, UnderUpperWall(below, carried, given["setback"], lower.surcharge))
    analysis.circles = critical_circles(lower, upper, given["setback"])  # those of both walls count as the lower one's
    return CANTILEVER.analyse(upper), analysis


def _left_out(analyses: Iterable[Analysis]) -> list[LeftOut]:
    """Of either wall. Global slip is the lower one's, which stands for both."""
    above, below = (not_checked.left_out(vars(each.w)) for each in analyses)
    return [each for each in below if below[each] or (above[each] and each is not not_checked.GLOBAL_SLIP)]


def _check(values: Mapping[str, Num]) -> dict[str, Any]:
    with np.errstate(all="ignore"):
        analyses = _analyses(values)
        above, below = map(CANTILEVER.result_of, analyses)
    worse, prefix = (above, UPPER) if above.utilisation >= below.utilisation else (below, "")
    both = {
        **below,
        **{name: worse[name] for name in ("verdict", "governing_case", "utilisation")},
        "governing": prefix + worse.governing,
        "wall_verdict": below.verdict,
        "not_checked": not_checked.listed(each.label for each in _left_out(analyses)).en,
        "thrust_quake": below.thrust_seismic,
        **{UPPER + name: value for name, value in above.items()},
    }
    return {name: both[name] for name in _RESULTS}


class _TwoTier(Kind):
    name = "two-tier"
    label = T("two-tier", "二段")
    fields = FIELDS
    results = _RESULTS
    check_labels = {
        **CANTILEVER.check_labels,
        **{
            UPPER + check.name: join(T("Upper wall, ", "上段擁壁の"), T(check.label.en.lower(), check.label.ja))
            for check in CANTILEVER.checks
            if not is_of_the_site(check.name)
        },
    }
    standards = {
        key: values | {UPPER + name: value for name, value in values.items() if name in OWN}
        for key, values in STANDARDS.items()
    }
    reinforced = True

    def check_encoded(self, values: Values) -> WallResult:
        if not (shape := common_shape(values)):
            return WallResult(_check(values))
        pairs = [
            _check({name: np.broadcast_to(value, shape)[index] for name, value in values.items()})
            for index in np.ndindex(shape)
        ]
        return WallResult({name: np.array([pair[name] for pair in pairs]).reshape(shape) for name in _RESULTS})

    def judge(self, **given: Any) -> dict[str, Judged]:
        with np.errstate(all="ignore"):
            upper, lower = (analysis.judged() for analysis in _analyses(self.encode(given)))
        return {UPPER + check: each for check, each in upper.items()} | lower

    def remarks(self, given: Mapping[str, Any]) -> list[T]:
        with np.errstate(all="ignore"):
            return [
                join(which, ": ", words)
                for which, analysis in zip((UPPER_WALL, LOWER_WALL), _analyses(self.encode(given)), strict=True)
                for words, applies in CANTILEVER.remarks_on(analysis, analysis.results()).items()
                if applies
            ]

    def not_checked(self, given: Mapping[str, Any]) -> list[LeftOut]:
        with np.errstate(all="ignore"):
            return _left_out(_analyses(self.encode(given)))

    def circles(self, given: Mapping[str, Any]) -> Mapping[Situation, Circle]:
        with np.errstate(all="ignore"):
            return _analyses(self.encode(given))[1].circles


TWO_TIER = _TwoTier()


def check_tiers(**given: Any) -> WallResult:
    """Check two walls, one above the other. An input left out takes the value of the `two-tier` template.

    The lower wall's inputs and results have their plain names, and the upper wall's begin with top_. `verdict`,
    `governing`, `governing_case` and `utilisation` are of both. Arrays are checked pair by pair.

    >>> walls = check_tiers(Hu=6)
    >>> walls.verdict, walls.top_verdict
    ('NG', 'OK')
    """
    return TWO_TIER.check(**given)
