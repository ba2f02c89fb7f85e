"""The six sections in the source's order, and the named results that they end in."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from xlcalc.sheets.kit.document import MISSING
from xlcalc.sheets.kit.scope import Scope, Step
from xlcalc.sheets.kit.table import Column, Row, table, text_column
from xlcalc.sheets.wall import loads, materials, pressure, slab, stability, stem
from xlcalc.sheets.wall.cases import Case, inertia_case, seismic_case, static_case
from xlcalc.sheets.wall.dimensions import dimensions, may
from xlcalc.text import Text as T
from xlcalc.text import join
from xlcalc.wall.results import CHECK_KINDS, FORCES
from xlcalc.wall.sections import NO_MOMENT

_OTHER_LOADS = [f"other_{part}{state}" for part in ("V", "Vx", "H") for state in ("", "_loaded")]


@dataclass
class Calculation:
    s: Scope
    static: Case
    earthquakes: list[Case]  # the seismic case, then the inertia case where there is one
    results: Scope  # where Fs_sliding, Fs_sliding_seismic and the like mean this wall's

    @property
    def seismic(self) -> Case:
        return self.earthquakes[0]


def _coulomb(s: Scope, static: Case, seismic: Case) -> None:
    pressure.pressures(s, static.s, seismic.s)


def calculate(
    s: Scope, thrusts: Callable[[Scope, Case, Case], None] = _coulomb, earth: stem.Earth = stem.linear_pressure
) -> Calculation:
    """`thrusts` writes section 4, and `earth` the earth's forces on the stem."""
    s.bind(**dict.fromkeys(_OTHER_LOADS, "0"))
    # Where a template can drop or split the seismic case, the _seismic names go to the governing values.
    has_options = may(s, "OR(split,NOT(quake))")
    static, seismic = static_case(s), seismic_case(s, "_quake" if has_options else "_seismic")
    seismic.s.bind(shaking="NOT(split)")
    dimensions(s)
    loads.vertical_loads(s)
    with s.unused_unless("quake"):
        loads.seismic_loads(s)
    thrusts(s, static, seismic)
    cases = [static, seismic]
    stability.stability(s, cases)
    s.heading(T("6  Section design", "6  断面設計"))
    s.heading(T("6-1  Materials", "6-1  使用材料"), 2)
    materials.allowable_stresses(s)
    materials.bars_provided(s)
    members = _members(s, cases, earth, "6-{}", 2)
    if may(s, "split"):
        cases.append(_static_thrust_with_inertia(s, earth))
    return Calculation(s, static, cases[1:], _results(s, cases, members, has_options))


def _members(s: Scope, cases: list[Case], earth: stem.Earth, number: str, first: int) -> list[str]:
    writers: dict[str, Callable[[Case], None]] = {
        "stem": partial(stem.stem, earth=earth),
        "toe": slab.toe,
        "heel": slab.heel,
    }
    members = [name for name in writers if name != "heel" or may(s, "has_heel")]
    for i, name in enumerate(members, first):
        s.heading(join(number.format(i), "  ", CHECK_KINDS[name]), 2)
        if name == "heel" and "heel_own_W" not in s.meanings:
            slab.heel_weight(s)
        stability.for_each(cases, writers[name], slab.EXISTS.get(name, "TRUE"))
    return members


def _static_thrust_with_inertia(main: Scope, earth: stem.Earth) -> Case:
    s = main.on(main.new_sheet(T("Inertia case", "常時土圧＋慣性力")))
    case = inertia_case(s)
    s.heading(T("Static thrust with inertia", "常時土圧＋慣性力の検討"))
    used = s.quote(
        T("This case is checked beside the seismic thrust alone.", "地震時土圧のみの場合とあわせて照査します。")
    )
    unused = s.quote(
        T(
            "Not used: this case applies only when seismic = worse.",
            "このシートは使用しません（seismic = worse のときのみ適用）。",
        )
    )
    s.live_note(f"IF(split,{used},{unused})", "caption")
    with s.unused_unless("split"):
        case.s.adopt(s, K="Ka_back")
        s.heading(T("A-1  Thrust", "A-1  土圧合力"), 2)
        pressure.thrust(case.s, False)
        s.heading(T("A-2  Stability", "A-2  安定計算"), 2)
        for check in (stability.sliding, stability.overturning, stability.bearing):
            check(case)
    _members(s, [case], earth, "A-{}", 3)
    return case


