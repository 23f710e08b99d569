"""The [water] section."""

from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from wellsat.petrolib.water.brine import SATURATED_PPM
from wellsat.settings.base import Fraction, Length, Section, known_name

WATER_METHODS = ("auto", "given", "salinity", "analyses", "water_leg", "core", "curve")


class WaterSettings(Section):
    """Formation water resistivity, Rw."""

    method: str | None = None
    """Where Rw comes from. Unset, the first that is there of `rw`, `salinity`, an Rw curve and a water table;
    failing those `auto`, which picks it from the logs in each run.
    """
    rw: Annotated[float, Field(gt=0, le=100)] | None = None
    """In ohm.m."""
    rw_temperature: Annotated[float, Field(ge=-10, le=350)] | None = None
    """The temperature of `rw`, in degrees C. Unset, `rw` is at formation temperature."""
    # Below 300 it is likelier to be g/l or percent than drinking water.
    salinity: Annotated[float, Field(ge=300, le=SATURATED_PPM)] | None = None
    """In ppm of NaCl."""
    wells: list[str] = Field(default_factory=list)
    """The reference wells of `water_leg` and `core`. One named without a leg depth is wet in all its zones.
    Unset, those with a leg depth, or with core.
    """
    leg_top_md: Length | None = None
    """The top of one well's water leg, as a column of the wells table."""
    leg_base_md: Length | None = None
    """Its base."""
    leg_top_tvdss: Length | None = None
    """The water leg lies below this."""
    leg_max_vsh: Fraction = 0.15
    """The shaliest rock that counts in the water leg."""
    core_saturation: Literal["sw", "swir"] = "sw"
    """The core column that `core` inverts; `swir` for NMR plugs from the oil leg, as Meng et al. use."""

    @field_validator("method")
    @classmethod
    def _known(cls, name: str | None) -> str | None:
        return None if name is None else known_name(name, WATER_METHODS)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.method is None and self.rw is not None and self.salinity is not None:
            raise ValueError('rw and salinity are both given. Set method to "given" or "salinity"')
        if (
            self.leg_top_md is not None
            and self.leg_base_md is not None
            and self.leg_top_md >= self.leg_base_md
        ):
            raise ValueError("leg_top_md must be above leg_base_md")
        return self

    @property
    def has_leg_depth(self) -> bool:
        return (self.leg_top_md, self.leg_base_md, self.leg_top_tvdss) != (None, None, None)
