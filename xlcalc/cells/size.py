"""Sizing as a cell function."""

from typing import Any

from xlcalc.cells.function import CellFunction
from xlcalc.cells.grid import as_grid, first_error
from xlcalc.cells.wall import INPUTS, named_values
from xlcalc.errors import InputError
from xlcalc.fields import Field, is_blank
from xlcalc.text import Text
from xlcalc.wall.design_space import BAR_INPUTS, CONCRETE_PRICE, DIMENSIONS, STEEL_PRICE
from xlcalc.wall.inputs import FIELDS
from xlcalc.wall.sizing import Sizing, size_wall

_CORRECTED = Text("The wall is sized by the method corrected.", "断面は計算方法 corrected で決定します。")


def _size(inputs: Any, limits: Any, *prices: Any) -> Sizing:
    rows = [row for row in as_grid(limits).tolist() if not all(map(is_blank, row)) and row != [0]]
    grids = [as_grid(price) for price in prices]
    if any(len(row) not in (2, 3) for row in rows) or any(grid.size > 1 for grid in grids):
        raise InputError(
            Text(
                "limits has rows of name, least and greatest, or of name and fixed value. A price is one cell.",
                "limits は「名前、下限、上限」または「名前、固定値」の行で、単価は 1 つのセルで指定してください。",
            )
        )
    concrete, steel = (None if is_blank(grid.item()) else grid.item() for grid in grids)
    bounds = {str(name): (row[0], row[-1]) for name, *row in rows}
    return size_wall(limits=bounds, concrete_price=concrete, steel_price=steel, **named_values(inputs, FIELDS))


class WallSize(CellFunction):
    name = "WALL_SIZE"
    help = Text(
        "Finds the cheapest wall that passes, and returns its dimensions, bars and cost as a table.",
        "すべての照査を満足する最も経済的な断面を求め、寸法、配筋、工事費を表で返します。",
    )
    fields = (
        INPUTS,
        Field(
            "limits",
            "",
            "",
            Text("Rows of name, least and greatest", "名前、下限、上限の行"),
            kind="table",
            hint=Text("for Lbf, Lbb, twu, tb, Lb, a bar or a pitch", "Lbf、Lbb、twu、tb、Lb、鉄筋径、ピッチに指定"),
        ),
        CONCRETE_PRICE,
        STEEL_PRICE,
    )
    required = 1

    def evaluate(self, args: list[Any]) -> Any:
        if code := first_error(cell for arg in args for cell in as_grid(arg).flat):
            return code
        best = _size(*args).best
        inputs = best.inputs | {"tbb": best.inputs["tbb"] or best.inputs["tb"]}
        rows = [[name, inputs[name]] for name in (*DIMENSIONS, "tbf", "tbb", *BAR_INPUTS)]
        rows += [[name, getattr(best, name)] for name in ("Lb", "concrete", "steel", "cost")]
        return rows + [[name, best.result[name]] for name in ("governing", "utilisation")]

    def explain(self, args: list[Any]) -> list[Text]:
        _size(*args)
        return [_CORRECTED]
