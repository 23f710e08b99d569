"""The [curves] section: which curve serves as what, where a file's own names and labels will not do."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, create_model, field_validator

from wellsat.petrolib.io.dates import order_of_format
from wellsat.petrolib.io.logs.roles import ROLES, setting_name
from wellsat.petrolib.io.units import is_unit
from wellsat.settings.base import Section


def _as_list(value: object) -> object:
    return [value] if isinstance(value, str | int | float) else value


# A mnemonic, or several to try in turn. "none" leaves the role empty.
Mnemonics = Annotated[tuple[Annotated[str, Field(min_length=1)], ...], BeforeValidator(_as_list)]


_NamedCurves: Any = create_model(
    "_NamedCurves",
    __base__=Section,
    **{setting_name(role): (Mnemonics, ()) for role in ("md", *ROLES)},  # type: ignore[call-overload]
)


class CurveSettings(_NamedCurves):
    """Each [curve type](curves.md) is a key, as is `depth`; these are the others."""

    units: dict[str, str] = Field(default_factory=dict)
    """Mnemonic to its true unit, the depth's included; taken without question. For a date column, its order:
    `"dd/mm/yyyy"`.
    """
    nulls: Annotated[tuple[float, ...], BeforeValidator(_as_list)] = ()
    """More numbers that mean missing."""
    depth_unit: Literal["m", "ft"] | None = None
    """For files that state no unit; it does not overrule a file's label. Unset, the field's, with a warning.
    """

    @field_validator("units")
    @classmethod
    def _known_units(cls, given: dict[str, str]) -> dict[str, str]:
        for mnemonic, unit in given.items():
            if not is_unit(unit) and not order_of_format(unit):
                raise ValueError(
                    f"the unit of {mnemonic}, {unit!r}, is not known. Use one such as m, ft, v/v, %, g/cm3, "
                    "kg/m3, ohm.m, mS/m, us/ft, us/m, in, mm, degC or degF."
                )
        return given

    def reader_options(self) -> dict[str, Any]:
        """Keyword arguments for `read_logs`, as plain data."""
        named = {role: list(getattr(self, setting_name(role))) for role in ("md", *ROLES)}
        return {
            "choices": {role: names for role, names in named.items() if names},
            "units": dict(self.units),
            "nulls": list(self.nulls),
            "depth_unit": self.depth_unit,
        }
