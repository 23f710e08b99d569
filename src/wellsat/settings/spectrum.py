"""The [spectrum] section."""

from typing import Annotated, Self

from pydantic import Field, field_validator, model_validator

from wellsat.petrolib.spectrum.classification import PUBLISHED_THRESHOLD
from wellsat.petrolib.spectrum.rwa import RWA_MODELS
from wellsat.settings.base import Length, Positive, Section, known_name

OIL_SATURATION_SOURCES = ("none", "tests", "core")
Porosity = Annotated[float, Field(ge=0, lt=1)]


class SpectrumSettings(Section):
    """The water spectrum, for low-contrast sands."""

    enabled: bool = False
    """Compute it. It is also on where `[fluids] method = "spectrum"`."""
    model: str = "exponential"
    """The equation for the apparent water resistivity, Rwa."""
    m: Annotated[float, Field(ge=1, le=5)] | None = None
    """The cementation exponent. Unset, the saturation model's."""
    rsh: Positive | None = None
    """Shale resistivity, in ohm.m. Unset, as for `[saturation]`."""
    qv: Annotated[float, Field(ge=0)] | None = None
    """In meq/cm3; `waxman_smits` needs it."""
    sand_porosity: Porosity | None = None
    """For `thomas_stieber`. Unset, as for `[saturation]`."""
    shale_porosity: Porosity | None = None
    """For `thomas_stieber`. Unset, as for `[saturation]`."""

    min_thickness: Annotated[Length, Field(ge=0)] = 1.0
    """Of a layer, along the hole."""
    max_thickness: Annotated[Length, Field(gt=0)] = 10.0
    """A thicker layer is cut into equal parts."""
    threshold: Positive = PUBLISHED_THRESHOLD
    """The standard deviation of sqrt(Rwa) up to which a layer is water."""
    oil_threshold: Positive | None = None
    """That above which a layer is oil, not transition. Unset, none is."""
    fit_threshold: bool = False
    """Fit both thresholds to the well tests."""
    oil_saturation: str = "none"
    """What oil saturation is fitted to."""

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
