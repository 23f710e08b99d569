"""Rw from a table of water analyses."""

import numpy as np
import pandas as pd

from wellsat.petrolib.water.brine import (
    IONS,
    REFERENCE_TEMPERATURE,
    SATURATED_PPM,
    arps,
    equivalent_salinity,
    rw_from_salinity,
)

WIDE_SPREAD = 2.0


def analysed_rw(analyses: pd.DataFrame) -> pd.DataFrame:
    """Rw of each analysis: as measured, or else from its salinity, or else from its ions.

    Parameters
    ----------
    analyses : DataFrame
        With any of `rw` (ohm.m), `temperature` (degC), `salinity` (ppm) and the ions (mg/l).

    Returns
    -------
    DataFrame
        `rw` (ohm.m) and `temperature` (degC). That is 25, but NaN for an Rw that was measured without one.

    Examples
    --------
    >>> analysed_rw(pd.DataFrame({"salinity": [35_000]})).round(3).to_dict("records")
    [{'rw': 0.175, 'temperature': 25.0}]
    """
    rows = analyses.reindex(columns=["rw", "temperature", "salinity", *IONS]).astype(float)
    salinity = rows["salinity"].where(
        rows["salinity"] > 0, equivalent_salinity({ion: rows[ion] for ion in IONS})
    )
    from_salt = rw_from_salinity(salinity.where(salinity <= SATURATED_PPM), REFERENCE_TEMPERATURE)
    measured = arps(rows["rw"], rows["temperature"], REFERENCE_TEMPERATURE)
    referred = np.where(np.isnan(measured), from_salt, measured)
    in_place = np.isnan(referred)
    return pd.DataFrame(
        {
            "rw": np.where(in_place, rows["rw"].where(rows["rw"] > 0), referred),
            "temperature": np.where(in_place, np.nan, REFERENCE_TEMPERATURE),
        },
        index=analyses.index,
    )
