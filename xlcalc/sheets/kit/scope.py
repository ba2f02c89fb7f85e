"""A place to write calculations, with its own meaning for names.

One description of a calculation can so be written several times: per load case (`ending`), per wall or method
(`prefix`), or with some quantities fixed (`bind`).
"""

from collections import ChainMap
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import NamedTuple

from xlcalc.formula.display import OPAQUE, asserted, concatenate, display
from xlcalc.formula.fold import CONSTANT, fold
from xlcalc.formula.tree import Node, call, literal, name, names_in, parse, rewrite, walk, write
from xlcalc.sheets.kit.document import COLUMNS, MISSING, Block, Cell, Document, Sheet
from xlcalc.text import Text, say

Words = Text | str
_FROM_TABLE = Text("[table]", "[表の値]")


class Step(NamedTuple):
    name: str
    label: Words
    symbol: str
    formula: str
    unit: str = ""
    digits: int = 2
    when: str = "TRUE"  # otherwise the quantity does not exist


@dataclass
class Scope:
    document: Document
    sheet: Sheet
    meanings: ChainMap[str, Node]
    prefix: str = ""
    ending: str = ""
    reuse: bool = False  # leave out what already stands, unchanged, without the prefix

    @classmethod
    def start(cls, title: Text, sheet: Text, lang: str) -> "Scope":
        document = Document(title.of(lang), lang)
        document.sheets.append(Sheet(sheet.of(lang)))
        return cls(document, document.sheets[0], ChainMap())

    def child(self, ending: str = "", **bind: str) -> "Scope":
        meanings = {label: self.resolve(formula) for label, formula in bind.items()}
        return replace(self, meanings=self.meanings.new_child(meanings), ending=self.ending + ending)

    def bind(self, **bind: str) -> None:
        self.meanings.update({label: self.resolve(formula) for label, formula in bind.items()})

    def adopt(self, other: "Scope", **labels: str) -> None:
        """Give names here to quantities as another scope means them."""
        self.meanings.update({label: other.resolve(formula) for label, formula in labels.items()})

    def new_sheet(self, title: Text) -> Sheet:
        self.document.sheets.append(Sheet(self.say(title)))
        return self.document.sheets[-1]

    def on(self, sheet: Sheet) -> "Scope":
        return replace(self, sheet=sheet)

    def say(self, words: Words) -> str:
        return say(words, self.document.lang)

    def quote(self, words: Words) -> str:
        """Words as a literal for a formula."""
        return write(literal(self.say(words)))

    def resolve(self, formula: str) -> Node:
        return fold(parse(formula), self.meanings)

    def cell(self, label: str) -> Cell:
        return self.document.named[self.resolve(label).value][0]

    # Quantities

    def quantity(self, label: str, formula: Node, when: str = "TRUE", *, careful: bool = False, **look: object) -> Cell:
        """A cell for a formula. It is MISSING unless `when` holds and, if not `careful`, every number that it needs exists."""
        guarded = _only_if(self.resolve(when), formula)
        guarded = guarded if careful else self.guard(guarded)
        cell = Cell(guarded, name=self.prefix + label + self.ending, optional=guarded != formula)
        vars(cell).update(look)
        return cell

    def _optional(self, formula: Node) -> list[Node]:
        named = self.document.named
        return [name(each) for each in names_in(formula) if each in named and named[each][0].optional]

    def guard(self, formula: Node) -> Node:
        """The formula, made MISSING wherever a number that it needs is."""
        if formula.kind == "call" and formula.value == "IF" and not self._optional(formula.args[0]):
            return call("IF", formula.args[0], *map(self.guard, formula.args[1:]))
        return _only_if(self._all_exist(formula), formula)

    def guarded(self, formula: str) -> Node:
        """A bare name needs no guard, and would lose its ∞ to one."""
        node = self.resolve(formula)
        return self.guard(node) if node.args else node

    def _all_exist(self, formula: Node) -> Node:
        match self._optional(formula):
            case []:
                return literal(True)
            case [one]:
                return call("ISNUMBER", one)
            case many:
                return Node("op", "=", (call("COUNT", *many), literal(len(many))))

    def declare(self, label: str, cells: list[Cell], full_name: str = "") -> None:
        full_name = full_name or cells[0].name
        self.document.define(full_name, cells)
        self.meanings[label] = name(full_name)

    def standing(self, label: str, cell: Cell) -> bool:
        """Whether the same formula already stands under this name without the prefix; the name then means that one."""
        twin = self.document.named.get(label + self.ending)
        if not (self.reuse and twin and twin[0].content == cell.content):
            return False
        self.meanings[label] = name(label + self.ending)
        return True

    # Text from formulas

    def symbols(self, formula: Node) -> Node:
        def symbol(node: Node) -> Node | None:
            if node.kind == "name":
                return literal(self.document.named[node.value][0].symbol or node.value)
            if self._total(node):
                return literal("Σ" + self.document.named[node.args[0].value][0].symbol)
            return literal(self.say(_FROM_TABLE)) if node.kind == "call" and node.value in OPAQUE else None

        return self._decidable(display(formula, symbol, "·", self.document.lang))

    def _with_reasons(self, formula: Node, reason: Node | None = None) -> Node:
        """In symbols; a branch that is a bare number or name also says why it is taken."""
        if formula.kind == "call" and formula.value == "IF":
            condition, yes, no = formula.args
            return call(
                "IF",
                condition,
                self._with_reasons(yes, asserted(condition, True)),
                self._with_reasons(no, asserted(condition, False)),
            )
        if formula.args or reason is None or any(each.value in ("AND", "OR", "ISNUMBER") for each in walk(reason)):
            return self.symbols(formula)
        return concatenate([self.symbols(formula), literal("   ["), self.symbols(reason), literal("]")])

    def numbers(self, formula: Node) -> Node:
        def number(node: Node) -> Node | None:
            if node.kind != "name" and not (node.kind == "call" and node.value in OPAQUE):
                return None
            cell = self.document.named[names_in(node)[0]][0]
            if cell.style in ("flag", "word") or (cell.input and cell.input.kind != "number"):
                return call("IF", node, literal("TRUE"), literal("FALSE")) if is_switch(cell) else node
            pattern = number_format(cell)
            return call("TEXT", node, literal(f"{pattern};(-{pattern})"))

        return self._decidable(display(formula, number, " × ", self.document.lang))

    def _decidable(self, text: Node) -> Node:
        """Text that branches on a missing number becomes MISSING itself, and not an error."""

        def guarded(node: Node) -> Node:
            if node.value != "IF" or any(each.value in ("ISNUMBER", "COUNT") for each in walk(node.args[0])):
                return node
            return _only_if(self._all_exist(node.args[0]), node)

        return rewrite(text, guarded)

    def _total(self, node: Node) -> bool:
        return node.kind == "call" and node.value == "SUM" and node.args[0].kind == "name"

    # Blocks

    def add(self, *rows: list[Cell], with_next: bool = False) -> Block:
        self.sheet.blocks.append(Block(list(rows), with_next))
        return self.sheet.blocks[-1]

    def heading(self, title: Words, level: int = 1, *, new_page: bool = False) -> None:
        blocks = self.sheet.blocks
        while blocks and blocks[-1].heading >= level:  # nothing came under it
            blocks.pop()
        blocks.append(Block([[Cell(self.say(title), COLUMNS, f"heading{level}")]], True, new_page, level))

    def note(self, words: Words, style: str = "note") -> None:
        if not self.reuse:
            self.add([Cell(self.say(words), COLUMNS, style)], with_next=self._after_heading())

    def live_note(self, formula: str, style: str = "note") -> None:
        """A line of text that depends on the inputs."""
        self.add([Cell(as_text(self.resolve(formula)), COLUMNS, style)], with_next=self._after_heading())

    def _after_heading(self) -> bool:
        return bool(self.sheet.blocks) and self.sheet.blocks[-1].with_next

    def step(self, step: Step, *, judged: str = "", keep: bool = False, mark: str = "", careful: bool = False) -> bool:
        """One row: name, symbol, formula, numbers, value, unit. Returns whether a row was written.

        A formula that the scope's constants reduce to one name or constant gets no row unless `keep`.
        `judged` is the condition under which the value, a utilisation, gets an OK or NG.
        """
        formula = self.resolve(step.formula)
        trivial = formula.kind in (*CONSTANT, "name")
        if trivial and not (keep or judged):
            self.meanings[step.name] = formula
            return False
        style = {FLAG: "flag", WORD: "word"}.get(step.digits, "number")
        value = self.quantity(
            step.name,
            formula,
            step.when,
            careful=careful,
            symbol=step.symbol,
            digits=3 if judged else step.digits,
            style=style,
        )
        if self.standing(step.name, value):
            return False
        self.declare(step.name, [value])
        if judged:
            self.sheet.blocks[-1].with_next = True
        opens_section = any(block.heading for block in self.sheet.blocks[-2:])  # no heading with one lone row
        self.add(
            [
                Cell(self.say(step.label) + (mark and f" ◆{mark}"), 3, "marked" if mark else "text"),
                Cell(step.symbol, 1, "symbol"),
                Cell(as_text(self._decidable(self._with_reasons(formula))), 4, "working"),
                Cell(None if trivial or formula.value == "ISBLANK" else as_text(self.numbers(formula)), 4, "working"),
                value,
                self.judgement(step.name, judged) if judged else Cell(step.unit, 1, "unit"),
            ],
            with_next=opens_section and not judged,
        )
        return True

    def steps(self, steps: Sequence[Step], *, keep: bool = False) -> None:
        for step in steps:
            self.step(step, keep=keep)

    def outcome(self, label: str, words: Words, formula: str, style: str) -> None:
        """A row for a conclusion whose formula only gathers what stands above."""
        cell = Cell(self.resolve(formula), 2, style, name=self.prefix + label + self.ending)
        self.declare(label, [cell])
        self.add([Cell(self.say(words), COLUMNS - 2), cell])

    def judgement(self, utilisation: str, applies: str = "TRUE") -> Cell:
        """OK needs good inputs and a true number of at most 1, so that no error or text can pass."""
        decided = f'IF(ISNUMBER({utilisation}),IF({utilisation}<=1,"OK","NG"),"NG")'
        formula = f'IF(inputs_ok,IF({applies},{decided},"{MISSING}"),"{MISSING}")'
        return Cell(self.resolve(formula), style="judgement")

    @contextmanager
    def in_front(self) -> Iterator[None]:
        """What is written inside goes before all that the sheet holds, and may refer to it."""
        later, self.sheet.blocks = self.sheet.blocks, []
        yield
        self.sheet.blocks += later

    @contextmanager
    def unused_unless(self, condition: str) -> Iterator[None]:
        """Grey out what is written inside while the condition fails."""
        before = set(self.sheet.blocks)
        yield
        added = [block for block in self.sheet.blocks if block not in before]
        applies = self.resolve(condition)
        if added and applies != literal(True):
            self.sheet.unused.append((added[0], added[-1], call("NOT", applies)))


FLAG, WORD = -1, -2  # as `digits`: the value is TRUE or FALSE, or a word


def _only_if(condition: Node, formula: Node) -> Node:
    return formula if condition == literal(True) else call("IF", condition, formula, literal(MISSING))


def is_switch(cell: Cell) -> bool:
    return cell.style == "flag" or (cell.input is not None and cell.input.kind == "switch")


def number_format(cell: Cell) -> str:
    """An input shows every digit that is likely to be typed."""
    if cell.digits <= 0:
        return "0"
    return "0." + "0" * cell.digits + ("#" * (4 - cell.digits) if cell.input else "")


def as_text(node: Node) -> str | Node:
    return node.value if node.kind == "str" else node


def sentence(*parts: str | Node) -> str | Node:
    return as_text(concatenate([literal(part) if isinstance(part, str) else part for part in parts]))
