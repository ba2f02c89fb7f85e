"""Earth pressure and retaining walls. Every function takes numbers or numpy arrays and raises XlcalcError."""

from xlcalc.errors import DomainError, FileError, InputError, XlcalcError
from xlcalc.solvers.active import active_height, active_pressure, active_thrust
from xlcalc.solvers.coefficients import (
    k0_jaky,
    ka_coulomb,
    ka_rankine,
    kae_mononobe,
    kp_coulomb,
    kp_rankine,
    kpe_mononobe,
    seismic_angle,
    wall_friction,
)
from xlcalc.solvers.concrete import rc_shear_stress, rc_steel_required, rebar_area
from xlcalc.solvers.footing import base_pressure
from xlcalc.solvers.trapdoor import trapdoor_sigma
from xlcalc.wall.check import check_wall
from xlcalc.wall.results import WallResult

__version__ = "1.0.0"
