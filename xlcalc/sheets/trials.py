"""The trial wedge on level ground as a table. The scope gives gamma, phi, delta, theta, kh and kv their meaning."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from xlcalc.sheets import recipes
from xlcalc.sheets.kit.document import COLUMNS, Cell
from xlcalc.sheets.kit.scope import Scope, Step, Words
from xlcalc.sheets.kit.table import Column, Row, table, text_column
from xlcalc.text import Text as T

ENDLESS = "9999"  # metres: beyond any trial plane
_COARSE, _FINE = range(88, 0, -2), (1, 0.5, 0.25, -0.25, -0.5, -1)  # degrees


class Strip(NamedTuple):
    """Formulas, as in a row of WEDGE_THRUST's loads."""

    label: Words
    x1: str
    x2: str
    q1: str
    q2: str
    qh: str = "0"


class Trials(NamedTuple):
    thrusts: list[str]  # at the end of each segment of depth
    moments: list[str]
    angles: list[Cell]  # the regular trials, for a chart
    forces: list[Cell]


def _loads(s: Scope, strips: Sequence[Strip]) -> tuple[str, str]:
    """Writes the strips; gives the vertical and horizontal load on the ground up to `_lam`."""
    columns = (
        text_column("what", T("Load on the ground", "地表面の荷重"), 4),
        Column("from", "x1", "m", digits=3, span=2),
        Column("to", "x2", "m", digits=3, span=2),
        Column("near", "q1", "kN/m²", span=2),
        Column("far", "q2", "kN/m²", span=2),
        Column("push", "qh", "kN/m²", span=2),
    )
    keys = [column.key for column in columns]
    table(s, columns, [Row(f"strip_{i}", dict(zip(keys, strip, strict=True))) for i, strip in enumerate(strips)])
    vertical, horizontal = [], []
    for i, strip in enumerate(strips):
        on = f"MAX(MIN(_lam,strip_{i}_to)-strip_{i}_from,0)"
        gradient = (
            f"(strip_{i}_far-strip_{i}_near)/MAX(strip_{i}_to-strip_{i}_from,1E-9)" if strip.q1 != strip.q2 else "0"
        )
        vertical.append(f"{on}*(strip_{i}_near+{gradient}*{on}/2)")
        horizontal.append(f"{on}*strip_{i}_push" if strip.qh != "0" else "0")
    return "+".join(vertical), "+".join(horizontal)


def _force(z: str, omega: str) -> str:
    V = f"(gamma*{z}*_lam/2+_QV)"
    return f"((1-kv)*{V}*SIN(RADIANS({omega}-phi))+(kh*{V}+_QH)*COS(RADIANS({omega}-phi)))/COS(RADIANS({omega}-psi))"


