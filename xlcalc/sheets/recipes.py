"""The closed forms as spreadsheet formulas, step by step. The sheets print these steps, and the LAMBDAs join them."""

from xlcalc.sheets.kit.scope import Step
from xlcalc.solvers.coefficients import SEISMIC_ANGLE
from xlcalc.solvers.concrete import LEVER
from xlcalc.text import Text as T

THETA_0 = Step("theta_0", T("Seismic angle", "地震合成角"), "θ0", SEISMIC_ANGLE, "°")
FRICTION_STATIC = "IF(cohesion>0,0,MIN(MAX(phi-10,0),20))"
FRICTION_SEISMIC = "IF(cohesion>0,0,MIN(MAX(phi-15,0),15))"
AT_REST = "1-SIN(RADIANS(phi))"

# name: function, angle
ACTIVE_TERMS = {
    "cos_tilt": ("COS", "theta_0"),
    "cos_face": ("COS", "theta"),
    "cos_top": ("COS", "phi-theta-theta_0"),
    "cos_lean": ("COS", "theta_0+theta+delta"),
    "sin_friction": ("SIN", "phi+delta"),
    "sin_slope": ("SIN", "MAX(phi-alpha-theta_0,0)"),
    "cos_ground": ("COS", "theta-alpha"),
}
ACTIVE = (
    Step("K_root", T("Root", "根号の項"), "r", "SQRT(sin_friction*sin_slope/(cos_lean*cos_ground))", digits=4),
    Step("K_top", T("Numerator", "分子"), "N", "(1-kv)*cos_top^2", digits=4),
    Step("K_bottom", T("Factor of the denominator", "分母の係数"), "D", "cos_tilt*cos_face^2*cos_lean", digits=4),
    Step("K", T("Active coefficient", "主働土圧係数"), "Ka", "K_top/(K_bottom*(1+K_root)^2)", digits=4),
)

# Of K, gamma, H, the surcharge q and cohesion.
PRESSURE = "MAX(K*(gamma*z+q)-2*cohesion*SQRT(K),0)"
CRACK = Step(
    "z_crack",
    T("Depth without pressure", "土圧が作用しない深さ"),
    "zc",
    "IF(K*q<2*cohesion*SQRT(K),IF(gamma>0,MIN((2*cohesion/SQRT(K)-q)/gamma,H),H),0)",
    "m",
    3,
)
THRUST = Step("thrust", T("Resultant", "土圧合力"), "P", "(p_top+p_foot)/2*(H-z_crack)", "kN/m")
HEIGHT = Step(
    "thrust_y",
    T("Its height", "作用高さ"),
    "y",
    "IF(thrust>0,(2*p_top+p_foot)/(3*(p_top+p_foot))*(H-z_crack),0)",
    "m",
    3,
)

# Of V, ecc and Lb.
REACTION = (
    Step(
        "contact", T("Width in contact", "地盤反力の作用幅"), "Lc", "MIN(Lb,3*(Lb/2-ABS(ecc)))", "m", 3, "ABS(ecc)<Lb/2"
    ),
    Step(
        "q_toe",
        T("Reaction at the toe", "地盤反力度（つま先）"),
        "q1",
        "IF(ABS(ecc)<=Lb/6,V/Lb*(1+6*ecc/Lb),IF(ecc>0,2*V/contact,0))",
        "kN/m²",
    ),
    Step(
        "q_heel",
        T("Reaction at the heel", "地盤反力度（かかと）"),
        "q2",
        "IF(ABS(ecc)<=Lb/6,V/Lb*(1-6*ecc/Lb),IF(ecc<0,2*V/contact,0))",
        "kN/m²",
    ),
)

# In the units of the section tables: kN, kN·m, N/mm², and cm for d, j and at.
LEVER_ARM = f"{LEVER * 8:g}*_d/8"
STEEL_REQUIRED = "1000*ABS(_M)/(_ft*_j)"
SHEAR_STRESS = "ABS(_Q)/(10*_j)"
