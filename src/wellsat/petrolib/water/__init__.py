"""The resistivity of the formation water."""

from wellsat.petrolib.water.analyses import analysed_rw
from wellsat.petrolib.water.brine import arps, equivalent_salinity, rw_from_salinity
from wellsat.petrolib.water.inversion import invert_rw, pickett

__all__ = ["analysed_rw", "arps", "equivalent_salinity", "invert_rw", "pickett", "rw_from_salinity"]
