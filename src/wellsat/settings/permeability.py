"""The [permeability] section."""

from typing import Self

from pydantic import field_validator, model_validator

from wellsat.settings.base import Section, known_name


class PermeabilitySettings(Section):
    method: str = "none"
    intercept: float | None = None
    porosity: float | None = None
    shale: float = 0.0

    @field_validator("method")
    @classmethod
    def _known(cls, name: str) -> str:
        return known_name(name, ["none", "log_linear", "curve"])

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.method == "log_linear" and (self.intercept is None or self.porosity is None):
            raise ValueError("log_linear needs intercept and porosity")
        return self
