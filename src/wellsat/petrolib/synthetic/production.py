"""What is done in a synthetic well after it is drilled: pressures, perforations and cased-hole logs."""

import numpy as np
import pandas as pd

from wellsat.petrolib.io.las_writer import LasCurve
from wellsat.petrolib.synthetic import physics, tools
from wellsat.petrolib.synthetic.formation import ZONE, blur, free_water_level, wander
from wellsat.petrolib.synthetic.plan import ONSET, ORIGINAL_ODT, History, Well, iso_date
from wellsat.petrolib.synthetic.rocks import Reservoir

SURVEYED = 7  # one well in this many has formation pressures
PRESSURE_AT_ODT, DEPLETION = 320.0, 4.0  # bar, and bar a year
TEST_SPACING, DEEPEST_TEST = 6.0, 45.0  # m vertically; the second below the free-water level
GAUGE_NOISE, SUPERCHARGE = 0.02, 0.3  # bar; the second at 1 mD/cP
SW_NOISE, SW_CALIBRATION = 0.09, 0.02  # of several passes of a carbon/oxygen tool, stacked
UNMEASURABLE_POROSITY = 0.07  # below it, the processing writes an Sw of 0
OFF_DEPTH = 0.5  # m, at most
PERFORATED = 6.0  # m along the hole, at a time


def cased_hole_logs(formation: pd.DataFrame, rock: Reservoir, rng: np.random.Generator) -> list[LasCurve]:
    """A pulsed-neutron run as it is delivered: a noisy Sw, and a gamma ray weakened by the casing."""
    true = {str(name): column.to_numpy() for name, column in formation.select_dtypes("number").items()}
    noise = SW_NOISE * wander(rng, len(formation), 0.6) + rng.normal(0, SW_CALIBRATION)
    sw = np.where(
        blur(true["phi"], 0.6) < UNMEASURABLE_POROSITY, 0, (blur(true["sw"], 0.6) + noise).clip(0, 1)
    )
    return [
        LasCurve("DEPT", "M", true["md"] + round(rng.uniform(-OFF_DEPTH, OFF_DEPTH), 2), "Measured depth", 3),
        LasCurve("GR", "GAPI", tools.gr_counts(0.7 * tools.gamma_ray(true, rock), rng), "Gamma ray", 2),
        LasCurve("SW_CO", "V/V", sw, "Water saturation from carbon/oxygen", 3),
    ]


def perforations(well: Well, formation: pd.DataFrame, history: History) -> list[dict[str, object]]:
    """The top of the oil; and in a well that is logged again, also rock that the water will reach."""
    oil = formation[(formation["water_cut"] < physics.OIL_BELOW_WATER_CUT) & (formation["zone"] == ZONE)]
    if oil.empty:
        return []
    tops = [oil["md"].iloc[0] + 1]
    if len(well.years) > 1:
        layer = well.swept_layer(history, well.years[-1])
        tops.append(
            np.interp(layer[0] + 1 if layer else ORIGINAL_ODT - 12, formation["tvdss"], formation["md"])
        )
    shot = iso_date(well.years[0] + 0.1)
    return [
        {"well": well.name, "top_md": round(top), "base_md": round(top) + PERFORATED, "date": shot}
        for top in tops
    ]


def pressure_survey(
    well: Well, formation: pd.DataFrame, rock: Reservoir, history: History, rng: np.random.Generator
) -> pd.DataFrame:
    """Tests down the reservoir as it is first logged. Tight rock reads high, and one seal is lost."""
    year = well.years[0]
    deepening = history.deepening(formation["east"].to_numpy(), formation["north"].to_numpy())
    height = free_water_level(rock) + deepening - history.rise(year) - formation["tvdss"]
    inside = formation[(formation["zone"] == ZONE) & (height > -DEEPEST_TEST)]
    tests = inside.groupby(inside["tvdss"] // TEST_SPACING).head(1)
    gradient = physics.GRAVITY / 100
    water = PRESSURE_AT_ODT - DEPLETION * max(year - ONSET, 0) * history.rising
    water += gradient * rock.water_density * (tests["tvdss"] - ORIGINAL_ODT)
    buoyancy = gradient * (rock.water_density - rock.hydrocarbon.density) * height[tests.index].clip(lower=0)
    mobility = (tests["perm"] / 0.5).clip(lower=0.01)
    pressure = water + buoyancy + SUPERCHARGE / mobility + rng.normal(0, GAUGE_NOISE, len(tests))
    pressure.iloc[rng.integers(len(tests))] = 0
    columns = {"md": tests["md"], "tvdss (m)": tests["tvdss"].round(2), "pressure (bar)": pressure.round(3)}
    return pd.DataFrame(
        {"well": well.name, "date": iso_date(year), **columns, "mobility (mD/cP)": mobility.round(2)}
    )
