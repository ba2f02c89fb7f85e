"""Which of a wall's inputs stand on the first screen, and which come after."""

from collections.abc import Mapping, Sequence

from xlcalc.fields import Field
from xlcalc.sheets.kit import screen
from xlcalc.sheets.kit.document import Chart
from xlcalc.sheets.kit.scope import Scope
from xlcalc.sheets.kit.screen import Groups, Panel
from xlcalc.sheets.wall import cases, summary
from xlcalc.sheets.wall.calculation import Calculation
from xlcalc.sheets.wall.conditions import PLAIN_CONCRETE
from xlcalc.text import Text as T
from xlcalc.wall.inputs import DIMENSIONS
from xlcalc.wall.inputs.site import CONVENTIONS, PARTS, SLIP
from xlcalc.wall.inputs.standards import REQUIREMENTS

Listing = Mapping[T, Sequence[str]]


def of_parts(*names: str) -> Listing:
    return {PARTS[name].title: [field.name for field in PARTS[name].fields] for name in names}


BARS = [f"{member}_{part}" for member in ("upper", "stem", "toe", "heel") for part in ("bar", "pitch")]
SHAPE = {
    T("Dimensions", "寸法"): [field.name for field in DIMENSIONS],
    T("Concrete and bars", "コンクリートと配筋"): ["upper_depth", *BARS, "dt", "Fc"],
}
SITE = {
    T("Soil and loads", "土質と荷重"): [
        "gamma_c",
        "gamma_s",
        "phi",
        "cohesion",
        "alpha",
        "q",
        "fence_load",
        "fence_height",
    ],
    T("Foundation", "基礎地盤"): ["phi_B", "mu", "qa", "qa_short"],
    T("Earthquake", "地震"): ["kh", "kh_below", "kv", "seismic"],
    T("Method", "計算方法"): ["method", "count_Pv", "q_resists"],
}
OPTIONS = {
    T("Options", "計算条件"): [
        "pressure",
        "K_typed",
        "delta",
        "delta_seismic",
        "K_min",
        "toe_soil",
        "both_faces",
        "min_steel",
    ]
}
CRITERIA = {
    T("Requirements", "基準値"): ["preset", *REQUIREMENTS],
    CONVENTIONS.title: [field.name for field in CONVENTIONS.fields],
}


def chosen(listing: Listing, fields: Mapping[str, Field], prefix: str = "") -> Groups:
    """Those that the template has."""
    groups = {
        title: [fields[prefix + name] for name in names if prefix + name in fields] for title, names in listing.items()
    }
    return {title: group for title, group in groups.items() if group}


def global_slip(page: Scope, fields: Mapping[str, Field], wall: Calculation) -> None:
    if wall.circles:
        names = [field.name for field in SLIP.fields]
        layers = [name for name in names if name.startswith("layer")]
        listings = (
            {SLIP.title: [name for name in names if name not in layers]},
            {T("Deeper layers", "下位の地層"): layers},
        )
        screen.panels(
            page.on_screen, *(screen.input_list(page, chosen(each, fields)) for each in listings), wall.circles
        )


def one_wall(
    page: Scope, fields: Mapping[str, Field], wall: Calculation, checks: Panel, site: Chart | None = None
) -> None:
    """The parts get a second screen, with the site's drawing and the checks once more."""
    assert wall.section
    shape = (
        SHAPE if wall.members else {PLAIN_CONCRETE if "Fc" in names else title: names for title, names in SHAPE.items()}
    )
    own, behind, below = (
        chosen(listing, fields) for listing in (shape, of_parts("slope", "water"), of_parts("ground", "key"))
    )
    lists = [screen.input_list(page, groups) for groups in (own, chosen(SITE, fields))]
    screen.panels(page.on_screen, *lists, wall.section, [*checks, *cases.key_lines(wall.s, 7)])
    screen.remarks(page, 4)
    if behind or below:
        lists = [screen.input_list(page, groups) for groups in (behind, below) if groups]
        screen.panels(page.on_screen, *lists, site or wall.section, summary.on_screen(wall))
    global_slip(page, fields, wall)
    screen.rarer_inputs(page, chosen(OPTIONS, fields), chosen(CRITERIA, fields))
    screen.end(page)
