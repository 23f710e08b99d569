"""The [calibration] section."""

from typing import Annotated, Literal

from pydantic import Field, field_validator

from wellsat.petrolib.calibration import CALIBRATION_METHODS, FitOptions
from wellsat.petrolib.saturation.rock import HIGHEST_M_DEGREE
from wellsat.settings.base import Positive, Section, known_name


class CalibrationSettings(Section):
    method: str = "auto"
    plugs: Literal["field", "zone", "well"] = "field"
    fixed_a: Positive = FitOptions.fixed_a
    m_degree: Annotated[int, Field(ge=1, le=HIGHEST_M_DEGREE)] = FitOptions.m_degree
    linear_classes: list[str] = Field(default_factory=list)
    resamples: Annotated[int, Field(ge=50, le=10_000)] = FitOptions.resamples
    seed: Annotated[int, Field(ge=0)] = FitOptions.seed
    rw: Positive | None = None
    temperature: Annotated[float, Field(ge=10, le=250)] | None = None

    @field_validator("method")
    @classmethod
    def _known(cls, name: str) -> str:
        return known_name(name, ["auto", *CALIBRATION_METHODS])

    def fit_key(self, rock_classes: str) -> str:
        """Equal for settings that give the same fits, and the same choice among them."""
        return f"{self.model_dump_json(exclude={'method', 'plugs'})} {rock_classes != 'none'}"

    def fit_options(self) -> FitOptions:
        return FitOptions(
            fixed_a=self.fixed_a,
            m_degree=self.m_degree,
            linear_classes=tuple(self.linear_classes),
            resamples=self.resamples,
            seed=self.seed,
        )
