"""The [temperature] section."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from wellsat.settings.base import Length, PerLength, Section

_STEEPEST_GRADIENT = 0.3  # degrees C per metre; anything above was meant per 100 m or per km


class TemperatureSettings(Section):
    """Formation temperature: value + gradient (TVDSS - tvdss)."""

    value: Annotated[float, Field(ge=-10, le=350)] | None = None
    """In degrees C. Unset, it comes from the temperature log, or else the bottom-hole temperature."""
    tvdss: Length | None = None
    """The depth at which `value` holds."""
    gradient: PerLength = 0.0
    """In degrees C per depth unit."""

    @model_validator(mode="after")
    def _anchored(self) -> Self:
        if self.gradient and (self.value is None or self.tvdss is None):
            raise ValueError("a gradient needs a temperature (value) and the depth that it holds at (tvdss)")
        if not 0 <= self.gradient <= _STEEPEST_GRADIENT:
            raise ValueError("gradient is in degrees C per depth unit, such as 0.03 per m or 0.009 per ft")
        return self
