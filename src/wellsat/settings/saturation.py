"""The [saturation] section."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from wellsat.petrolib.saturation import SATURATION_MODELS
from wellsat.petrolib.saturation.rock import HIGHEST_M_DEGREE
from wellsat.settings.base import Fraction, Length, Positive, Section, known_name

ModelName = Annotated[str, AfterValidator(lambda name: known_name(name, SATURATION_MODELS))]
Cementation = Annotated[float, Field(ge=0.5, le=8)]
Exponent = Annotated[float, Field(ge=0.5, le=30)]
Porosity = Annotated[float, Field(gt=0, lt=1)]


class ClassSettings(Section):
    a: Positive | None = None
    m: Cementation | None = None
    f_intercept: float | None = None
    f_gr: float | None = None
    f_porosity: float | None = None
    n: Exponent
    n_ln_f: float | None = None

    @model_validator(mode="after")
    def _one_law(self) -> Self:
        linear = (self.f_intercept, self.f_gr, self.f_porosity) != (None, None, None)
        if linear == (self.m is not None) or (linear and self.a is not None):
            raise ValueError("a class needs one law for F. Give a and m, or f_intercept, f_gr and f_porosity")
        return self


class SaturationSettings(Section):
    model: ModelName | None = None
    a: Positive | None = None
    m: Cementation | None = None
    n: Exponent | None = None
    b: Positive | None = None
    c1: Positive | None = None
    c2: Annotated[float, Field(ge=1, le=100)] | None = None  # below 1, it was fitted to porosity in percent
    m_polynomial: Annotated[list[float], Field(min_length=1, max_length=HIGHEST_M_DEGREE + 1)] | None = None
    classes: dict[str, ClassSettings] = Field(default_factory=dict)
    valid_porosity: Annotated[list[Fraction], Field(min_length=2, max_length=2)] | None = None
    rsh: Positive | None = None
    shale_porosity: Porosity | None = None
    sand_porosity: Porosity | None = None
    shale_window: Annotated[Length, Field(ge=0)] = 100.0
    rwb: Positive | None = None
    qv: Annotated[float, Field(ge=0, le=30)] | None = None
    shale_cec: Annotated[float, Field(ge=0, le=200)] | None = None
    grain_density: Annotated[float, Field(ge=1.5, le=4)] = 2.65
    cation_conductance: Positive | None = None
    porosity_basis: Literal["total", "effective"] | None = None
    clean_vsh: Fraction = 0.10
    shale_vsh: Fraction = 0.75
    compare: list[ModelName] | None = None
    compare_with: Literal["sw", "swir"] = "sw"
    sweep_m: list[Cementation] | None = None
    sweep_n: list[Exponent] | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if (self.c1 is None) != (self.c2 is None):
            raise ValueError("c1 and c2 belong together. Give both, or neither to have them fitted")
        if self.m is not None and self.m_polynomial:
            raise ValueError("m and m_polynomial are both given. Keep one")
        if self.qv is not None and self.shale_cec is not None:
            raise ValueError("qv and shale_cec are both given. Keep one")
        if self.clean_vsh >= self.shale_vsh:
            raise ValueError("clean_vsh must be below shale_vsh")
        if self.valid_porosity and self.valid_porosity[0] >= self.valid_porosity[1]:
            raise ValueError("valid_porosity is [lowest, highest]")
        if self.model is None and len(self._implied_models()) > 1:
            raise ValueError(f"parameters of {' and of '.join(self._implied_models())} are given. Set model")
        return self

    def _implied_models(self) -> list[str]:
        given = {
            "archie": self.a or self.m or self.m_polynomial,
            "exponential": self.c1,
            "rock_class": self.classes,
        }
        return [model for model, parameters in given.items() if parameters]

    @property
    def named_model(self) -> str | None:
        """The model that is set, or that the given parameters belong to. None leaves it to calibration."""
        return self.model or next(iter(self._implied_models()), None)