def _results(s: Scope, cases: list[Case], members: list[str], has_options: bool) -> Scope:
    static, *seismic = cases
    shown = {
        **{name: label for name, (label, _) in FORCES.items() if "heel" in members or not name.startswith("heel")},
        "q_peak": T("Greatest ground reaction", "最大地盤反力度"),
        **{
            f"{name}_moments_max": join(CHECK_KINDS[name], T(": greatest moment", "の最大曲げモーメント"))
            for name in members[1:]
        },
        **{
            f"util_{name}": join(T("Utilisation: ", "検定比："), label)
            for name, label in CHECK_KINDS.items()
            if name != "heel" or name in members
        },
    }
    results = s.child()
    for case, ending in ((static, ""), (seismic[0], "_seismic")):
        results.adopt(case.s, **{name + ending: name for name in (*shown, "ecc_limit")})
    if has_options:
        s.heading(T("7  Governing values", "7  結果のまとめ"))
        _governing(results, seismic, shown)
    else:
        s.heading(T("6-4  Other results", "6-4  その他の結果"), 2)
    if "heel" not in members and not s.reuse:
        columns = [text_column("what", "", 6)]
        columns += [
            Column(f"{key}{end}", f"{key} ({s.say(case.title)})", formula="0", span=2)
            for case, end in ((static, ""), (seismic[0], "_seismic"))
            for key in "QM"
        ]
        table(
            results,
            columns,
            [Row("heel", {"what": T("Forces in the heel: there is none", "かかと版の断面力（かかと版なし）")})],
        )
    reversals = []
    for i, case in enumerate(cases):
        for member in members[1:]:
            reversals.append(f"reversal_{member}_{i}")
            least = f"{member}_moments_min"
            results.adopt(case.s, **{reversals[-1]: f"AND({case.applies},{least}<-{NO_MOMENT:G})"})
    label = T("A moment is reversed", "逆向きの曲げがある")
    results.outcome("moment_reversed", label, f"OR({','.join(reversals)})", "flag")
    return results


def _governing(s: Scope, cases: list[Case], shown: dict[str, T]) -> None:
    columns = [text_column("what", T("In an earthquake", "地震時"), 11 - 3 * len(cases))]
    columns += [
        Column(f"case_{i}", case.title, digits=3, span=3, kind="careful", when=case.applies)
        for i, case in enumerate(cases)
    ]
    columns.append(Column("seismic", T("Governing", "採用値"), digits=3, span=3, kind="fallible", when="quake"))
    rows = []
    for name, label in shown.items():
        for i, case in enumerate(cases):
            s.meanings[f"{name}_from_{i}"] = case.s.guarded(name)
        # Text counts as greater than any number, which is right for a factor of ∞.
        of_both = f'IF(COUNT(_case_0,_case_1)=2,IF(ABS(_case_0)>=ABS(_case_1),_case_0,_case_1),"{MISSING}")'
        of_both = "IF(_case_0<=_case_1,_case_0,_case_1)" if name.startswith("Fs_") else of_both
        cells = {f"case_{i}": f"{name}_from_{i}" for i in range(len(cases))}
        unit = FORCES[name][1] if name in FORCES else ""
        worse = f"IF(split,{of_both},_case_0)"
        rows.append(Row(name, {"what": join(label, unit and f" [{unit}]"), "seismic": worse, **cells}))
    table(s, columns, rows, legend=False)
    if "Kae_back" in s.meanings:  # a trial wedge has no coefficient
        s.step(
            Step("Kae", T("Seismic coefficient", "地震時土圧係数"), "Kae", "Kae_back", digits=4, when="quake"),
            keep=True,
        )
