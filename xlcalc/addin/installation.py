"""Put the add-in in place, and take away exactly that again."""

import json
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from xlcalc.addin import excel, libreoffice
from xlcalc.addin.commands import menu
from xlcalc.addin.host import Host
from xlcalc.books.write.files import make_folder, save
from xlcalc.errors import FileError
from xlcalc.text import Text as T

NO_ADD_IN = T(
    "Excel for Mac cannot run the add-in. Use workbooks/lambda.en.xlsx, which needs no installation.",
    "Mac 版 Excel ではアドインが動作しません。インストール不要の workbooks/lambda.ja.xlsx をお使いください。",
)


def _profile(host: Host, profile: Path | None) -> Path | None:
    """The LibreOffice profile that is meant; None for Excel."""
    if profile or host.platform not in ("win32", "darwin"):
        return (profile or libreoffice.default_profile(host)).absolute()
    if host.platform == "darwin":
        raise FileError(NO_ADD_IN)
    return None


def _made_before(record: Path) -> list[Path]:
    try:
        return [Path(each) for each in json.loads(record.read_text(encoding="utf-8"))]
    except (OSError, ValueError, TypeError):
        return []


def _missing_folders(paths: list[Path]) -> set[Path]:
    return {folder for path in paths for folder in path.parents if not folder.exists()}


def _write(contents: Mapping[Path, bytes]) -> None:
    for path, data in contents.items():
        make_folder(path.parent)
        save(path, data)


def _excel_file(folder: Path, host: Host) -> dict[Path, bytes]:
    path = folder / excel.FILE_NAME
    if path.exists() and not excel.is_ours(path):
        raise FileError(
            T(
                f"{path} exists and is not xlcalc's add-in. Move it away and try again.",
                f"{path} は xlcalc のアドインではありません。別の場所に移してから、もう一度実行してください。",
            )
        )
    return {path: excel.build(host)}


def export(folder: Path, host: Host) -> list[Path]:
    """The files of both editions, for someone who installs them by hand."""
    contents = _excel_file(folder, host) | {folder / libreoffice.FILE_NAME: libreoffice.build(host)}
    _write(contents)
    return list(contents)


def install(host: Host, profile: Path | None = None) -> list[Path]:
    if profile := _profile(host, profile):
        index, settings = libreoffice.index_of(profile), libreoffice.settings_of(profile)
        if not libreoffice.is_started(profile):
            libreoffice.start_profile(profile, host)
        contents = {libreoffice.module_of(profile, each): libreoffice.build(host, each) for each in libreoffice.MODULES}
        contents[settings] = menu.with_menu(settings.read_bytes().decode()).encode()
        contents[index] = libreoffice.with_entry(index.read_text(encoding="utf-8")).encode()
        _write(contents)
        settings.chmod(0o600)  # as LibreOffice keeps it: it can hold passwords
        return list(contents)
    contents, record = _excel_file(excel.startup_folder(host), host), host.record
    made = {*_made_before(record), *_missing_folders([*contents, record])}
    _write({record: json.dumps(sorted(map(str, made))).encode(), **contents})
    return list(contents)


def _remove(path: Path) -> list[Path]:
    try:
        path.unlink()
    except FileNotFoundError:
        return []
    except OSError as error:
        raise FileError(
            T(
                f"{path} cannot be removed: {error.strerror}. Close the spreadsheet program and try again.",
                f"{path} を削除できません（{error.strerror}）。表計算ソフトを閉じてから、もう一度実行してください。",
            )
        ) from None
    return [path]


def uninstall(host: Host, profile: Path | None = None) -> list[Path]:
    """The files removed."""
    if profile := _profile(host, profile):
        if (index := libreoffice.index_of(profile)).exists():
            save(index, libreoffice.without_entry(index.read_text(encoding="utf-8")).encode())
        if (settings := libreoffice.settings_of(profile)).exists():
            save(settings, menu.without_menu(settings.read_bytes().decode()).encode())
            settings.chmod(0o600)
        return [path for module in libreoffice.MODULES for path in _remove(libreoffice.module_of(profile, module))]
    path, made = excel.startup_folder(host) / excel.FILE_NAME, _made_before(host.record)
    removed = _remove(path) if excel.is_ours(path) else []
    _remove(host.record)
    for folder in sorted(made, reverse=True):
        with suppress(OSError):  # it now holds something else
            folder.rmdir()
    return removed
