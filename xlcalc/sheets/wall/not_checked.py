"""What the sheet did not check, from the list in `wall.checks.not_checked`."""

from collections.abc import Sequence

from xlcalc.sheets.kit.scope import Scope, Words
from xlcalc.text import Text as T
from xlcalc.text import join
from xlcalc.wall.checks.not_checked import GLOBAL_SLIP, LEFT_OUT, disclaimer
from xlcalc.wall.results import OF_THE_SITE


def _listed(s: Scope, lang: str) -> str:
    """A formula. The last of the list is never checked, so each of the others is followed by a comma."""
    *some, last = (each.label for each in LEFT_OUT)
    pieces = [f'IF(left_out_{i},{s.quote(join(label, T(", ", "、")).of(lang))},"")' for i, label in enumerate(some)]
    return "&".join([*pieces, s.quote(last.of(lang))])


def declare(s: Scope, walls: Sequence[Scope]) -> None:
    """Defines the result `not_checked`, of any of the walls. Global slip is the lowest wall's, which stands for all."""
    for i, each in enumerate(LEFT_OUT):
        s.bind(so_far="FALSE")
        for wall in walls[:1] if each is GLOBAL_SLIP else walls:
            s.adopt(wall, found=each.when)
            s.bind(so_far="IF(so_far,TRUE,found)")
        s.bind(**{f"left_out_{i}": "so_far"})
    s.unprinted.outcome("not_checked", OF_THE_SITE["not_checked"].label, _listed(s, "en"), "word")


def line(s: Scope, without_slip: Words = "") -> None:
    before, after = s.say(disclaimer([T("#", "#")])).split("#")
    s.live_note(
        f'{s.quote(before)}&{_listed(s, s.document.lang)}&{s.quote(after)}&IF(global_slip,"",{s.quote(without_slip)})'
    )
