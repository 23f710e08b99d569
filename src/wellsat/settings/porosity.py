"""The [porosity] section."""

from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from wellsat.petrolib.porosity import POROSITY_METHODS
from wellsat.settings.base import Fraction, Section, known_name

RockDensity = Annotated[float, Field(ge=1.5, le=4)]
Slowness = Annotated[float, Field(ge=35, le=300)]


class PorositySettings(Section):
    """Porosity from the logs."""

    method: str = "neutron_density"
    """The logs that porosity comes from, and how they are combined."""
    matrix_density: RockDensity = 2.65
    """Of the grains, in g/cm3."""
    fluid_density: Annotated[float, Field(gt=0, le=1.4)] = 1.0
    """Of the pore fluid near the hole, in g/cm3."""
    neutron_weight: Fraction = 0.5
    """For `neutron_density_weighted`: the neutron's weight, as regressed on core."""
    neutron_matrix: Literal["limestone", "sandstone", "dolomite"] = "limestone"
    """The scale that the neutron log was recorded on."""
    matrix_slowness: Slowness = 55.5
    """For `sonic`, in us/ft."""
    fluid_slowness: Slowness = 189.0
    """For `sonic`, in us/ft."""
    offset: Annotated[float, Field(ge=-0.25, le=0.25)] = 0.0
    """For `neutron_density_weighted`: a porosity that is added."""
    shale_correction: bool = False
    """Subtract Vsh times what the method reads in shale, which gives effective porosity."""
    shale_density: RockDensity | None = None
    """The density log in shale, in g/cm3. Unset, it is picked from the logs."""
    shale_neutron: Fraction | None = None
    """The neutron log in shale. Unset, it is picked from the logs."""
    shale_slowness: Slowness | None = None
    """The sonic log in shale, in us/ft. Unset, it is picked from the logs."""

    @field_validator("method")
    @classmethod
    def _known(cls, name: str) -> str:
        return known_name(name, POROSITY_METHODS)

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.fluid_slowness <= self.matrix_slowness:
            raise ValueError("fluid_slowness must be above matrix_slowness")
        return self
