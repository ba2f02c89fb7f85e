"""Why today's verdict on a wall, or today's thrust, is not the one that its old workbook gives."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from xlcalc.books.findings import OUTDATED, UPGRADE, Finding
from xlcalc.books.write.filled import Filled
from xlcalc.sheets.template import Template
from xlcalc.text import Text as T
from xlcalc.text import join
from xlcalc.wall.checks.catalogue import BY_NAME, CHECKS, by_precedence
from xlcalc.wall.checks.judged import Judged
from xlcalc.wall.checks.members import SLABS
from xlcalc.wall.checks.slabs import too_thin
from xlcalc.wall.inputs import FIELDS
from xlcalc.wall.kinds import CANTILEVER, masonry
from xlcalc.wall.kinds.cantilever import check_wall
from xlcalc.wall.kinds.tiers import UPPER

VERDICTS = ("verdict", "alt_verdict", "top_verdict", "wall_verdict")
_TIERS = {UPPER: T("upper wall", "上段擁壁"), "": T("lower wall", "下段擁壁")}
_WEDGE = ("thrust_wedge", "height_wedge")
_MOST_SHORTFALL = 0.005
_UPGRADE = T(f" Upgrade it: {UPGRADE}", f"次のコマンドで更新してください: {UPGRADE}")


def changed_verdicts(version: int, old: Mapping[str, Any], today: Filled) -> Iterator[Finding]:
    """`old` has the value of each name by the formulas of the format `version`."""
    for name in VERDICTS:
        if name not in old or name not in today.results or (was := old[name]) == (now := today.results[name]):
            continue
        subject, reason = _explain(version, name, old, today)
        before = T(was, was) if was in ("OK", "NG") else T("no verdict", "判定なし")
        change = T(
            f"This format {version} file gives {before.en} for {subject.en}, but today it is {now}. ",
            f"このファイル（様式の版 {version}）では{subject.ja}は {before.ja} ですが、現在の計算では {now} です。",
        )
        message = join(change, reason, _UPGRADE)
        # A warning changes the exit status, which follows today's main verdict alone.
        level = "warning" if now != "OK" and today.results["verdict"] != "OK" else "notice"
        yield Finding(level, OUTDATED, message, name=name, expected=now, found=was)


def low_thrusts(version: int, old: Mapping[str, Any], today: Filled) -> Iterator[Finding]:
    """A study has no verdict, but a wall is designed for its thrust, and for the moment of that about the foot."""
    if version > 1:  # later formats try enough planes and depths
        return
    P, y = (_as_number(old.get(name)) for name in _WEDGE)
    P_now, y_now = (today.results.get(name, math.nan) for name in _WEDGE)
    if 0 <= P < P_now * (1 - _MOST_SHORTFALL):
        name, what, unit, was, now = _WEDGE[0], T("thrust", "土圧合力"), "kN/m", P, P_now
    elif min(P, y) >= 0 and P * y < P_now * y_now * (1 - _MOST_SHORTFALL):
        what = T("moment about the foot (thrust × height)", "転倒モーメント（土圧合力 × 作用高さ）")
        name, unit, was, now = _WEDGE[1], "kN·m/m", P * y, P_now * y_now
    else:
        return
    share = f"{100 * (1 - was / now):.1f} %"
    words = T(
        f"In this format {version} file the trial wedge's {what.en} is {was:.3f} {unit}. That is {share} below today's "
        f"{now:.3f} {unit}, and on the unsafe side: it tried too few planes and depths.",
        f"このファイル（様式の版 {version}）の試行くさび法による{what.ja}は {was:.3f} {unit} で、現在の計算の "
        f"{now:.3f} {unit} より {share} 小さく、危険側です。試行するすべり面と深さの数が不足していました。",
    )
    yield Finding("warning", OUTDATED, join(words, _UPGRADE), name=name, expected=today.results[name], found=old[name])


def _explain(version: int, verdict: str, old: Mapping[str, Any], today: Filled) -> tuple[T, T]:
    """What a verdict is on, and the reason for its change."""
    inputs = {name: today.inputs[name] for name in today.template.fields}
    if "top_verdict" in today.results:
        prefixes = {"verdict": list(_TIERS), "top_verdict": [UPPER], "wall_verdict": [""]}[verdict]
        subject = (
            T("the two walls", "二段擁壁全体") if verdict == "verdict" else join(T("the ", ""), _TIERS[prefixes[0]])
        )
        return subject, _reason(
            version, today.template, old, today.results, inputs, {prefix: _TIERS[prefix] for prefix in prefixes}
        )
    if verdict == "verdict":
        return T("the wall", "擁壁"), _reason(version, today.template, old, today.results, inputs, {"": None})
    inputs["method"] = "corrected" if inputs["method"] == "original" else "original"
    by_other = {name.removeprefix("alt_"): value for name, value in old.items() if name.startswith("alt_")}
    subject = T(f"the wall by the method {inputs['method']}", f"計算方法 {inputs['method']} による擁壁")
    return subject, _reason(version, today.template, by_other, check_wall(**inputs), inputs, {"": None})


def _reason(
    version: int,
    sheet: Template,
    old: Mapping[str, Any],
    new: Mapping[str, Any],
    inputs: Mapping[str, Any],
    walls: Mapping[str, T | None],
) -> T:
    """`walls` has the prefix of each wall's names, with what to call it if it is a tier."""
    labels = masonry.CHECKS if sheet.name == "masonry" else {each.name: each.label for each in by_precedence(CHECKS)}
    checks = [(prefix, check) for prefix in walls for check in labels if f"{prefix}util_{check}" in new]
    now = {(prefix, check): _as_number(new[f"{prefix}util_{check}"]) for prefix, check in checks}
    was = {(prefix, check): _as_number(old.get(f"{prefix}util_{check}")) for prefix, check in checks}
    # The check that fails today; or else the one that failed then.
    failing = now if max(now.values()) > 1 else was
    prefix, check = worst = max(checks, key=lambda each: failing[each])
    if failing[worst] <= 1:
        return T("Every check passes.", "すべての照査を満足します。")

    label = labels[check]
    if tier := walls[prefix]:
        label = T(f"{tier.en}, {label.en}".capitalize(), f"{tier.ja}の{label.ja}")
    if check.startswith("slope") and version == 1:
        why = T(
            ": a slope with α + θ0 > φ has no finite thrust, and is now NG.",
            ": α + θ0 > φ の斜面では土圧が有限の値にならないため、現在は NG とします。",
        )
        return join(label, why)
    judged = sheet.judged(inputs).get(prefix + check)
    if judged is None:
        return T(f"{label.en}: today's rules do not make this check.", f"{label.ja}: 現在の規則では照査しません。")
    then = _figure(was[worst])
    before = T(f" ({then} in the file)", f"（ファイルでは {then}）") if was[worst] >= 0 else T("", " ")
    figures = T(
        f'{label.en}: the utilisation is {_figure(now[worst])}{before.en}, in the case "{judged.case.en}".',
        f"{label.ja}: ケース「{judged.case.ja}」の検定比が {_figure(now[worst])}{before.ja}です。",
    )
    if failing is was or version > 1:
        return figures
    wall = {name: inputs.get(prefix + name, value) for name, value in inputs.items() if name in FIELDS}
    return join(figures, T(" ", ""), _new_rule(check, judged, wall, is_lower_tier=tier == _TIERS[""]))


