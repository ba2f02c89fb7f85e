"""Section 4 of a sheet with a slope or water: trial wedges, and the coefficients for a wall that needs none."""

from collections.abc import Mapping, Sequence

from xlcalc.formula.tree import Node, literal
from xlcalc.sheets.kit import figures
from xlcalc.sheets.kit.document import Chart
from xlcalc.sheets.kit.scope import Scope, Step
from xlcalc.sheets.methods import berm
from xlcalc.sheets.methods.berm import Wedge
from xlcalc.sheets.wall import backfill, pressure
from xlcalc.sheets.wall.cases import Actions, name_without_loads
from xlcalc.sheets.wall.depths import Depths
from xlcalc.sheets.wall.figures.site import site
from xlcalc.text import Text as T
from xlcalc.text import join
from xlcalc.wall.cases import AS_GIVEN, CASES, ENTERED, Case
from xlcalc.wall.checks.catalogue import SLOPE
from xlcalc.wall.model import BACK_INTERVALS
from xlcalc.wall.situations import SEISMIC_THRUST, STATIC_THRUST

_FORMULA = T(
    "A plane runs at ω from the depth z on the face to the ground at λ from its top, y above it. The wedge has the area A, "
    "As of it under water, and carries the surcharge Q, so W = γs·A + (γsat − γs)·As + Q. "
    "P = [(1 − kv)·(W − γw·As)·sin(ω − φ) + kh·W·cos(ω − φ)] / cos(ω − φ − θ − δ). On the virtual back θ = 0 and δ = δv. "
    "Each row is the worst plane that ends within its stretch of ground.",
    "すべり面は、深さ z の点から、上端より λ 後方・y 上方の地表面に至る、水平から ω の平面です。くさびの面積を A、うち水中部を As、"
    "上載荷重を Q として、W = γs·A + (γsat − γs)·As + Q、"
    "P = [(1 − kv)·(W − γw·As)·sin(ω − φ) + kh·W·cos(ω − φ)] / cos(ω − φ − θ − δ) です。仮想背面では θ = 0、δ = δv とします。"
    "各行は、その区間に抜けるすべり面のうち P が最大のものです。",
)
_INTEGRAL = T(
    "P is the greatest thrust down to each depth. Its moment about that depth is ∫P dz, by Simpson's rule. ",
    "P は各深さまでの最大の土圧合力です。その深さに関するモーメントは ∫P dz で、シンプソン則により求めます。",
)
_CHOSEN = T(
    "P includes (K − Kc)·∫σ′v dz for the coefficient chosen; in the seismic thrust only an excess.",
    "P には、採用した土圧係数との差 (K − Kc)·∫σ′v dz を含みます（地震時土圧では正の場合のみ）。",
)
_PLAIN = T(
    "The ground is plane and dry, so the coefficients of 4-4 give the thrust. ",
    "地表面が一様で水位もないため、土圧は 4-4 の土圧係数で求めます。",
)
_CONFIRMS = T("The wedges confirm it.", "試行くさび法は確認のために示します。")
_EXTRA = 'IF(pressure="coulomb",0,excess*((gamma*_z/2+q_acting)*_z-(gamma+gamma_w-saturated)*_half))'
_PLANES = T(
    ": planes from the foot of the virtual back, or of the back face",
    "：仮想背面（かかと版がなければ壁背面）の下端からのすべり面",
)


