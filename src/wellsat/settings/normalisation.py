"""The [normalisation] section."""

from typing import Annotated

from pydantic import Field, field_validator

from wellsat.petrolib.normalisation import METHODS
from wellsat.settings.base import Section, known_name


class NormalisationSettings(Section):
    """How each well's gamma ray is put on the field's scale."""

    method: str = "none"
    """The anchors: two percentiles, or one standard deviation either side of the mean."""
    low: Annotated[float, Field(ge=0, lt=50)] = 5.0
    """The lower percentile."""
    high: Annotated[float, Field(ge=50, le=100)] = 95.0
    """The upper percentile."""
    reference_wells: tuple[str, ...] = ()
    """The wells whose median anchors are the target. Unset, all; a change to any log can then recompute every
    well.
    """

    @field_validator("method")
    @classmethod
    def _known_method(cls, name: str) -> str:
        return known_name(name, ["none", *METHODS])
