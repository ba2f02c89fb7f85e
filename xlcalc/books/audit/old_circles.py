"""Whether the slip circles in an old file are the critical ones. The sheet itself only knows that they fit its inputs."""

from collections.abc import Iterator, Mapping
from typing import Any

from xlcalc.books.findings import Finding
from xlcalc.books.write.filled import Filled
from xlcalc.errors import XlcalcError
from xlcalc.text import Text as T

_FACTORS = ("Fs_slip", "Fs_slip_seismic")
_LEFT_OUT = ("kv", "fence_load", "top_fence_load")  # the inputs that format 2 had, but did not take into global slip


def uncritical_circles(old: Mapping[str, Any], today: Filled) -> Iterator[Finding]:
    """`old` has the value of each name by the file's formulas."""
    shown = {name: old[name] for name in _FACTORS if isinstance(old.get(name), float)}
    if not shown or (inputs := _as_format_2_saw_them(today.inputs)) is None:
        return
    try:
        searched = today.template.results(inputs)
    except XlcalcError:
        return
    for name, factor in shown.items():
        if factor > searched[name] + today.template.tolerance(name) * max(factor, 1):
            words = T(
                f"{name}: the circle stored in the sheet gives {factor:.3f}, but a new search finds {searched[name]:.3f}. "
                "The stored circle is not the critical one.",
                f"{name}: 計算書に保存されたすべり円では {factor:.3f} ですが、再探索では {searched[name]:.3f} です。"
                "保存された円は、安全率が最小となる円ではありません。",
            )
            yield Finding("warning", "double-entry", words, name=name, expected=searched[name], found=factor)


def _as_format_2_saw_them(inputs: Mapping[str, Any]) -> dict[str, Any] | None:
    """The inputs on which today's search repeats that of format 2. None where there are no such inputs."""
    front: Any = inputs.get("water_front")
    back: Any = inputs.get("water_back")
    saturated = inputs.get("gamma_sat")
    same = {name: 0 if name in _LEFT_OUT else value for name, value in inputs.items()}
    if front is None and back is None:
        return same
    stands_in_front = front is not None and front > inputs["Hd"] - inputs["front_drop"]
    if stands_in_front or (saturated is not None and saturated < inputs["gamma_s"]):
        return None
    # It took a blank level behind to be the one in front, but no higher than the underside.
    return same | {"water_back": min(front, 0) if back is None else back}
