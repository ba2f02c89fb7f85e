"""Two walls, one above the other. The upper wall's base is level with the lower wall's top, on level ground."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from xlcalc.errors import XlcalcError
from xlcalc.fields import Field, Num, Rule
from xlcalc.solvers.terrain import Terrain
from xlcalc.solvers.wedge import Wedge
from xlcalc.text import Text as T
from xlcalc.text import join
from xlcalc.wall import inputs
from xlcalc.wall.analysis import Loading, analyse, loadings
from xlcalc.wall.check import as_result, encode, guarded
from xlcalc.wall.model import STATIC, Case, Wall
from xlcalc.wall.pressure import Backfill, Load
from xlcalc.wall.results import WallResult

UPPER = "top_"
SETBACK = Field(
    "setback",
    "s0",
    "m",
    T("Upper toe tip behind the lower wall's top", "下段の天端背面から上段のつま先まで"),
    "[0,100]",
    1.5,
    usual=(0, 50),
    digits=3,
)
# Each wall has its own of these, and they share the other inputs.
OWN = [
    field.name
    for field in (*inputs.DIMENSIONS, inputs.FIELDS["q"], *inputs.FOUNDATION, *inputs.FENCE, *inputs.REINFORCEMENT)
    if field.name not in ("Fc", "dt", "both_faces")
]
FIXED = {"alpha": 0, "cohesion": 0, "method": "corrected", "pressure": "coulomb", "K_typed": None}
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
Strip = tuple[float, float, float, float, float]  # a row of WEDGE_THRUST's loads


class UnderUpperWall(Backfill):
    """The lower wall's backfill, by trial wedge."""

    def __init__(self, w: Wall, upper: list[Loading], setback: float) -> None:
        self.w, self.upper, self.setback = w, upper, setback
        self.on_back = math.nan, math.nan

    def _shaking(self, case: Case) -> tuple[float, float]:
        return (float(self.w.kh), float(self.w.kv)) if case.earthquake else (0.0, 0.0)

    def strips(self, case: Case, loaded: bool) -> list[Strip] | None:
        """The terrace, the upper wall and the ground behind it; None if that wall does not stand."""
        w, above, (kh, kv) = self.w, self.upper[case.earthquake], self._shaking(case)
        if any(np.isnan(state.reaction.end) for state in above.states):
            return None
        state, top, surcharged = above.states[-1 if loaded else 0], above.w, float(loaded or w.q_resists)
        start, end, q_toe, q_heel = map(float, state.reaction)
        terrace, behind = surcharged * float(w.q + w.gamma_s * top.Hd), float(w.gamma_s * top.Ho + surcharged * top.q)
        # The reaction has had its earthquake already, and the wedge will apply kh and kv again.
        push = float(state.H - kh * state.V / (1 - kv)) / (end - start)
        return [
            (0, self.setback, terrace, terrace, 0),
            (self.setback + start, self.setback + end, q_toe / (1 - kv), q_heel / (1 - kv), push),
            (self.setback + float(top.Lb), math.inf, behind, behind, 0),
        ]

    def _wedge(self, case: Case, theta: Num, delta: Num, start: float) -> Wedge | None:
        if (strips := self.strips(case, True)) is None:
            return None
        loads = [(x1 - start, x2 - start, *rest) for x1, x2, *rest in _between(strips, start, math.inf)]
        return Wedge(
            Terrain(None, loads),
            float(self.w.gamma_s),
            float(self.w.phi),
            float(delta),
            float(theta),
            *self._shaking(case),
        )

    def _friction(self, case: Case) -> tuple[Num, Num]:
        return (self.w.delta_e, self.w.delta_ve) if case.earthquake else (self.w.delta_s, self.w.delta_v)

    def _on_back(self, case: Case) -> Wedge | None:
        w, (face, virtual) = self.w, self._friction(case)
        theta, delta = (0, virtual) if w.has_heel else (w.theta, face)
        return self._wedge(case, theta, delta, float(w.Ls))

    def force(self, case: Case) -> float:
        """The resultant without its moment, which takes many wedges."""
        wedge = self._on_back(case)
        return wedge.critical(float(self.w.Ho))[0] if wedge else math.nan

    def resultant(self, case: Case) -> tuple[Num, Num]:
        return _forces(self._on_back(case), float(self.w.Ho))

    def on_face(self, case: Case, depths: list[Num]) -> list[tuple[Num, Num]]:
        wedge = self._wedge(case, self.w.theta, self._friction(case)[0], 0.0)
        return [_forces(wedge, float(depth)) for depth in depths]

    def on_heel(self, case: Case, loaded: bool) -> tuple[Load, Load]:
        w, strips, (kh, kv) = self.w, self.strips(case, loaded), self._shaking(case)
        if strips is None:
            return Load(math.nan), Load(math.nan)

        def load(start: float) -> Load:
            V = Vx = H = 0.0
            for x1, x2, q1, q2, qh in _between(strips, start, float(w.Ls)):
                force = (q1 + q2) / 2 * (x2 - x1)
                V, H = V + force, H + kh * force + qh * (x2 - x1)
                Vx += force * (w.Lb - w.Ls + x1) + (q1 + 2 * q2) * (x2 - x1) ** 2 / 6
            return Load((1 - kv) * V, (1 - kv) * Vx, H, H * w.Ho)

        return load(0.0), load(float(w.twb))


