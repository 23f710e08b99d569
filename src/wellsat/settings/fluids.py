"""The [fluids] section: how layers and contacts are read."""

from dataclasses import fields
from typing import Annotated, Self

from pydantic import Field, field_validator, model_validator

from wellsat.petrolib.fluids import METHODS, Rules
from wellsat.settings.base import Fraction, Length, Section, known_name

_Thickness = Annotated[Length, Field(ge=0)]
_Ratio = Annotated[float, Field(gt=1)]


class FluidSettings(Section):
    method: str = "total_differential"
    oil_below: Fraction = Rules.oil_below
    water_above: Fraction = Rules.water_above
    fit_thresholds: bool = False
    steady_error: Annotated[float, Field(ge=0, le=0.5)] = Rules.steady_error
    change_cost: _Thickness = Rules.change_cost
    seal_thickness: Annotated[Length, Field(gt=0)] = Rules.seal_thickness
    streak_thickness: _Thickness = Rules.streak_thickness
    contact_gap: _Thickness = Rules.contact_gap
    trust_bad_hole: bool = Rules.trust_bad_hole
    pay_sw: Fraction | None = Rules.pay_sw
    crossplot_oil: Fraction = Rules.crossplot_oil
    crossplot_water: Fraction = Rules.crossplot_water
    derivative_ratio: _Ratio = Rules.derivative_ratio
    invasion_ratio: _Ratio = Rules.invasion_ratio
    oil_test_cut: Fraction = 0.10
    water_test_cut: Fraction = 0.90

    @field_validator("method")
    @classmethod
    def _known(cls, name: str) -> str:
        return known_name(name, METHODS)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        for low, high in (("oil_below", "water_above"), ("oil_test_cut", "water_test_cut")):
            if getattr(self, low) >= getattr(self, high):
                raise ValueError(f"{low} is not less than {high}. The transition zone lies between them.")
        return self

    def rules(self) -> Rules:
        return Rules(**{rule.name: getattr(self, rule.name) for rule in fields(Rules)})
