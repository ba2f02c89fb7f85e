"""A verdict in words, for the terminal, the ribbon and the drawing alike."""

from collections.abc import Mapping
from typing import Any

from xlcalc.text import Text as T
from xlcalc.text import join
from xlcalc.wall.kinds import masonry
from xlcalc.wall.kinds.tiers import UPPER
from xlcalc.wall.results import ALL_CHECKS

CHECK_LABELS = ALL_CHECKS | masonry.CHECKS


def governing(results: Mapping[str, Any]) -> T:
    check = results["governing"]
    label = CHECK_LABELS[check.removeprefix(UPPER)]
    return join(T("upper wall, ", "上段擁壁の") if check.startswith(UPPER) else "", T(label.en.lower(), label.ja))
