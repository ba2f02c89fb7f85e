"""A list of walls from its text, read directly or by the command line."""

import csv
import io
from pathlib import Path

import openpyxl
import pytest
from support import shipped

from xlcalc.schedule.table import read_table
from xlcalc.schedule.walls import Schedule
from xlcalc.wall.inputs import FIELDS
from xlcalc.wall.inputs.examples import CANTILEVER

# Hu = 3, Hd = 0.5, Lbf = 0, twf = 0, twu = 0.25, twb = 0.1, Lbb = 2.85 and q = 10: a wall that passes.
BASE = {name: field.default for name, field in FIELDS.items()} | CANTILEVER


def schedule_of(folder, text, *, xlsx=False, merged=(), base=BASE, **options):
    path = folder / ("walls.xlsx" if xlsx else "walls.csv")
    if xlsx:
        book = openpyxl.Workbook()
        for row in csv.reader(io.StringIO(text)):
            book.active.append([cell or None for cell in row])
        for area in merged:
            book.active.merge_cells(area)
        book.save(path)
    else:
        path.write_text(text, encoding="utf-8")
    return Schedule(read_table(path, named=options.get("named", ())), base, **options)


@pytest.fixture
def read(tmp_path):
    return lambda text, **options: list(schedule_of(tmp_path, text, **options).reports())


@pytest.fixture
def command(run):
    def command(text, *more):
        Path("walls.csv").write_text(text, encoding="utf-8")
        return run("schedule", "walls.csv", "--base", shipped("cantilever"), *more)

    return command


def levels(report):
    return [finding.level for finding in report.findings]


def near(value, rel):
    """pytest.approx with a tolerance takes numbers alone."""
    return pytest.approx(value, rel=rel) if type(value) in (int, float) else value


def inputs(report, names):
    return {name: report.inputs[name] for name in names}
