"""A verdict in words, for the terminal, the ribbon and the drawing alike."""

from collections.abc import Mapping
from typing import Any

from xlcalc.text import Text as T
from xlcalc.wall.kinds import KINDS

CHECK_LABELS = {name: label for kind in KINDS.values() for name, label in kind.check_labels.items()}


def governing(results: Mapping[str, Any]) -> T:
    label = CHECK_LABELS[results["governing"]]
    return T(label.en.lower(), label.ja)
