"""The Rw that each sample of a water leg, or each core plug, implies."""

from dataclasses import replace

import numpy as np
import pandas as pd

from wellsat.petrolib.io.names import name_key
from wellsat.petrolib.water import arps, invert_rw
from wellsat.petrolib.water.brine import REFERENCE_TEMPERATURE
from wellsat.pipeline.resistivity.core_plugs import zone_plugs
from wellsat.pipeline.resistivity.zone_model import zone_model
from wellsat.pipeline.rock_model import rock_of
from wellsat.pipeline.stage import WellInputs, Zone
from wellsat.settings.water import WaterSettings

_MOST_SAMPLES = 2000  # of one zone of one well; more would not move a median


def teaches(wanted: WaterSettings, well: str, own: WaterSettings) -> bool:
    """Whether a well with the settings `own` is one that `wanted` learns from."""
    if wanted.wells:
        return name_key(well) in map(name_key, wanted.wells)
    return wanted.method == "core" or own.has_leg_depth


def implied_rw(well: WellInputs, zone: Zone, wanted: WaterSettings) -> pd.DataFrame:
    """A row per sample: its `rw` in place (NaN if none fits), and `referred` to the reference temperature."""
    if wanted.method == "core":
        plugs = zone_plugs(well, zone, wanted.core_saturation)
        rows, sw = plugs["row"].to_numpy(), plugs["core_sw"].to_numpy()
    else:
        rows = _leg_rows(well, zone, wanted.leg_max_vsh)
        sw = np.ones(len(rows))
    if not len(rows):
        return pd.DataFrame()
    model, rock, rt = zone_model(well, zone).model, rock_of(well, rows), well.curve("rt")[rows]
    rw = invert_rw(model, rt, sw, rock)
    return pd.DataFrame(
        {
            "well": well.record.well,
            "zone": zone.name,
            "phi": rock.phi,
            "rt": rt,
            "rw": rw,
            "referred": arps(rw, rock.temperature, REFERENCE_TEMPERATURE),
            "m": model.cementation_exponent(replace(rock, rw=rw))
            if model.equation.law == "power"
            else np.nan,
        }
    )


def _leg_rows(well: WellInputs, zone: Zone, max_vsh: float) -> np.ndarray:
    leg = zone.settings.water
    wet = (
        zone.mask
        & well.curve("net")
        & ~well.curve("bad_hole")
        & (well.curve("vsh") <= max_vsh)
        & (well.curve("rt") > 0)
    )
    if leg.leg_top_md is not None:
        wet &= well.curve("md") >= leg.leg_top_md
    if leg.leg_base_md is not None:
        wet &= well.curve("md") <= leg.leg_base_md
    if leg.leg_top_tvdss is not None:
        wet &= well.curve("tvdss") >= leg.leg_top_tvdss
    rows = np.flatnonzero(wet)
    return rows[:: len(rows) // _MOST_SAMPLES + 1]
