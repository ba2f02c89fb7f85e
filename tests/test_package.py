"""The package as others install it, and the direction of its imports."""

import ast
import os
import subprocess
import sys

from support import ROOT, saved_values

LAYERS = ["text", "errors", "formula", "fields", "solvers", "wall", "cells", "udfs", "sheets", "books", "addin", "cli"]


def test_the_wheel_works_outside_the_checkout(tmp_path):
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--target", tmp_path / "site", ROOT]
    subprocess.run(pip, check=True, capture_output=True)
    code = "import xlcalc.cli; print(xlcalc.__file__); xlcalc.cli.main(['new', 'wall.xlsx'])"
    env = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    done = subprocess.run(
        [sys.executable, "-c", code], cwd=tmp_path, env=env, check=True, capture_output=True, text=True
    )
    assert done.stdout.startswith(str(tmp_path))
    assert saved_values(tmp_path / "wall.xlsx")("verdict") == "OK"


def test_imports_run_downwards_only():
    for path in (ROOT / "xlcalc").rglob("*.py"):
        layer = path.relative_to(ROOT / "xlcalc").parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))) if layer in LAYERS else ():
            if isinstance(node, ast.ImportFrom) and node.module.startswith("xlcalc."):
                assert LAYERS.index(node.module.split(".")[1]) <= LAYERS.index(layer), (path, node.module)
