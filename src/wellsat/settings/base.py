"""What every section of the field file shares."""

import difflib
from collections.abc import Iterable
from typing import Annotated, Any

from pydantic import (
    AfterValidator,
    BaseModel,
    ConfigDict,
    Field,
    PlainSerializer,
    PrivateAttr,
    SerializationInfo,
    ValidationInfo,
)


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)
    _assumed: frozenset[str] = PrivateAttr(frozenset())

    @property
    def written(self) -> frozenset[str]:
        """The keys that the field file or the wells table sets."""
        return frozenset(self.model_fields_set)

    @property
    def assumed(self) -> frozenset[str]:
        """Those of them that are still marked as guesses of `wellsat init`."""
        return self._assumed

    def imply(self, **defaults: Any) -> None:
        """Other defaults for keys that are not written, which then still count as not written."""
        vars(self).update({key: value for key, value in defaults.items() if key not in self.written})

    def mark_assumed(self, keys: Iterable[str]) -> None:
        self._assumed = frozenset(keys)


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


def suggestion(word: str, known: Iterable[str]) -> str:
    """The remedy for a word that is not among the known ones.

    >>> suggestion("lineer", ["linear", "clavier"])
    'Did you mean "linear"?'
    """
    spelt = {name.casefold(): name for name in known}
    if nearest := difflib.get_close_matches(word.casefold(), spelt, n=1):
        return f'Did you mean "{spelt[nearest[0]]}"?'
    return f"Choose from: {', '.join(spelt.values())}."


def known_name(name: str, known: Iterable[str]) -> str:
    """A method's name as its table spells it, for use in a validator."""
    names = list(known)
    if (spelt := name.strip().casefold()) in names:
        return spelt
    raise ValueError(f'"{name}" is not known. {suggestion(name, names)}')
