"""The slip functions in cells, where XLCALC_WHY also remarks on the circle."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from xlcalc.cells.function import SolverFunction
from xlcalc.cells.grid import as_grid
from xlcalc.solvers.slip.functions import critical, on_circle, slip_factor, slip_search
from xlcalc.solvers.slip.section import Hillside
from xlcalc.solvers.slip.tables import read_circle, read_section
from xlcalc.text import Text

_REMARKS = {
    "small_m": Text(
        "m is below 0.2 on the toe side, where Bishop's method can overrate the resistance. Compare the modified method.",
        "のり先側で m が 0.2 未満です。ビショップ法は抵抗を過大に評価することがあるため、修正フェレニウス法と比較してください。",
    ),
    "on_floor": Text(
        "The critical circle touches the floor: a deeper one may be less safe.",
        "最小安全率の円が floor に接しています。より深い円では安全率がさらに小さい可能性があります。",
    ),
    "at_end": Text(
        "The critical circle reaches an end of the ground: extend the ground, as a wider one may be less safe.",
        "最小安全率の円が ground の端に達しています。より大きい円で安全率が下がる可能性があるため、地表面の範囲を広げてください。",
    ),
    "smallest": Text(
        "The critical circle is the smallest that is tried: the failure is local, as at the edge of a load.",
        "最小安全率の円は探索する最小の大きさです。荷重の端部などの局所的な破壊です。",
    ),
}
_WATER_AT_ZERO = Text(
    'water = 0 is a water level at y = 0. For dry ground give "".',
    'water = 0 は標高 0 の水位です。地下水がない場合は "" を指定してください。',
)
_OTHER_WATER = Text(
    "The water line is above the ground where it is not water that stands at the left end. "
    "That water counts where it drives a circle, and not where it holds one.",
    "左端の湛水のほかに、水位線が地表面より上になる箇所があります。この水は、滑動側に働く場合にのみ考慮し、抵抗側には考慮しません。",
)


def _on_water(section: Hillside) -> list[Text]:
    remarks = [_OTHER_WATER] if section.has_other_water else []
    if (level := section.standing) is None:
        return remarks
    stands = Text(
        f"Water stands against the slope up to y = {level:g}, and holds it up. "
        "For groundwater alone, or after a quick fall of that level, give a water line that follows the ground.",
        f"標高 {level:g} までの湛水が斜面を押さえるものとしています。"
        "地下水のみの場合や水位急降下時は、地表面に沿う水位線を指定してください。",
    )
    return [stands, *remarks]


class SlipFunction(SolverFunction):
    def _padded(self, args: Sequence[Any]) -> list[Any]:
        """LibreOffice passes an argument skipped between commas as 0, which names no method."""
        return [
            None if field.kind == "choice" and as_grid(arg).tolist() == [[0]] else arg
            for field, arg in zip(self.fields, super()._padded(args), strict=True)
        ]

    def explain(self, args: list[Any]) -> list[Text]:
        super().explain(args)
        grids, tables, _ = self._split(args)
        section = read_section(*(tables[name] for name in ("ground", "layers", "water", "loads")))
        slips = []
        for cells in np.broadcast(*grids.values()):
            given = {field.name: cell for field, cell in zip(grids, cells, strict=True)} | tables
            numbers = self.solver.numeric(self.solver.encode([given[field.name] for field in self.fields]))
            if "circle" in tables:
                slips.append(on_circle(section, read_circle(tables["circle"]), **numbers))
            else:
                slips.append(critical(section, **numbers))
        remarks = [words for flag, words in _REMARKS.items() if any(getattr(slip, flag) for slip in slips)]
        remarks += _on_water(section)
        return [*remarks, _WATER_AT_ZERO] if tables["water"].tolist() == [[0]] else remarks


SLIP_FUNCTIONS = SlipFunction(slip_factor), SlipFunction(slip_search)
