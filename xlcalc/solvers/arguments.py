"""Arguments that several methods share."""

from xlcalc.fields import Field, Rule
from xlcalc.text import Text

POSITIVE, NOT_NEGATIVE, ANGLE = "(0,inf)", "[0,inf)", "(-90,90)"

PHI = Field("phi", "φ", "°", Text("Angle of internal friction", "土の内部摩擦角"), "[0,90)", digits=1)
DELTA = Field("delta", "δ", "°", Text("Wall friction angle", "壁面摩擦角"), ANGLE, digits=1)
THETA = Field(
    "theta",
    "θ",
    "°",
    Text("Back face from the vertical", "壁背面と鉛直面のなす角"),
    ANGLE,
    hint=Text("+ when soil rests on the face", "背面に土が載る向きが正"),
)
ALPHA = Field(
    "alpha",
    "α",
    "°",
    Text("Ground slope", "地表面の傾斜角"),
    ANGLE,
    hint=Text("+ rising away from the wall", "壁から離れて上る向きが正"),
    digits=1,
)
KH = Field(
    "kh",
    "kh",
    "",
    Text("Horizontal seismic coefficient", "設計水平震度"),
    hint=Text("+ towards the wall", "壁に向かう向きが正"),
)
KV = Field(
    "kv",
    "kv",
    "",
    Text("Vertical seismic coefficient", "設計鉛直震度"),
    "(-inf,1)",
    hint=Text("+ reduces weight", "重量を減らす向きが正"),
)
GAMMA = Field("gamma", "γ", "kN/m³", Text("Unit weight of the soil", "土の単位体積重量"), NOT_NEGATIVE)
COHESION = Field("c", "c", "kN/m²", Text("Cohesion", "土の粘着力"), NOT_NEGATIVE, digits=1)
SURCHARGE = Field("q", "q", "kN/m²", Text("Surcharge", "上載荷重"), NOT_NEGATIVE)
HEIGHT = Field("H", "H", "m", Text("Height of the wall", "壁高"), NOT_NEGATIVE)
DEPTH = Field("z", "z", "m", Text("Depth below the top", "天端からの深さ"), NOT_NEGATIVE)
K0 = Field("K0", "K0", "", Text("Coefficient of earth pressure at rest", "静止土圧係数"), NOT_NEGATIVE)

FRICTION_RULE = Rule(
    "ABS(delta)<=phi",
    Text(
        "the wall friction cannot exceed the soil's (|δ| ≤ φ).", "壁面摩擦角は内部摩擦角以下にしてください（|δ| ≤ φ）。"
    ),
)
