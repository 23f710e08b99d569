"""The [normalisation] section."""

from typing import Annotated

from pydantic import Field, field_validator

from wellsat.petrolib.normalisation import METHODS
from wellsat.settings.base import Section, known_name


class NormalisationSettings(Section):
    method: str = "none"
    low: Annotated[float, Field(ge=0, lt=50)] = 5.0
    high: Annotated[float, Field(ge=50, le=100)] = 95.0
    reference_wells: tuple[str, ...] = ()

    @field_validator("method")
    @classmethod
    def _known_method(cls, name: str) -> str:
        return known_name(name, ["none", *METHODS])
