"""The [rock_classes] section."""

from typing import Annotated

from pydantic import Field, field_validator

from wellsat.petrolib.rock_classes.from_core import CLASS_NAMES
from wellsat.petrolib.rock_classes.from_logs import FEATURES
from wellsat.settings.base import Section, known_name

METHODS = ("none", "core", "given")


class RockClassSettings(Section):
    method: str = "none"
    classes: Annotated[int, Field(ge=2, le=len(CLASS_NAMES))] = 2
    features: Annotated[tuple[str, ...], Field(min_length=1)] = ("gr", "rhob", "nphi")
    components: Annotated[int, Field(ge=1)] = 2

    @field_validator("method")
    @classmethod
    def _known_method(cls, name: str) -> str:
        return known_name(name, METHODS)

    @field_validator("features")
    @classmethod
    def _known_features(cls, names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(known_name(name, FEATURES) for name in names))
