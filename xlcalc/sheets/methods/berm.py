"""The trial wedge under a slope that may end, with water: `solvers.berm` as formulas, with its names.

The scope gives gamma, phi, delta, theta, kh and kv their meaning; gradient, crest, q and q_from that of the ground; and wet,
surface, saturated and gamma_w that of the water. In `extra`, _z is a depth and _half is half the square of the water's.
"""

from collections.abc import Sequence
from typing import NamedTuple

from xlcalc.sheets.kit.document import COLUMNS, MISSING, Cell
from xlcalc.sheets.kit.scope import FLAG, Scope, Step, Words
from xlcalc.sheets.kit.table import Column, Row, table
from xlcalc.sheets.methods import recipes
from xlcalc.sheets.methods.trials import Segments, levels_of
from xlcalc.solvers.berm import FAR, GROWS, TOP
from xlcalc.text import Text as T


class Wedge(NamedTuple):
    s: Scope  # has `bounded` and `lam`, and level_<i>_z, _lam and _P at each depth, and _M at each segment's end
    stretches: int
    ends: list[int]  # the level at which each segment ends


_CONSTANTS = {
    "tan_theta": "TAN(RADIANS(theta))",
    "sin_psi": "SIN(RADIANS(psi))",
    "cos_psi": "COS(RADIANS(psi))",
    "rise": "(1-kv)*COS(RADIANS(phi))+kh*SIN(RADIANS(phi))",
    "run": "(1-kv)*SIN(RADIANS(phi))-kh*COS(RADIANS(phi))",
    "wet_rise": "IF(wet,(saturated-gamma)*rise-(1-kv)*gamma_w*COS(RADIANS(phi)),0)",
    "wet_run": "IF(wet,(saturated-gamma)*run-(1-kv)*gamma_w*SIN(RADIANS(phi)),0)",
}
# By stretch. Each of W0, W1, p0, u0 and n is a + b·z.
_OF_A_STRETCH = {
    "s": "IF(_from<crest,gradient,0)",
    "level": "IF(_from<crest,0,crest*gradient)",
    "q": "IF(_from>=q_from,q,0)",
    "W0a": "-gamma*_level*crest/2-_q*q_from",
    "W0b": "gamma*_level*tan_theta/2",
    "W1a": "gamma*_level/2+_q",
    "W1b": "gamma*(1+_s*tan_theta)/2",
    "p1": "rise*_s-run",
    "u1": "IF(wet,wet_rise*_s-wet_run,0)",
    "m": "cos_psi+_s*sin_psi",
}


def _stretches(s: Scope, cut: bool) -> int:
    """Rows stretch_<i>. They are cut at the crest and at the surcharge's start, and some may have no length."""
    bounds = [("0", f"{FAR:G}")]
    if cut:
        last = "IF(endless,q_from,MAX(crest,q_from))"
        bounds = [("0", "MIN(crest,q_from)"), ("MIN(crest,q_from)", last), (last, f"_from+{FAR:G}")]
    columns = [
        Column(key, key, formula=_OF_A_STRETCH.get(key, ""), digits=3, kind="careful")
        for key in ("from", "to", *_OF_A_STRETCH)
    ]
    rows = [Row(f"stretch_{i}", {"from": start, "to": end}) for i, (start, end) in enumerate(bounds)]
    table(s, columns, rows, public=False, legend=False, style="dense")
    return len(bounds)


def _terms(i: int) -> dict[str, str]:
    """Formulas at the depth _z, for the i-th stretch."""
    at = f"stretch_{i}"
    return {
        "W0": f"({at}_W0a+{at}_W0b*_z)",
        "W1": f"({at}_W1a+{at}_W1b*_z)",
        "Y0": f"(_z+{at}_level)",
        **{name: f"{at}_{name}" for name in ("from", "to", "s", "p1", "u1", "m")},
    }


def _area(i: int, lam: str) -> str:
    """Under water, in the wedge that reaches lam."""
    return "_half*(({lam}-_foot)/({Y0}+{s}*{lam})+tan_theta)".format(lam=lam, **_terms(i))


