"""The plugs with a measured saturation, and the log sample that each falls on."""

import numpy as np
import pandas as pd

from wellsat.engine.stage import Candidate, WellInputs, Zone
from wellsat.petrolib.core.matching import nearest_samples

_LABELS = {"sw": {"core_sw"}, "swir": {"core_swir", "core_nmr"}}


def has_core(candidate: Candidate, saturation: str) -> bool:
    return not _LABELS[saturation].isdisjoint(candidate.entries["core"].facts["labels"])


def zone_plugs(well: WellInputs, zone: Zone, saturation: str) -> pd.DataFrame:
    """Columns md, core_sw and row. Plugs in bad hole, or where a log is missing, are left out."""
    core = well.required("core")
    if "results/core" not in core.table_names():
        return pd.DataFrame({"md": [], "core_sw": [], "row": np.array([], int)})
    plugs = core.table("results/core")
    row, reached = nearest_samples(well.curve("md"), plugs["md"].to_numpy(float))
    sound = zone.mask & ~well.curve("bad_hole") & (well.curve("phi") >= 0) & (well.curve("rt") > 0)
    measured = plugs[f"core_{saturation}"].astype(float)
    located = pd.DataFrame({"md": plugs["md"], "core_sw": measured, "row": row})
    return located[reached & sound[row] & measured.between(0, 1, inclusive="right")]
