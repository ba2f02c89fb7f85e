"""A standard laid over a workbook's inputs. It sets its conventions, and never makes the site milder."""

import operator
from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from typing import Any

from xlcalc.errors import XlcalcError
from xlcalc.fields import Field, is_blank
from xlcalc.solvers.road_sections import LEAST_FC
from xlcalc.text import Text as T
from xlcalc.text import join
from xlcalc.wall.inputs.standards import PRESETS, REQUIREMENTS, without_halves

_OF_SLIP = ("req_slip", "req_slip_seismic")
# Whether the workbook's value stays, given that value and the standard's.
STAYS: dict[str, Callable[[float, float], bool]] = {
    **dict.fromkeys(("q", "top_q", "q_seismic", "top_q_seismic", "kh", "kh_below", "min_steel"), operator.gt),
    **dict.fromkeys((*REQUIREMENTS, *_OF_SLIP), operator.ge),
    "kv": lambda own, standard: abs(own) > abs(standard),  # upwards and downwards, each is worse for some check
    "gamma_c": operator.ne,  # weight holds a wall in place, and also loads the ground
    "Fc": operator.lt,
}
# What the standard asks of each of these depends on another input.
FOLLOWS = {"q_seismic": "q", "top_q_seismic": "top_q", "kh_below": "kh"}
_BLANK, _COMMA = T("blank", "空欄"), T(", ", "；")


def _of_preset(preset: str, fields: Mapping[str, Field]) -> dict[str, Any]:
    """What each blank input stands for under a preset."""
    of = PRESETS[preset]
    values: dict[str, Any] = dict(zip((*REQUIREMENTS, *_OF_SLIP), of.required + of.slip, strict=True))
    values["seismic"] = of.seismic if of.seismic in fields["seismic"].choices else without_halves(of.seismic)
    values |= dict.fromkeys(("qa_short", "top_qa_short"), f"{of.short_bearing:g}·qa")
    return {name: value for name, value in values.items() if name in fields}


