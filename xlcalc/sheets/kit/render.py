"""The one renderer: a laid-out document, its inputs and its calculated values to the bytes of an .xlsx."""

import datetime
import io
from collections.abc import Mapping
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_range

from xlcalc.fields import Field
from xlcalc.formula.tree import Node, write
from xlcalc.sheets.kit import form, styles
from xlcalc.sheets.kit.charts import add_chart
from xlcalc.sheets.kit.document import COLUMN_PIXELS, COLUMNS, Cell, Document, Sheet, reference
from xlcalc.sheets.kit.scope import is_switch, number_format
from xlcalc.text import Text

Values = Mapping[Cell, Any]
_A4 = 9


def new_book(target: Any, **options: Any) -> Any:
    # Column widths count in this font's digits. At 9.5 pt they are 7 pixels on screen and on paper, so drawings keep scale.
    font = {"font_name": "Arial", "font_size": 9.5}
    return xlsxwriter.Workbook(target, {"in_memory": True, "default_format_properties": font, **options})


def write_constant(worksheet: Any, row: int, column: int, value: Any, look: Any = None) -> None:
    """Text stays text, whatever it begins with."""
    if isinstance(value, str) and value:
        # XlsxWriter would take <r>…</r> for XML of its own. A lone surrogate comes from an undecodable command line.
        value = value.encode(errors="replace").decode() + " " * value.endswith("</r>")
        worksheet.write_string(row, column, value[:32767], look)
    elif isinstance(value, bool):
        worksheet.write_boolean(row, column, value, look)
    elif isinstance(value, int | float):
        worksheet.write_number(row, column, value, look)
    elif value:
        write_constant(worksheet, row, column, str(value), look)
    else:
        worksheet.write_blank(row, column, None, look)


def _define_names(book: Any, document: Document) -> None:
    for name, cells in document.defined_names().items():
        book.define_name(name, "=" + reference(cells))


def bare(document: Document, inputs: Mapping[str, Any]) -> bytes:
    """Only what is needed to calculate."""
    stream = io.BytesIO()
    book = new_book(stream)
    for sheet in document.sheets:
        worksheet = book.add_worksheet(sheet.title)
        for cell in sheet.cells():
            if isinstance(cell.content, Node):
                worksheet.write_formula(cell.row, cell.column, document.formula(cell), None, "")
            elif cell.stores:
                worksheet.write_formula(cell.row, cell.column, "=" + cell.stores, None, "")
            else:
                write_constant(worksheet, cell.row, cell.column, inputs.get(cell.name) if cell.input else cell.content)
    _define_names(book, document)
    book.close()
    return stream.getvalue()


