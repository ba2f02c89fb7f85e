"""No file of the user's is lost."""

import sys
from pathlib import Path

import pytest

from xlcalc.books.write.files import check_target
from xlcalc.errors import FileError


@pytest.mark.parametrize("platform", ["win32", "darwin"])
@pytest.mark.parametrize(
    ("one", "other"), [("Walls.xlsx", "walls.xlsx"), ("OUT/a.xlsx", "out/A.XLSX"), ("ダム.xlsx", "タ\u3099ム.xlsx")]
)
def test_two_spellings_of_a_file_yet_to_be_written(tmp_path, monkeypatch, platform, one, other):
    monkeypatch.setattr(sys, "platform", platform)
    with pytest.raises(FileError, match="also another file"):
        check_target(tmp_path / one, True, [tmp_path / other])
    check_target(tmp_path / one, True, [tmp_path / "third.xlsx"])


def test_two_names_of_one_file(tmp_path):
    """A link stands in for a file system that ignores case."""
    (tmp_path / "Walls.xlsx").write_text("mine")
    if not (tmp_path / "walls.xlsx").exists():
        (tmp_path / "walls.xlsx").hardlink_to(tmp_path / "Walls.xlsx")
    with pytest.raises(FileError, match="also another file"):
        check_target(tmp_path / "walls.xlsx", True, [tmp_path / "Walls.xlsx"])


@pytest.mark.skipif(sys.platform != "linux", reason="needs a file system that tells case apart")
def test_where_case_matters_they_are_two_files(run):
    assert run("new", "Wall.xlsx")[0] == 0
    Path("walls.csv").write_text("name,Hu\nA,1.2\n")
    assert run("schedule", "walls.csv", "--base", "Wall.xlsx", "--out", "wall.xlsx")[0] == 0


def test_a_failed_write_keeps_the_old_file(run, monkeypatch):
    def locked(*_):
        raise PermissionError

    Path("w.xlsx").write_text("mine")
    Path("~$w.xlsx").touch()
    assert "is open in a spreadsheet" in run("new", "w.xlsx", "--force")[2]
    Path("~$w.xlsx").unlink()
    monkeypatch.setattr(Path, "replace", locked)
    status, _, err = run("new", "w.xlsx", "--force")
    assert (status, "locked" in err, [(path.name, path.read_text()) for path in Path().iterdir()]) == (
        2,
        True,
        [("w.xlsx", "mine")],
    )
