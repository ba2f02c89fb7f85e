import numpy as np
import pytest

from xlcalc.cli import main


@pytest.fixture
def rng():
    return np.random.default_rng(20261218)


@pytest.fixture(autouse=True)
def english(monkeypatch):
    monkeypatch.setenv("XLCALC_LANG", "en")


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """The command line in an empty folder: gives status, output and error output."""
    monkeypatch.chdir(tmp_path)

    def run(*args):
        status = main([str(arg) for arg in args])
        return status, *capsys.readouterr()

    return run
