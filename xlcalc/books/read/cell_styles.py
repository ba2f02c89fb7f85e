"""How a cell of a file is formatted, as far as that decides whether its value can be read."""

from functools import lru_cache
from typing import Any, NamedTuple

from openpyxl.styles.colors import COLOR_INDEX
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE

from xlcalc.books.read.areas import Area, area_of

WHITE, BLACK = "FFFFFF", "000000"
_LEAST_CONTRAST = 1.5  # black on white has 21, and the palest grey of any template 2


class Look(NamedTuple):
    """A colour is RRGGBB, or else the name of a theme's. In a conditional format, None leaves the cell's own."""

    pattern: str | None = None
    ink: str | None = None
    paper: str | None = None
    size: float | None = None

    def over(self, own: "Look") -> "Look":
        return Look(*(b if a is None else a for a, b in zip(self, own, strict=True)))  # type: ignore[arg-type]


PLAIN = Look("General", BLACK, WHITE, 10)


class Conditional(NamedTuple):
    areas: list[Area]
    look: Look


def _colour(colour: Any) -> str | None:
    if colour is None:
        return None
    if colour.type == "rgb":
        return colour.rgb[-6:].upper()
    if colour.type == "indexed":
        return COLOR_INDEX[colour.indexed][-6:] if colour.indexed < 64 else None
    if colour.type != "theme":
        return None
    if colour.theme > 1:
        return f"theme {colour.theme} {colour.tint:.1f}"
    # The first two are white and black, and a tint makes a grey of them.
    level = 1 + min(colour.tint, 0) if colour.theme == 0 else max(colour.tint, 0)
    return f"{round(255 * level):02X}" * 3


def of_style(book: Any, style_id: int) -> Look:
    """The look of one of an openpyxl workbook's cell styles."""
    style = book._cell_styles[style_id]
    font, fill, custom = book._fonts[style.fontId], book._fills[style.fillId], style.numFmtId - BUILTIN_FORMATS_MAX_SIZE
    pattern = book._number_formats[custom] if custom >= 0 else BUILTIN_FORMATS.get(style.numFmtId)
    paper = _colour(fill.fgColor) if getattr(fill, "patternType", None) == "solid" else None
    return Look(pattern, _colour(font.color), paper, font.sz).over(PLAIN)


def _of_differential(style: Any) -> Look:
    # Here a solid fill has its colour as the background, and openpyxl reads a missing one as transparent black.
    paper = getattr(style.fill, "bgColor", None)
    is_filled = paper is not None and paper.value != "00000000" and style.fill.patternType in (None, "solid")
    return Look(
        style.numFmt.formatCode if style.numFmt else None,
        _colour(style.font.color) if style.font else None,
        _colour(paper) if is_filled else None,
    )


def conditionals(book: Any, element: Any) -> list[Conditional]:
    """The rules of a conditionalFormatting element: a plain one, or the extended one that Excel also writes."""
    references = (element.get("sqref") or element.findtext("{*}sqref") or "").split()
    areas = [area for each in references if (area := area_of(each))]
    looks = []
    for rule in element.iterfind("{*}cfRule"):
        if (own := rule.find("{*}dxf")) is not None:
            looks.append(_of_differential(DifferentialStyle.from_tree(own)))
        elif rule.get("dxfId"):
            looks.append(_of_differential(book._differential_styles[int(rule.get("dxfId"))]))
        elif any(child.get("showValue") in ("0", "false") for child in rule):  # an icon or a bar in its place
            looks.append(Look(";;;"))
    return [Conditional(areas, look) for look in looks]


def _luminance(colour: str) -> float:
    red, green, blue = ((part / 255) ** 2.2 for part in bytes.fromhex(colour))
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


@lru_cache(maxsize=1024)
def blend(ink: str, paper: str) -> bool:
    """Whether writing of one colour is lost on the other.

    >>> blend("FFFFFF", "FFF6CC"), blend("B0B0B0", "FFF6CC")
    (True, False)
    """
    if ink.startswith("theme") or paper.startswith("theme"):
        return ink == paper
    dark, light = sorted(map(_luminance, (ink, paper)))
    return (light + 0.05) / (dark + 0.05) < _LEAST_CONTRAST
