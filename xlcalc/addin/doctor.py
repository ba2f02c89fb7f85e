"""Look for what usually keeps an add-in from working, and say how to mend it."""

import subprocess
from collections.abc import Iterator, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple

from xlcalc.addin import excel, libreoffice
from xlcalc.addin.host import ISOLATED, Host
from xlcalc.addin.installation import NO_ADD_IN

_INSTALL = "Close the spreadsheet program and run: xlcalc install"
_LAMBDA = "Or use the LAMBDA workbook, which starts no program."
_OFFICE = r"Software\Policies\Microsoft\Office\16.0"
_DEFENDER = r"SOFTWARE\Policies\Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
_NO_CHILD_PROCESSES = "d4f940ab-401b-4efc-aadc-ad5f3c50688a"


class Check(NamedTuple):
    subject: str
    passed: bool
    remedy: str


def _failure(command: Sequence[str | Path], host: Host) -> str:
    """The last line that a failing command prints; nothing if it succeeds."""
    try:
        done = subprocess.run(
            command, input="", capture_output=True, text=True, errors="replace", timeout=120, env=host.environ
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        return str(error)
    return (done.stderr.strip().splitlines() or [f"status {done.returncode}"])[-1] if done.returncode else ""


def _imports(subject: str, modules: str, remedy: str, host: Host) -> Check:
    failure = _failure([host.python, *ISOLATED, "-c", f"import {modules}"], host)
    return Check(subject, not failure, f"{remedy} Python said: {failure}")


def _excel(host: Host) -> Iterator[Check]:
    path, python, pip = (
        excel.startup_folder(host) / excel.FILE_NAME,
        str(host.python),
        f'"{host.python}" -m pip install --force-reinstall',
    )
    yield Check(f"The add-in is in {path.parent}", path.exists(), _INSTALL)
    if path.exists():
        yield Check(
            "It was built for this Python, this xlwings and this xlcalc", excel.is_current(path, host), _INSTALL
        )
    lost = [name for name in excel.dll_names().values() if not (excel.dll_folder(host) / name).exists()]
    again = f"{pip} xlwings=={version('xlwings')}"
    remedy = f"{' and '.join(lost)} missing from {excel.dll_folder(host)}. Look in the antivirus quarantine, then run: {again}"
    yield Check("xlwings' DLLs are in place", not lost, remedy)
    yield _imports("pywin32 loads", "pywintypes, pythoncom, win32api", f"Run: {pip} pywin32.", host)
    yield _imports("The functions load", "xlcalc.udfs", "Run the installer again.", host)
    yield Check(
        "Python is not the Microsoft Store's",
        "windowsapps" not in f"{python} {host.base_python}".lower(),
        "Install Python from python.org, then run the installer again.",
    )
    elsewhere = r"Make the Python environment in a plain local folder such as C:\xlcalc, and install from there."
    yield Check("Python is outside OneDrive", "onedrive" not in python.lower(), elsewhere)
    yield Check("Python's path fits the system's code page", excel.fits(excel.interpreter(host), host), elsewhere)
    office = str(host.registry(r"SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths\excel.exe", ""))
    yield Check(
        "Excel is not the Microsoft Store's",
        "windowsapps" not in office.lower(),
        f"Store Office often cannot start Python. Install Office from office.com. {_LAMBDA}",
    )
    yield Check(
        "No Defender policy stops Office from starting programs",
        str(host.registry(_DEFENDER, _NO_CHILD_PROCESSES)) not in ("1", "6"),
        f"Ask your administrator to exempt {python} from that attack surface reduction rule. {_LAMBDA}",
    )
    off = (
        host.registry(rf"{_OFFICE}\Common", "VbaOff") == 1
        or host.registry(rf"{_OFFICE}\Excel\Security\Trusted Locations", "AllLocationsDisabled") == 1
    )
    yield Check("No policy turns off VBA or trusted folders", not off, f"Ask your administrator. {_LAMBDA}")


def _libreoffice(host: Host, profile: Path) -> Iterator[Check]:
    yield Check("LibreOffice is installed", libreoffice.program(host) is not None, libreoffice.MISSING)
    index, module = libreoffice.index_of(profile), libreoffice.module_of(profile)
    listed = index.exists() and libreoffice.without_entry(text := index.read_text(encoding="utf-8")) != text
    yield Check(f"The add-in is in {profile}", listed and module.exists(), _INSTALL)
    if module.exists():
        yield Check("It was built for this Python and this xlcalc", libreoffice.is_current(module, host), _INSTALL)
    yield _imports("The functions load", "xlcalc.addin.serve", "Install xlcalc again with pip.", host)


def examine(host: Host, profile: Path | None = None) -> list[Check]:
    if profile or host.platform not in ("win32", "darwin"):
        return list(_libreoffice(host, profile or libreoffice.default_profile(host)))
    return (
        list(_excel(host)) if host.platform == "win32" else [Check("The add-in runs on this system", False, NO_ADD_IN)]
    )
