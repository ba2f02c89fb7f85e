"""The load cases, each a scope in which the same names mean that case's quantities."""

from dataclasses import dataclass

from xlcalc.sheets.kit.scope import Scope
from xlcalc.text import Text as T

LOADED = T("With the surcharge on the heel", "かかと版上に上載荷重がある場合")


@dataclass
class Case:
    s: Scope
    title: T
    earthquake: bool
    seismic_thrust: bool
    applies: str  # a formula
    loaded: Scope | None = None  # the same case with the surcharge standing on the heel

    @property
    def states(self) -> list[Scope]:
        return [self.s, self.loaded] if self.loaded else [self.s]


def static_case(s: Scope) -> Case:
    return Case(s.child(kv="0", shaking="FALSE"), T("Static", "常時"), False, False, "TRUE")


def seismic_case(s: Scope, ending: str) -> Case:
    return Case(s.child(ending, cohesion="0"), T("Seismic", "地震時"), True, True, "quake")


def inertia_case(s: Scope) -> Case:
    scope = s.child("_inertia", cohesion="0", shaking="TRUE")
    return Case(scope, T("Static thrust with inertia", "常時土圧＋慣性力"), True, False, "split")