def _forces(wedge: Wedge | None, depth: float) -> tuple[Num, Num]:
    if wedge is None:
        return np.float64("nan"), np.float64("nan")
    return np.float64(wedge.critical(depth)[0]), np.float64(wedge.moment(depth))


def _between(strips: list[Strip], left: float, right: float) -> list[Strip]:
    cut = []
    for x1, x2, q1, q2, qh in strips:
        start, end = max(x1, left), min(x2, right)
        if end - start > 1e-12:
            gradient = (q2 - q1) / (x2 - x1)
            cut.append((start, end, q1 + gradient * (start - x1), q1 + gradient * (end - x1) if gradient else q1, qh))
    return cut


def _walls(given: Mapping[str, Any]) -> tuple[Wall, Wall]:
    common = {name: value for name, value in given.items() if name not in OWN and not name.startswith(UPPER)}
    lower = guarded(encode({name: given[name] for name in OWN} | common | FIXED))
    try:
        upper = guarded(encode({name: given[UPPER + name] for name in OWN} | common | FIXED))
    except XlcalcError as error:
        names = (UPPER + name if name in OWN else name for name in error.names)
        raise type(error)(join(T("Upper wall: ", "上段擁壁: "), error.text), *names) from None
    for rule in WEDGE_RULES:
        if not rule.compile(inputs.FIELDS.values())(vars(lower)):
            raise rule.error(vars(lower), inputs.FIELDS.values(), ())
    return lower, upper


def check_tiers(setback: float, **given: Any) -> WallResult:
    """The lower wall's results under their plain names and the upper wall's after top_; the verdict is on both."""
    lower, upper = _walls(given)
    with np.errstate(all="ignore"):
        above = as_result(analyse(upper, Backfill(upper)), ())
        backfill = UnderUpperWall(lower, loadings(upper, Backfill(upper)), setback)
        # The lower wall's surcharge lies on the terrace alone, and so comes with the strips.
        below = as_result(
            analyse(Wall({**{name: getattr(lower, name) for name in inputs.FIELDS}, "q": 0.0}), backfill), ()
        )
        thrusts = {"thrust": backfill.force(STATIC)}
        if lower.quake:
            thrusts["thrust_quake"] = backfill.force(lower.seismic_cases()[0])
    overall = {
        "verdict": "OK" if above.verdict == below.verdict == "OK" else "NG",
        "wall_verdict": below.verdict,
        "governing": UPPER + above.governing if above.utilisation >= below.utilisation else below.governing,
        "utilisation": max(above.utilisation, below.utilisation),
    }
    return WallResult({**below, **overall, **thrusts, **{UPPER + name: value for name, value in above.items()}})
