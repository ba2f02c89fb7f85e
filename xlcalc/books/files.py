"""Write a file whole or not at all, and never over another unasked."""

import os
import secrets
from collections.abc import Iterable
from pathlib import Path

from xlcalc.errors import FileError


def check_target(path: Path, force: bool, keep: Iterable[Path] = ()) -> None:
    """Refuse before any work is done. The files to `keep` are not replaced even when forced."""
    if any(os.path.realpath(path) == os.path.realpath(each) for each in keep):
        raise FileError(f"{path} is also another file of this command. Choose another name.")
    if path.suffix.lower() != ".xlsx":
        raise FileError(f"{path}: the name must end in .xlsx.")
    if os.path.isdir(path):
        raise FileError(f"{path} is a folder.")
    if os.path.lexists(path) and not force:
        raise FileError(f"{path} exists. Choose another name, or add --force to replace it.")
    # Excel and LibreOffice leave these beside a file that they have open.
    if os.path.exists(path) and any(
        path.with_name(lock).exists() for lock in (f"~${path.name}", f".~lock.{path.name}#")
    ):
        raise FileError(f"{path} is open in a spreadsheet program. Close it and try again.")
    if os.path.exists(path) and not path.stat().st_mode & 0o200:
        raise FileError(f"{path} is read-only.")


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FileError(f"The folder {path} cannot be made: {error.strerror}.") from None


def save(path: Path, data: bytes) -> None:
    temporary = path.with_name(f".xlcalc-{secrets.token_hex(6)}.tmp")
    try:
        try:
            temporary.write_bytes(data)
            temporary.replace(path)
        finally:
            temporary.unlink(missing_ok=True)
    except PermissionError:
        raise FileError(
            f"{path} cannot be written: it is locked or open elsewhere, or its folder is read-only."
        ) from None
    except OSError as error:
        raise FileError(f"{path} cannot be written: {error.strerror}.") from None
