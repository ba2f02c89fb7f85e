"""The design table of a reinforced section, and the check of its bars."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from xlcalc.sheets import recipes
from xlcalc.sheets.kit.scope import WORD, Scope, Words
from xlcalc.sheets.kit.table import Column, Row, table, text_column
from xlcalc.sheets.wall.cases import Case
from xlcalc.solvers.concrete import MODULAR_RATIO
from xlcalc.text import Text as T
from xlcalc.wall.sections import NO_MOMENT

POSITION = text_column("where", T("Position", "位置"), 2)


class Section(NamedTuple):
    key: str
    where: Words
    bars: str  # a formula in which {0} stands for a column of the bars provided
    cells: Mapping[str, str] = {}
    checked: bool = True


def design(
    s: Scope, case: Case, leading: Sequence[Column], thickness: str, sections: Sequence[Section], applies: str
) -> None:
    """`leading` are the first columns, and give Q and M. The utilisation of a section with key k is then k_used."""
    term = "short" if case.earthquake else "long"
    columns: tuple[Column, ...] = (
        POSITION._replace(span=7 - len(leading)),
        *leading,
        Column("t", "t", "cm", f"100*{thickness}", 1),
        Column("d", "d", "cm", "_t-100*dt", 1),
        Column("j", "j", "cm", recipes.LEVER_ARM, 1),
        Column("ft", "ft", "N/mm²", digits=0),
        Column("at", "at", "cm²/m", recipes.STEEL_REQUIRED),
        Column("psi", "ψ", "cm/m", f"10*ABS(_Q)/({term}_fa*_j)"),
        Column("tau", "τ", "N/mm²", recipes.SHEAR_STRESS, 3),
    )
    rows = [
        Row(each.key, {"where": each.where, "ft": each.bars.format(f"ft_{term}"), **each.cells}) for each in sections
    ]
    table(s, columns, rows, title=T("Section design", "断面算定表"))

    steel = f"{MODULAR_RATIO}*_A/(100*_d)"
    columns = (
        POSITION,
        Column("bars", T("Bars", "配筋"), digits=WORD, kind="live"),
        Column("A", "As", "cm²/m"),
        Column("U", "ψs", "cm/m", digits=1),
        Column("np", "np", formula=steel, digits=4),
        Column("k", "k", formula="SQRT(_np*(2+_np))-_np", digits=3),
        Column("sigma", "σc", "N/mm²", "20*ABS(_M)/(_k*(1-_k/3)*_d^2)"),
        Column("steel_used", "at / As", formula="_at/_A"),
        Column("bond_used", "ψ / ψs", formula="_psi/_U"),
        Column("shear_used", "τ / fs", formula=f"_tau/{term}_fs"),
        Column("crush_used", "σc / fc", formula=f"_sigma/{term}_fc"),
        Column(
            "used",
            T("Utilis.\nU", "検定比\nU"),
            symbol="U",
            digits=3,
            formula="MAX(_steel_used,_bond_used,_shear_used,_crush_used)",
            when=f"OR(both_faces,_M>=-{NO_MOMENT:G})",
        ),
        Column("result", T("Result", "判定"), formula="_used", kind="judgement", when=f"AND({case.applies},{applies})"),
    )
    provided = {"bars": "steel", "A": "As", "U": "girth"}
    rows = [
        Row(each.key, {"where": each.where} | {column: each.bars.format(key) for column, key in provided.items()})
        for each in sections
        if each.checked
    ]
    table(s, columns, rows, title=T("Steel, bond, shear and compression", "鉄筋量・付着・せん断・圧縮の検定"))
