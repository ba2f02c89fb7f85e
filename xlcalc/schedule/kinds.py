"""The kinds of wall that a list may hold, with what a row of each must give."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from xlcalc.fields import Field
from xlcalc.text import Text as T
from xlcalc.wall import kinds
from xlcalc.wall.kinds.kind import SingleWall


@dataclass(frozen=True, eq=False)
class RowKind:
    wall: SingleWall
    essential: Sequence[str]  # geometry and soil: never taken from the defaults
    indirect: Sequence[str]  # figures from which its inputs follow

    @property
    def name(self) -> str:
        return self.wall.name

    @property
    def label(self) -> T:
        return self.wall.label

    @property
    def fields(self) -> Mapping[str, Field]:
        return self.wall.fields


_BODY, _SOIL = ("Hu", "Hd", "twf", "twu", "twb"), ("gamma_s", "phi", "alpha", "q", "phi_B", "qa")
_INDIRECT = ("Ho", "angle", "back_angle", "twd", "Lb", "water_depth")
CANTILEVER = RowKind(kinds.CANTILEVER, (*_BODY, "Lbf", "Lbb", "tbf", "tb", *_SOIL), (*_INDIRECT, "t_base"))
GRAVITY = RowKind(kinds.GRAVITY, (*_BODY, *_SOIL), _INDIRECT)
MASONRY = RowKind(kinds.MASONRY, ("Hu", "angle", "twu", "twd", "Hd"), ("Ho", "water_depth"))
KINDS = {kind.name: kind for kind in (CANTILEVER, GRAVITY, MASONRY)}
