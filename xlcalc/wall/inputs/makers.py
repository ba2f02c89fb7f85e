"""The kinds of input that walls have many of."""

from xlcalc.fields import Field
from xlcalc.solvers.concrete import BAR
from xlcalc.text import Text as T
from xlcalc.text import join
from xlcalc.wall.inputs.reach import MORE, OF_THE_BARS

_COUNTED = (T("not counted", "考慮しない"), T("counted", "考慮する"))


def length(name: str, label: T, limits: str, default: float | None, usual: tuple[float, float]) -> Field:
    return Field(name, name, "m", label, limits, default, usual=usual, digits=3)


def unit_weight(name: str, symbol: str, label: T) -> Field:
    """Of a soil. Left blank, it is the backfill's."""
    return Field(name, symbol, "kN/m³", label, "[5,30]", blank=T("γs", "γs"), usual=(8, 25), digits=1)


def switch(name: str, label: T, default: bool, words: tuple[T, T] = _COUNTED) -> Field:
    return Field(name, "", "", label, default=default, kind="switch", words=words)


def choice(name: str, label: T, words: dict[str, T], default: str | None) -> Field:
    return Field(name, "", "", label, default=default, kind="choice", choices=tuple(words), words=tuple(words.values()))


def bars(member: str, label: T, check: str = "") -> tuple[Field, Field]:
    """`check` is that of the member, unless another is given."""
    checks = check or member, *OF_THE_BARS
    bar = BAR.but(name=f"{member}_bar", label=join(label, T(": bar", "の鉄筋径")), default="D13")
    words = join(label, T(": bar pitch", "の鉄筋ピッチ"))
    pitch = Field(f"{member}_pitch", "s", "mm", words, "[50,1000]", 200, usual=(50, 500), digits=0)
    return bar.bearing_on(*checks), pitch.bearing_on(*checks, severe=MORE)


def optional(*fields: Field) -> tuple[Field, ...]:
    """Those with a default take it when they are left blank."""
    return tuple(field if field.default is None else field.or_default() for field in fields)