def _peak(i: int, wet: bool) -> dict[str, str]:
    """The columns that end in lam<i> and P<i>. {before} stands for the row above."""
    terms = _terms(i) | {name: f"_{name}{i}" for name in ("p0", "u0", "n", "guess", "a0", "a1", "nn", "c", "lam")}
    formulas = {"p0": "rise*{Y0}+run*_foot", "n": "{Y0}*sin_psi-_foot*cos_psi"}
    n0, n1, n2, top = "{W0}*{p0}", "{W0}*{p1}+{W1}*{p0}", "{W1}*{p1}", "({W0}+{W1}*{lam})*({p0}+{p1}*{lam})"
    if wet:
        formulas |= {
            "u0": "wet_rise*{Y0}+wet_run*_foot",
            "guess": f"MIN(MAX({{{{before}}}}_lam{i}*_z/{{{{before}}}}_z,{{from}}),{{to}})",
            "a1": "_half*({Y0}+{s}*_foot)/({Y0}+{s}*{guess})^2",
            "a0": _area(i, "{guess}") + "-{a1}*{guess}",
        }
        n0, n1, n2 = n0 + "+{a0}*{u0}", n1 + "+{a0}*{u1}+{a1}*{u0}", n2 + "+{a1}*{u1}"
        top += "+" + _area(i, "{lam}") + "*({u0}+{u1}*{lam})"
    formulas |= {
        "nn": n2,
        "c": f"IF({{nn}}<0,(({n0})*{{m}}-({n1})*{{n}})/{{nn}},0)",
        "lam": "MIN(MAX(IF({nn}<0,{c}/({n}+SQRT(MAX({n}^2+{m}*{c},0))+1E-300),{to}),{from}+1E-9*_z),{to})",
        "P": f"IF({{n}}+{{m}}*{{lam}}>0,({top})/({{n}}+{{m}}*{{lam}}),0)",
    }
    return {f"{key}{i}": formula.format(**terms) for key, formula in formulas.items()}


def _simpson(first: int, last: int) -> str:
    weights = {first: 1, **{i: 4 if (i - first) % 2 else 2 for i in range(first + 1, last)}, last: 1}
    weighted = "+".join(f"{weight}*level_{i}_P" for i, weight in weights.items())
    return f"level_{first}_M+({weighted})*(level_{last}_depth-level_{first}_depth)/{3 * (last - first)}"


def trial_wedge(s: Scope, segments: Segments, extra: str, *, cut: bool) -> Wedge:
    """All among the working cells. `cut` says whether the ground may have a crest, or the surcharge a start."""
    s, wet = s.unprinted, s.may("wet")
    s.step(recipes.PSI)
    s.steps([Step(name, name, "", formula, digits=4) for name, formula in _CONSTANTS.items()])
    count = _stretches(s, cut)
    formulas = {
        "depth": "",
        "z": f"MAX(_depth,{TOP:G})",
        "foot": "_z*tan_theta",
        "half": "IF(wet,MAX(_z-surface,0)^2/2,0)",
    }
    for i in range(count):
        formulas |= _peak(i, wet)
    formulas |= {
        "most": f"MAX({','.join(f'_P{i}' for i in range(count))},0)",
        "lam": "".join(f"IF(_P{i}>=_most,_lam{i}," for i in range(count - 1)) + f"_lam{count - 1}" + ")" * (count - 1),
        "P": f"MAX(_most+{extra},0)",
        "M": "",
    }
    levels, ends = levels_of(segments)
    moments = {0: "0"} | {last: _simpson(first, last) for first, last in zip([0, *ends], ends, strict=False)}
    rows = []
    for i, depth in enumerate(levels):
        guesses = {
            key: each.format(before=f"level_{i - 1}") if i else "0" for key, each in formulas.items() if "{" in each
        }
        rows.append(Row(f"level_{i}", {"depth": depth, "M": moments.get(i), **guesses}))
    columns = [Column(key, key, formula=formula, digits=3, kind="careful") for key, formula in formulas.items()]
    cells = table(s, columns, rows, public=False, legend=False, style="dense")
    for end in (0, *ends):
        cells["P"][end].symbol, cells["M"][end].symbol = "max P", "∫P dz"
    # P has a bound unless it grows on the last stretch. Under sloping ground the dry weight decides that.
    foot, last = f"level_{ends[-1]}", f"stretch_{count - 1}"
    grows = f"IF({last}_s=0,{foot}_nn{count - 1}/({last}_W1a+{last}_W1b*{foot}_z),{last}_p1)"
    s.step(
        Step(
            "bounded",
            T("The thrust is finite", "土圧が有限である"),
            "",
            f"IFERROR({grows}<={GROWS:G},FALSE)",
            digits=FLAG,
        )
    )
    s.bind(lam=f"{foot}_lam")
    return Wedge(s, count, ends)


