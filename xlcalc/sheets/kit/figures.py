"""Native charts fed by cells: plots, and drawings to scale."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from xlcalc.sheets.kit.document import COLUMN_PIXELS, COLUMNS, Cell, Chart, Series
from xlcalc.sheets.kit.scope import Scope, Words
from xlcalc.sheets.kit.table import Column, Row, table, text_column
from xlcalc.text import Text as T

Point = tuple[str, str]  # formulas
PRESSURE_AXES = (T("Pressure, kN/m²", "土圧強度 kN/m²"), T("Height, m", "高さ m"))


class Shape(NamedTuple):
    """A line through points. With the style `label`, `label` is a formula whose text stands at the one point."""

    scope: Scope
    label: Words
    points: Sequence[Point]
    style: str


def figure_sheet(s: Scope) -> Scope:
    data = s.on(s.new_sheet(T("Figures", "作図データ")))
    data.heading(T("Coordinates of the figures", "作図用の座標"))
    data.note(T("These cells only feed the figures.", "このシートは作図にのみ使用します。"))
    return data


def _points(data: Scope, key: str, shapes: Sequence[Shape]) -> list[Row]:
    rows: list[Row] = []
    for shape in shapes:
        for i, (x, y) in enumerate(shape.points):
            row = f"{key}_{len(rows)}"
            data.adopt(shape.scope, **{f"{row}_xs": x, f"{row}_ys": y})
            cells: dict[str, Words | None] = {"x": "_xs", "y": "_ys", "what": None}
            if i == 0:
                label = shape.label if shape.style == "label" else data.quote(shape.label)
                data.adopt(shape.scope, **{f"{row}_words": data.say(label)})
                cells["what"] = "_words"
            rows.append(Row(row, cells))
    return rows


def _series(shapes: Sequence[Shape], labels: list[Cell], x: list[Cell], y: list[Cell]) -> list[Series]:
    series, start = [], 0
    for shape in shapes:
        end = start + len(shape.points)
        series.append(Series(labels[start], x[start:end], y[start:end], shape.style))
        start = end
    return series


# Never a dash: one text among the x values makes Excel number the points 1, 2, 3 instead.
_COORDINATES = (
    Column("what", span=5, kind="live"),
    Column("x", "x", digits=3, span=2, kind="careful"),
    Column("y", "y", digits=3, span=2, kind="careful"),
)


def plot(
    data: Scope, key: str, title: Words, axes: tuple[Words, Words], shapes: Sequence[Shape], span: int, height: float
) -> Chart:
    cells = table(
        data, _COORDINATES, _points(data, key, shapes), title=title, public=False, legend=False, style="dense"
    )
    series = _series(shapes, cells["what"], cells["x"], cells["y"])
    return Chart(series, span, height, data.say(title), (data.say(axes[0]), data.say(axes[1])))


def drawing(data: Scope, shapes: Sequence[Shape], span: int, height: float) -> Chart:
    """A chart has no equal-scale setting, so its axes are fixed at 0…1 and the cells scale the points to fit."""
    aspect = round(span * COLUMN_PIXELS * 0.75 / height, 4)
    width, rise = "MAX(outline_x)-MIN(outline_x)", "MAX(outline_y)-MIN(outline_y)"
    columns = (
        *_COORDINATES,
        Column("across", "X", formula=f"0.5+(_x-frame_x)/frame_size/{aspect}", digits=3, span=2),
        Column("up", "Y", formula="0.5+(_y-frame_y)/frame_size", digits=3, span=2),
    )
    frame: dict[str, Words] = {
        "what": T("Centre and height of the frame, m", "図の中心と高さ（m）"),
        "x": "(MIN(outline_x)+MAX(outline_x))/2",
        "y": "(MIN(outline_y)+MAX(outline_y))/2",
        "size": f"1.14*MAX(({width})/{aspect},{rise})",
    }
    heads = (text_column("what", "", 5), *_COORDINATES[1:], Column("size", "h", digits=3, span=2))
    table(data, heads, [Row("frame", frame)], title=T("Drawing", "断面図"), legend=False)
    cells = table(
        data, columns, _points(data, "point", shapes), key="outline", public=False, legend=False, style="dense"
    )
    return Chart(_series(shapes, cells["what"], cells["across"], cells["up"]), span, height)


def chart(
    s: Scope,
    title: Words,
    axes: tuple[Words, Words],
    curves: Sequence[tuple[Words | Cell, list[Cell], list[Cell]]],
    **options: Any,
) -> Chart:
    """A plot of cells that already stand in a table."""
    series = [
        Series(label if isinstance(label, Cell) else s.say(label), x, y, str(i))
        for i, (label, x, y) in enumerate(curves, 1)
    ]
    return replace(Chart(series, 7, 235, s.say(title), (s.say(axes[0]), s.say(axes[1]))), **options)


def place(s: Scope, *charts: Chart) -> None:
    """Charts side by side."""
    column = 0
    for chart in charts:
        chart.column, column = column, column + chart.span
    s.add([Cell(None, COLUMNS, "canvas")], [Cell(None, COLUMNS, "gap")]).charts += charts
