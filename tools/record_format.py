"""Keep the present format as data: python tools/record_format.py. Run it before the first change to a released template."""

import sys

from xlcalc.books.formats.records import record_path, to_record
from xlcalc.sheets import TEMPLATES, template
from xlcalc.sheets.kit.form import FORMAT_VERSION
from xlcalc.text import LANGUAGES


def main() -> None:
    paths = {name: record_path(FORMAT_VERSION, name) for name in TEMPLATES}
    if any(path.exists() for path in paths.values()):
        sys.exit(f"Format {FORMAT_VERSION} has its record. Users' files depend on it, so it is never written again.")
    records = {path: to_record(map(template(name).document, LANGUAGES)) for name, path in paths.items()}
    for path, record in records.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(record)
        print(path)


if __name__ == "__main__":
    main()
