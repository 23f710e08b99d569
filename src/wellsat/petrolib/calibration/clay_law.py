"""Qv against porosity, which carries the plugs' cation exchange to the logs."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from wellsat.petrolib.calibration import laws
from wellsat.petrolib.calibration.regression import design, leave_one_out, linear_fit
from wellsat.petrolib.calibration.scoring import mean_of_other_plugs, rms
from wellsat.petrolib.errors import FitError


@dataclass(frozen=True)
class QvLaw:
    """Qv = qv_factor phi^qv_exponent. The errors are in ln Qv, leaving out each plug in turn."""

    qv_factor: float
    qv_exponent: float
    plugs: int
    held_out_rms: float
    mean_rms: float


def fit_qv(plugs: pd.DataFrame) -> QvLaw:
    """From the columns phi and qv. A plug that is listed twice counts once."""
    plugs = plugs.loc[(plugs["qv"] > 0) & (plugs["phi"] > 0), ["phi", "qv"]].round(6).drop_duplicates()
    plugs = plugs.assign(unit=np.arange(len(plugs)))
    laws.require_plugs(plugs, 3, "a porosity and CEC or Qv")
    x, y = design(1, np.log(plugs["phi"])), np.log(plugs["qv"])
    fits = linear_fit(x, y, np.vstack([np.ones(len(plugs)), leave_one_out(len(plugs))]))
    if not np.isfinite(fits).all():
        raise FitError("the plugs with CEC or Qv have too few different porosities")
    return QvLaw(
        qv_factor=float(np.exp(fits[0, 0])),
        qv_exponent=float(fits[1, 0]),
        plugs=len(plugs),
        held_out_rms=rms((fits[:, 1:].T * x).sum(axis=1) - y),
        mean_rms=rms(mean_of_other_plugs(y, plugs["unit"]) - y),
    )
