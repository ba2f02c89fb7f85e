"""Where the source sheet's arithmetic and the mechanics part. A sheet that compares the methods marks these steps."""

from xlcalc.formula.tree import literal
from xlcalc.sheets.kit.scope import Scope, Step
from xlcalc.text import Text as T
from xlcalc.text import join

_UNSAFE, _SAFE = T(" Unsafe side.", "（危険側）"), T(" Safe side.", "（安全側）")
SLIPS = {
    1: join(
        T(
            "original puts the inertia of the soil over the toe at Hd; corrected at its centroid.",
            "つま先上の土の慣性力を、original は高さ Hd に、corrected は重心に作用させます。",
        ),
        _SAFE,
    ),
    2: T(
        "original takes 1 (for seismic stability cos θ / cos(θ − α)); corrected takes cos θ·cos α / cos(θ − α).",
        "original は 1（地震時の安定計算では cos θ / cos(θ − α)）、corrected は cos θ·cos α / cos(θ − α) とします。",
    ),
    3: join(
        T(
            "Kae already holds (1 − kv). original applies it once more.",
            "Kae は (1 − kv) を含みますが、original は重ねて乗じています。",
        ),
        _UNSAFE,
    ),
    4: join(
        T(
            "The thrust leans θ + δ. original adds θ0, which lessens the horizontal part.",
            "土圧の傾きは θ + δ ですが、original は θ0 を加えるため水平成分が小さくなります。",
        ),
        _UNSAFE,
    ),
    5: join(
        T(
            "original resists sliding with the full weight; corrected with (1 − kv) of it.",
            "滑動抵抗に、original は全重量を、corrected は (1 − kv) 倍の重量を用います。",
        ),
        _UNSAFE,
    ),
    6: join(
        T(
            "original takes the stem's weight itself as its inertia; corrected takes kh times it.",
            "たて壁の慣性力を、original は重量そのもの、corrected は kh 倍とします。",
        ),
        _SAFE,
    ),
    7: join(
        T("original takes half of the taper's weight Q2.", "original はテーパー部の重量 Q2 を半分にしています。"),
        _UNSAFE,
    ),
    8: join(
        T(
            "When e > 0, original measures the arm from the toe tip; corrected from the stem's face.",
            "e > 0 のとき、original は腕の長さをつま先先端から、corrected はたて壁前面から測ります。",
        ),
        _UNSAFE,
    ),
}


def _compares(s: Scope) -> bool:
    return s.resolve("compares") == literal(True)


def explain(s: Scope, number: int) -> None:
    """The note beneath the step or table that was written last."""
    if _compares(s) and not s.reuse:
        s.sheet.blocks[-1].with_next = True
        s.note(join(f"◆{number} ", SLIPS[number]), "mark_note")
        s.sheet.blocks[-1].with_next = False


def marked(s: Scope, number: int, step: Step) -> None:
    if s.step(step, mark=str(number) if _compares(s) else ""):
        explain(s, number)
