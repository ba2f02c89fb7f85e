#!/bin/sh
# Install xlcalc into a private environment in this folder, and write a first check sheet.
set -eu
cd "$(dirname "$0")/.."
python3 -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null || {
    echo "xlcalc needs Python 3.11 or later as python3. Get it from python.org or your package manager." >&2
    exit 1
}
[ -x .venv/bin/pip ] || python3 -m venv .venv || {
    echo "Python cannot make an environment. On Debian or Ubuntu: sudo apt-get install python3-venv" >&2
    exit 1
}
.venv/bin/python -m pip install --quiet --disable-pip-version-check --editable .
if [ -e wall.xlsx ]; then
    .venv/bin/xlcalc check wall.xlsx || true
else
    .venv/bin/xlcalc new wall.xlsx
fi
echo "To use the command xlcalc in this terminal:  . .venv/bin/activate"