class UnderStandard:
    """`own` are the inputs of a workbook, or None without one. `settings` win over both them and the standard."""

    def __init__(
        self,
        name: str,
        standard: Mapping[str, Any],
        fields: Mapping[str, Field],
        own: Mapping[str, Any] | None,
        settings: Mapping[str, Any],
    ) -> None:
        self.name, self._fields, self._settings = name, fields, settings
        self._own, self._has_workbook = own or {}, own is not None
        asked = {**standard, "method": "corrected"}  # its conventions need that method
        self._standard = {key: value for key, value in asked.items() if key in fields}
        self._preset = _of_preset(standard["preset"], fields) if "preset" in self._standard else {}

        self.sets: dict[str, Any] = {}  # the inputs that are now the standard's
        for key in sorted(self._standard, key=FOLLOWS.__contains__):  # each after the one that it follows
            if key not in settings and not self._stays(key, self._asked(key)):
                self.sets[key] = self._standard[key] if self._standard[key] is None else self._asked(key)
        for key, least in self._preset.items():
            if key in STAYS and key not in settings and self._typed(key) is not None and not self._stays(key, least):
                self.sets[key] = None  # blank, and so the preset's

    @property
    def inputs(self) -> dict[str, Any]:
        return {**self._own, **self.sets, **self._settings}

    @property
    def followers(self) -> dict[str, str]:
        """The inputs that depend on another here, each with that other."""
        return {name: led for name, led in FOLLOWS.items() if name in self._standard and name not in self._settings}

    def following(self, name: str, leading: float) -> float | None:
        """The value of one of the `followers`, for a wall that has its own value of the other input."""
        asked = self._asked_beside(name, leading)
        if self._stays(name, asked):
            return self._typed(name)
        return None if self._standard[name] is None else asked

    def _asked_beside(self, name: str, leading: float) -> float:
        """A blank is the other input. Otherwise the standard leaves out only its own share of that load."""
        if self._standard[name] is None:
            return leading
        return round(self._standard[name] + max(leading - self._standard[FOLLOWS[name]], 0), 9)

    def _asked(self, name: str) -> Any:
        if name in FOLLOWS:
            return self._asked_beside(name, self._after(FOLLOWS[name]))
        return self._standard[name]

    def _typed(self, name: str) -> Any:
        """The workbook's value, checked. One that cannot be read is an error only if it might have stayed."""
        if is_blank(value := self._own.get(name)):
            return None
        try:
            return self._fields[name].read(value)
        except XlcalcError:
            if name in STAYS:
                raise
            return str(value)[:40]

    def _stays(self, name: str, asked: Any) -> bool:
        if name not in STAYS or (own := self._typed(name)) is None:
            return False
        if name == "gamma_c" and own == self._fields[name].default:  # ordinary concrete, which each standard rounds
            return False
        return STAYS[name](own, asked)

    def _before(self, name: str) -> Any:
        return self._typed(name) if name in self._own else self._fields[name].default

    def _after(self, name: str) -> Any:
        if name in self._settings:
            return self._fields[name].read(self._settings[name])
        return self.sets[name] if name in self.sets else self._before(name)

    @property
    def too_weak(self) -> T | None:
        """Why the wall cannot be checked, if the concrete that was kept is weaker than the standard's method takes."""
        if self.sets.get("section_code") != "road" or "Fc" in (*self.sets, *self._settings):
            return None
        if (Fc := self._before("Fc")) >= LEAST_FC:
            return None
        return T(
            f"The workbook has Fc = {Fc:g}, and a standard never raises a strength. But the standard {self.name} checks "
            f"sections by a method that needs Fc ≥ {LEAST_FC}. If the concrete is that strong, correct Fc in the workbook. "
            "If it is not, do without this standard, or on the command line add --set section_code=aij.",
            f"計算書の Fc = {Fc:g} は、基準を適用しても引き上げません。一方、基準 {self.name} の断面算定には "
            f"Fc ≥ {LEAST_FC} が必要です。その強度がある場合は、計算書の Fc を修正してください。"
            "ない場合は、この基準を使用しないか、コマンドラインで --set section_code=aij を指定してください。",
        )

    def _figures(self) -> Iterator[tuple[str, Any, Any, Any]]:
        """Each input that the standard has a say in: its value before, its value now, and what the standard asks."""
        for name in self._standard:
            if name not in self._settings:
                yield name, self._before(name), self._after(name), self.sets.get(name, self._asked(name))
        for name in FOLLOWS:  # by leaving one blank, a standard means the input that it follows
            if name in self._fields and name not in (*self._standard, *self._settings):
                yield name, self._before(name), self._before(name), None
        if not self._preset:
            return
        old, new = (
            _of_preset(preset if preset in PRESETS else "source", self._fields)
            for preset in (self._before("preset"), self._after("preset"))
        )
        for name in new:
            if name not in self._settings and (name not in _OF_SLIP or self._after("global_slip")):
                yield name, self._before(name) or old[name], self._after(name) or new[name], new[name]

    def notices(self, given_elsewhere: Container[str] = ()) -> list[T]:
        """What it kept and what it changed. Without a workbook, only what the standard's own table does not say."""
        kept, changed = [], []
        for name, before, after, asked in self._figures():
            if name in given_elsewhere:
                continue
            field = self._fields[name]
            title = T(name, f"{field.label.ja} {name}")
            if after != asked:
                instead = join(T(" (not ", "（基準では "), _shown(field, asked), T(")", "）"))
                kept.append(join(title, " = ", _shown(field, after), instead))
            elif after != before and (self._has_workbook or after != self._standard.get(name, after)):
                changed.append(join(title, " ", _shown(field, before), " → ", _shown(field, after)))
        of_kept = T(f"The standard {self.name} kept the workbook's ", f"基準 {self.name} より優先した計算書の値：")
        of_changed = T(f"The standard {self.name} changed ", f"基準 {self.name} により変更した値：")
        return [_sentence(start, items) for start, items in ((of_kept, kept), (of_changed, changed)) if items]


def _sentence(start: T, items: Sequence[T]) -> T:
    return join(start, *[part for item in items for part in (_COMMA, item)][1:], T(".", "。"))


def _shown(field: Field, value: Any) -> T:
    """In English as it is typed on the command line, and in Japanese as the sheet shows it."""
    if value is None:
        return field.blank or _BLANK
    if isinstance(value, bool):
        return T(str(value).upper(), field.in_words(value, "ja") if field.words else str(value).upper())
    if isinstance(value, str):
        return T(value, field.in_words(value, "ja") if value in field.choices else value)
    return join(f"{value:g}")
