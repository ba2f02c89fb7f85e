"""Load on a trapdoor, after Adachi, Tamura, Kimura and Nishimura, 円形降下床に作用する荷重の算定式."""

import numpy as np

from xlcalc.fields import Field, Num, Rule
from xlcalc.solvers.arguments import COHESION, GAMMA, HEIGHT, K0, PHI, POSITIVE, SURCHARGE
from xlcalc.solvers.coefficients import RAD
from xlcalc.solvers.declare import ratio, solver
from xlcalc.text import Text

RADIUS = Field("a", "a", "m", Text("Radius of the door", "降下床の半径"), POSITIVE)
COVER = HEIGHT.but(label=Text("Cover above the door", "土かぶり"))
LATERAL = K0.but(label=Text("Ratio of horizontal to vertical stress", "側圧係数（水平応力／鉛直応力）"))
CLAY = Text(
    "Cohesion alone carries the soil, so the theory gives it no load on the door. "
    "The authors' tests on clay did measure a load: the theory does not fit clay.",
    "粘着力だけで土の重量を支えるため、理論上は降下床に土の荷重がかかりません。"
    "原論文の粘性土の実験では荷重が計測されており、この理論は粘性土には適合しません。",
)
_CLAY_NOTE = [Rule("AND(c>0,a*gamma<=2*c)", CLAY)]


def _stress(depth: Num, a: Num, gamma: Num, K0: Num, phi: Num, c: Num, q: Num) -> Num:
    decay = 2 * K0 * np.tan(phi * RAD) * depth / a
    return np.maximum((gamma - 2 * c / a) * depth * ratio(-np.expm1(-decay), decay, 1.0) + q * np.exp(-decay), 0)


@solver(
    Text(
        "Mean vertical stress on a circular trapdoor of radius a.",
        "半径 a の円形降下床に作用する平均鉛直土圧を返します。",
    ),
    RADIUS,
    GAMMA,
    LATERAL,
    PHI,
    COVER,
    COHESION,
    SURCHARGE,
    notes=_CLAY_NOTE,
)
def trapdoor_sigma(a: Num, gamma: Num, K0: Num, phi: Num, H: Num, c: Num = 0, q: Num = 0) -> Num:
    """(aγ − 2c)/(2K0·tan φ)·(1 − E) + qE with E = exp(−2K0·tan φ·H/a), never below 0.

    >>> round(trapdoor_sigma(2.5, 40 * 1.61, 1.5, 30, 10), 2)
    92.86
    """
    return _stress(H, a, gamma, K0, phi, c, q)
