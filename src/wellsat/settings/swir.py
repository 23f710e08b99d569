"""The [swir] section."""

from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from wellsat.petrolib.errors import FitError
from wellsat.petrolib.swir.training import FEATURES, TREES, check_features
from wellsat.settings.base import Length, Positive, Section, known_name

METHODS = ("buckles", "constant", "curve", "random_forest", "auto")
LABELS = ("core_sw", "core_swir", "core_nmr", "log_nmr", "micp")
Density = Annotated[float, Field(gt=0, lt=2)]


class SwirSettings(Section):
    """Irreducible water saturation."""

    method: str = "buckles"
    """Where Swir comes from. `auto` fits the random forest, Buckles' rule and a constant to `labels`, and
    takes the one with the least cross-validation error; without labels it is `buckles`.
    """
    bulk_volume_water: Annotated[float, Field(gt=0, lt=0.3)] | None = None
    """For `buckles`: porosity times Swir. Unset, 0.03."""
    value: Annotated[float, Field(gt=0, lt=1)] | None = None
    """For `constant`: Swir."""

    labels: str | None = None
    """The core or NMR Swir that the random forest is trained on."""
    features: Annotated[tuple[str, ...], Field(min_length=1)] = ("gr", "rhob", "nphi")
    """The logs that it is predicted from."""
    window: Annotated[Length, Field(ge=0)] = 0.0
    """The features are averaged over this length of hole."""
    labels_above_tvdss: Length | None = None
    """Leave out measurements deeper than this."""
    trees: Annotated[int, Field(ge=1, le=1000)] = TREES
    """Trees in the random forest."""
    seed: Annotated[int, Field(ge=0, lt=2**32)] = 0
    """Seed of the random forest."""

    mercury_pressure: Positive | None = None
    """In place of `height`: the pressure at which MICP curves are read, in psia as measured."""
    capillary_pressure: Positive | None = None
    """In place of `height`: psi, between the reservoir's fluids."""
    height: Annotated[Length, Field(gt=0)] | None = None
    """The height above free water at which MICP curves are read. Unset, 100 m, with a warning."""
    interfacial_tension: Positive | None = None
    """Of the reservoir's fluids, in mN/m. Unset, 30; in a gas field, 50."""
    contact_angle: Annotated[float, Field(ge=0, lt=90)] | None = None
    """Of the reservoir's fluids, in degrees. Unset, 30; in a gas field, 0."""
    water_density: Density = 1.05
    """In the reservoir, in g/cm3."""
    hydrocarbon_density: Density | None = None
    """In the reservoir, in g/cm3. Unset, 0.8; in a gas field, 0.2."""
    closure: Literal["auto", "none"] | Positive = "auto"
    """The closure correction of MICP curves: found on each curve, none, or read at this pressure in psia."""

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
            raise ValueError(f"the random forest has no labels. Set labels to one of: {', '.join(LABELS)}.")
        if sum(at is not None for at in (self.mercury_pressure, self.capillary_pressure, self.height)) > 1:
            raise ValueError(
                "mercury_pressure, capillary_pressure and height each say where an MICP curve is read. "
                "Keep one of them."
            )
        if self.hydrocarbon_density is not None and self.hydrocarbon_density >= self.water_density:
            raise ValueError("hydrocarbon_density is not below water_density. Give both in g/cm3.")
        return self
