"""The [swir] section."""

from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from wellsat.petrolib.errors import FitError
from wellsat.petrolib.swir.training import FEATURES, TREES, check_features
from wellsat.settings.base import Length, Positive, Section, known_name

METHODS = ("buckles", "constant", "curve", "random_forest")
LABELS = ("core_sw", "core_swir", "core_nmr", "log_nmr", "micp")
Density = Annotated[float, Field(gt=0, lt=2)]


class SwirSettings(Section):
    method: str = "buckles"
    bulk_volume_water: Annotated[float, Field(gt=0, lt=0.3)] | None = None
    value: Annotated[float, Field(gt=0, lt=1)] | None = None

    labels: str | None = None
    features: Annotated[tuple[str, ...], Field(min_length=1)] = ("gr", "rhob", "nphi")
    labels_above_tvdss: Length | None = None
    trees: Annotated[int, Field(ge=1, le=1000)] = TREES
    seed: Annotated[int, Field(ge=0, lt=2**32)] = 0

    mercury_pressure: Positive | None = None
    capillary_pressure: Positive | None = None
    height: Annotated[Length, Field(gt=0)] | None = None
    interfacial_tension: Positive | None = None
    contact_angle: Annotated[float, Field(ge=0, lt=90)] | None = None
    water_density: Density = 1.05
    hydrocarbon_density: Density | None = None
    closure: Literal["auto", "none"] | Positive = "auto"

    @field_validator("method")
    @classmethod
    def _known_method(cls, name: str) -> str:
        return known_name(name, METHODS)

    @field_validator("labels")
    @classmethod
    def _known_labels(cls, name: str | None) -> str | None:
        return name if name is None else known_name(name, LABELS)

    @field_validator("features")
    @classmethod
    def _known_features(cls, names: tuple[str, ...]) -> tuple[str, ...]:
        try:
            check_features(names)
        except FitError as error:
            raise ValueError(f"{error}. Remove it.") from None
        return tuple(dict.fromkeys(known_name(name, FEATURES) for name in names))

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.method == "constant" and self.value is None:
            raise ValueError('method "constant" has no value. Set value, as a fraction.')
        if self.method == "random_forest" and self.labels is None:
            raise ValueError(f"the forest has no labels. Set labels to one of: {', '.join(LABELS)}.")
        if sum(at is not None for at in (self.mercury_pressure, self.capillary_pressure, self.height)) > 1:
            raise ValueError(
                "mercury_pressure, capillary_pressure and height each say where a mercury curve is read. "
                "Keep one of them."
            )
        if self.hydrocarbon_density is not None and self.hydrocarbon_density >= self.water_density:
            raise ValueError("hydrocarbon_density is not below water_density. Give both in g/cm3.")
        return self
