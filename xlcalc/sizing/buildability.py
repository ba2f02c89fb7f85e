"""What sizing keeps to so that a wall can be built. These are our own rules, and no check: a wall may pass without them."""

from xlcalc.solvers.concrete import BARS
from xlcalc.text import Text as T
from xlcalc.wall.checks.reinforced import MEMBERS, USUAL_STEEL, bars_of, gross_thickness, least_steel
from xlcalc.wall.model import Wall

LEAST_BAR = list(BARS).index("D13")
LEAST_STEM, LEAST_SLAB, LEAST_TOP = 0.2, 0.3, 0.3  # m
_HAIR = 1e-9

# Each with what a wall that breaks it has. Where not all can be kept, the earlier ones are.
OF_A_CANTILEVER = {
    "steel": T(f"less than {USUAL_STEEL} % of main steel", f"主鉄筋比 {USUAL_STEEL} % 未満"),
    "bar": T("bars thinner than D13", "D13 より細い鉄筋"),
    "stem": T(f"a stem under {1000 * LEAST_STEM:g} mm", f"たて壁の厚さ {1000 * LEAST_STEM:g} mm 未満"),
    "slabs": T(
        f"a toe or heel under {1000 * LEAST_SLAB:g} mm", f"つま先版・かかと版の長さ {1000 * LEAST_SLAB:g} mm 未満"
    ),
    "base": T("a base thinner than the stem's foot", "たて壁基部より薄い底版"),
}
OF_A_GRAVITY_WALL = {"top": T(f"a top under {1000 * LEAST_TOP:g} mm", f"天端幅 {1000 * LEAST_TOP:g} mm 未満")}


def broken_by_cantilever(w: Wall) -> list[T]:
    broken = {
        "steel": least_steel(w) < USUAL_STEEL,
        "bar": any(gross_thickness(w, each) and bars_of(w, each).bar < LEAST_BAR for each in (*MEMBERS, "key")),
        "stem": w.twu < LEAST_STEM - _HAIR,
        "slabs": any(0 < length < LEAST_SLAB - _HAIR for length in (w.Lbf, w.Lbb)),
        "base": w.tb < w.twd - _HAIR,
    }
    return [words for rule, words in OF_A_CANTILEVER.items() if broken[rule]]


def broken_by_gravity_wall(w: Wall) -> list[T]:
    return [OF_A_GRAVITY_WALL["top"]] if w.twu < LEAST_TOP - _HAIR else []
