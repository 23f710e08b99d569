"""Rw from the logs, where Sw is known: in a water leg, or at core plugs."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from wellsat.petrolib.arrays import Floats, keeps_first_index
from wellsat.petrolib.errors import FitError
from wellsat.petrolib.saturation import Rock, RockModel

LEAST_SAMPLES = {"water_leg": 10, "core": 3}
WIDE_SPREAD = {"water_leg": 2.5, "core": 5.0}  # the 90th percentile of Rw over the 10th
WELLS_DIFFER = 1.5
M_DIFFERS = 0.3
GOOD_LINE = 0.7
_RW_RANGE = (0.002, 20.0)
_HALVINGS = 32
_LEAST_SAMPLES = 10
_LEAST_POROSITY_RATIO = 1.3


class PickettLine(NamedTuple):
    m: float
    a_rw: float  # a times Rw: the line cannot tell them apart
    r2: float


@keeps_first_index
def invert_rw(model: RockModel, rt: ArrayLike, sw: ArrayLike, rock: Rock) -> Floats:
    """The Rw with which a saturation model gives a known Sw.

    Parameters
    ----------
    model : RockModel
        The saturation model.
    rt : array_like
        True resistivity, ohm.m.
    sw : array_like
        Water saturation, v/v.
    rock : Rock
        Porosity and what else the model reads; `rock.rw` is not read.

    Returns
    -------
    ndarray
        Rw, ohm.m; NaN where none from 0.002 to 20 would do.

    Notes
    -----
    It is found by bisection, between 0.002 and 20 ohm.m.

    References
    ----------
    Meng et al. (2023), Processes 11, doi:10.3390/pr11102890, invert Simandoux's equation so.

    Examples
    --------
    >>> round(float(invert_rw(RockModel("archie", {}), 20.0, 0.2, Rock(phi=0.25, rw=None))), 6)
    0.05
    """

    def too_salty(ln_rw: ArrayLike) -> np.ndarray:
        return model.sw(rt, replace(rock, rw=np.exp(ln_rw)), clip=False) < np.asarray(sw)

    low, high = np.log(_RW_RANGE)
    bracketed = too_salty(low) & ~too_salty(high)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        below = too_salty(middle)
        low, high = np.where(below, middle, low), np.where(below, high, middle)
    return np.where(bracketed, np.exp((low + high) / 2), np.nan)[()]


def pickett(phi: ArrayLike, rt: ArrayLike) -> PickettLine:
    """The line through samples of clean, wet rock.

    ::

        ln Rt = ln(a Rw) - m ln phi

    Parameters
    ----------
    phi : array_like
        Porosity, v/v.
    rt : array_like
        True resistivity, ohm.m.

    Returns
    -------
    PickettLine
        m, the product of a and Rw (ohm.m), and R2.

    Notes
    -----
    It needs 10 samples, whose porosities differ by a factor of 1.3.

    References
    ----------
    Pickett (1966), J. Pet. Tech. 18, doi:10.2118/1446-PA.

    Examples
    --------
    >>> phi = np.linspace(0.1, 0.3, 20)
    >>> np.round(pickett(phi, 0.05 / phi**2), 3).tolist()
    [2.0, 0.05, 1.0]
    """
    phi, rt = np.asarray(phi, dtype=float), np.asarray(rt, dtype=float)
    known = (phi > 0) & (rt > 0)
    x, y = np.log(phi[known]), np.log(rt[known])
    if len(x) < _LEAST_SAMPLES:
        raise FitError(f"a Pickett line needs {_LEAST_SAMPLES} samples, and there are {len(x)}")
    if np.ptp(np.percentile(x, [5, 95])) < np.log(_LEAST_POROSITY_RATIO) or np.ptp(y) == 0:
        raise FitError("porosity or resistivity varies too little for a Pickett line")
    slope, intercept = np.polyfit(x, y, 1)
    return PickettLine(float(-slope), float(np.exp(intercept)), float(np.corrcoef(x, y)[0, 1] ** 2))
