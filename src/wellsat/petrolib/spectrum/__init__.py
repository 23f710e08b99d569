"""The water spectrum of Wang et al. (2024): fluid and oil saturation from the spread of sqrt(Rwa)."""

from wellsat.petrolib.spectrum.classification import Thresholds, fit_thresholds
from wellsat.petrolib.spectrum.layers import Spectrum, water_spectrum
from wellsat.petrolib.spectrum.oil_saturation import OilSaturationFit, fit_oil_saturation
from wellsat.petrolib.spectrum.rwa import (
    rwa_archie,
    rwa_exponential,
    rwa_indonesia,
    rwa_thomas_stieber,
    rwa_waxman_smits,
)

__all__ = [
    "OilSaturationFit",
    "Spectrum",
    "Thresholds",
    "fit_oil_saturation",
    "fit_thresholds",
    "rwa_archie",
    "rwa_exponential",
    "rwa_indonesia",
    "rwa_thomas_stieber",
    "rwa_waxman_smits",
    "water_spectrum",
]
