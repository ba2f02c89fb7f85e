"""The inputs of global slip: the method, the factors required, deeper layers and the ground in front."""

from xlcalc.fields import Field, Rule
from xlcalc.solvers.slip.functions import DEFAULT_METHOD, METHOD
from xlcalc.text import Text as T
from xlcalc.text import join
from xlcalc.wall.inputs.makers import length, optional, switch
from xlcalc.wall.inputs.reach import LESS, MORE

LAYERS = (2, 3)  # the ground under the base is the first
LAYER_PARTS = ("depth", "gamma", "c", "phi")
_BY_PRESET = T("the preset's", "プリセットの値")


def _required(name: str, label: T) -> Field:
    return Field(name, "Fa", "", label, "(0,10]", blank=_BY_PRESET)


def _layer(n: int) -> tuple[Field, ...]:
    def label(en: str, ja: str) -> T:
        return T(f"Layer {n}: {en}", f"第 {n} 層の{ja}")

    blank = T("no such layer", "層なし")
    depth = length(f"layer{n}_depth", label("depth of its top", "上面の深さ"), "[0,200]", None, (0, 60))
    fields = (
        depth.but(symbol=f"z{n}", blank=blank, hint=T("below the underside", "底版下面からの深さ")),
        Field(
            f"layer{n}_gamma",
            f"γ{n}",
            "kN/m³",
            label("unit weight", "単位体積重量"),
            "[5,30]",
            blank=blank,
            usual=(8, 25),
            digits=1,
        ),
        Field(
            f"layer{n}_c",
            f"c{n}",
            "kN/m²",
            label("cohesion", "粘着力"),
            "[0,10000]",
            blank=blank,
            usual=(0, 1000),
            digits=1,
        ),
        Field(
            f"layer{n}_phi",
            f"φ{n}",
            "°",
            label("angle of friction", "内部摩擦角"),
            "[0,60]",
            blank=blank,
            usual=(1.6, 60),
            digits=1,
        ),
    )
    return tuple(field.bearing_on("slip") for field in fields)


def _whole_layer(n: int) -> Rule:
    blank = [f"ISBLANK(layer{n}_{part})" for part in LAYER_PARTS]
    return Rule(
        f"OR(AND({','.join(blank)}),NOT(OR({','.join(blank)})))",
        T(
            f"layer {n} needs all of its depth, unit weight, cohesion and angle of friction, or none of them.",
            f"第 {n} 層は、深さ、単位体積重量、粘着力、内部摩擦角のすべてを入力するか、すべて空欄にしてください。",
        ),
    )


FIELDS = optional(
    switch(
        "global_slip", T("Global slip", "全体すべり"), False, (T("not checked", "照査しない"), T("checked", "照査する"))
    ).bearing_on("slip", severe=MORE),
    METHOD.but(name="slip_method", default=DEFAULT_METHOD, blank=None, hint=None).bearing_on("slip"),
    _required("req_slip", T("Required factor, static", "所要安全率（常時）")).bearing_on(
        "slip", severe=MORE, only_in="static"
    ),
    _required("req_slip_seismic", T("Required factor, seismic", "所要安全率（地震時）")).bearing_on(
        "slip", severe=MORE, only_in="seismic"
    ),
    length("slip_depth", T("Greatest depth of a circle", "すべり円の最大深さ"), "(0,200]", None, (0.5, 100))
    .but(
        symbol="zs",
        blank=T("twice the height, or more to reach a layer", "全高の 2 倍（下位の層があればその中まで）"),
        hint=T("below the underside", "底版下面からの深さ"),
    )
    .bearing_on("slip", severe=MORE),
    length("front_berm", T("Level ground in front", "前面の平場の幅"), "[0,200]", 0, (0, 60))
    .but(symbol="bf", hint=T("from the toe tip to where it falls", "つま先先端からのり肩まで"))
    .bearing_on("ground", "layers", "slip", severe=LESS),
    Field(
        "front_alpha", "αf", "°", T("Slope in front", "前面の斜面の勾配"), "[0,90]", 0, usual=(1.6, 90), digits=1
    ).bearing_on("ground", "layers", "slip", severe=MORE),
    length("front_drop", T("Height of the slope in front", "前面の斜面の高さ"), "[0,200]", 0, (0, 100))
    .but(symbol="hd")
    .bearing_on("ground", "layers", "slip", severe=MORE),
    *_layer(2),
    *_layer(3),
)
_ASKED = T("global slip needs ", "全体すべりの照査には、")
RULES = (
    Rule(
        "OR(NOT(global_slip),NOT(ISBLANK(phi_ground)))",
        join(_ASKED, T("phi_ground (0 for clay).", "支持地盤の内部摩擦角が必要です（粘性土は 0）。")),
    ),
    Rule(
        "OR(NOT(global_slip),alpha<=0,NOT(ISBLANK(slope_height)))",
        join(_ASKED, T("the slope_height of a rising slope.", "のり面の高さが必要です。")),
    ),
    Rule(
        "OR(NOT(global_slip),ISBLANK(slip_depth),slip_depth>key_depth)",
        T(
            "there is no admissible circle unless slip_depth is greater than the key's depth.",
            "すべり円の最大深さは、突起の高さより大きくしてください。",
        ),
    ),
    _whole_layer(2),
    _whole_layer(3),
    Rule(
        "OR(ISBLANK(layer3_depth),AND(NOT(ISBLANK(layer2_depth)),layer3_depth>layer2_depth))",
        T(
            "the layers are out of order: layer 3 must lie below layer 2.",
            "層の順序が正しくありません。第 3 層は第 2 層より下にしてください。",
        ),
    ),
    Rule(
        "OR(AND(front_drop>0,front_alpha>0),AND(front_drop=0,front_alpha=0))",
        T(
            "a slope in front needs both front_alpha and front_drop.",
            "前面の斜面には、勾配と高さの両方を入力してください。",
        ),
    ),
    Rule(
        "OR(front_drop=0,passive_depth=0)",
        T(
            "passive resistance (passive_depth) cannot be counted with a slope in front.",
            "前面に斜面がある場合、受働土圧は考慮できません。",
        ),
    ),
    Rule(
        "OR(global_slip,AND(front_drop=0,ISBLANK(layer2_depth)))",
        T(
            "a slope in front and deeper layers count in global slip alone. Check it (global_slip), or clear them.",
            "前面の斜面と下位の層は、全体すべりの照査でのみ考慮されます。全体すべりを照査するか、入力を消去してください。",
        ),
    ),
)
