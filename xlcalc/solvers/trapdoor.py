"""Load on a trapdoor, after Adachi, Tamura, Kimura and Nishimura, 円形降下床に作用する荷重の算定式."""

import numpy as np

from xlcalc.fields import Field, Num, Rule
from xlcalc.solvers.arguments import COHESION, DEPTH, GAMMA, HEIGHT, K0, PHI, POSITIVE, SURCHARGE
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
_SOIL = (GAMMA, LATERAL, PHI, COVER, COHESION, SURCHARGE)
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
    *_SOIL,
    notes=_CLAY_NOTE,
)
def trapdoor_sigma(a: Num, gamma: Num, K0: Num, phi: Num, H: Num, c: Num = 0, q: Num = 0) -> Num:
    """(aγ − 2c)/(2K0·tan φ)·(1 − E) + qE with E = exp(−2K0·tan φ·H/a), never below 0.

    >>> round(trapdoor_sigma(2.5, 40 * 1.61, 1.5, 30, 10), 2)
    92.86
    """
    return _stress(H, a, gamma, K0, phi, c, q)


@solver(
    Text(
        "Mean vertical stress at a height z above a circular trapdoor.",
        "円形降下床から高さ z の位置の平均鉛直土圧を返します。",
    ),
    DEPTH.but(label=Text("Height above the door", "降下床からの高さ")),
    RADIUS,
    *_SOIL,
    rules=[Rule("z<=H", Text("the point must lie in the soil (z ≤ H).", "z は土かぶり H 以下にしてください。"))],
    notes=_CLAY_NOTE,
)
def trapdoor_sigma_at(z: Num, a: Num, gamma: Num, K0: Num, phi: Num, H: Num, c: Num = 0, q: Num = 0) -> Num:
    """The profile: q at z = H, `trapdoor_sigma` at z = 0."""
    return _stress(H - z, a, gamma, K0, phi, c, q)


@solver(
    Text("Stress on a circular trapdoor under deep cover.", "土かぶりが十分に大きいときの円形降下床の土圧を返します。"),
    RADIUS,
    GAMMA,
    LATERAL,
    PHI,
    COHESION,
    rules=[
        Rule(
            "OR(K0*phi>0,a*gamma<=2*c)",
            Text(
                "without friction the stress has no limit (K0 > 0 and φ > 0).",
                "摩擦がないと土圧は収束しません（K0 > 0、φ > 0 が必要）。",
            ),
        )
    ],
    notes=_CLAY_NOTE,
)
def trapdoor_limit(a: Num, gamma: Num, K0: Num, phi: Num, c: Num = 0) -> Num:
    """(aγ − 2c)/(2K0·tan φ), never below 0."""
    return ratio(np.maximum(a * gamma - 2 * c, 0), 2 * K0 * np.tan(phi * RAD))


@solver(
    Text(
        "Terzaghi's mean vertical stress on a strip of half-width a.",
        "半幅 a の帯状降下床に作用するテルツァーギのゆるみ土圧を返します。",
    ),
    RADIUS.but(label=Text("Half-width of the strip", "降下床の半幅")),
    *_SOIL,
    notes=[Rule("AND(c>0,a*gamma<=c)", CLAY)],
)
def trapdoor_strip(a: Num, gamma: Num, K0: Num, phi: Num, H: Num, c: Num = 0, q: Num = 0) -> Num:
    """A strip has the area per perimeter of a circle of radius 2a."""
    return _stress(H, 2 * a, gamma, K0, phi, c, q)


@solver(
    Text(
        "The K0 that explains a stress measured on a circular trapdoor.",
        "円形降下床の計測土圧から側圧係数 K0 を逆算します。",
    ),
    Field("sigma", "σ", "kN/m²", Text("Measured mean stress", "計測した平均鉛直土圧"), POSITIVE),
    RADIUS,
    GAMMA,
    PHI.but(limits="(0,90)"),
    COVER.but(limits=POSITIVE),
    COHESION,
    SURCHARGE,
    rules=[
        Rule(
            "sigma<=((gamma-2*c/a)*H+q)*(1+1E-12)",
            Text(
                "no K0 gives more than the stress without friction, (γ − 2c/a)H + q.",
                "摩擦がない場合の土圧 (γ − 2c/a)H + q を超える値は、どの K0 でも説明できません。",
            ),
        )
    ],
)
def trapdoor_k0(sigma: Num, a: Num, gamma: Num, phi: Num, H: Num, c: Num = 0, q: Num = 0) -> Num:
    """By bisection: while it is positive, the stress falls as K0 rises."""
    high = (gamma * H + q) / sigma * a / (2 * np.tan(phi * RAD) * H)
    low = 0 * high
    for _ in range(100):
        middle = (low + high) / 2
        too_low = _stress(H, a, gamma, middle, phi, c, q) > sigma
        low, high = np.where(too_low, middle, low), np.where(too_low, high, middle)
    return low