class Berm:
    def __init__(self, depths: Depths) -> None:
        self.depths, self.closed = depths, pressure.Coulomb()
        self.thrusts: dict[Case, Scope] = {}  # by action and water
        self.backs: dict[Case, Wedge] = {}
        self.faces: dict[Case, Wedge] = {}
        self.drawing: Chart | None = None

    def write(self, s: Scope, actions: Actions) -> None:
        pressure.friction(s, actions)
        wedges_here = s.reserve()
        self._coefficients(s, actions)
        s.outcome("wedged", T("A wedge can be tried", "試行くさび法が使える"), "AND(cohesion=0,NOT(original))", "flag")
        for case in (each for each in CASES if each.counted == ENTERED and each.action in actions):
            if s.may(case.applies):
                self._wedges(s, actions, case)
        for situation in SLOPE.situations:
            found = [
                wedge.s
                for made in (self.backs, self.faces)
                for case, wedge in made.items()
                if case.situation is situation
            ]
            for i, plane in enumerate(found):
                s.meanings[f"lost_{i}"] = plane.where_shown("NOT(bounded)", "FALSE")
            lost = ",".join(f"lost_{i}" for i in range(len(found)))
            s.outcome(
                f"unbounded_{situation.key}",
                T("A wedge has no bound", "土圧が有限でない"),
                f"AND(by_wedge,OR({lost}))",
                "flag",
            )
        with wedges_here:
            self._print_wedges(s)
            self._print_thrusts(s)

    def _coefficients(self, s: Scope, actions: Actions) -> None:
        """In brief, as they are blank on most walls that have these parts."""
        s.heading(T("4-4  Coefficients: Coulomb, and Mononobe–Okabe", "4-4  土圧係数（クーロン式、物部・岡部式）"), 2)
        needed = 'OR(NOT(by_wedge),pressure<>"coulomb")'
        s.only_if(f"NOT({needed})").note(T("The trial wedge needs none.", "試行くさび法によるため使用しません。"))
        pressure.coefficients(
            s.only_if(needed), {key: each.only_if(needed) for key, each in actions.items()}, brief=True
        )
        self.closed.actions = {key: each.child("_closed").only_if("NOT(by_wedge)") for key, each in actions.items()}
        pressure.diagrams_in_brief(s.only_if("NOT(by_wedge)"), self.closed.actions)

    def _wedges(self, s: Scope, actions: Actions, case: Case) -> None:
        action, shaken = actions[case.action], case.action.seismic_thrust
        own = action if case.water == AS_GIVEN else action.child(case.water).only_if(case.applies)
        own.bind(wet=case.wet)
        named = name_without_loads(s, case)
        face, virtual = ("delta_e", "delta_ve") if shaken else ("delta_s", "delta_v")
        back = {"theta": "IF(has_heel,0,theta)", "delta": f"IF(has_heel,{virtual},{face})", "start": "Ls", "top": "Hp"}
        sides = (
            (self.backs, "_back", back, [("Hp", BACK_INTERVALS)], "K_back-IF(has_heel,Kc_back,Kc_face)"),
            (self.faces, "_face", {"delta": face, "start": "0", "top": "Ho"}, self.depths.segments, "K_stem-Kc_face"),
        )
        for made, ending, geometry, segments, excess in sides:
            plane = own.child(ending, gamma="gamma_s", gradient="tan_alpha", **geometry).only_if("wedged")
            plane.adopt(s, case_name=named)
            plane.adopt(actions[STATIC_THRUST], excess=f"MAX({excess},0)" if shaken else excess)
            plane.bind(**({} if shaken else {"kh": "0", "kv": "0"}))
            plane.unprinted.heading(T("Trial wedges: {case_name}", "試行くさび：{case_name}"), 2)
            ground = {
                "theta": "theta",
                "delta": "delta",
                "crest": "MAX(slope_run-start,0)",
                "q_from": "IF(q_from>0,MAX(q_from-start,0),0)",
            }
            ground |= {"surface": "IF(wet,top-level_back,0)", "q_acting": f"q*{pressure.FACTOR}"}
            ground |= {"excess": 'IF(pressure="coulomb",0,excess)'}
            for name, formula in ground.items():
                plane.unprinted.step(Step(f"own_{name}", name, "", formula, digits=3))
                plane.bind(**{name: f"own_{name}"})
            made[case] = berm.trial_wedge(plane, segments, _EXTRA, cut=s.may("OR(NOT(endless),q_from>0)"))
        own.adopt(
            self.backs[case].s,
            bounded="bounded",
            wedge_P=f"level_{BACK_INTERVALS}_P",
            wedge_M=f"level_{BACK_INTERVALS}_M",
        )
        own.adopt(self.closed.actions[case.action], closed_P="thrust", closed_M="turning")
        own.adopt(s, case_name=named)
        self.thrusts[case] = own

    def _print_wedges(self, s: Scope) -> None:
        s.heading(T("4-2  Trial wedges", "4-2  試行くさび法"), 2)
        s.only_if("NOT(by_wedge)").live_note(f'{s.quote(_PLAIN)}&IF(wedged,{s.quote(_CONFIRMS)},"")')
        entered = [Case(action) for action in (STATIC_THRUST, SEISMIC_THRUST)]
        self.drawing = site(s, [self.backs[case].s for case in entered])
        figures.place(s, self.drawing, with_next=True)
        tried = s.only_if("wedged")
        tried.note(_FORMULA)
        for case in entered:
            berm.planes(tried, self.backs[case], join(case.action.title, _PLANES))
        s.live_note(f'IF(wedged,{s.quote(_INTEGRAL)}&IF(pressure="coulomb","",{s.quote(_CHOSEN)}),{s.quote(_PLAIN)})')
        s.blocks[-1].with_next = True
        berm.by_depth(tried, T("For stability", "安定計算用"), list(self.backs.values()))
        berm.by_depth(tried, T("For the sections", "断面計算用"), list(self.faces.values()))

    def _steps(self, case: Case) -> list[Step]:
        finite = "IF(by_wedge,bounded,TRUE)"
        height = "IF(at_a_third,Hp/3,IF(thrust>0,IF(by_wedge,wedge_M,closed_M)/thrust,0))"
        return [
            Step("thrust", T("Resultant", "土圧合力"), "P", "IF(by_wedge,wedge_P,closed_P)", "kN/m", when=finite),
            Step("thrust_y", T("Its height", "作用高さ"), "y", height, "m", 3, when=finite),
            backfill.lean_step(case.action),
            *backfill.RESOLVED,
        ]

    def _print_thrusts(self, s: Scope) -> None:
        s.heading(T("4-3  Thrust for stability", "4-3  安定計算用の土圧"), 2)
        backfill.thrusts(s, self.thrusts, self._steps)

    def values(self, case: Case) -> Mapping[str, Node]:
        thrust = self.thrusts[case._replace(counted=ENTERED)]
        return {name: thrust.resolve(name) for name in backfill.THRUST_VALUES} | dict.fromkeys(
            backfill.CARRIED_VALUES, literal(0)
        )

    def stem_cases(self) -> Mapping[Case, Scope]:
        closed, scopes = self.closed.stem_cases(), {}
        for plain in closed.values():
            plain.unprinted.steps(pressure.on_stem(plain, list(self.depths.places)), keep=True)
        for case, face in self.faces.items():
            scopes[case] = scope = self.thrusts[case].child("_stem")
            scope.adopt(face.s, bounded="bounded", **backfill.at_depths(self.depths, face.ends))
            by_coefficient = {
                f"{key}_closed_{part}": f"{key}_{part}" for key in self.depths.places for part in ("P", "PM")
            }
            scope.adopt(closed[case._replace(water=AS_GIVEN)], **by_coefficient)
        return scopes

    def on_stem(self, s: Scope, depth: str) -> Sequence[Step]:
        finite = "IF(by_wedge,bounded,TRUE)"
        P, M = (f"IF(by_wedge,{depth}_wedge_{a},{depth}_closed_{b})" for a, b in (("P", "P"), ("M", "PM")))
        return backfill.on_stem(depth, P, M, finite)
