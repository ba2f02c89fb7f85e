"""Print a template to pictures, to read as a checker would: python tools/pages.py FOLDER cantilever+water ja Hu=8 …"""

import subprocess
import sys
from pathlib import Path

from xlcalc.books.write.filled import Filled
from xlcalc.sheets import template


def print_pages(folder: Path, name: str, lang: str, *pairs: str) -> None:
    name, *parts = name.split("+")
    filled = Filled(template(name).with_parts(parts), lang, dict(pair.split("=", 1) for pair in pairs))
    folder.mkdir(parents=True, exist_ok=True)
    for stale in folder.glob("page-*.png"):
        stale.unlink()
    (folder / "sheet.xlsx").write_bytes(filled.to_bytes())
    profile = f"-env:UserInstallation={(folder.resolve().parent / 'profile').as_uri()}"
    for command in (
        ["soffice", profile, "--headless", "--convert-to", "pdf", "sheet.xlsx"],
        ["pdftoppm", "-r", "100", "-png", "sheet.pdf", "page"],
    ):
        subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=300)
    errors = [cell.address for cell, value in filled.values.items() if str(value).startswith("#")]
    print(f"{len(list(folder.glob('page-*.png')))} pages. Differing: {filled.disagreements()}. Errors: {errors[:20]}")


if __name__ == "__main__":
    print_pages(Path(sys.argv[1]), *sys.argv[2:])
