"""What changed in a well between two loggings."""

from itertools import pairwise

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.timelapse.picks import depth_range
from wellsat.petrolib.years import decimal_year

WIDEST_GAP = 1.0  # metres between samples, beyond which nothing is interpolated
MOVE_COLUMNS = [
    "well",
    "zone",
    "before",
    "after",
    "years",
    "odt_rise_tvd",
    "odt_rise_kind",
    "wut_rise_tvd",
    "wut_rise_kind",
]


def sw_change(before: pd.DataFrame, after: pd.DataFrame, datum_shift: float = 0.0) -> pd.DataFrame:
    """Sw at the earlier log's depths, wherever both logs have it.

    `before` has md, tvdss, zone, net and sw; `after` has md and sw. `datum_shift` is how much higher the
    later log's depth reference stood.
    """
    md, later_md = before["md"].to_numpy(), after["md"].to_numpy() - datum_shift
    later = np.interp(md, later_md, after["sw"].to_numpy(), left=np.nan, right=np.nan)
    above = np.clip(np.searchsorted(later_md, md, side="right") - 1, 0, None)
    below = np.clip(np.searchsorted(later_md, md), None, len(later_md) - 1)
    later[later_md[below] - later_md[above] > WIDEST_GAP] = np.nan
    change = before[["zone", "md", "tvdss", "net"]].assign(
        sw_before=before["sw"], sw_after=later, sw_change=later - before["sw"]
    )
    return change.dropna(subset="sw_change").reset_index(drop=True)


def contact_moves(contacts: pd.DataFrame) -> pd.DataFrame:
    """How far each contact rose between a well's successive loggings. A limit gives only a bound."""
    dated = contacts[contacts["logged"].fillna("") != ""]
    repeated = dated[dated.duplicated(["well", "zone"], keep=False)].sort_values("logged")
    rows = []
    for (well, zone), records in repeated.groupby(["well", "zone"]):
        odt, wut = (np.column_stack(depth_range(records, contact)) for contact in ("odt", "wut"))
        for (first, before), (second, after) in pairwise(enumerate(records["logged"])):
            years = round(decimal_year(after) - decimal_year(before), 2)
            rows.append(
                (
                    well,
                    zone,
                    before,
                    after,
                    years,
                    *_rise(odt[first], odt[second]),
                    *_rise(wut[first], wut[second]),
                )
            )
    return pd.DataFrame(rows, columns=MOVE_COLUMNS)


def _rise(before: Floats, after: Floats) -> tuple[float, str]:
    """Each is the shallowest and the deepest that the contact can be."""
    least, most = before[0] - after[1], before[1] - after[0]
    if least == most:
        return least, "measured"
    if np.isfinite(least) and (least > 0 or not np.isfinite(most)):
        return least, "at least"
    return (most, "at most") if np.isfinite(most) else (np.nan, "")