def planes(page: Scope, wedge: Wedge, title: Words) -> None:
    """Each stretch of ground with its worst plane from the last depth."""
    s, foot = wedge.s.writing_as(page).child().only_if_also(page), f"level_{wedge.ends[-1]}"
    heads = {"from": ("x1", "m"), "to": ("x2", "m"), "q": ("q", "kN/m²"), "lam": ("λ", "m"), "rise": ("y", "m")}
    heads |= {"omega": ("ω", "°"), "area": ("A", "m²"), "wet": ("As", "m²"), "load": ("Q", "kN/m"), "W": ("W", "kN/m")}
    heads |= {"P": ("P", "kN/m")}
    columns = [Column("what", T("Stretch", "区間"), span=3, kind="live")]
    columns += [
        Column(key, head, unit, digits=3 if unit.startswith("m") else 2, kind="careful")
        for key, (head, unit) in heads.items()
    ]
    rows = []
    for i in range(wedge.stretches):
        at, z = f"stretch_{i}", f"{foot}_z"
        cells = {key: f"{at}_{key}" for key in ("from", "to", "q")} | (
            {"to": '"∞"'} if i == wedge.stretches - 1 else {}
        )
        cells |= {
            "what": f"IF({at}_s=0,{s.quote(T('Level', '水平部'))},{s.quote(T('Slope', 'のり面'))})",
            "lam": f"{foot}_lam{i}",
            "rise": f"{at}_level+{at}_s*_lam",
            "omega": f"DEGREES(ATAN2(_lam-{foot}_foot,{z}+_rise))",
            "area": f"({at}_level*(_lam-crest)+{z}*(_lam+_rise*tan_theta))/2",
            "wet": f"{foot}_half*((_lam-{foot}_foot)/({z}+_rise)+tan_theta)",
            "load": f"{at}_q*(_lam-q_from)",
            "W": "gamma*_area+(saturated-gamma)*_wet+_load",
            "P": f"{foot}_P{i}",
        }
        there = f"AND(bounded,{at}_to>{at}_from)"
        rows.append(Row(f"plane_{i}", {key: f'IF({there},{formula},"{MISSING}")' for key, formula in cells.items()}))
    table(s, columns, rows, title=title, public=False, legend=False)


_ABREAST = 6  # wedges in one table, each with two columns


def by_depth(page: Scope, title: Words, wedges: Sequence[Wedge]) -> None:
    """λ and P at every depth, and ∫P dz at the end of each segment. Each wedge is headed by its scope's `case_name`."""
    for start in range(0, len(wedges), _ABREAST):
        _by_depth(page, title, wedges[start : start + _ABREAST])


def _by_depth(page: Scope, title: Words, wedges: Sequence[Wedge]) -> None:
    span, first = _ABREAST // len(wedges), wedges[0]
    scopes = [each.s.only_if_also(page) for each in wedges]
    rows = [[Cell(page.say(title), COLUMNS, "caption")], [Cell(None, 2, "head")], [Cell("z, m", 2, "head")]]
    for s in scopes:
        rows[1] += s.blanked([s.live("case_name", 2 * span, "head")])
        rows[2] += s.blanked([Cell(head, span, "head") for head in ("λ, m", "P, kN/m")])

    def figure(s: Scope, name: str, columns: int, digits: int) -> list[Cell]:
        return s.blanked([s.live(f'IF(bounded,{name},"{MISSING}")', columns, "dense", digits)])

    for i in range(first.ends[-1] + 1):
        rows.append([first.s.live(f"level_{i}_depth", 2, "dense", 3)])
        rows[-1] += [
            cell for s in scopes for cell in figure(s, f"level_{i}_lam", span, 3) + figure(s, f"level_{i}_P", span, 2)
        ]
        if i in first.ends:
            rows.append([Cell("∫P dz", 2, "dense_total")])
            rows[-1] += [cell for s in scopes for cell in figure(s, f"level_{i}_M", 2 * span, 2)]
            for cell in rows[-1]:
                cell.style = "dense_total"
    page.add(*rows, [Cell(None, COLUMNS, "gap")])