def _new_rule(check: str, judged: Judged, wall: Mapping[str, Any], *, is_lower_tier: bool) -> T:
    """What has changed since format 1 that bears on a failing check."""
    member = BY_NAME[check].subject
    if member in SLABS and too_thin(CANTILEVER.wall(CANTILEVER.encode(wall)), member):
        return T("A tip no thicker than dt is now NG.", "先端の厚さが dt 以下の底版は、現在は NG とします。")
    if wall.get("cohesion") and check_wall(**{**wall, "K_min": 0})[f"util_{check}"] <= 1:
        return T(
            "Cohesion may no longer lower the pressure below K_min·γ·z.",
            "現在は、粘着力を見込んでも土圧強度の下限を K_min·γ·z とします。",
        )
    if math.isnan(judged.value):
        return T(
            "There the resultant leaves the base; format 1 checked fewer cases.",
            "このケースでは合力の作用位置が底版の外に出ます。版 1 は照査するケースが不足していました。",
        )
    if member in SLABS and judged.limit == 0:
        return T(
            "A moment is reversed and needs bars on both faces; format 1 checked fewer cases and sections.",
            "曲げモーメントが逆向きになるため、両面に配筋が必要です。版 1 は照査するケースと断面が不足していました。",
        )
    if check == "bearing_seismic" and wall.get("preset") == "road" and wall["qa_short"] is None:
        return T(
            "Under the preset road a blank qa_short is now 1.5·qa, not 2·qa.",
            "プリセット road で qa_short が空欄の場合、現在は 2·qa ではなく 1.5·qa とします。",
        )
    if is_lower_tier:
        return T(
            "Format 1 checked fewer cases and sections, and its trial wedges could fall short.",
            "版 1 は照査するケースと断面が不足しており、試行くさびの土圧も過小になることがありました。",
        )
    return T("Format 1 checked fewer cases and sections.", "版 1 は照査するケースと断面が不足していました。")


def _as_number(value: Any) -> float:
    """-1 where there is no such result. A sheet shows ∞ as text."""
    if value == "∞":
        return math.inf
    return value if isinstance(value, int | float) and not math.isnan(value) else -1.0


def _figure(utilisation: float) -> str:
    if math.isinf(utilisation):
        return "∞"
    # A failing 1.0002 must not read as 1.000.
    return f"{max(utilisation, 1.001) if utilisation > 1 else utilisation:.3f}"
