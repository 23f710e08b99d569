"""The [permeability] section."""

from typing import Self

from pydantic import field_validator, model_validator

from wellsat.settings.base import Section, known_name


class PermeabilitySettings(Section):
    """Permeability from the logs, in mD."""

    method: str = "none"
    """`log_linear` is log10 k = intercept + porosity phi + shale Vsh. `curve` takes that named by `[curves]
    perm`.
    """
    intercept: float | None = None
    """log10 k of clean rock without pores."""
    porosity: float | None = None
    """The change in log10 k per unit of porosity, as a fraction."""
    shale: float = 0.0
    """The change in log10 k per unit of Vsh."""

    @field_validator("method")
    @classmethod
    def _known(cls, name: str) -> str:
        return known_name(name, ["none", "log_linear", "curve"])

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.method == "log_linear" and (self.intercept is None or self.porosity is None):
            raise ValueError("log_linear needs intercept and porosity")
        return self
