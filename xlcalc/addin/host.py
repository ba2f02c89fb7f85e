"""The machine that the add-in is installed on. Tests put a made-up one in its place."""

import os
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from importlib.resources import files
from pathlib import Path
from string import Template

# Ignore PYTHONPATH, and keep the current folder, which may be a received workbook's, off the import path.
ISOLATED = ("-E", "-P")


def _registry_value(key: str, name: str) -> object:
    """A value under HKEY_LOCAL_MACHINE or HKEY_CURRENT_USER; None where there is none."""
    if sys.platform == "win32":
        import winreg

        for root in (winreg.HKEY_LOCAL_MACHINE, winreg.HKEY_CURRENT_USER):
            try:
                with winreg.OpenKey(root, key) as opened:
                    return winreg.QueryValueEx(opened, name)[0]
            except OSError:
                continue
    return None


@dataclass
class Host:
    platform: str = sys.platform
    python: Path = Path(sys.executable)
    base_python: Path = Path(sys.base_prefix)  # what a virtual environment was made from
    environ: Mapping[str, str] = field(default_factory=lambda: os.environ)
    registry: Callable[[str, str], object] = _registry_value
    code_page: str = "mbcs" if sys.platform == "win32" else "utf-8"

    def folder(self, variable: str, under_home: str) -> Path:
        home = Path(self.environ.get("USERPROFILE" if self.platform == "win32" else "HOME") or Path.home())
        return Path(self.environ.get(variable) or home / under_home)

    @property
    def record(self) -> Path:
        """The list of the folders that were made for the Excel edition."""
        return self.folder("LOCALAPPDATA", "AppData/Local") / "xlcalc" / "folders.json"


def resource(name: str, **values: str) -> str:
    text = (files("xlcalc.addin") / "resources" / name).read_text(encoding="utf-8")
    return Template(text).substitute(values) if values else text
