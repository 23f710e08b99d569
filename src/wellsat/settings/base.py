"""What every section of the field file shares."""

from typing import Annotated, Any

from pydantic import (
    AfterValidator,
    BaseModel,
    ConfigDict,
    Field,
    PlainSerializer,
    SerializationInfo,
    ValidationInfo,
)


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


def _metres_per_unit(info: ValidationInfo | SerializationInfo) -> float:
    context: dict[str, Any] = info.context or {}
    return context.get("metres_per_unit", 1.0)


# Users write lengths in the field's depth unit; the code, and so every default, has them in metres.
Length = Annotated[
    float,
    AfterValidator(lambda value, info: value * _metres_per_unit(info)),
    PlainSerializer(lambda value, info: round(value / _metres_per_unit(info), 9)),
]
PerLength = Annotated[
    float,
    AfterValidator(lambda value, info: value / _metres_per_unit(info)),
    PlainSerializer(lambda value, info: round(value * _metres_per_unit(info), 12)),
]
Fraction = Annotated[float, Field(ge=0, le=1)]
Positive = Annotated[float, Field(gt=0)]
