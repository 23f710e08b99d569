"""Rock-electric parameters from laboratory plugs."""

from wellsat.petrolib.calibration.compare import Calibration, calibrate
from wellsat.petrolib.calibration.fit import Fit, fit_plugs
from wellsat.petrolib.calibration.methods import CALIBRATION_METHODS, FitOptions
from wellsat.petrolib.calibration.plugs import Plugs, gather_plugs

__all__ = [
    "CALIBRATION_METHODS",
    "Calibration",
    "Fit",
    "FitOptions",
    "Plugs",
    "calibrate",
    "fit_plugs",
    "gather_plugs",
]
