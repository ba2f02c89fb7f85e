"""size_wall and size_gravity: the cheapest wall that passes every check."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from xlcalc.errors import DomainError, InputError
from xlcalc.fields import Num, common_shape
from xlcalc.sizing.candidates import Candidates, Cantilevers, Gravities
from xlcalc.sizing.closest import closest
from xlcalc.sizing.design_space import CantileverSpace, DesignSpace, GravitySpace, Prices
from xlcalc.sizing.search import Chosen, Found, Search
from xlcalc.sizing.widening import Widening
from xlcalc.text import Text as T
from xlcalc.text import join
from xlcalc.wall.checks.catalogue import BY_NAME, CHECKS, SLIP, SLOPE
from xlcalc.wall.checks.remarks import ENDLESS_SLOPE, REMARKS
from xlcalc.wall.inputs.makers import switch
from xlcalc.wall.kinds import CANTILEVER, GRAVITY
from xlcalc.wall.kinds.analysed import CORRECTED, AnalysedKind
from xlcalc.wall.model import Wall
from xlcalc.wall.results import WallResult

RUNNERS_UP = 3
LEAN = switch("lean", T("Without the rules of buildability", "施工性の条件を設けない"), False).but(
    words=(), optional=True
)
_ByRules = Callable[[Collection[str]], Candidates]  # the candidates that keep these rules of buildability


@dataclass(frozen=True)
class Design:
    """A wall with its quantities per metre. `inputs` are keywords for check_wall, or for check_gravity."""

    inputs: dict[str, Any]
    result: WallResult
    Lb: float
    concrete: float  # m³
    steel: float  # kg
    cost: float
    formwork: float  # m²


@dataclass(frozen=True)
class Sizing:
    before: Design  # the wall as given, by the method corrected
    best: Design
    runners_up: list[Design]
    lean: bool = False  # whether the best breaks a rule of buildability
    notes: list[T] = field(default_factory=list)  # what the user must be told about it

    @property
    def saving(self) -> float:
        return self.before.cost - self.best.cost


class NothingPasses(DomainError):
    """`closest` is the wall with the lowest utilisation among those tried on a coarser grid."""

    def __init__(self, closest: Design, dimensions: Sequence[str]) -> None:
        self.closest, governing = closest, BY_NAME[closest.result.governing]
        used = {check: closest.result.get(f"util_{check.name}", np.nan) for check in CHECKS}
        failed = sorted((check for check in used if used[check] > 1), key=used.__getitem__, reverse=True)
        parts = [join(" ", check.label, ": ", _shortfall(used[check]), T(".", "。")) for check in failed]
        opening = T("No wall within the limits passes. ", "範囲内に成立する断面がありません。")
        if governing.subject is SLOPE:  # no dimension can mend that
            endless = closest.inputs["slope_height"] is None and closest.inputs["alpha"] > 0
            why = ENDLESS_SLOPE if endless else REMARKS["unbounded"].message
            parts = [join(" ", governing.label, T(". ", "。"), why)]
        elif all(check.subject is SLIP for check in failed):
            opening = T(
                "Global slip blocks: no wall that was tried passes it, however wide its base within the limits. ",
                "全体すべりが成立しません。範囲内で底版幅を広げても、満足する断面は見つかりませんでした。",
            )
        wall = ", ".join(f"{name} = {closest.inputs[name]:g}" for name in dimensions)
        nearest = T(f"The closest found ({wall}) fails on:", f"最も近い断面（{wall}）の NG 項目:")
        super().__init__(join(opening, nearest, *parts))


def _shortfall(used: float) -> T:
    if used == np.inf:
        return T(
            "the wall floats, the resultant leaves the base, a moment is reversed, or a tip is no thicker than dt",
            "浮き上がる、合力が底版の外に出る、曲げが逆向き、または端部の厚さが dt 以下",
        )
    return T(f"utilisation {used:.3f}, {used - 1:.1%} over", f"検定比 {used:.3f}（{used - 1:.1%} 超過）")


def _design(values: Mapping[str, Num], kind: AnalysedKind, prices: Prices) -> Design:
    result = kind.check_encoded(values)
    cost = prices.concrete * result.concrete + prices.steel * result.steel + prices.formwork * result.formwork
    inputs = {name: each.decode(values[name]) for name, each in kind.fields.items()}
    return Design(inputs, result, float(kind.wall(values).Lb), result.concrete, result.steel, cost, result.formwork)


def _chosen(space: DesignSpace, wall: Chosen, prices: Prices) -> Design:
    """A member that the wall lacks keeps the bars that were given."""
    lacks = {member for member, length in (("toe", "Lbf"), ("heel", "Lbb")) if not wall.get(length)}
    values = space.inputs({name: value for name, value in wall.items() if name.partition("_")[0] not in lacks})
    return _design(values | ({"tbb": np.float64("nan")} if "heel" in lacks else {}), space.kind, prices)


def _search(candidates: Candidates) -> tuple[Candidates, list[Found]]:
    w = candidates.space.w
    no_finite_thrust = w.too_steep or (w.quake and w.too_steep_seismic)
    return candidates, [] if no_finite_thrust else Search(candidates, 1 + RUNNERS_UP).run()


def _with_most_rules(by_rules: _ByRules, rules: Sequence[str]) -> tuple[Candidates, list[Found]]:
    """Where no wall keeps them all, each in turn is kept if some wall then passes."""
    kept: list[str] = []
    candidates, found = _search(by_rules(kept))
    for rule in rules if found else ():
        if (stricter := _search(by_rules([*kept, rule])))[1]:
            kept, (candidates, found) = [*kept, rule], stricter
    return candidates, found


def _cheapest(ways: Sequence[_ByRules], rules: Sequence[str], prices: Prices) -> tuple[DesignSpace, list[Design]]:
    """By the first of the ways that gives a wall. The rules of buildability give way last."""
    for relaxed in (False, True) if rules else (False,):
        slipping = None
        for way in ways:
            candidates, found = _with_most_rules(way, rules) if relaxed else _search(way(rules))
            space, walls = candidates.space, [each.wall for each in found]
            if found and space.w.any_slip:
                widening = Widening(candidates, 1 + RUNNERS_UP)
                walls = [each.wall for each in widening.run(found)] or [widening.closest()]
            # The search has its own way to the same figures. Only the check itself may say OK.
            designs = [_chosen(space, wall, prices) for wall in walls]
            if passing := [each for each in designs if each.result.verdict == "OK"]:
                return space, passing
            slipping = designs[0] if designs else slipping
        if slipping:
            raise NothingPasses(slipping, space.dimensions)
    nearest = _chosen(space, closest(space), prices)
    if nearest.result.verdict == "OK":  # its stem is among those that a large space leaves out
        return space, [nearest]
    raise NothingPasses(nearest, space.dimensions)


def _notes(before: Design, best: Design, broken: Sequence[T], gave_way: bool) -> list[T]:
    notes = []
    if broken:
        opening = T("The limits make this a lean wall. ", "指定された制約により、施工性の条件を満たさない断面です")
        if gave_way:
            opening = T(
                "Only a lean wall passes within the limits. ",
                "範囲内で成立するのは、施工性の条件を満たさない断面だけです",
            )
        en, ja = zip(*broken, strict=True)
        notes.append(join(opening, T(f"It has {'; '.join(en)}.", f"（{'、'.join(ja)}）。")))
    keys = ("key_depth", "key_x")
    changed = [name for name in keys if best.inputs.get(name) != before.inputs.get(name)]
    if changes := ", ".join(f"{name} = {best.inputs[name]:g}" for name in changed):
        notes.append(
            T(
                f"No wall passes with the key as given, so the key follows the base: {changes}.",
                f"入力された突起のままでは成立する断面がないため、底版に合わせて突起を変更しました（{changes}）。",
            )
        )
    return notes


def _size(w: Wall, kind: AnalysedKind, ways: Sequence[_ByRules], rules: Sequence[str], prices: Prices) -> Sizing:
    with np.errstate(all="ignore"):
        before = _design(w.values, kind, prices)
        space, (best, *others) = _cheapest(ways, rules, prices)
        broken = space.rules_broken(kind.guarded(kind.encode(best.inputs)))
    notes = _notes(before, best, broken if rules else [], len(space.rules) < len(rules))
    return Sizing(before, best, others, bool(broken), notes)


def _one_wall(values: Mapping[str, Num], kind: AnalysedKind) -> Wall:
    if common_shape(values):
        raise InputError(
            T(
                "Sizing takes one wall at a time: give numbers, not arrays.",
                "断面の探索は 1 断面ずつ行います。配列ではなく数値を指定してください。",
            )
        )
    return kind.guarded(values)


def size_wall(
    *,
    limits: Mapping[str, Any] | None = None,
    concrete_price: float | None = None,
    steel_price: float | None = None,
    formwork_price: float | None = None,
    lean: bool = False,
    **inputs: Any,
) -> Sizing:
    """Choose toe, heel, stem, back batter, base thickness and bars for the least cost; always by the method corrected.

    `limits` maps Lbf, Lbb, twu, twb, tb, Lb, or a bar or pitch, to a fixed value or to (least, greatest), either of which
    may be None. Raises NothingPasses when no wall within them does. `lean` drops the rules of buildability, and unless
    they are named, the price of formwork and the choice of twb.

    >>> sized = size_wall(Hu=2, limits={"Lbf": 0, "Lb": (None, 3.5)}, qa=150)
    >>> sized.best.result.verdict, sized.best.inputs["Lbf"], sized.best.Lb <= 3.5
    ('OK', 0.0, True)
    """
    w = _one_wall(CANTILEVER.encode(inputs) | CORRECTED, CANTILEVER)
    lean = LEAN.read(lean)
    prices = Prices.read(concrete_price, steel_price, formwork_price, with_formwork=not lean)
    bounds = {**({"twb": (float(w.twb), float(w.twb))} if lean else {}), **CantileverSpace.read_limits(limits or {})}

    def candidates(rules: Collection[str], new_key: bool = False) -> Candidates:
        return Cantilevers(CantileverSpace(w, bounds, rules, new_key), prices)

    ways: list[_ByRules] = [candidates, *([partial(candidates, new_key=True)] if w.has_key else [])]
    return _size(w, CANTILEVER, ways, () if lean else CantileverSpace.all_rules, prices)


def size_gravity(
    *,
    limits: Mapping[str, Any] | None = None,
    concrete_price: float | None = None,
    formwork_price: float | None = None,
    lean: bool = False,
    **inputs: Any,
) -> Sizing:
    """Choose the top width and both batters of a gravity wall for the least concrete. The prices only give its cost.

    `limits` are as for size_wall, on twf, twu, twb or Lb. `lean` allows a top of 150 mm in place of 300 mm.

    >>> best = size_gravity(Hu=1.5, limits={"twf": 0}).best
    >>> best.result.verdict, best.inputs["twf"], best.inputs["twu"] >= 0.3
    ('OK', 0.0, True)
    """
    w = _one_wall(GRAVITY.encode(inputs), GRAVITY)
    lean = LEAN.read(lean)
    prices = Prices.read(concrete_price, None, formwork_price, with_formwork=False)
    bounds = GravitySpace.read_limits(limits or {})
    ways = [lambda rules: Gravities(GravitySpace(w, bounds, rules))]
    return _size(w, GRAVITY, ways, () if lean else GravitySpace.all_rules, prices)
