"""A wall's design screen, and the screens of inputs that come after it."""

from collections.abc import Mapping

from xlcalc.fields import Field
from xlcalc.sheets.kit import screen
from xlcalc.sheets.kit.document import Chart
from xlcalc.sheets.kit.scope import Scope
from xlcalc.sheets.kit.screen import Groups, Panel
from xlcalc.sheets.wall import cases, placing, summary
from xlcalc.sheets.wall.calculation import Calculation
from xlcalc.sheets.wall.placing import Listing


def chosen(listing: Listing, fields: Mapping[str, Field], prefix: str = "") -> Groups:
    """Those that the template has."""
    groups = {
        title: [fields[prefix + name] for name in names if prefix + name in fields] for title, names in listing.items()
    }
    return {title: group for title, group in groups.items() if group}


def hillside(page: Scope, fields: Mapping[str, Field], wall: Calculation) -> None:
    """The ground in front, the layers and global slip, where the sheet has them."""
    if lists := [
        screen.input_list(page, groups) for each in placing.OF_THE_HILLSIDE if (groups := chosen(each, fields))
    ]:
        screen.panels(page.on_screen, *lists, wall.circles or summary.on_screen(wall))


def one_wall(
    page: Scope, fields: Mapping[str, Field], wall: Calculation, checks: Panel, site: Chart | None = None
) -> None:
    """The parts get a second screen, with the site's drawing and the checks once more."""
    assert wall.section
    shape = placing.SHAPE if wall.kind.reinforced else placing.without_bars(placing.SHAPE)
    own, behind, below = (chosen(listing, fields) for listing in (shape, *placing.OF_PARTS))
    lists = [screen.input_list(page, groups) for groups in (own, chosen(placing.SITE, fields))]
    screen.panels(page.on_screen, *lists, wall.section, [*checks, *cases.key_lines(wall.s, 7)])
    screen.remarks(page, 4)
    if behind or below:
        lists = [screen.input_list(page, groups) for groups in (behind, below) if groups]
        screen.panels(page.on_screen, *lists, site or wall.section, summary.on_screen(wall))
    hillside(page, fields, wall)
    screen.rarer_inputs(page, chosen(placing.OPTIONS, fields), chosen(placing.CRITERIA, fields))
    screen.end(page)
