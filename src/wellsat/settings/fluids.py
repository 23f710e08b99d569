"""The [fluids] section: how layers and contacts are read."""

from dataclasses import fields
from typing import Annotated, Self

from pydantic import Field, field_validator, model_validator

from wellsat.petrolib.fluids import METHODS, Rules
from wellsat.settings.base import Fraction, Length, Section, known_name

_Thickness = Annotated[Length, Field(ge=0)]
_Ratio = Annotated[float, Field(gt=1)]


class FluidSettings(Section):
    """How fluid layers and contacts are interpreted."""

    method: str = "total_differential"
    """What tells oil from water."""
    oil_below: Fraction = Rules.oil_below
    """The cut-off of Swn = (Sw - Swir) / (1 - Swir) below which rock is oil. Best set where it flows 10 %
    water.
    """
    water_above: Fraction = Rules.water_above
    """The cut-off of Swn above which rock is water. Best set where it flows 90 % water."""
    fit_thresholds: bool = False
    """Fit those two cut-offs to the well tests."""
    steady_error: Annotated[float, Field(ge=0, le=0.5)] = Rules.steady_error
    """The largest correction for systematic error in Sw or Swir; 0 turns it off."""
    change_cost: _Thickness = Rules.change_cost
    """The cost of a change of fluid. Larger gives fewer, thicker layers."""
    seal_thickness: Annotated[Length, Field(gt=0)] = Rules.seal_thickness
    """Non-net rock that can hold fluids apart."""
    streak_thickness: _Thickness = Rules.streak_thickness
    """Under water, a thinner resistive body is no oil column."""
    contact_gap: _Thickness = Rules.contact_gap
    """Non-net or undetermined rock across which a contact still counts as seen."""
    trust_bad_hole: bool = Rules.trust_bad_hole
    """Interpret bad hole like any other. Unset, only a washout in which the density pad kept contact is."""
    m_error: Annotated[float, Field(ge=0, le=1)] = Rules.m_error
    """How much too low m may be. Rock whose Sw would then be 1 is water, or transition if it runs on
    from pay. Unset, it is 0 where `water_above` is set or fitted, or m is fitted to core.
    """
    thinnest_bed: _Thickness = 0.5
    """A thinner bed of hydrocarbon or transition is a shoulder effect, unless more lies on both sides."""
    pay_sw: Fraction | None = Rules.pay_sw
    """Set, pay is net rock in oil or transition layers with Sw at most this. Unset, it is net rock in oil
    layers.
    """
    crossplot_oil: Fraction = Rules.crossplot_oil
    """For `crossplot`: oil where Sw - Swir is at most this."""
    crossplot_water: Fraction = Rules.crossplot_water
    """For `crossplot`: water where Sw is at least this."""
    derivative_ratio: _Ratio = Rules.derivative_ratio
    """For the two derivative methods: the factor within which a derivative counts as on its line."""
    invasion_ratio: _Ratio = Rules.invasion_ratio
    """For `invasion`: oil where Rt / Rxo, and water where Rxo / Rt, is at least this."""
    oil_test_cut: Fraction = 0.10
    """The water cut up to which a well test is oil."""
    water_test_cut: Fraction = 0.90
    """The water cut from which a well test is water."""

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
        values = {rule.name: getattr(self, rule.name) for rule in fields(Rules)}
        if "m_error" not in self.written and (self.fit_thresholds or "water_above" in self.written):
            values["m_error"] = 0.0
        return Rules(**values)
