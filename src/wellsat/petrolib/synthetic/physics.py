"""Where the fluids sit in a synthetic rock, how they flow, and how it conducts.

It shares no code with the interpretation, but it does share its ideas: water cut is a function of Swn,
the variable that fluids are interpreted from. A score against it checks consistency, not accuracy.
`oil` is the hydrocarbon's share of the pores it can enter, which are those that hold no irreducible water.
"""

import numpy as np

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.synthetic.rocks import Reservoir

# The usual well-test convention, which defines the true fluid classes.
OIL_BELOW_WATER_CUT = 0.10
WATER_ABOVE_WATER_CUT = 0.90

LAND_CONSTANT = 4.0
GRAVITY = 9.81
MERCURY_TENSION = 367.0  # mN/m, times the cosine of the contact angle
KPA_PER_PSI = 6.895


def drained(height: Floats, entry_height: Floats, sorting: Floats) -> Floats:
    """Oil at a height above free water, on Brooks and Corey's drainage curve."""
    return 1 - (entry_height / np.maximum(height, entry_height)) ** sorting


def trapped(oil: Floats) -> Floats:
    """Land's residual: what stays behind when water sweeps rock that held this much oil."""
    return oil / (1 + LAND_CONSTANT * oil)


def after_rise(original: Floats, flowing: Floats) -> Floats:
    """All the oil left where the connected part has fallen from `original` to `flowing`."""
    return flowing + trapped(original) - trapped(flowing)


def mobilities(oil: Floats, flowing: Floats, rock: Reservoir) -> tuple[Floats, Floats]:
    """Of water and of oil, by Corey's relative permeabilities. Trapped oil blocks water, but stays put."""
    water = (1 - oil) ** 3.5
    return water, flowing**2 * (1 - (1 - flowing) ** 2) / rock.hydrocarbon.viscosity_ratio


def fluid_of(water_cut: Floats, rock: Reservoir) -> np.ndarray:
    conditions = [water_cut < OIL_BELOW_WATER_CUT, water_cut > WATER_ABOVE_WATER_CUT]
    return np.select(conditions, [rock.hydrocarbon.name, "water"], "transition")


def capillary_pressure(height: Floats, rock: Reservoir) -> Floats:
    """In kPa."""
    return height * GRAVITY * (rock.water_density - rock.hydrocarbon.density)


def mercury_pressure(height: Floats, rock: Reservoir) -> Floats:
    """The pressure (psia) at which mercury enters the throats that oil enters at this height."""
    return capillary_pressure(height, rock) / KPA_PER_PSI * MERCURY_TENSION / rock.hydrocarbon.tension


def permeability(open_porosity: Floats, entry_height: Floats, sorting: Floats, rock: Reservoir) -> Floats:
    """Winland's relation to the throat radius at 35 % mercury, in mD."""
    radius = 2 * rock.hydrocarbon.tension / capillary_pressure(entry_height, rock) * 0.65 ** (1 / sorting)
    return (radius * np.maximum(100 * open_porosity, 0.1) ** 0.864 / 10**0.732) ** (1 / 0.588)


def clay_conductivity(vsh: Floats, rock: Reservoir) -> Floats:
    return vsh**1.2 / rock.rsh


def resistivity(phi: Floats, sw: Floats, m: Floats, n: Floats, clay: Floats, rw: float) -> Floats:
    """Brine and clay surfaces conduct side by side; oil narrows the brine's path more than the clay's."""
    return 1 / (phi**m * sw**n / rw + clay * sw ** (n - 1))
