"""Formation pressures: a gradient for each pressure unit, the fluid it implies, and the free-water level."""

from wellsat.petrolib.pressure.free_water import FreeWaterLevel, free_water_level
from wellsat.petrolib.pressure.gradients import PressureUnit, pressure_units

__all__ = ["FreeWaterLevel", "PressureUnit", "free_water_level", "pressure_units"]
