"""Every summary outside the sheet names the governing case, and shows the value that was judged."""

import re
import sys
import tempfile
from pathlib import Path

import openpyxl
import pytest
from statics import Strips
from support import cases

from xlcalc.wall.inputs import FIELDS

WRONG_OK = cases("wrong-ok.json")
# Its eccentricity is within the middle third as entered, and outside it with the surcharge on the heel.
WALL = next(case["inputs"] for case in WRONG_OK if "middle third" in case["what"])
ECC, LIMIT = Strips(WALL).forces(False, False, False, True, False).ecc, (4 + 0.25 + 2.2) / 6


def write_list(walls):
    names = [name for name, field in FIELDS.items() if field.default is not None or any(name in wall for wall in walls)]
    rows = [names, *([wall.get(name, FIELDS[name].default) for name in names] for wall in walls)]
    lines = (",".join("" if value is None else str(value) for value in row) for row in rows)
    Path("walls.csv").write_text("\n".join(lines))


def line_of(out, start):
    return re.split(r"\s{2,}", next(line.strip() for line in out.splitlines() if line.strip().startswith(start)))


def test_the_terminal_shows_the_greater_reaction_of_the_source_sheet(run, monkeypatch):
    """It prints 14.7 at the toe and 16.3 at the heel, against 50."""
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.setenv("COLUMNS", "120")
    out = re.sub(r"\x1b\[[\d;]*m", "", run("new", "w.xlsx")[1])
    _, case, _, value, limit, used, verdict = line_of(out, "Bearing, static")
    assert (case, float(limit), verdict) == ("static", 50, "OK")
    assert [float(value), 50 * float(used)] == pytest.approx([16.3, 16.3], abs=0.05)


def test_piped_the_released_columns_stay_in_their_places(run):
    """Release 1.0.0 printed this line, as far as it goes."""
    assert line_of(run("new", "w.xlsx")[1], "Sliding")[:8] == [
        "Sliding",
        "Fs",
        "1.600",
        "0.938",
        "OK",
        "1.012",
        "0.988",
        "OK",
    ]


@pytest.mark.slow
def test_new_and_check(run):
    given = {name: field.default for name, field in FIELDS.items() if field.default is not None} | WALL
    made = run(
        "new", "w.xlsx", "--template", "cantilever", "--set", *(f"{key}={value}" for key, value in given.items())
    )
    for _, out, _ in (made, run("check", "w.xlsx")):
        line = line_of(out, "Eccentricity")
        assert line[1:5] + line[8:10] == [
            "e, m",
            f"{ECC:.3f}",
            "1.072",
            "NG",
            f"{LIMIT:.3f}",
            "static, surcharge on the heel",
        ]
        assert "Governing case: static, surcharge on the heel\n" in out


@pytest.mark.parametrize(
    ("lang", "heads", "case"),
    [
        ("en", ("Governing case", "Value", "Limit"), "static, surcharge on the heel"),
        ("ja", ("決定ケース", "計算値", "許容値"), "常時・上載荷重あり"),
    ],
)
def test_a_schedule_and_its_workbook(run, lang, heads, case):
    write_list([each["inputs"] for each in WRONG_OK])
    status, out, _ = run("schedule", "walls.csv", "--out", "summary.xlsx", "--lang", lang)
    assert (status, f"{len(WRONG_OK)} walls: {len(WRONG_OK)} NG" in out) == (1, True)
    assert re.search(rf" 1\.072 +static, surcharge on the heel +e = {ECC:.3f}, limit {LIMIT:.3f} m", out)
    head, *rows = openpyxl.load_workbook("summary.xlsx").active.values
    row = dict(zip(head, rows[[each["inputs"] for each in WRONG_OK].index(WALL)], strict=True))
    assert [row[each] for each in heads] == [case, pytest.approx(ECC, rel=1e-5), pytest.approx(LIMIT)]
    assert all(row[head.index(heads[0])] for row in rows)


def test_without_room_for_temporary_files_the_summary_is_refused_in_words(run, monkeypatch, tmp_path):
    write_list([WALL])
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "absent"))
    status, _, err = run("schedule", "walls.csv", "--out", "summary.xlsx")
    assert status == 2
    assert "the folder for temporary files" in err
    assert not Path("summary.xlsx").exists()


def test_the_summary_leaves_no_temporary_file(run, monkeypatch, tmp_path):
    write_list([WALL])
    (scratch := tmp_path / "scratch").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    run("schedule", "walls.csv", "--out", "summary.xlsx")
    assert Path("summary.xlsx").exists()
    assert list(scratch.iterdir()) == []