class Renderer:
    def __init__(self, document: Document, inputs: Mapping[str, Any], values: Values) -> None:
        self.document, self.inputs, self.values = document, inputs, values
        self.stream = io.BytesIO()
        self.book = new_book(self.stream)
        self._looks: dict[tuple[str, str], Any] = {}

    def render(self) -> bytes:
        for sheet in self.document.sheets:
            worksheet = self.book.add_worksheet(sheet.title)
            worksheet.hide_gridlines(2)
            worksheet.set_column_pixels(0, COLUMNS - 1, COLUMN_PIXELS)
            for row, height in enumerate(sheet.heights):
                worksheet.set_row(row, height)
            for cell in sheet.cells():
                self._cell(worksheet, cell)
            for block in sheet.blocks:
                for chart in block.charts:
                    add_chart(self.book, worksheet, chart, block.rows[0][0].row, self.document.lang)
            self._colours(worksheet, sheet)
            self._printing(worksheet, sheet)
        self.book.worksheets()[0].freeze_panes(2, 0)  # the verdict stays in sight while inputs are typed
        _define_names(self.book, self.document)
        self.book.set_properties({"title": self.document.title, "comments": "Made with xlcalc"})
        self.book.close()
        return self.stream.getvalue()

    def _look(self, cell: Cell) -> Any:
        pattern = number_format(cell) if cell.style in styles.NUMERIC else "General"
        if cell.style == "input_title":
            pattern = "@"  # keeps a title such as =A or 1-2 as it is typed
        elif is_switch(cell):
            pattern = '"TRUE";"TRUE";"FALSE"'  # or LibreOffice shows 1 and 0
        if (cell.style, pattern) not in self._looks:
            look = styles.look(cell.style, self.document.lang)
            self._looks[cell.style, pattern] = self.book.add_format({**look, "num_format": pattern})
        return self._looks[cell.style, pattern]

    def _cell(self, worksheet: Any, cell: Cell) -> None:
        value = self.inputs.get(cell.name) if cell.input else self.values.get(cell, cell.content)
        if isinstance(value, datetime.date):
            value = value.strftime("%Y-%m-%d")
        look = self._look(cell)
        if cell.span > 1 and cell.style not in ("gap", "canvas"):
            worksheet.merge_range(cell.row, cell.column, cell.row, cell.column + cell.span - 1, "", look)
        if isinstance(cell.content, Node):
            worksheet.write_formula(cell.row, cell.column, self.document.formula(cell), look, value)
        else:
            write_constant(worksheet, cell.row, cell.column, value, look)
        if cell.input and cell.input.kind != "text":
            worksheet.data_validation(cell.row, cell.column, cell.row, cell.column, self._validation(cell.input))

    def _validation(self, field: Field) -> dict[str, Any]:
        lang = self.document.lang
        words = {
            "error_title": field.name,
            "error_message": Text("Allowed: ", "入力できる値: ").of(lang) + field.allowed.of(lang),
        }
        if field.kind != "number":
            return {**words, "validate": "list", "source": list(field.choices or ("TRUE", "FALSE"))}
        # Open ends move inwards by a hair: a decimal rule has closed ones only.
        low, high = (max(-1e15, min(1e15, bound)) for bound in field.bounds)
        low, high = low + 1e-9 * (field.limits[0] == "("), high - 1e-9 * (field.limits[-1] == ")")
        return {**words, "validate": "decimal", "criteria": "between", "minimum": low, "maximum": high}

    def _colours(self, worksheet: Any, sheet: Sheet) -> None:
        def colour(where: list[str], look: Mapping[str, str], **rule: str) -> None:
            if where:
                options = {**rule, "format": self.book.add_format(dict(look)), "multi_range": " ".join(where)}
                worksheet.conditional_format(where[0], options)

        judged = [cell.address for cell in sheet.cells() if cell.style == "judgement"]
        headline = [cell.address for cell in sheet.cells() if cell.style == "verdict"]
        colour(headline, styles.WARNING, type="formula", criteria=f'=AND(LEFT(message,1)="{form.REMARK[0]}",A2="OK")')
        for cells in (headline, judged):
            colour(cells, styles.GOOD, type="cell", criteria="==", value='"OK"')
            colour(cells, styles.BAD, type="cell", criteria="==", value='"NG"')
        notes = [
            cell.address
            for cell in sheet.cells()
            if cell.style in ("status", "banner") and isinstance(cell.content, Node)
        ]
        colour(notes, styles.BAD, type="text", criteria="begins with", value=form.BAD.strip())
        colour(notes, styles.WARNING, type="text", criteria="begins with", value=form.REMARK.strip())
        for first, last, unused in sheet.unused:
            rows = xl_range(first.rows[0][0].row, 0, last.rows[-1][0].row, COLUMNS - 1)
            colour([rows], {"font_color": styles.GREY}, type="formula", criteria="=" + write(unused))

    def _printing(self, worksheet: Any, sheet: Sheet) -> None:
        worksheet.set_paper(_A4)
        worksheet.set_margins(left=0.6, right=0.4, top=0.55, bottom=0.65)
        worksheet.print_area(0, 0, len(sheet.heights) - 1, COLUMNS - 1)
        worksheet.fit_to_pages(1, 0)
        worksheet.set_h_pagebreaks(sheet.breaks)
        font = f'&"{styles.FONT[self.document.lang]},Regular"&8 '
        worksheet.set_footer(f"&L{font}{self.document.title} | &A&R{font}&P / &N", {"margin": 0.3})
