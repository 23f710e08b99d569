"""The [cased_hole] section."""

from typing import Annotated

from pydantic import Field

from wellsat.petrolib.water.brine import SATURATED_PPM
from wellsat.settings.base import Length, Section

Sigma = Annotated[float, Field(gt=0, le=100)]


class CasedHoleSettings(Section):
    """Saturation logs run through casing: their depth, and Sw from sigma."""

    shift: Length = 0.0
    """Added to the depths of a cased-hole run. Set it for one run as a column of the wells table."""
    apply_shift: bool = False
    """Also add the shift that the run's gamma ray proposes."""
    salinity: Annotated[float, Field(ge=300, le=SATURATED_PPM)] | None = None
    """Of the formation water, in ppm NaCl, for Sw from sigma. Unset: `water.salinity`, or else from Rw."""
    flood_salinity: Annotated[float, Field(ge=0, le=SATURATED_PPM)] | None = None
    """Of the water that has come in, in ppm NaCl. Unset: taken as the formation's, with a warning."""
    sigma_matrix: Sigma | None = None
    """Capture cross-section of the grains, in c.u. Unset: picked in the water leg and non-net rock."""
    sigma_shale: Sigma | None = None
    """Capture cross-section of shale, in c.u. Unset: picked in the shales."""
    sigma_hydrocarbon: Sigma | None = None
    """Capture cross-section of the hydrocarbon, in c.u. Unset: 21 in oil and 8 in gas."""
