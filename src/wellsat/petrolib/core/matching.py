"""Reading logs at the depths of plugs."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from wellsat.petrolib.arrays import Floats, Mask

REACH = 0.5  # m; about the vertical resolution of the porosity tools
SAME_DEPTH = 0.05  # m; a plug and the end trim cut from it


def nearest_samples(md: Floats, depths: Floats) -> tuple[NDArray[np.intp], Mask]:
    """The sample nearest to each depth, and whether it is within reach. `md` ascends."""
    after = np.clip(np.searchsorted(md, depths), 0, len(md) - 1)
    before = np.maximum(after - 1, 0)
    nearest = np.where(np.abs(md[before] - depths) <= np.abs(md[after] - depths), before, after)
    return nearest, np.abs(md[nearest] - depths) <= REACH


def log_at(md: Floats, values: Floats, depths: Floats) -> Floats:
    """A log interpolated at the depths of plugs.

    Parameters
    ----------
    md : ndarray
        The log's depths, m, ascending.
    values : ndarray
        The log, in any unit.
    depths : ndarray
        Where to read it, m.

    Returns
    -------
    ndarray
        The log at `depths`; NaN more than 0.5 m from a sample, and never read across a gap.

    Examples
    --------
    >>> log_at(np.array([10.0, 10.5, 11.0]), np.array([1.0, 2.0, np.nan]), np.array([10.25, 10.9, 14.0]))
    array([1.5, nan, nan])
    """
    nearest, reached = nearest_samples(md, depths)
    between = np.interp(depths, md, values)
    return np.where(reached, np.where(np.isnan(between), values[nearest], between), np.nan)


def logs_at(curves: pd.DataFrame, depths: Floats) -> pd.DataFrame:
    """Each column but `md` at `depths`: numbers interpolated, the rest from the nearest sample."""
    md = curves["md"].to_numpy(float)
    nearest, reached = nearest_samples(md, depths)
    read: dict[str, object] = {}
    for name, column in curves.drop(columns="md").items():
        if column.dtype.kind == "f":
            read[str(name)] = log_at(md, column.to_numpy(float), depths)
        elif column.dtype.kind == "b":
            read[str(name)] = column.to_numpy(bool)[nearest] & reached
        else:
            read[str(name)] = column.iloc[nearest].reset_index(drop=True).astype("str").where(reached)
    return pd.DataFrame(read)


def same_plugs(plugs: pd.DataFrame, others: pd.DataFrame) -> NDArray[np.intp]:
    """For each plug, its position among `others`, or -1.

    Laboratories reuse plug numbers, so depth decides where both have one, and a name only if it is unique.
    """
    found = np.full(len(plugs), -1)
    wells, names, depths = (
        others["well"].to_numpy(str),
        others["plug"].to_numpy(str),
        others["md"].to_numpy(float),
    )
    for row, (well, name, md) in enumerate(plugs[["well", "plug", "md"]].itertuples(index=False)):
        in_well, distance = wells == well, np.abs(depths - md)
        named = in_well & (names == name) & (name != "")
        beside = np.flatnonzero(in_well & (distance <= SAME_DEPTH))
        if len(beside):
            found[row] = min(beside, key=lambda other: (not named[other], distance[other]))
        elif named.sum() == 1 and np.isnan(distance[named][0]):
            found[row] = named.argmax()
    return found
