"""The [field] and [inputs] sections, which hold for the whole field and cannot be set by zone or well."""

from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import BeforeValidator, create_model, field_validator

from wellsat.petrolib.io.tables.kinds import INPUT_KINDS
from wellsat.settings.base import Section

_UNIT_SPELLINGS = dict.fromkeys(("metre", "metres", "meter", "meters"), "m") | dict.fromkeys(
    ("f", "foot", "feet"), "ft"
)


class FieldSettings(Section):
    name: str = ""
    depth_unit: Literal["m", "ft"] = "m"
    hydrocarbon: Literal["oil", "gas"] = "oil"
    synthetic: bool = False
    zones: tuple[str, ...] = ()

    @field_validator("depth_unit", mode="before")
    @classmethod
    def _any_spelling(cls, unit: Any) -> Any:
        return _UNIT_SPELLINGS.get(unit.lower(), unit.lower()) if isinstance(unit, str) else unit


class InputFile(Section):
    """A path or pattern, and what the file itself does not say."""

    file: str
    well: str | None = None
    sheet: str | None = None
    decimal: Literal[".", ","] | None = None
    columns: dict[str, str] = {}  # noqa: RUF012 (pydantic copies defaults)
    units: dict[str, str] = {}  # noqa: RUF012


def _as_files(given: Any) -> Any:
    items = given if isinstance(given, list | tuple) else [given]
    return [{"file": item} if isinstance(item, str) else item for item in items]


InputFiles = Annotated[tuple[InputFile, ...], BeforeValidator(_as_files)]


_InputKeys: Any = create_model(
    "_InputKeys",
    __base__=Section,
    **dict.fromkeys(("logs", *INPUT_KINDS), (InputFiles, ())),  # type: ignore[call-overload]
)


class Inputs(_InputKeys):
    """A key for the logs, and one for each kind of table."""

    if TYPE_CHECKING:

        def __getattr__(self, key: str) -> InputFiles: ...
