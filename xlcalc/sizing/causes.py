"""Why no wall passes, in words."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from xlcalc.text import Text as T
from xlcalc.text import join
from xlcalc.wall.checks.catalogue import CHECKS, DETAIL, GROUND, LAYER, SLIDING, SLIP, SLOPE, Check
from xlcalc.wall.checks.judged import QUANTITIES, Judged
from xlcalc.wall.checks.remarks import REMARKS
from xlcalc.wall.inputs.ground import LAYERS
from xlcalc.wall.kinds.analysed import AnalysedKind
from xlcalc.wall.results import WallResult

_NO_WALL = T("No wall within the limits passes. ", "範囲内に成立する断面がありません。")
_SLIP_BLOCKS = T(
    "Global slip blocks: no wall that was tried passes it, however wide its base within the limits. ",
    "全体すべりが成立しません。範囲内で底版幅を広げても、満足する断面は見つかりませんでした。",
)
_NO_THRUST = [REMARKS[key].message for key in ("endless", "weak_fill", "unbounded")]
_COVER, _GAP = T("the cover", "かぶり"), T("the clear gap between the bars", "鉄筋のあき")
_NO_BEARING = T("the bearing formula allows no pressure at all", "支持力式による許容支持力度が 0")
_NO_GRIP = T("the ground gives no resistance, or the wall floats", "滑動抵抗力が 0、または浮き上がる")
_NO_FIGURE = T(
    "the wall floats, the resultant leaves the base, a moment is reversed, or a tip is no thicker than dt",
    "浮き上がる、合力が底版の外に出る、曲げが逆向き、または端部の厚さが dt 以下",
)
_SLOPE_IN_FRONT = T(
    " The slope in front lowers what the bearing formula allows. More level ground (front_berm) or embedment (Hd) raises it.",
    "前面の斜面により許容支持力度が低下しています。平場の幅（front_berm）または根入れ深さ（Hd）を大きくすると改善します。",
)


def _shortfall(check: Check, used: float, judged: Judged | None) -> T:
    if judged and check.subject is DETAIL:
        what = _COVER if judged.symbol == QUANTITIES["cover"][0] else _GAP
        value, limit = f"{judged.value:g} mm", f"{judged.limit:g} mm"
        return join(what, T(f" is {value}, and must be at least {limit}", f" {value}（必要値 {limit}）"))
    if used < math.inf:
        return T(f"utilisation {used:.3f}, {used - 1:.1%} over", f"検定比 {used:.3f}（{used - 1:.1%} 超過）")
    if judged and check.subject in (GROUND, LAYER) and judged.limit == 0:
        return _NO_BEARING
    return _NO_GRIP if check.subject is SLIDING else _NO_FIGURE


def _weak_layers(result: WallResult, failed: list[Check]) -> Iterator[int]:
    endings = [check.situation.ending for check in failed if check.subject is LAYER and check.situation]
    for n in LAYERS:
        if any(result[f"q_layer{n}{ending}"] > result[f"qa_layer{n}{ending}"] for ending in endings):
            yield n


def _of_the_ground(inputs: Mapping[str, Any], result: WallResult, failed: list[Check]) -> Iterator[T]:
    weak = list(_weak_layers(result, failed))
    for n in weak:
        yield T(
            f" Layer {n} is too weak for the load that reaches it.",
            f"第 {n} 層の支持力が、伝わる荷重に対して不足しています。",
        )
    by_formula = any(check.subject is GROUND for check in failed) or any(inputs[f"layer{n}_qa"] is None for n in weak)
    if by_formula and inputs["front_drop"]:
        yield _SLOPE_IN_FRONT


def why_it_fails(kind: AnalysedKind, inputs: Mapping[str, Any], result: WallResult, dimensions: str) -> T:
    """Of the wall that came closest."""
    used = {check: result.get(f"util_{check.name}", math.nan) for check in CHECKS}
    failed = sorted((check for check in used if used[check] > 1), key=used.__getitem__, reverse=True)
    opening = _SLIP_BLOCKS if all(check.subject is SLIP for check in failed) else _NO_WALL
    nearest = T(f"The closest found ({dimensions}) fails on:", f"最も近い断面（{dimensions}）の NG 項目:")
    # Global slip takes long, and its utilisation says all that is needed of it.
    without_slip = {**inputs, "global_slip": False}
    if slopes := [check for check in failed if check.subject is SLOPE]:  # no dimension can mend that
        why = [words for words in kind.remarks(without_slip) if words in _NO_THRUST]
        return join(opening, nearest, " ", slopes[0].label, T(". ", "。"), *why)
    judged = kind.judge(**without_slip)
    parts = (
        join(" ", check.label, ": ", _shortfall(check, used[check], judged.get(check.name)), T(".", "。"))
        for check in failed
    )
    return join(opening, nearest, *parts, *_of_the_ground(inputs, result, failed))
