"""Section 1: what follows directly from the inputs."""

from xlcalc.formula.tree import literal
from xlcalc.sheets.kit.scope import FLAG, Scope, Step
from xlcalc.text import Text as T

ORIGINAL = Step(
    "original", T("Arithmetic as in the source", "原典どおりの計算"), "original", 'method="original"', digits=FLAG
)


def may(s: Scope, condition: str) -> bool:
    """Whether the template allows the condition to hold at all."""
    return s.resolve(condition) != literal(False)


def dimensions(s: Scope) -> None:
    s.heading(T("1  Dimensions", "1  躯体寸法"))
    s.note(
        T(
            "Per 1 m of wall. x runs from the toe tip and y from the underside of the base. Each row gives the name, "
            "symbol, formula, numbers, value and unit; angles are in degrees.",
            "擁壁 1 m あたりの計算です。x はつま先先端から、y は底版下面から測ります。"
            "各行は名称、記号、式、数値、結果、単位の順で、角度は度です。",
        )
    )
    if may(s, "Lbb>0"):
        s.note(T("Steps in grey do not apply to these inputs.", "灰色の箇所は、今回の入力条件では使用しません。"))
    s.steps(
        [
            Step("Ho", T("Total height", "擁壁の全高さ"), "Ho", "Hu+Hd", "m", 3),
            Step("hw", T("Height of the stem", "たて壁の高さ"), "hw", "Ho-tb", "m", 3),
            Step("twd", T("Stem thickness at the foot", "たて壁底部の厚さ"), "twd", "twf+twu+twb", "m", 3),
            Step("Lb", T("Width of the base", "底版の全幅"), "Lb", "Lbf+twd+Lbb", "m", 3),
            Step(
                "theta", T("Back face from the vertical", "壁背面と鉛直面のなす角"), "θ", "DEGREES(ATAN(twb/hw))", "°"
            ),
            Step("tan_alpha", T("Gradient of the backfill", "背面土の勾配"), "tan α", "TAN(RADIANS(alpha))", digits=3),
            Step("has_heel", T("There is a heel", "かかと版の有無"), "heel", "Lbb>0", digits=FLAG),
        ]
    )
    heel = may(s, "has_heel")
    s.steps(
        [
            Step(
                "t_heel",
                T("Thickness at the heel tip", "底版後端の厚さ"),
                "th",
                "IF(ISBLANK(tbb),tb,tbb)" if heel else "tb",
                "m",
                3,
            ),
            Step("x_back", T("Back of the stem's foot", "たて壁背面の位置"), "xb", "Lbf+twd" if heel else "Lb", "m", 3),
            Step("Ls", T("Ground above the wall", "擁壁上の地表面の幅"), "Ls", "IF(has_heel,twb+Lbb,0)", "m", 3),
            Step("Hp", T("Height under pressure", "土圧の作用する高さ"), "Hp", "Ho+Ls*tan_alpha", "m", 3),
        ]
    )
