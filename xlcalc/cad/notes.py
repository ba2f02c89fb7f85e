"""What stands under the section: its title, the verdict, and the conditions that the verdict rests on."""

import datetime
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from xlcalc.books.findings import Report
from xlcalc.cad.canvas import ROW, Canvas, in_mm, width_of
from xlcalc.sheets.kit.inputs import TITLE_BLOCK
from xlcalc.sheets.template import Template
from xlcalc.text import Text as T
from xlcalc.text import join, say
from xlcalc.wall.kinds.masonry import DRAIN_BORE
from xlcalc.wall.kinds.tiers import UPPER, UPPER_WALL

TITLES = {
    "l-wall": T("L-shaped retaining wall", "L型擁壁"),
    "cantilever": T("Cantilever retaining wall", "片持ばり式擁壁"),
    "gravity": T("Gravity retaining wall", "重力式擁壁"),
    "masonry": T("Masonry retaining wall", "練積み造擁壁"),
    "two-tier": T("Two-tier retaining wall", "二段擁壁"),
}
# Stated where the wall has them, and they are neither blank nor 0.
_CONDITIONS = (
    "soil",
    "ground",
    "gamma_s",
    "phi",
    "cohesion",
    "q",
    "top_q",
    "q_from",
    "fence_load",
    "qa",
    "top_qa",
    "Fc",
    "dt",
)
_LEVELS = ("water_back", "water_front")
_WIDTH, _LINE = 240, 5  # mm on paper
_UNITS = T("Dimensions in mm.", "寸法の単位は mm。")
_MAIN_BARS = T(
    "Only the main bars are shown. Anchorage, laps, distribution bars and drainage are left to the designer.",
    "鉄筋は主鉄筋のみを示す。定着、継手、配力筋、排水工は別途設計すること。",
)
_PLAIN = T(
    "Plain concrete. Joints and drainage are left to the designer.",
    "無筋コンクリート。目地、排水工は別途設計すること。",
)
_MASONRY = T(
    "The footing, the gravel behind and the places of the drain holes are left to the designer.",
    "基礎、裏込め材、水抜穴の配置は別途設計すること。",
)
_SHEET = T(
    "The calculation sheet has every condition, its remarks, and what was not checked.",
    "すべての設計条件、注意事項、検討していない事項は計算書による。",
)


def _title_block(inputs: Mapping[str, Any]) -> Iterator[T]:
    for name, field in TITLE_BLOCK.items():
        if (value := inputs.get(name)) is not None:
            value = value.date() if isinstance(value, datetime.datetime) else value
            yield join(field.label, T(": ", "："), f"{value:.15g}" if isinstance(value, float) else str(value))


def _conditions(chosen: Template, inputs: Mapping[str, Any], lang: str) -> Iterator[T]:
    for name in (*_CONDITIONS, *_LEVELS):
        if (value := inputs.get(name)) is None or not (value or name in _LEVELS):
            continue
        field = chosen.fields[name]
        if field.unit == "m":
            shown = f"{in_mm(value)} mm"
        else:
            shown = field.in_words(value, lang) if field.words else f"{value:g} {field.unit}".replace(" °", "°")
        which = (
            join(T(" (", "（"), T(UPPER_WALL.en.lower(), UPPER_WALL.ja), T(")", "）")) if name.startswith(UPPER) else ""
        )
        datum = T(" above the underside", "（底面から）") if name in _LEVELS else ""
        yield join(field.label, which, T(": ", "："), shown, datum)


def _left_open(report: Report) -> Iterator[T]:
    if (holes := report.results.get("drain_holes")) is not None:
        length = report.inputs["length"]
        yield T(
            f"Drain holes of at least {DRAIN_BORE} mm bore: {holes:.0f} in {length:g} m of wall.",
            f"水抜穴（内径 {DRAIN_BORE} mm 以上）：延長 {length:g} m に {holes:.0f} 箇所。",
        )
        yield _MASONRY
    else:
        yield _MAIN_BARS if "stem_bar" in report.inputs else _PLAIN


def _wrapped(text: str, width: float) -> Iterator[str]:
    """Between words, and anywhere in Japanese or in a word too long for a line."""
    line = ""
    for piece in re.findall(r"[!-~]{1,30}\s*|.[、。）]?\s*", text, re.DOTALL):
        if line and width_of(line + piece.rstrip()) > width:
            yield line.rstrip()
            line = ""
        line += piece
    yield line.rstrip()


def write_notes(c: Canvas, chosen: Template, report: Report, verdict: Sequence[T], passes: bool) -> None:
    y = c.lowest(0) - ROW * c.mm

    def write(layer: str, words: T, size: float = 1, red: bool = False) -> None:
        nonlocal y
        for line in _wrapped(say(words, c.lang), _WIDTH / size):
            y -= size * _LINE * c.mm
            c.text(layer, line, (0, y), size=size, red=red)

    write("NOTES", join(TITLES[chosen.name], T(": section", " 断面図"), f"  S = 1:{c.scale}"), 1.6)
    for words in _title_block(report.inputs):
        write("NOTES", words)
    for i, words in enumerate(verdict):
        write("VERDICT", words, 1 if i or passes else 1.4, red=not passes)
    y -= 2 * c.mm
    conditions = list(_conditions(chosen, report.inputs, c.lang))
    for left, right in zip(conditions[::2], [*conditions[1::2], None], strict=False):
        write("NOTES", left)
        if right:
            c.text("NOTES", right, (_WIDTH / 2 * c.mm, y))
    y -= 2 * c.mm
    for words in (_UNITS, *_left_open(report), _SHEET):
        write("NOTES", words)
