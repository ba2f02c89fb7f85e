"""Today's results for an old file's wall, without building today's sheet. With parts, that takes a quarter of the time."""

from collections.abc import Mapping
from typing import Any

from xlcalc.books.write.filled import Filled
from xlcalc.sheets.template import Template
from xlcalc.text import Text


class WithoutSheet(Filled):
    """It has the inputs, the results and the report. Its remarks are those of the kind of wall."""

    def __init__(self, template: Template, lang: str, given: Mapping[str, Any]) -> None:
        self.template, self.lang = template.holding(given), lang
        self.inputs = self.template.read(given)
        self.results = self.template.results(self.inputs)

    def _remarks(self) -> list[Text]:
        assert self.template.kind
        return self.template.kind.remarks({name: self.inputs[name] for name in self.template.fields})
