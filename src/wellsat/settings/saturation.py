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
    """F and n of one rock class: a and m, or the straight line."""

    a: Positive | None = None
    """F = a / phi^m."""
    m: Cementation | None = None
    """F = a / phi^m."""
    f_intercept: float | None = None
    """F = f_intercept + f_gr GR + f_porosity phi."""
    f_gr: float | None = None
    """Per API unit."""
    f_porosity: float | None = None
    """For porosity as a fraction."""
    n: Exponent
    """The saturation exponent is n + n_ln_f ln F."""
    n_ln_f: float | None = None
    """Its change with ln F."""

    @model_validator(mode="after")
    def _one_law(self) -> Self:
        linear = (self.f_intercept, self.f_gr, self.f_porosity) != (None, None, None)
        if linear == (self.m is not None) or (linear and self.a is not None):
            raise ValueError("a class needs one law for F. Give a and m, or f_intercept, f_gr and f_porosity")
        return self


class SaturationSettings(Section):
    """The saturation model. A parameter left unset is fitted to the plugs, picked from the logs, or
    defaulted.
    """

    model: ModelName | None = None
    """The equation for Sw. Unset, the given parameters or the best calibration choose it; with neither,
    `archie`.
    """
    a: Positive | None = None
    """The tortuosity factor; 1 if neither given nor fitted."""
    m: Cementation | None = None
    """The cementation exponent; 2 if neither given nor fitted."""
    n: Exponent | None = None
    """The saturation exponent; 2 if neither given nor fitted."""
    b: Positive | None = None
    """The resistivity index at Sw = 1. Shaly models multiply a by it."""
    c1: Positive | None = None
    """For `exponential`: F = c1 exp(-c2 phi)."""
    c2: Annotated[float, Field(ge=1, le=100)] | None = None  # below 1, it was fitted to porosity in percent
    """For `exponential`, with porosity as a fraction."""
    m_polynomial: Annotated[list[float], Field(min_length=1, max_length=HIGHEST_M_DEGREE + 1)] | None = None
    """`[m0, m1, m2, m3]`, in rising powers of porosity; in place of `m`."""
    classes: dict[str, ClassSettings] = Field(default_factory=dict)
    """For `rock_class`: a table `[saturation.classes.NAME]` for each class."""
    valid_porosity: Annotated[list[Fraction], Field(min_length=2, max_length=2)] | None = None
    """`[lowest, highest]`. Samples outside are flagged, and a polynomial m is held level there. Unset, the
    plugs' range.
    """
    rsh: Positive | None = None
    """Shale resistivity, in ohm.m. Unset, that of the nearest shale."""
    shale_porosity: Porosity | None = None
    """The total porosity of shale. Unset, that of the nearest shale."""
    sand_porosity: Porosity | None = None
    """For `thomas_stieber`. Unset, that of the zone's cleanest net rock."""
    shale_window: Annotated[Length, Field(ge=0)] = 100.0
    """How far above and below the zone shale is looked for."""
    rwb: Positive | None = None
    """For `dual_water`: bound water's resistivity, in ohm.m at formation temperature. Unset, the shale's."""
    qv: Annotated[float, Field(ge=0, le=30)] | None = None
    """Exchangeable cations, in meq per cm3 of pores. Unset, fitted to porosity on the plugs."""
    shale_cec: Annotated[float, Field(ge=0, le=200)] | None = None
    """In place of `qv`: meq per 100 g of shale, which is scaled by Vsh."""
    grain_density: Annotated[float, Field(ge=1.5, le=4)] = 2.65
    """In g/cm3; it turns `shale_cec` into Qv."""
    cation_conductance: Positive | None = None
    """Waxman and Smits's B, in (S/m) per (meq/cm3). Unset, from temperature and Rw."""
    porosity_basis: Literal["total", "effective"] | None = None
    """What the porosity is; set it for a supplied curve. Unset, it follows `[porosity] shale_correction`."""
    clean_vsh: Fraction = 0.10
    """For `hamada`: the Vsh up to which Archie is used."""
    shale_vsh: Fraction = 0.75
    """For `hamada`: the Vsh above which there is no Sw."""
    compare: list[ModelName] | None = None
    """The models to rank against core. Unset, all."""
    compare_with: Literal["sw", "swir"] = "sw"
    """The core column that they are ranked on; `swir` if all plugs are from the oil leg."""
    sweep_m: list[Cementation] | None = None
    """Values of m to try; unset, 1.4 to 2.6. Setting it also writes `sweep.csv`."""
    sweep_n: list[Exponent] | None = None
    """Values of n to try; unset, 1.5 to 8. Setting it also writes `sweep.csv`."""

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
