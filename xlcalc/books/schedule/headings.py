"""Which input a column's heading means, and in what unit."""

import re
import unicodedata
from collections import defaultdict
from functools import cache
from typing import Any, NamedTuple

from xlcalc.fields import OTHER_UNITS, Field
from xlcalc.sheets.kit.form import TITLE_BLOCK
from xlcalc.wall.inputs import FIELDS

NAME, NUMBER, COMMENT = "name", "number", "comment"  # columns that are no inputs
_OTHER_WORDS = {
    NAME: "name wall wallname subject id mark 名称 名前 擁壁名 擁壁 符号 記号",
    NUMBER: "no no. # number 番号",
    COMMENT: "note notes remark remarks comment comments 備考 摘要 メモ",
    "gamma_s": "gamma γ 単位体積重量",
    "phi": "内部摩擦角 裏込め土の内部摩擦角",
    "cohesion": "粘着力",
    # As the source sheet labels them.
    "twf": "擁壁前部の厚さ",
    "twu": "擁壁頂部の厚さ",
    "twb": "擁壁後部の厚さ",
    "Lbf": "礎盤前部の長さ",
    "tbf": "礎盤先端の厚さ",
    "tb": "礎盤元端の厚さ",
    "kh": "水平震度",
    "kv": "鉛直震度",
}
_SAME_UNIT = {
    "°": "deg degree degrees 度",
    "kn/m2": "kpa kn/m^2",
    "kn/m3": "kn/m^3",
    "n/mm2": "mpa n/mm^2",
    "t/m2": "tf/m2",
    "t/m3": "tf/m3 g/cm3",
    "n/m2": "pa",
    "t/m": "tf/m",
    "": "- – 無次元",
}
_SPELLINGS = {word: unit for unit, words in _SAME_UNIT.items() for word in words.split()}
_BRACKETED = re.compile(r"(.+?)\s*[(\[〔【]([^()\[\]]*)[)\]〕】]", re.DOTALL)


class Heading(NamedTuple):
    """`meanings` are names of inputs: none for an unknown heading, several for an ambiguous one."""

    meanings: tuple[str, ...]
    unit: str = ""


def key(text: Any) -> str:
    return re.sub(r"[\s_\u200b\ufeff]+", "", unicodedata.normalize("NFKC", str(text))).casefold()


@cache
def _meanings() -> dict[str, tuple[str, ...]]:
    found = defaultdict(list)
    for field in (*FIELDS.values(), *TITLE_BLOCK.values()):
        for words in dict.fromkeys(map(key, filter(None, (field.symbol, *field.label)))):
            found[words].append(NAME if field.name == "subject" else field.name)
    others = {word: (name,) for name, words in _OTHER_WORDS.items() for word in words.split()}
    return (
        {words: tuple(names) for words, names in found.items()}
        | {key(name): (name,) for name in (*FIELDS, *TITLE_BLOCK)}
        | others
    )


def factor(field: Field, unit: str) -> float | None:
    """What turns a number in this unit into the field's; None if it is not a unit of that quantity."""
    word = key(unit).strip("()[]")
    known = {key(each): value for each, value in {field.unit: 1.0, **OTHER_UNITS.get(field.unit, {})}.items()}
    known |= {"": 1.0} | ({"%": 0.01} if not field.unit else {})
    return known.get(_SPELLINGS.get(word, word))


def read_heading(cell: Any) -> Heading:
    text = unicodedata.normalize("NFKC", cell).strip() if isinstance(cell, str) and len(cell) < 200 else ""
    known = _meanings()
    if key(text) in known or not text:
        return Heading(known.get(key(text), ()))
    if match := _BRACKETED.fullmatch(text):
        parts = [match.groups()]
    else:
        parts = [(text[: gap.start()], text[gap.end() :]) for gap in re.finditer(r"[\s_/,:]+", text)]
    for first, second in parts:
        left, right = read_heading(first) if match else Heading(known.get(key(first), ())), known.get(key(second), ())
        if common := tuple(name for name in left.meanings if name in right):  # a label with its symbol
            return Heading(common, left.unit)
        if left.meanings and (match or left.meanings[0] in FIELDS and factor(FIELDS[left.meanings[0]], second)):
            return Heading(left.meanings, second)
    return Heading(())


def recognised(row: list[Any]) -> int:
    """How many of a row's cells name an input of a wall."""
    return sum(any(name in FIELDS for name in read_heading(cell).meanings) for cell in row)
