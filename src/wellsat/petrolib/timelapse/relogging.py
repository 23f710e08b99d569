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

    Parameters
    ----------
    before : DataFrame
        md and tvdss (m), zone, net and sw (v/v).
    after : DataFrame
        md (m) and sw (v/v).
    datum_shift : float
        How much higher the later log's depth reference stood, m.

    Returns
    -------
    DataFrame
        zone, md, tvdss, net, sw_before, sw_after and sw_change.

    Examples
    --------
    >>> before = pd.DataFrame({"md": [10.0, 10.5], "tvdss": [5.0, 5.5], "zone": "A", "net": True, "sw": 0.25})
    >>> sw_change(before, before.assign(sw=[0.25, 0.75]))["sw_change"].tolist()
    [0.0, 0.5]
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
    """How far each contact rose between a well's successive loggings. A limit gives only a bound.

    Parameters
    ----------
    contacts : DataFrame
        As for `time_lapse`, in metres.

    Returns
    -------
    DataFrame
        A row per well, zone and pair of dates, with each rise in metres and its kind.

    Examples
    --------
    >>> picks = pd.DataFrame({"well": "A", "zone": "Z", "logged": ["2010", "2015"], "odt_tvdss": [900, 888]})
    >>> picks = picks.assign(odt_kind="contact", wut_tvdss=np.nan, wut_kind="")
    >>> contact_moves(picks)[["odt_rise_tvd", "odt_rise_kind"]].to_numpy().tolist()
    [[12.0, 'measured']]
    """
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
