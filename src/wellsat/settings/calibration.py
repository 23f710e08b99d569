"""The [calibration] section."""

from typing import Annotated, Literal

from pydantic import Field, field_validator

from wellsat.petrolib.calibration import CALIBRATION_METHODS, FitOptions
from wellsat.petrolib.saturation.rock import HIGHEST_M_DEGREE
from wellsat.settings.base import Positive, Section, known_name


class CalibrationSettings(Section):
    """Which fit to the laboratory's electrical measurements gives a, m and n."""

    method: str = "auto"
    """The fit. `auto` takes the least cross-validation error among those that the saturation model can use.
    """
    plugs: Literal["field", "zone", "well"] = "field"
    """Whose plugs a fit takes. A zone or well with too few takes the field's fit, with a warning. A plug's
    zone is that of its unshifted depth.
    """
    fixed_a: Positive = FitOptions.fixed_a
    """The tortuosity factor a of `cape_fixed_a`."""
    m_degree: Annotated[int, Field(ge=1, le=HIGHEST_M_DEGREE)] = FitOptions.m_degree
    """The degree of the polynomial of `variable_m`."""
    linear_classes: list[str] = Field(default_factory=list)
    """Rock classes whose F is linear in gamma ray and porosity, as Wang's class I."""
    resamples: Annotated[int, Field(ge=50, le=10_000)] = FitOptions.resamples
    """Resamples of the plugs, for the 95 % intervals and the Monte Carlo."""
    seed: Annotated[int, Field(ge=0)] = FitOptions.seed
    """Seed of the resampling."""
    rw: Positive | None = None
    """The laboratory brine's resistivity, in ohm.m, for rows that lack it."""
    temperature: Annotated[float, Field(ge=10, le=250)] | None = None
    """The laboratory's temperature, in degrees C, for rows that lack it. Unset, B is that at 25 C."""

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
