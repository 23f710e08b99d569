"""The [porosity] section."""

from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from wellsat.petrolib.porosity import POROSITY_METHODS
from wellsat.settings.base import Fraction, Section, known_name

RockDensity = Annotated[float, Field(ge=1.5, le=4)]
Slowness = Annotated[float, Field(ge=35, le=300)]


class PorositySettings(Section):
    method: str = "neutron_density"
    matrix_density: RockDensity = 2.65
    fluid_density: Annotated[float, Field(gt=0, le=1.4)] = 1.0
    neutron_weight: Fraction = 0.5
    neutron_matrix: Literal["limestone", "sandstone", "dolomite"] = "limestone"
    matrix_slowness: Slowness = 55.5
    fluid_slowness: Slowness = 189.0
    offset: Annotated[float, Field(ge=-0.25, le=0.25)] = 0.0
    shale_correction: bool = False
    shale_density: RockDensity | None = None
    shale_neutron: Fraction | None = None
    shale_slowness: Slowness | None = None

    @field_validator("method")
    @classmethod
    def _known(cls, name: str) -> str:
        return known_name(name, POROSITY_METHODS)

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.fluid_slowness <= self.matrix_slowness:
            raise ValueError("fluid_slowness must be above matrix_slowness")
        return self
