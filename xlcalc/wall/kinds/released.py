"""The results of each kind in the order that was released. Users' formulas index into it, so it never changes."""


def _names(text: str) -> tuple[str, ...]:
    """On a line that begins with *, the names follow once more with the ending _seismic."""
    names: list[str] = []
    for line in text.splitlines():
        words = line.replace("*", "").split()
        names += [*words, *(f"{word}_seismic" for word in words)] if "*" in line else words
    return tuple(names)


CANTILEVER = _names("""
      verdict governing Ka Kae
    * Fs_sliding Fs_overturning ecc q_toe q_heel stem_Q stem_M toe_Q toe_M heel_Q heel_M
    * util_sliding util_overturning util_eccentricity util_bearing util_stem util_toe util_heel
      utilisation moment_reversed governing_case
    * thrust thrust_height
    * util_slope
      util_min_steel steel_ratio
    * qa_ground key_Q
    * util_ground util_key
    * Fs_slip slip_xc slip_yc slip_R
    * util_slip
      concrete formwork steel
""")
GRAVITY = _names("""
      verdict governing Ka Kae
    * Fs_sliding Fs_overturning ecc q_toe q_heel
    * util_sliding util_overturning util_eccentricity util_bearing util_body
      utilisation governing_case
    * thrust thrust_height
    * util_slope
    * qa_ground
    * util_ground
    * Fs_slip slip_xc slip_yc slip_R
    * util_slip
      concrete formwork steel
""")
_CASE = CANTILEVER.index("governing_case")
TWO_TIER = (
    *CANTILEVER[:_CASE],
    "wall_verdict",
    "thrust_quake",
    *CANTILEVER[_CASE:],
    *(f"top_{name}" for name in CANTILEVER if "slip" not in name),
)
