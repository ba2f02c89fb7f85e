"""Times sizing, alone and as a whole command. It needs no peer: `python benchmarks/sizing.py`, on Linux."""

import contextlib
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import xlcalc
from xlcalc.wall.inputs.examples import CANTILEVER
from xlcalc.wall.slip import circles

# With neither the surcharge nor the vertical thrust counted, and the earthquake in halves, a dry wall has the most cases.
ALL_CASES = {"count_Pv": False, "q_resists": False, "seismic": "worse"}
WALLS: dict[str, tuple[str, dict[str, Any]]] = {
    "3 m wall": ("cantilever", {"Hu": 3, "qa": 150}),
    "5 m wall": ("cantilever", {"Hu": 5, "qa": 300}),
    "8 m wall": ("cantilever", {"Hu": 8, "qa": 500}),
    "8 m wall, only a wide one passes": ("cantilever", {"Hu": 8, "qa": 100, "count_Pv": True}),
    "8 m wall, none passes": ("cantilever", {"Hu": 8, "qa": 40}),
    "8 m wall, none passes, but only just": ("cantilever", {"Hu": 8, "qa": 100}),
    "5 m wall, slope and water": ("cantilever", {"Hu": 5, "qa": 300, "alpha": 20, "slope_height": 1, "water_back": 1}),
    "3 m wall, widened for slip": ("cantilever", {"phi_ground": 25, "c_ground": 3, "ground_bearing": False, "global_slip": True}),
    "5 m gravity wall": ("gravity", {"Hu": 5, "qa": 400}),
}  # fmt: skip


def search(template: str, wall: dict[str, Any]) -> float:
    circles._found.clear()  # circles are remembered
    start = time.process_time()
    with contextlib.suppress(xlcalc.NothingPasses):
        if template == "gravity":
            xlcalc.size_gravity(**wall)
        else:
            xlcalc.size_wall(**wall)
    return time.process_time() - start


def command(*args: object) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run([sys.executable, "-m", "xlcalc", *map(str, args)], capture_output=True, text=True)
    assert done.returncode < 2 and "Traceback" not in done.stderr, done.stderr
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main(folder: Path) -> None:
    for template in ("cantilever", "gravity"):
        command("new", folder / f"{template}.xlsx", "--template", template)
    print("| Sizing, in processor time; the best of two | The search | `xlcalc size` |\n|---|---|---|")
    for label, (template, own) in WALLS.items():
        opens_on, wall = (CANTILEVER, ALL_CASES | own) if template == "cantilever" else ({}, own)
        args = ("size", folder / f"{template}.xlsx", "--out", folder / "sized.xlsx", "--force", "--set")
        alone = min(search(template, opens_on | wall) for _ in range(2))
        whole = min(command(*args, *(f"{name}={value}" for name, value in wall.items())) for _ in range(2))
        print(f"| {label} | {alone:.2f} s | {whole:.2f} s |", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
