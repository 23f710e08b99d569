"""Irreducible water saturation: simple rules, labels from core and NMR, and a random forest."""

from wellsat.petrolib.swir.capillary import (
    capillary_pressure_at,
    closure_correction,
    mercury_equivalent,
    swir_from_micp,
)
from wellsat.petrolib.swir.rules import buckles, swir_from_nmr
from wellsat.petrolib.swir.training import SwirModel, Training, train_on_logs, train_on_plugs

__all__ = [
    "SwirModel",
    "Training",
    "buckles",
    "capillary_pressure_at",
    "closure_correction",
    "mercury_equivalent",
    "swir_from_micp",
    "swir_from_nmr",
    "train_on_logs",
    "train_on_plugs",
]
