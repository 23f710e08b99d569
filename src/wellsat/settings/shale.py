"""The [shale] section."""

from typing import Self

from pydantic import field_validator, model_validator

from wellsat.petrolib.shale import SHALE_METHODS
from wellsat.settings.base import Section, known_name


class ShaleSettings(Section):
    """Shale volume, Vsh."""

    method: str = "auto"
    """`auto` weighs gamma ray, neutron-density and SP. `curve` takes that named by `[curves] vsh`; `none`
    is 0. The others turn the gamma-ray index into Vsh. Unset beside an end point, it is `linear`.
    """
    gr_clean: float | None = None
    """The gamma ray of clean rock, in API units. Unset, it is picked from the log."""
    gr_shale: float | None = None
    """The gamma ray of shale, in API units. Unset, it is picked from the log."""

    @field_validator("method")
    @classmethod
    def _known(cls, name: str) -> str:
        return known_name(name, ["auto", *SHALE_METHODS, "curve", "none"])

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.gr_clean is not None and self.gr_shale is not None and self.gr_shale <= self.gr_clean:
            raise ValueError("gr_shale must be above gr_clean")
        if (
            self.method == "auto"
            and "method" in self.written
            and (self.gr_clean, self.gr_shale) != (None, None)
        ):
            raise ValueError('method "auto" picks its own end points. Remove them, or choose "linear"')
        return self
