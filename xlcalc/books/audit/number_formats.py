"""Whether a number format shows a value truthfully. A unit or a label beside the figure is fine."""

import operator
import re
from functools import lru_cache
from typing import Any, NamedTuple

_TOKEN = re.compile(r'"[^"]*"?|\\.|[_*].|\[[^\]]*\]|General|[eE][+-][0#]+|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)\s*(-?\d*\.?\d+(?:[eE][+-]?\d+)?)\]")
_TESTS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq, "<>": operator.ne}
_MISLEADING = re.compile(r"(?<![A-Za-z^])\d|\b(OK|NG)\b")  # the digit of a unit such as m2 is none
_MINUS = re.compile(r"[-−▲△]\s*$")
# How LibreOffice, in any language, and the templates show a switch.
_SWITCH = re.compile(r'"(?!FALSE")(\w+)";"\1";"(?!\1")\w+"')


class FormatPart(NamedTuple):
    code: str  # what stands for the value: 0.00, General or @
    before: str
    after: str
    inside: str  # words among the digits
    condition: tuple[str, float] | None
    colour: str


def _section(tokens: list[str]) -> FormatPart:
    code, words, condition, colour = "", [""], None, ""
    for token in tokens:
        if match := _CONDITION.fullmatch(token):
            condition = match[1], float(match[2])
        elif token[0] == "[":
            colour = colour if token.startswith("[$") else token[1:-1].casefold()
        elif token in "0#?.,%@/" or (len(token) > 1 and token[0] in "GgEe"):
            code += token.upper()
            words += [""] * (token[0] in "0#?@Gg")
        elif token[0] not in "_*":  # padding
            words[-1] += token.strip('"') if token[0] == '"' else token[-1]
    return FormatPart(code, words[0], "".join(words[1:][-1:]), "".join(words[1:-1]), condition, colour)


@lru_cache(maxsize=256)
def _sections(pattern: str) -> list[FormatPart]:
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(pattern):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    return [_section(tokens) for tokens in parts]


def _in_force(pattern: str, value: Any) -> tuple[FormatPart | None, bool]:
    """The section that shows the value, if any; and whether a minus sign is left to that section."""
    sections = _sections(pattern)
    if isinstance(value, str | bool):
        return (
            sections[3] if len(sections) > 3 else next((each for each in sections if "@" in each.code), None)
        ), False
    sections = [each for each in sections[:3] if "@" not in each.code]
    usual = {2: [(">=", 0.0)], 3: [(">", 0.0), ("<", 0.0)]}.get(len(sections), [])
    for i, section in enumerate(sections):
        condition = section.condition or (usual[i] if i < len(usual) else None)
        if condition is None or _TESTS[condition[0]](value, condition[1]):
            return section, i == 1 and not any(each.condition for each in sections)
    return None, False


def is_white(pattern: str, value: Any) -> bool:
    section, _ = _in_force(pattern, value)
    return section is not None and section.colour.replace(" ", "") in ("white", "color2")


def disguises(pattern: str, value: Any, digits: int, tolerance: float) -> bool:
    """With fewer decimals than `digits`, rounding may change a number by the share `tolerance` at most.

    >>> [disguises(pattern, 2.6, 4, 0.005) for pattern in ('0.000"m"', "0.0", "0", '"3.500"', ";;;")]
    [False, False, True, True, True]
    """
    section, lacks_sign = _in_force(pattern, value)
    if section is None or (value in (0, 1) and _SWITCH.fullmatch(pattern)):
        return False
    words = section.before + " " + section.after
    if _MISLEADING.search(words) or section.inside.strip():
        return True
    if isinstance(value, str | bool):
        return "@" not in section.code and "GENERAL" not in section.code
    if value == 0 and words.strip() in ("-", "–", "−"):  # as accounts show it
        return False
    if not re.search("[0#?]|GENERAL", section.code) or section.code.rstrip("%").endswith(","):  # in thousands
        return True
    has_sign = bool(_MINUS.search(section.before))
    if (value > 0 and has_sign) or (lacks_sign and not (has_sign or "(" in section.before or section.colour == "red")):
        return True
    if "GENERAL" in section.code or "/" in section.code:
        return False
    mantissa, exponent, _ = section.code.partition("E")
    decimals = len(re.findall("[0#?]", mantissa.partition(".")[2])) + 2 * section.code.count("%")
    shown = float(f"{value:.{decimals}{'e' if exponent else 'f'}}")
    return decimals < digits and abs(shown - value) > max(tolerance * abs(value), 0.5 * 10**-digits)
