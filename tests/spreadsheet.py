"""Type into the workbook that a user gets, and read what it then shows: in formualizer, or in LibreOffice."""

import io
import re
import zipfile
from functools import cache
from xml.sax.saxutils import escape

import formualizer
import openpyxl
import pytest
from support import libreoffice

from xlcalc import XlcalcError
from xlcalc.books.calculate.engine import from_engine, with_functions
from xlcalc.books.write.filled import Filled
from xlcalc.sheets import TEMPLATES
from xlcalc.sheets import template as plain_template
from xlcalc.sheets.kit.document import COLUMNS, REMARK
from xlcalc.text import LANGUAGES

WORKSHEET = "xl/worksheets/sheet1.xml"


def template(name):
    """Here a name may have parts, as in cantilever+water."""
    name, *parts = name.split("+")
    return plain_template(name).with_parts(parts)


def _param(name, *more):
    """Building a workbook takes a second or two, and two-tier five times as long. The quick run builds few."""
    return pytest.param(
        name, *more, marks=[pytest.mark.slow] if name == "two-tier" or "+" in name or "ja" in more else []
    )


NAMES = [_param(name) for name in TEMPLATES]
BOOKS = [_param(name, lang) for name in TEMPLATES for lang in LANGUAGES]
FULL = [f"{name}+all" for name in TEMPLATES if template(name).available]
EDITIONS = NAMES + [_param(name) for name in FULL]
WALLS = [_param(name) for name in TEMPLATES if template(name).kind]


def defaults(name):
    return {key: field.default for key, field in template(name).fields.items()}


def solved(name, inputs):
    """The results by Python."""
    return template(name).results(template(name).read(inputs))


def varied(name, rng):
    """Inputs that the template accepts: some of its numbers scaled, and some of its choices and switches changed."""
    while True:
        inputs = {}
        for key, field in template(name).fields.items():
            if (
                isinstance(field.default, int | float)
                and field.kind == "number"
                and field.default
                and rng.random() < 0.3
            ):
                inputs[key] = field.default * rng.uniform(0.7, 1.3)
            elif field.kind in ("choice", "switch") and rng.random() < 0.3:
                options = field.choices or (False, True)
                inputs[key] = options[rng.integers(len(options))]
        try:
            solved(name, inputs)
        except XlcalcError:
            continue
        return inputs


@cache
def built(name, lang="en"):
    """The file as `xlcalc new` writes it."""
    return Filled(template(name), lang, {}).to_bytes()


def part(data, path=WORKSHEET):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return archive.read(path).decode()


class Shown:
    """What a workbook shows. Call it with a name."""

    def __init__(self, document, value_at):
        self.document = document
        self.values = {cell: value_at(cell) for cell in document.cells()}

    def __call__(self, name):
        return self.values[self.document.named[name][0]]

    def _rows(self, blocks, width):
        rows = ([self.values[cell] for cell in row if cell.column < width] for block in blocks for row in block.rows)
        return [filled for row in rows if (filled := [value for value in row if value not in (None, "")])]

    @property
    def printed_rows(self):
        return self._rows(self.document.report, COLUMNS)

    @property
    def screen_rows(self):
        return self._rows(self.document.screen, float("inf"))

    @property
    def printed(self):
        """The words on paper."""
        return "\n".join(value for row in self.printed_rows for value in row if isinstance(value, str))

    @property
    def remarks(self):
        return [line.removeprefix(REMARK) for line in (self("remarks_in_force") or "").splitlines()]

    @property
    def errors(self):
        return [cell.address for cell, value in self.values.items() if str(value).startswith("#")]


def saved(name, lang, data):
    """The values that are stored in a file."""
    rows = list(openpyxl.load_workbook(io.BytesIO(data), data_only=True, read_only=True).worksheets[0].values)

    def value_at(cell):
        row = rows[cell.row] if cell.row < len(rows) else ()
        return row[cell.column] if cell.column < len(row) else None

    return Shown(template(name).document(lang), value_at)


@cache
def _opened(name, lang):
    """One engine serves every test, as it recalculates only what a change reaches. With it, what is typed in it now."""
    return with_functions(formualizer.Workbook.from_bytes(built(name, lang))), {}


def typed(name, inputs=None, lang="en"):
    """The workbook with these inputs typed over its own, unchecked."""
    (engine, held), document, inputs = _opened(name, lang), template(name).document(lang), inputs or {}
    fields = {cell.name: cell.input for cell in document.cells() if cell.input and cell.input.kind != "text"}
    assert set(inputs) <= set(fields)
    for key, field in fields.items():
        value = inputs.get(key, field.in_words(field.default, lang))
        if held.get(key) != repr(value):
            cell, held[key] = document.named[key][0], repr(value)
            engine.set_value(cell.sheet, cell.row + 1, cell.column + 1, value)
    engine.evaluate_all()
    return Shown(document, lambda cell: from_engine(engine.get_value(cell.sheet, cell.row + 1, cell.column + 1)))


def searched(name, inputs):
    """The inputs, with the slip circles that `xlcalc new` would store for them."""
    return inputs | template(name).stored(template(name).read(inputs))


def _content(value):
    if value is None:
        return ">"
    if isinstance(value, bool):
        return f' t="b"><v>{int(value)}</v>'
    if not isinstance(value, str):
        return f"><v>{float(value)!r}</v>"
    return f"><f>{escape(value[1:])}</f>" if value[:1] == "=" else f' t="inlineStr"><is><t>{escape(value)}</t></is>'


def as_file(name, inputs=None, lang="en"):
    """The same as a file, without the stored values, which LibreOffice would keep. openpyxl takes far longer."""
    xml = re.sub(r'(?: t="\w+")?(><f>[^<]*</f>)<v>[^<]*</v>', r"\1", part(built(name, lang)))
    assert "</f><v>" not in xml
    for key, value in (inputs or {}).items():
        cell = re.search(rf'(<c r="{template(name).document(lang).named[key][0].address}" s="\d+")(/>|.*?</c>)', xml)
        xml = f"{xml[: cell.start()]}{cell[1]}{_content(value)}</c>{xml[cell.end() :]}"
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(built(name, lang))) as source, zipfile.ZipFile(stream, "w") as target:
        for path in source.namelist():
            target.writestr(path, xml if path == WORKSHEET else source.read(path))
    return stream.getvalue()


def in_libreoffice(folder, name, walls, lang="en", profile=None):
    """For each set of inputs, what LibreOffice shows and the file that it saved."""
    files = {f"{name}-{i}": as_file(name, inputs, lang) for i, inputs in enumerate(walls)}
    paths = libreoffice(folder, files, profile=profile).values()
    return [(saved(name, lang, path.read_bytes()), path) for path in paths]
