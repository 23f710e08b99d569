"""The [field] and [inputs] sections, which hold for the whole field and cannot be set by zone or well."""

from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, create_model, field_validator, model_validator

from wellsat.petrolib.io.tables.kinds import INPUT_KINDS
from wellsat.settings.base import Section

_UNIT_SPELLINGS = dict.fromkeys(("metre", "metres", "meter", "meters"), "m") | dict.fromkeys(
    ("f", "foot", "feet"), "ft"
)


class FieldSettings(Section):
    """What holds for the whole field."""

    name: str = ""
    """Titles the report and the Prefect runs. Unset, the folder's name."""
    depth_unit: Literal["m", "ft"] = "m"
    """Of settings, results, and tables or logs that state no unit."""
    hydrocarbon: Literal["oil", "gas"] = "oil"
    """Set, it names all hydrocarbon in the field. Unset, gas is told from oil by the logs."""
    synthetic: bool = False
    """Marks results and reports as made-up data."""
    zones: tuple[str, ...] = ()
    """Interpret only these zones of the tops table. Unset, all."""
    without_tops: Literal["skip", "whole_log"] = "skip"
    """A well that the tops table lacks is not interpreted, or its whole log is one zone, `all`."""

    @field_validator("depth_unit", mode="before")
    @classmethod
    def _any_spelling(cls, unit: Any) -> Any:
        return _UNIT_SPELLINGS.get(unit.lower(), unit.lower()) if isinstance(unit, str) else unit


class InputFile(Section):
    """A path or pattern, and what the file itself does not say."""

    file: str
    """The path, pattern or folder."""
    well: str | None = None
    """Whose a file of one well is; or which well to take from a file of several."""
    logged: Annotated[str, Field(pattern=r"^\d{4}(-(0[1-9]|1[0-2])(-(0[1-9]|[12]\d|3[01]))?)?$")] | None = (
        None
    )
    """With `well`, makes a log file a later run of that well, as a row of the wells table would."""
    sheet: str | None = None
    """Which sheet. Unset, the visible sheets that fit are read, if each has wells or plugs of its own."""
    decimal: Literal[".", ","] | None = None
    """The decimal mark, where nothing in the file shows what `1,234` means."""
    columns: dict[str, str] = {}  # noqa: RUF012 (pydantic copies defaults)
    """Our name = the file's header. `""` leaves a column out."""
    units: dict[str, str] = {}  # noqa: RUF012
    """Our name = its unit, whatever the file says. For dates: `logged = "dd/mm/yyyy"` or `"mm/dd/yyyy"`."""
    rename: dict[Literal["well", "zone"], dict[str, str]] = {}  # noqa: RUF012
    """For `well` or `zone`: the table's name = ours, as in `rename = { zone = { "13000" = "Tarn" } }`."""

    @model_validator(mode="after")
    def _dated_for_a_well(self) -> Self:
        if self.logged and not self.well:
            raise ValueError("logged needs well beside it")
        return self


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
    """`logs`, and each [kind of table](inputs.md): a path, a pattern, a folder, an input file, or a list."""

    if TYPE_CHECKING:

        def __getattr__(self, key: str) -> InputFiles: ...
