"""Fluid layers and contacts from Sw and Swir."""

from wellsat.petrolib.fluids.bias import mobile_water
from wellsat.petrolib.fluids.column import build_column, fluid_names
from wellsat.petrolib.fluids.interpretation import interpret
from wellsat.petrolib.fluids.methods import METHODS
from wellsat.petrolib.fluids.rules import Rules

__all__ = ["METHODS", "Rules", "build_column", "fluid_names", "interpret", "mobile_water"]
