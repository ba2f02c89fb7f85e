"""The terms that the loads of `wall.loads.top` add to a sheet's sums. Each begins with its +, and folds away where it is absent."""

import re
from collections.abc import Callable, Iterator

from xlcalc.wall.loads.top import TOP_LOADS, TopLoad
from xlcalc.wall.situations import Situation


def in_situation(situation: Situation) -> dict[str, str]:
    """The flags that the terms use, for a scope to bind."""
    return {f"acts_{load.key}": str(situation in load.situations) for load in TOP_LOADS}


def acts(load: TopLoad) -> str:
    return f"AND(acts_{load.key},{load.size}>0)"


def _size(load: TopLoad, depth: str) -> str:
    """On the whole wall, or on a section at a depth."""
    return "(" + (re.sub(r"\bdepth\b", depth, load.in_sections) if depth and load.in_sections else load.size) + ")"


def down(arm: str = "1", depth: str = "") -> str:
    """The weights before kv, times an arm."""
    return "".join(f"+IF({acts(load)},{_size(load, depth)}*({arm}),0)" for load in TOP_LOADS if load.is_weight)


def _forwards(arm: Callable[[TopLoad], str], depth: str) -> Iterator[str]:
    for load in TOP_LOADS:
        when, share = (f"AND(shaking,{acts(load)})", "kh") if load.is_weight else (acts(load), "1")
        yield f"+IF({when},{share}*{_size(load, depth)}*({arm(load)}),0)"


def forwards(depth: str = "") -> str:
    """The pushes, and the inertia of the weights."""
    return "".join(_forwards(lambda _: "1", depth))


def turning(below_top: str, depth: str = "") -> str:
    """Their moment about a level so far below the top."""
    return "".join(_forwards(lambda load: f"{below_top}+{load.height}", depth))
