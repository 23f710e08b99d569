"""The [porosity] section."""

from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from wellsat.petrolib.porosity import POROSITY_METHODS, slowness_of_matrix
from wellsat.settings.base import Fraction, Section, known_name

RockDensity = Annotated[float, Field(ge=1.5, le=4)]
Slowness = Annotated[float, Field(ge=35, le=300)]
_OF_AUTO = {"method", "matrix_density", "fluid_density", "neutron_matrix", "shale_correction"}


class PorositySettings(Section):
    """Porosity from the logs."""

    method: str = "auto"
    """The logs that porosity comes from, and how they are combined. `auto` uses what each sample has, on the
    bed's own matrix. Unset beside any other key of this section or of `[shale]`, it is `neutron_density`.
    """
    matrix_density: RockDensity = 2.65
    """Of the grains, in g/cm3. Unset, `auto` takes that of each bed's minerals."""
    fluid_density: Annotated[float, Field(gt=0, le=1.4)] = 1.0
    """Of the pore fluid near the hole, in g/cm3."""
    neutron_weight: Fraction = 0.5
    """For `neutron_density_weighted`: the neutron's weight, as regressed on core."""
    neutron_matrix: Literal["limestone", "sandstone", "dolomite"] | None = None
    """The scale that the neutron log was recorded on. Unset, the header's. If that names none,
    `neutron_density` takes the log as recorded, and the other methods as in limestone units.
    """
    matrix_slowness: Slowness | None = None
    """For `sonic`, in us/ft. Unset, that of the mineral with `matrix_density`."""
    fluid_slowness: Slowness = 189.0
    """For `sonic`, in us/ft."""
    offset: Annotated[float, Field(ge=-0.25, le=0.25)] = 0.0
    """For `neutron_density_weighted`: a porosity that is added."""
    shale_correction: bool | None = None
    """Subtract Vsh times what the method reads in shale, which gives effective porosity. Unset, it is done
    for the Sw models that are defined for effective porosity.
    """
    shale_density: RockDensity | None = None
    """The density log in shale, in g/cm3. Unset, it is picked from the logs."""
    shale_neutron: Fraction | None = None
    """The neutron log in shale. Unset, it is picked from the logs."""
    shale_slowness: Slowness | None = None
    """The sonic log in shale, in us/ft. Unset, it is picked from the logs."""

    @field_validator("method")
    @classmethod
    def _known(cls, name: str) -> str:
        return known_name(name, ["auto", *POROSITY_METHODS])

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.fluid_slowness <= (self.matrix_slowness or slowness_of_matrix(self.matrix_density)):
            raise ValueError("fluid_slowness must be above matrix_slowness")
        if self.method == "auto" and "method" in self.written and (unused := self.written - _OF_AUTO):
            raise ValueError(
                f'method "auto" has no use for {min(unused)}. Remove it, or choose another method'
            )
        return self
