"""The [uncertainty] section: the Monte Carlo stage, and how wrong each input may be."""

from typing import Annotated

from pydantic import Field

from wellsat.petrolib.uncertainty import Errors
from wellsat.settings.base import Section

_Deviation = Annotated[float, Field(ge=0, le=1)]
_SmallDeviation = Annotated[float, Field(ge=0, le=0.3)]


class UncertaintySettings(Section):
    enabled: bool = False
    draws: Annotated[int, Field(ge=20, le=100_000)] = 200
    seed: Annotated[int, Field(ge=0)] = 0
    resistivity_noise: _Deviation = Errors.resistivity_noise
    porosity_noise: _SmallDeviation = Errors.porosity_noise
    porosity_error: _SmallDeviation = Errors.porosity
    rw_error: _Deviation = Errors.rw
    m_error: Annotated[float, Field(ge=0, le=0.5)] = Errors.m
    n_error: Annotated[float, Field(ge=0, le=0.5)] = Errors.n
    swir_error: _SmallDeviation | None = None
    oil_below_error: _SmallDeviation = Errors.oil_below
    water_above_error: _SmallDeviation = Errors.water_above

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
