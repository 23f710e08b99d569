"""All sections together, and their values for one well."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from types import SimpleNamespace
from typing import Any, Self, cast

from pydantic import Field, model_validator

from wellsat.settings.base import Section
from wellsat.settings.calibration import CalibrationSettings
from wellsat.settings.cased_hole import CasedHoleSettings
from wellsat.settings.core import CoreSettings
from wellsat.settings.curves import CurveSettings
from wellsat.settings.cutoffs import CutoffSettings
from wellsat.settings.field import FieldSettings
from wellsat.settings.fluids import FluidSettings
from wellsat.settings.normalisation import NormalisationSettings
from wellsat.settings.output import OutputSettings
from wellsat.settings.permeability import PermeabilitySettings
from wellsat.settings.porosity import PorositySettings
from wellsat.settings.qc import QcSettings
from wellsat.settings.rock_classes import RockClassSettings
from wellsat.settings.saturation import SaturationSettings
from wellsat.settings.shale import ShaleSettings
from wellsat.settings.spectrum import SpectrumSettings
from wellsat.settings.swir import SwirSettings
from wellsat.settings.temperature import TemperatureSettings
from wellsat.settings.timelapse import TimelapseSettings
from wellsat.settings.uncertainty import UncertaintySettings
from wellsat.settings.water import WaterSettings


class Settings(Section):
    field: FieldSettings = Field(default_factory=FieldSettings)
    curves: CurveSettings = Field(default_factory=CurveSettings)
    qc: QcSettings = Field(default_factory=QcSettings)
    normalisation: NormalisationSettings = Field(default_factory=NormalisationSettings)
    shale: ShaleSettings = Field(default_factory=ShaleSettings)
    porosity: PorositySettings = Field(default_factory=PorositySettings)
    permeability: PermeabilitySettings = Field(default_factory=PermeabilitySettings)
    temperature: TemperatureSettings = Field(default_factory=TemperatureSettings)
    cutoffs: CutoffSettings = Field(default_factory=CutoffSettings)
    core: CoreSettings = Field(default_factory=CoreSettings)
    rock_classes: RockClassSettings = Field(default_factory=RockClassSettings)
    calibration: CalibrationSettings = Field(default_factory=CalibrationSettings)
    swir: SwirSettings = Field(default_factory=SwirSettings)
    water: WaterSettings = Field(default_factory=WaterSettings)
    saturation: SaturationSettings = Field(default_factory=SaturationSettings)
    spectrum: SpectrumSettings = Field(default_factory=SpectrumSettings)
    fluids: FluidSettings = Field(default_factory=FluidSettings)
    uncertainty: UncertaintySettings = Field(default_factory=UncertaintySettings)
    cased_hole: CasedHoleSettings = Field(default_factory=CasedHoleSettings)
    timelapse: TimelapseSettings = Field(default_factory=TimelapseSettings)
    output: OutputSettings = Field(default_factory=OutputSettings)

    @model_validator(mode="after")
    def _implied_methods(self) -> Self:
        """Keys without a method belong to the plain one. The mineral inversion rests on its own Vsh."""
        if self.shale.written:
            self.shale.imply(method="linear")
        if self.porosity.written or self.shale.method != "auto":
            self.porosity.imply(method="neutron_density")
        return self


def restricted(settings: Settings, names: Sequence[str]) -> Settings:
    """Only the named sections or `section.key`s. A stage cannot then read what its cache key leaves out."""
    view = SimpleNamespace(**{name: getattr(settings, name) for name in names if "." not in name})
    for section, _, key in (name.partition(".") for name in names):
        if section not in names:
            part = vars(view).setdefault(section, SimpleNamespace())
            setattr(part, key, getattr(getattr(settings, section), key))
    return cast(Settings, view)


def _dump(settings: Settings) -> dict[str, dict[str, Any]]:
    """Results say where each value came from, so that too is part of a cache key."""
    return {
        name: section.model_dump(mode="json")
        | {"written": sorted(section.written), "assumed": sorted(section.assumed)}
        for name, section in settings
    }


@dataclass(frozen=True)
class ZonedSettings:
    """The settings of one well, or of the field, with those of each zone that has its own."""

    base: Settings
    zones: Mapping[str, Settings] = field(default_factory=dict)

    def of_zone(self, zone: str | None) -> Settings:
        return self.zones.get(zone.casefold(), self.base) if zone else self.base

    def variants(self) -> dict[str, Settings]:
        return {"": self.base, **self.zones}

    @cached_property
    def _dumps(self) -> dict[str, dict[str, Any]]:
        return {zone: _dump(settings) for zone, settings in self.variants().items()}

    def __reduce__(self) -> tuple[Any, ...]:
        return ZonedSettings, (self.base, self.zones)  # a worker has no use for the dumps

    def values(self, names: Sequence[str]) -> dict[str, list[Any]]:
        """The named settings as JSON values: under "" the base's, and those of each zone that differs."""
        paths = [name.partition(".") for name in names]
        picked = {
            zone: [dump[section][key] if key else dump[section] for section, _, key in paths]
            for zone, dump in self._dumps.items()
        }
        return {zone: values for zone, values in picked.items() if not zone or values != picked[""]}
