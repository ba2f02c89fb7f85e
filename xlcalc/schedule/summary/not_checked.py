"""What a list's walls were not checked for."""

import numpy as np

from xlcalc.fields import Num
from xlcalc.schedule.kinds import MASONRY
from xlcalc.schedule.rows.checked import CheckedGroup
from xlcalc.schedule.walls import Schedule
from xlcalc.text import Text as T
from xlcalc.text import join

_SLIP, _WATER = T("global slip", "全体すべり（円弧すべり）"), T("groundwater", "地下水")
_GROUND = T("the ground's bearing beyond the given qa", "支持地盤の許容支持力度の算定")
_NEVER = (T("settlement", "沈下"), T("liquefaction", "液状化"))
_NO_FORCE = T("the footing, earthquake, global slip", "基礎、地震時、全体すべり")
_LOOKED_UP = T(
    "Masonry walls are only compared with the law's table. No force is calculated, and their footings, earthquake and "
    "global slip are not checked.",
    "練積み擁壁は別表第四との照合のみです。応力や安定は計算せず、基礎、地震時、全体すべりは検討していません。",
)
_NO_CLAIM = T("No compliance with any standard is claimed.", "特定の基準への適合を示すものではありません。")


def _listed(things: list[T]) -> T:
    return T(", ".join(each.en for each in things), "、".join(each.ja for each in things))


def _left_out(each: CheckedGroup) -> dict[T, Num]:
    """Masks of the walls."""
    return {
        _SLIP: each.of_walls("global_slip") == 0,
        _WATER: np.isnan(each.of_walls("water_back")) & np.isnan(each.of_walls("water_front")),
        _GROUND: np.isnan(each.of_walls("phi_ground")) | (each.of_walls("ground_bearing") == 0),
    }


def of_each_wall(schedule: Schedule) -> list[T | None]:
    """Besides what no wall is checked for."""

    def of(each: CheckedGroup) -> list[T]:
        if each.kind is MASONRY:
            return [_NO_FORCE] * len(each.rows)
        masks = _left_out(each)
        patterns = list(zip(*(mask.tolist() for mask in masks.values()), strict=True))
        words = {
            key: _listed([thing for thing, is_out in zip(masks, key, strict=True) if is_out]) for key in set(patterns)
        }
        return [words[key] for key in patterns]

    return schedule.gather(of)


def sentences(schedule: Schedule) -> list[T]:
    calculated = [_left_out(each) for each in schedule.groups if each.kind is not MASONRY]
    masks = {thing: np.concatenate([[], *(each[thing] for each in calculated)]) for thing in (_SLIP, _WATER, _GROUND)}
    never = _listed([*(thing for thing, mask in masks.items() if mask.all()), *_NEVER])
    lines = [T(f"Not checked: {never.en}.", f"{never.ja}は検討していません。")]
    for thing, mask in masks.items():
        if mask.any() and not mask.all():
            count = f"{int(mask.sum())}"
            lines.append(
                join(
                    T(f"Not checked for {count} of the walls: ", ""),
                    thing,
                    T(".", f"は、{count} 件の擁壁で検討していません。"),
                )
            )
    return [*lines, *[_LOOKED_UP] * (len(calculated) < len(schedule.groups)), _NO_CLAIM]
