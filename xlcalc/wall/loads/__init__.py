"""Every load on a wall. Stability, the members and global slip each add up this one list."""

from xlcalc.wall.loads.earth import Carried, Earth
from xlcalc.wall.loads.load import Load
from xlcalc.wall.loads.surcharge import Surcharge
from xlcalc.wall.loads.top import TOP_LOADS
from xlcalc.wall.loads.water import Water
from xlcalc.wall.loads.weights import Weights
from xlcalc.wall.model import Wall

LOADS: tuple[Load, ...] = (Weights(), Surcharge(), Earth(), Carried(), Water(), *TOP_LOADS)


def loads_on(w: Wall) -> list[Load]:
    """Those that any of the walls has."""
    return [load for load in LOADS if load.acts_on(w)]
