"""The [spectrum] section."""

from typing import Annotated, Self

from pydantic import Field, field_validator, model_validator

from wellsat.petrolib.spectrum.classification import PUBLISHED_THRESHOLD
from wellsat.petrolib.spectrum.rwa import RWA_MODELS
from wellsat.settings.base import Length, Positive, Section, known_name

OIL_SATURATION_SOURCES = ("none", "tests", "core")
Porosity = Annotated[float, Field(ge=0, lt=1)]


class SpectrumSettings(Section):
    enabled: bool = False
    model: str = "exponential"
    m: Annotated[float, Field(ge=1, le=5)] | None = None
    rsh: Positive | None = None
    qv: Annotated[float, Field(ge=0)] | None = None
    sand_porosity: Porosity | None = None
    shale_porosity: Porosity | None = None

    min_thickness: Annotated[Length, Field(ge=0)] = 1.0
    max_thickness: Annotated[Length, Field(gt=0)] = 10.0
    threshold: Positive = PUBLISHED_THRESHOLD
    oil_threshold: Positive | None = None
    fit_threshold: bool = False
    oil_saturation: str = "none"

    @field_validator("model")
    @classmethod
    def _known_model(cls, name: str) -> str:
        return known_name(name, RWA_MODELS)

    @field_validator("oil_saturation")
    @classmethod
    def _known_source(cls, name: str) -> str:
        return known_name(name, OIL_SATURATION_SOURCES)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.model == "waxman_smits" and self.qv is None:
            raise ValueError('model "waxman_smits" has no qv. Set it, in meq/cm3.')
        if self.oil_threshold is not None and self.oil_threshold < self.threshold:
            raise ValueError("oil_threshold is below threshold. Oil has the wider spectrum: raise it.")
        if self.max_thickness < 2 * self.min_thickness:
            raise ValueError("max_thickness is less than twice min_thickness. Raise it.")
        return self
