"""The limits of sizing, as one line of text."""

import re
from functools import partial
from typing import Any

from xlcalc.books.spellings.values import settings
from xlcalc.errors import InputError
from xlcalc.fields import find_field
from xlcalc.sizing.design_space import LIMITS
from xlcalc.text import Text, narrow

_SIGNS = str.maketrans({"≤": "<=", "≦": "<=", "≥": ">=", "≧": ">=", "、": ","})


def read_limits(line: str) -> dict[str, Any]:
    """The `limits` of size_wall, which checks the values.

    >>> read_limits("Lbb = 0, 　Ｌｂ≦３.５ twu>=200mm; twu<=0.4")
    {'Lbb': 0.0, 'Lb': (None, 3.5), 'twu': (0.2, 0.4)}
    """
    line = re.sub(r"\s*([<>]?=)\s*", r"\1", narrow(line).translate(_SIGNS))
    given: dict[str, dict[str, Any]] = {}
    # A comma before a digit stays in its value, so that 3,5 is not read as 3.
    for part in filter(None, re.split(r"[\s;]+|,(?!\d)", line)):
        if not (match := re.fullmatch(r"(\w+)([<>]?=)(.+)", part)):
            raise InputError(
                Text(
                    f"The limit “{part}” cannot be read. Write it as Lbb=0, Lb<=3.5 or twu>=0.2.",
                    f"制約「{part}」を読み取れません。Lbb=0、Lb<=3.5、twu>=0.2 の形で入力してください。",
                )
            )
        sign = match[2]
        for name, value in settings([f"{match[1]}={match[3]}"], partial(find_field, fields=LIMITS)).items():
            signs = given.setdefault(name, {})
            if signs.setdefault(sign, value) != value or ("=" in signs and len(signs) > 1):
                raise InputError(
                    Text(
                        f"{name} has limits that conflict. Keep one.",
                        f"{name} の制約が重複しています。1 つにしてください。",
                    )
                )
    return {name: signs.get("=", (signs.get(">="), signs.get("<="))) for name, signs in given.items()}
