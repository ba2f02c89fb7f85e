"""A template with its inputs, calculated twice: by its own formulas and by Python."""

import math
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

from xlcalc.books.calculate.engine import calculate
from xlcalc.books.findings import Finding, Report
from xlcalc.sheets.kit.document import REMARK, Cell
from xlcalc.sheets.kit.render import Renderer
from xlcalc.sheets.template import Template
from xlcalc.sheets.wall.slip.stored import STALE
from xlcalc.text import Text


def agree(shown: Any, expected: Any, tolerance: float) -> bool:
    """A sheet shows a dash or ∞ where Python has NaN or infinity."""
    if isinstance(expected, bool | str):
        return shown == expected
    if not math.isfinite(expected):
        return shown in ("–", "∞")
    return isinstance(shown, int | float) and math.isclose(shown, expected, rel_tol=tolerance, abs_tol=tolerance)


class Filled:
    def __init__(
        self, template: Template, lang: str, given: Mapping[str, Any], stored: Mapping[str, Any] | None = None
    ) -> None:
        """The sheet gains the parts that the inputs need. Its slip circles are searched for, unless they are `stored`."""
        template = template.holding(given)
        self.template, self.lang = template, lang
        self.inputs = template.read(given)
        self.results = template.results(self.inputs)
        self.constants = {**self.inputs, **template.stored(self.inputs), **(stored or {})}
        self.document = template.document(lang)

    @cached_property
    def values(self) -> dict[Cell, Any]:
        return calculate(self.document, self.constants)

    def shown(self, name: str) -> Any:
        cell = self.document.named[name][0]
        return self.constants[name] if cell.input else self.values[cell]

    @property
    def is_stale(self) -> bool:
        """Whether its slip circles were found for other inputs."""
        return any(self.shown(name) is True for name in STALE if name in self.document.named)

    def _remarks(self) -> list[Text]:
        pairs = zip(self.document.named["remarks"], self.document.remarks, strict=True)
        return list(dict.fromkeys(words for cell, words in pairs if self.values[cell].startswith(REMARK)))

    def remarks(self) -> list[str]:
        """As the sheet shows them."""
        return [words.of(self.lang) for words in self._remarks()]

    def report(self, findings: Sequence[Finding] = (), old_format: int | None = None) -> Report:
        judged = self.template.judged(self.inputs)
        left_out = self.template.not_checked(self.inputs)
        return Report(self.inputs, self.results, list(findings), self._remarks(), old_format, judged, left_out)

    def disagreements(self) -> list[str]:
        """The results on which the double entry fails."""
        # Which of two equal checks governs is a matter of rounding; their utilisations are compared.
        common = [name for name in self.results if name in self.document.named and "governing" not in name]
        tolerances = {name: self.template.tolerance(name) for name in common}
        if "utilisation" in tolerances:
            tolerances["utilisation"] = max(
                tolerances["utilisation"], self.template.tolerance(f"util_{self.results['governing']}")
            )
        return [name for name in common if not agree(self.shown(name), self.results[name], tolerances[name])]

    def to_bytes(self) -> bytes:
        return Renderer(self.document, self.constants, self.values).render()
