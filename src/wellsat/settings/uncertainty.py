"""The [uncertainty] section: the Monte Carlo stage, and how wrong each input may be."""

from typing import Annotated

from pydantic import Field

from wellsat.petrolib.uncertainty import Errors
from wellsat.settings.base import Section

_Deviation = Annotated[float, Field(ge=0, le=1)]
_SmallDeviation = Annotated[float, Field(ge=0, le=0.3)]


class UncertaintySettings(Section):
    """The Monte Carlo. Each error is the standard deviation of a normal distribution."""

    enabled: bool = False
    """Run it."""
    draws: Annotated[int, Field(ge=20, le=100_000)] = 200
    """Interpretations of each zone."""
    seed: Annotated[int, Field(ge=0)] = 0
    """The same seed gives the same numbers."""
    resistivity_noise: _Deviation = Errors.resistivity_noise
    """Noise in ln Rt."""
    porosity_noise: _SmallDeviation = Errors.porosity_noise
    """Noise in porosity."""
    porosity_error: _SmallDeviation = Errors.porosity
    """Systematic error in porosity. It also moves rock across the cut-off."""
    rw_error: _Deviation = Errors.rw
    """Systematic error in ln Rw."""
    m_error: Annotated[float, Field(ge=0, le=0.5)] = Errors.m
    """Systematic error in a given m. A fitted one is drawn from the resampled plugs."""
    n_error: Annotated[float, Field(ge=0, le=0.5)] = Errors.n
    """Systematic error in a given n. A fitted one is drawn from the resampled plugs."""
    swir_error: _SmallDeviation | None = None
    """Half its variance is systematic, half noise. Unset, the random forest's cross-validation RMSE, else
    0.05.
    """
    oil_below_error: _SmallDeviation = Errors.oil_below
    """Systematic error in the Swn cut-off for oil."""
    water_above_error: _SmallDeviation = Errors.water_above
    """Systematic error in the Swn cut-off for water."""

    def errors(self, held_out_swir_error: float | None) -> Errors:
        swir = next(e for e in (self.swir_error, held_out_swir_error, Errors.swir) if e is not None)
        return Errors(
            resistivity_noise=self.resistivity_noise,
            porosity_noise=self.porosity_noise,
            porosity=self.porosity_error,
            rw=self.rw_error,
            m=self.m_error,
            n=self.n_error,
            swir=swir,
            oil_below=self.oil_below_error,
            water_above=self.water_above_error,
        )
