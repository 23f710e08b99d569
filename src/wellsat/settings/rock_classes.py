"""The [rock_classes] section."""

from typing import Annotated

from pydantic import Field, field_validator

from wellsat.petrolib.rock_classes.from_core import CLASS_NAMES
from wellsat.petrolib.rock_classes.from_logs import FEATURES
from wellsat.settings.base import Section, known_name

METHODS = ("none", "core", "given", "logs")


class RockClassSettings(Section):
    """Rock classes, each with its own F and n."""

    method: str = "none"
    """`core` clusters the plugs by pore structure. `given` takes the `rock_class` column of the electrical
    properties. `logs` needs no plug: it clusters the logs of net rock, and class I is the most porous.
    """
    classes: Annotated[int, Field(ge=2, le=len(CLASS_NAMES))] = 2
    """How many classes `core` and `logs` make."""
    features: Annotated[tuple[str, ...], Field(min_length=1)] = ("gr", "rhob", "nphi")
    """The logs that the classes are learnt from."""
    components: Annotated[int, Field(ge=1)] = 2
    """Principal components kept; at most as many as there are features."""

    @field_validator("method")
    @classmethod
    def _known_method(cls, name: str) -> str:
        return known_name(name, METHODS)

    @field_validator("features")
    @classmethod
    def _known_features(cls, names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(known_name(name, FEATURES) for name in names))
