"""Check every row of a list at once. A bad row is reported, and the others are still checked."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any

import numpy as np

from xlcalc.books.findings import FAILED, PASSED, UNUSABLE, Finding, Report
from xlcalc.books.spellings.numbers import Numbers
from xlcalc.books.spellings.units import is_dash
from xlcalc.errors import InputError, XlcalcError
from xlcalc.fields import Num, is_blank
from xlcalc.schedule.headings.column_options import handle
from xlcalc.schedule.headings.columns import Columns
from xlcalc.schedule.headings.readable import LENGTH, LENGTH_FIELD, NAME, READABLE, TYPE
from xlcalc.schedule.kinds import CANTILEVER, KINDS, MASONRY, RowKind
from xlcalc.schedule.rows import stated
from xlcalc.schedule.rows.by_standard import fit_rows
from xlcalc.schedule.rows.cells import plain_numbers, read_cell
from xlcalc.schedule.rows.checked import CheckedGroup
from xlcalc.schedule.rows.fallback import Fallbacks
from xlcalc.schedule.rows.group import Group
from xlcalc.schedule.rows.row_findings import RowFindings
from xlcalc.schedule.rows.type_words import Shape, shape_of, sounds_like_no_cantilever
from xlcalc.schedule.rows.unusable import look_for_unusable
from xlcalc.schedule.table import Table
from xlcalc.text import Text as T
from xlcalc.text import join

OK, NG = T("OK", "OK"), T("NG", "NG")
UNCONFIRMED, BAD_INPUT = T("OK (unconfirmed)", "OK（要確認）"), T("bad input", "入力不備")


class Schedule:
    """Rows count from 0. `findings` are of the columns, and so of every row; `by_row` has the others."""

    def __init__(
        self,
        table: Table,
        base: Mapping[str, Any] | None = None,
        *,
        standard: str | None = None,
        settings: Mapping[str, Any] | None = None,
        named: Mapping[str, str] | None = None,
        ignored: Iterable[str] = (),
    ) -> None:
        """`base` is a cantilever unless its `type` says otherwise. `named` gives an input's name for a heading."""
        self.table, self.has_base = table, base is not None
        self.fallbacks = Fallbacks(base, standard, settings or {})
        is_masonry = self.fallbacks.shape.kind == MASONRY.name
        self.columns = Columns(table, named or {}, ignored, has_base=self.has_base, masonry=is_masonry)
        self.notes = self.columns.notes
        self.findings = [note.finding(table) for note in self.notes]
        self.doubts = [note for note in self.notes if note.doubtful]
        if not self.columns.rows:
            raise InputError(
                T("The list has headings, but no walls below them.", "一覧表の見出しの下に擁壁がありません。")
            )
        self.by_row = RowFindings(self.columns, table.sheet)
        self.by_standard: dict[RowKind, list[T]] = {}  # what it kept and changed
        self._refuse_stray_cells()
        numeric = (name for name in self.columns.used if name in READABLE and READABLE[name].kind == "number")
        self._numbers = Numbers(cell for name in numeric for cell in self.columns.values(self.columns.used[name]))
        with np.errstate(all="ignore"):
            self.lengths = self._lengths()
            self.groups = [CheckedGroup(group) for group in self._read()]
        self.given = [name for name in READABLE if any(_gives(each.group, name) for each in self.groups)]

    def __len__(self) -> int:
        return len(self.columns.rows)

    def _refuse_stray_cells(self) -> None:
        """In a worksheet that is a note in the margin. In text, the cells before it may all have shifted."""
        width = self.columns.width
        for i, (_, row) in enumerate(self.columns.rows if self.table.sheet is None else ()):
            if len(row) > width and not all(map(is_blank, row[width:])):
                words = T(
                    f"it has {len(row)} cells under {width} headings. "
                    "Is there a decimal comma, or a comma in a name, without quotation marks?",
                    f"見出しは {width} 列ですが、値が {len(row)} 列あります。"
                    "数値や名称の中のコンマが、引用符で囲まれていないおそれがあります。",
                )
                self.by_row.refuse(i, words)

    def _lengths(self) -> Num:
        """NaN for a wall without one. One that cannot be read spoils no verdict."""
        common = self.fallbacks.length or math.nan
        if not (column := self.columns.used.get(LENGTH)):
            return np.full(len(self), common)
        cells, numbers = self.columns.cells(LENGTH), Numbers(self.columns.values(column))
        lengths = plain_numbers(cells, LENGTH_FIELD, column, numbers)
        for i in np.flatnonzero(np.isnan(lengths)).tolist():
            if isinstance(read := read_cell(cells[i], LENGTH_FIELD, column, numbers, {}, {}), XlcalcError):
                self.by_row.notice(
                    i, join(read.text, T(" It is left out of the totals.", "数量の合計に含めません。")), LENGTH
                )
            else:
                lengths[i] = read.get(LENGTH, common)
        return lengths

    def _shapes(self) -> dict[RowKind, dict[int, Shape]]:
        column, common = self.columns.used.get(TYPE), self.fallbacks.shape
        shapes: dict[Any, Shape | T] = {}
        for cell in self.columns.values(column) if column else ():
            try:
                shapes[cell] = common if is_dash(cell) else shape_of(cell)
            except InputError as error:
                option = f"--ignore {handle(self.columns.used[TYPE], self.columns.every)}"
                advice = T(
                    f" If the column holds no kinds, add {option}", f"形式の列でなければ {option} を付けてください。"
                )
                is_a_kind = any(map(sounds_like_no_cantilever, self.columns.values(self.columns.used[TYPE])))
                shapes[cell] = join(error.text, "" if is_a_kind else advice)
        rows: dict[RowKind, dict[int, Shape]] = defaultdict(dict)
        for i, cell in enumerate(self.columns.cells(TYPE) if column else [None] * len(self)):
            if isinstance(shape := shapes.get(cell, common), Shape):
                rows[KINDS[shape.kind]][i] = shape
            else:
                self.by_row.refuse(i, shape, TYPE)
        return {kind: rows[kind] for kind in KINDS.values() if kind in rows}

    def _read(self) -> list[Group]:
        shapes = self._shapes()
        self.fallbacks.refuse_idle_settings(shapes)
        groups = [
            Group(kind, rows, self.columns, self._numbers, self.fallbacks, self.by_row) for kind, rows in shapes.items()
        ]
        if groups and all(group.lacking() for group in groups):
            raise self._lacking(list(dict.fromkeys(name for group in groups for name in group.lacking())))
        conditions = stated.conditions([*self.table.titles, *self.columns.other_rows])
        for group in groups:
            group.refuse_gaps()
            if laid := self.fallbacks.under_standard(group.kind):
                self.by_standard[group.kind] = fit_rows(group, laid)
            stated.doubt_unmet(group, conditions)
            look_for_unusable(group)
            if group.kind is MASONRY:  # for its drain holes
                lengths = self.lengths[group.rows]
                group.values[LENGTH] = np.where(np.isnan(lengths), group.values[LENGTH], lengths)
            if group.kind is CANTILEVER and NAME in self.columns.used and not self.fallbacks.sets_type:
                self._doubt_names(group)
        return groups

    def _doubt_names(self, group: Group) -> None:
        words = T(
            "its name suggests another kind of wall, but it was checked as a cantilever. Give its kind in a column type.",
            "名称からは別の形式と思われますが、片持ばり式として照査しました。「形式」の列に形式を記入してください。",
        )
        if sounds_like_no_cantilever("\0".join(self.names)):
            kinds = self.columns.cells(TYPE) if TYPE in self.columns.used else [None] * len(self)
            for i in group.rows:
                if is_blank(kinds[i]) and sounds_like_no_cantilever(self.names[i]):
                    self.by_row.doubt(i, words, NAME)

    def _lacking(self, names: list[str]) -> InputError:
        listed, pairs = ", ".join(names), " ".join(f"{name}=…" for name in names)
        words = T(
            f"The list has no column for {listed}. Add it, or give --base BOOK.xlsx, or --set {pairs}",
            f"一覧表に {listed} の列がありません。列を追加するか、--base BOOK.xlsx または --set {pairs} を指定してください。",
        )
        return InputError(join(words, *(join("  ", note.words) for note in self.doubts)))

    @cached_property
    def names(self) -> list[str]:
        cells = self.columns.cells(NAME) if NAME in self.columns.used else [None] * len(self)
        return [
            f"row {number}" if is_blank(cell) else f"{cell:.15g}" if isinstance(cell, float) else str(cell).strip()
            for (number, _), cell in zip(self.columns.rows, cells, strict=True)
        ]

    def gather(self, of: Callable[[CheckedGroup], Iterable[Any] | None]) -> list[Any]:
        """For each row, what `of` gives for the walls of its group that have a verdict; else None."""
        found: list[Any] = [None] * len(self)
        for each in self.groups:
            values = of(each)
            values = values.tolist() if isinstance(values, np.ndarray) else values
            for i, value in zip(each.rows, values, strict=True) if values is not None else ():
                found[i] = value
        return found

    def result(self, name: str) -> list[Any]:
        return self.gather(lambda each: each.results.get(name))

    @cached_property
    def kinds(self) -> list[RowKind | None]:
        kinds = {i: each.kind for each in self.groups for i in each.group.rows}
        return [kinds.get(i) for i in range(len(self))]

    @property
    def shows_kinds(self) -> bool:
        return any(each.kind is not CANTILEVER for each in self.groups)

    @cached_property
    def verdicts(self) -> list[T]:
        """As people are shown them: an OK is qualified while a column or a value is in doubt."""
        verdicts = [{"OK": OK, None: BAD_INPUT}.get(verdict, NG) for verdict in self.result("verdict")]
        for i in range(len(self)) if self.doubts else self.by_row.unconfirmed:
            verdicts[i] = UNCONFIRMED if verdicts[i] == OK else verdicts[i]
        return verdicts

    @cached_property
    def row_findings(self) -> list[Finding]:
        return [finding for i in sorted(self.by_row.of) for finding in self.by_row.of[i]]

    @property
    def status(self) -> int:
        if self.by_row.refused:
            return UNUSABLE
        warned = any(finding.level == "warning" for finding in self.row_findings)
        return FAILED if warned or set(self.verdicts) != {OK} else PASSED

    def reports(self) -> Iterator[Report]:
        """One for each row, made as it is asked for: together they would not fit in memory."""
        in_group = {i: (each, k) for each in self.groups for k, i in enumerate(each.group.rows)}
        among_results = self.gather(lambda each: range(len(each.rows)))
        for i, name in enumerate(self.names):
            each, k = in_group.get(i, (None, 0))
            inputs = {NAME: name, **(each.inputs(k) if each else dict.fromkeys(CANTILEVER.fields)), **self._titles(i)}
            inputs[TYPE] = each.kind.name if each else None
            inputs.setdefault(LENGTH, LENGTH_FIELD.decode(self.lengths[i]))
            findings = [*self.by_row.of.get(i, ()), *self.findings]
            if not each or (n := among_results[i]) is None:
                names = (*(each.kind if each else CANTILEVER).wall.results, "not_checked")
                yield Report(inputs, dict.fromkeys(names), findings)
                continue
            results = {name: values.item(n) for name, values in each.results.items()}
            results["not_checked"] = each.left_out[n].en
            remarks = [words for words, mask in each.remarks.items() if mask[n]]
            yield Report(inputs, results, findings, remarks, judged={results["governing"]: each.judged[n]})

    def _titles(self, i: int) -> dict[str, Any]:
        titles, used = self.fallbacks.titles, self.columns.used
        return {name: name in used and self.columns.cells(name)[i] or title for name, title in titles.items()}


def _gives(group: Group, name: str) -> bool:
    return name in group.listed and name in group.kind.fields