def trial_wedge(s: Scope, strips: Sequence[Strip], segments: Sequence[tuple[str, int]]) -> Trials:
    """Defines `thrust`, `omega` and `lam` at the last depth.

    Each segment is the depth at which it ends, and an even number of intervals. The same planes are tried at every
    depth, and Simpson's rule on the greatest P at each gives the moment.
    """
    vertical, horizontal = _loads(s, strips)
    s.step(recipes.PSI)
    depths, start = [], "0"
    for end, count in segments:
        depths += [end if i == count else f"{start}+({end}-{start})*{i}/{count}" for i in range(1, count + 1)]
        start = end
    keys = [f"P_{i}" for i in range(1, len(depths) + 1)]
    lead = COLUMNS - len(keys)
    heads = [Column(key, f"z{i}", "m", digits=3) for i, key in enumerate(keys, 1)]
    table(
        s,
        (text_column("what", "", lead), *heads),
        [Row("depth", {"what": T("Depths tried", "試行する深さ"), **dict(zip(keys, depths, strict=True))})],
    )

    def angle(z: str) -> str:
        return f"DEGREES(ATAN2(_lam-{z}*TAN(RADIANS(theta)),{z}))"

    H = f"depth_{keys[-1]}"
    columns = [
        Column("lam", "λ", "m", digits=3, span=lead - 3),
        Column("omega", "ω", "°", angle(H)),
        Column("QV", "QV", "kN/m", vertical),
        Column("QH", "QH", "kN/m", horizontal),
        *(
            Column(
                key, f"P(z{i})", "kN/m", _force(f"depth_{key}", "_omega" if key == keys[-1] else angle(f"depth_{key}"))
            )
            for i, key in enumerate(keys, 1)
        ),
    ]
    edges = dict.fromkeys(x for strip in strips for x in (strip.x1, strip.x2) if x not in ("0", ENDLESS))
    widths = [f"{H}/TAN(RADIANS({degrees}))" for degrees in _COARSE] + [f"MAX({edge},{H}/1000)" for edge in edges]
    s.note(
        T(
            "A plane runs from the depth z on the face to the ground at λ from its top. "
            "QV and QH are the loads up to λ, "
            "V = γ·z·λ/2 + QV, and P = [(1 − kv)·V·sin(ω − φ) + (kh·V + QH)·cos(ω − φ)] / cos(ω − ψ). "
            "ω is shown for the last depth. The last rows end at the edges of the loads.",
            "すべり面は、深さ z の点から地表面の λ の点までの平面です。QV、QH は λ までの荷重、V = γ·z·λ/2 + QV、"
            "P = [(1 − kv)·V·sin(ω − φ) + (kh·V + QH)·cos(ω − φ)] / cos(ω − ψ) です。"
            "ω は最下端の値で、表の末尾は荷重の端点を通る面です。",
        )
    )
    s.sheet.blocks[-1].with_next = True
    dense = partial(table, s, columns, public=False, legend=False, style="dense")
    cells = dense([Row(f"trial_{i}", {"lam": width}) for i, width in enumerate(widths)], key="trials")
    best = f"INDEX(trials_lam,MATCH(MAX(trials_{keys[-1]}),trials_{keys[-1]},0))"
    rows = [
        Row(f"closer_{i}", {"lam": f"{H}/TAN(MIN(MAX(ATAN({H}/{best})+RADIANS({step}),0.001),1.57))"})
        for i, step in enumerate(_FINE)
    ]
    dense(rows, key="closers", title=T("Closer trials around the greatest P", "最大値付近の追加の試行"))
    greatest = {key: f"IF(depth_{key}>0,MAX(trials_{key},closers_{key},0),0)" for key in keys}
    heads = [Column(key, f"P(z{i})", "kN/m", symbol=f"P{i}") for i, key in enumerate(keys, 1)]
    table(
        s, (text_column("what", "", lead), *heads), [Row("most", {"what": T("Greatest P", "P の最大値"), **greatest})]
    )

    s.step(Step("thrust", T("Thrust", "主働土圧合力"), "P", f"most_{keys[-1]}", "kN/m"), keep=True)
    for name, label, symbol, unit in (
        ("omega", T("Slip angle", "主働すべり角"), "ω", "°"),
        ("lam", T("Width of the wedge", "くさびの幅"), "λ", "m"),
    ):
        coarse, fine = (
            f"INDEX({each}_{name},MATCH(MAX({each}_{keys[-1]}),{each}_{keys[-1]},0))" for each in ("trials", "closers")
        )
        s.step(Step(name, label, symbol, f"IF(MAX(closers_{keys[-1]})>MAX(trials_{keys[-1]}),{fine},{coarse})", unit))
    thrusts, moments = _simpson(s, [count for _, count in segments])
    return Trials(thrusts, moments, cells["omega"][: len(_COARSE)], cells[keys[-1]][: len(_COARSE)])


def _simpson(s: Scope, counts: Sequence[int]) -> tuple[list[str], list[str]]:
    thrusts, moments, done = [], ["0"], 0
    for count in counts:
        weights = [1, *[4, 2] * (count // 2 - 1), 4, 1]
        total = "+".join(f"{weight}*most_P_{done + i}" for i, weight in enumerate(weights) if done + i)
        span = f"(depth_P_{done + count}-{f'depth_P_{done}' if done else 0})"
        done += count
        label = T(f"Moment at z{done}: ∫P dz", f"z{done} のモーメント ∫P dz")
        s.step(Step(f"moment_{done}", label, f"M{done}", f"{moments[-1]}+{span}*({total})/{3 * count}", "kN·m/m"))
        thrusts.append(f"most_P_{done}")
        moments.append(f"moment_{done}")
    return thrusts, moments[1:]
