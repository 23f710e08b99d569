"""Rw along a zone, at formation temperature, by each of the methods of [water]."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from wellsat.engine.inputs import UpstreamFailed
from wellsat.engine.stage import WellInputs, Zone
from wellsat.engine.store import digest
from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.errors import FitError, SettingsError
from wellsat.petrolib.findings import Finding, Severity
from wellsat.petrolib.io.names import name_key
from wellsat.petrolib.saturation import RockModel
from wellsat.petrolib.water import arps, rw_from_salinity
from wellsat.petrolib.water.analyses import WIDE_SPREAD
from wellsat.petrolib.water.brine import REFERENCE_TEMPERATURE
from wellsat.petrolib.zonation import WHOLE_LOG
from wellsat.settings.water import WaterSettings
from wellsat.tasks.saturation.picked_water import PickedWater

_SOURCES = {
    "analyses": ("given", "the water analyses"),
    "water_leg": ("picked", "the water leg that the settings name"),
    "core": ("fitted", "the saturations of core plugs"),
}


class ZoneWater(NamedTuple):
    method: str
    rw: Floats
    findings: list[Finding]
    source: str
    grounds: str = ""
    error: Floats | float = np.nan  # the factor by which a picked Rw may be too low
    without_a_leg: Mask | bool = False


def estimate_key(settings: WaterSettings) -> str:
    """Equal for settings that learn the same Rw from the same wells."""
    wells = sorted(name_key(well) for well in settings.wells)
    return digest(settings.method, wells, settings.leg_max_vsh, settings.core_saturation)


def zone_water(inputs: WellInputs, zone: Zone, model: RockModel, picker: PickedWater) -> ZoneWater:
    """Needs qc, porosity, neighbours and water. Raises SettingsError where the method lacks something."""
    reader = _Water(inputs, zone)
    method = zone.settings.water.method or reader.implied_method()
    if method == "auto":
        picked = picker.of_zone(zone, model)
        return ZoneWater(
            method, picked.rw, [], picked.source, picked.grounds, picked.error, picked.without_a_leg
        )
    try:
        rw = _METHODS[method](reader)
    except (UpstreamFailed, FitError) as error:
        reader.note(
            "error",
            f"there is no Rw: {str(error).rstrip('.')}",
            "Sw is left missing; mend that, or give water.rw",
        )
        rw = np.nan
    return ZoneWater(
        method, rw + np.zeros(zone.mask.sum()), reader.findings, *_SOURCES.get(method, ("given", ""))
    )


class _Water:
    def __init__(self, inputs: WellInputs, zone: Zone) -> None:
        self.inputs, self.zone, self.settings = inputs, zone, zone.settings.water
        self.findings: list[Finding] = []

    def implied_method(self) -> str:
        has_curve = "rw_given" in self.inputs.arrow_curves
        at_hand = {
            "given": self.settings.rw is not None,
            "salinity": self.settings.salinity is not None,
            "curve": has_curve,
            "analyses": self.inputs.has_table("water"),
        }
        if not any(at_hand.values()):
            return "auto"
        method, *others = (name for name, there in at_hand.items() if there)
        if others:
            self.note(
                "info", f"Rw could also come from: {', '.join(others)}", f"took {method}; see water.method"
            )
        return method

    def given(self) -> Any:
        if self.settings.rw is None:
            raise self._wrong('water.method is "given", but there is no water.rw', "Give it.")
        return self._in_place(self.settings.rw, self.settings.rw_temperature)

    def salinity(self) -> Any:
        if self.settings.salinity is None:
            raise self._wrong(
                'water.method is "salinity", but there is no water.salinity', "Give it, in ppm NaCl."
            )
        return self._in_place(
            rw_from_salinity(self.settings.salinity, REFERENCE_TEMPERATURE), REFERENCE_TEMPERATURE
        )

    def curve(self) -> Any:
        if "rw_given" not in self.inputs.arrow_curves:
            raise self._wrong(
                'water.method is "curve", but the log has no Rw curve', "Name it as rw under [curves]."
            )
        return self.inputs.curve("rw_given")[self.zone.mask]

    def analyses(self) -> Any:
        if not self.inputs.has_table("water"):
            raise self._wrong(
                'water.method is "analyses", but there are none', "Name a water table under [inputs]."
            )
        rows = self._nearest_analyses(self.inputs.required("water").facts["analyses"])
        referred = [row for row in rows if row["temperature"] is not None]
        if len(referred) < len(rows):
            fate = "left out, for others have one" if referred else "taken as at formation temperature"
            self.note("warning", f"{len(rows) - len(referred)} analyses give Rw without a temperature", fate)
        if (along := self._by_depth(referred)) is not None:
            return along
        values = np.array([row["rw"] for row in referred or rows])
        at = f" at {REFERENCE_TEMPERATURE:g} C" if referred else ""
        source = f"the mean of {len(values)} analyses" if len(values) > 1 else "from one analysis"
        message = f"Rw = {values.mean():.4g}{at}, {source}"
        if values.max() > WIDE_SPREAD * values.min():
            action = "used; leave out any that mud filtrate or injected water has reached"
            self.note("warning", f"{message} that run from {values.min():.3g} to {values.max():.3g}", action)
        else:
            self.note("info", message, "used")
        return self._in_place(values.mean(), REFERENCE_TEMPERATURE if referred else None)

    def _by_depth(self, rows: list[dict[str, Any]]) -> Floats | None:
        """Between the well's own samples, where they have depths and no zone."""
        own = [row for row in rows if row["well"] == self.inputs.logging_run.well and not row["zone"]]
        samples = pd.DataFrame(own, columns=["md", "rw"]).dropna().groupby("md")["rw"].mean()
        if len(samples) < 2:
            return None
        message = f"Rw = {samples.min():.3g} to {samples.max():.3g} at {REFERENCE_TEMPERATURE:g} C"
        self.note("info", f"{message}, from analyses at {len(samples)} depths", "interpolated between them")
        md = self.inputs.curve("md")[self.zone.mask]
        return self._in_place(np.interp(md, samples.index, samples), REFERENCE_TEMPERATURE)

    def learnt(self) -> Any:
        learnt = self.inputs.required("water").facts["learnt"][estimate_key(self.settings)]
        if learnt.get("remedy"):
            raise self._wrong(learnt["refused"], learnt["remedy"])
        if "refused" in learnt:
            raise FitError(learnt["refused"])
        estimate = learnt["zones"].get(self.zone.name.casefold())
        if estimate is None:
            estimate = learnt["pooled"]
            message = f"too little of it shows its own Rw by {self.settings.method}"
            self.note("warning", message, "took that of all zones together; see water.json")
        return self._in_place(estimate["rw"], estimate["temperature"])

    def note(self, severity: Severity, message: str, action: str) -> None:
        self.findings.append(Finding(severity, f"zone {self.zone.name}: {message}", action, "rw"))

    def _nearest_analyses(self, rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
        """Of this zone, else of no stated zone; and of those, this well's own if it has any."""
        if not rows:
            raise self._wrong(
                "no row of the water table gives an Rw, a salinity or chloride", "Mend the table."
            )
        for zone in (self.zone.name.casefold(), ""):
            if same := [row for row in rows if row["zone"].casefold() == zone]:
                break
        else:
            same = rows
            if len(zones := {row["zone"] for row in rows}) > 1 or self.zone.name != WHOLE_LOG:
                self.note("warning", "it has no water analysis", f"took those of {', '.join(sorted(zones))}")
        return [row for row in same if row["well"] == self.inputs.logging_run.well] or same

    def _in_place(self, rw: Any, measured_at: float | None) -> Any:
        if measured_at is None:
            return rw
        temperature = self.inputs.curve("temperature")[self.zone.mask]
        if np.isnan(temperature).all() and self.settings.written.isdisjoint({"method", "rw", "salinity"}):
            temperature = self.inputs.curve("_temperature")[self.zone.mask]
            message = f"temperature of {temperature.mean():.0f} degC is assumed, from a usual gradient"
            self.note("warning", message, "Rw of the analyses is brought to it; set [temperature]")
        elif np.isnan(temperature).all():
            cause = f"Rw is known at {measured_at:g} C, but the formation temperature is not"
            raise self._wrong(
                cause, "Set [temperature], or give water.rw in place and without rw_temperature."
            )
        return arps(rw, measured_at, temperature)

    def _wrong(self, cause: str, remedy: str) -> SettingsError:
        return SettingsError(self.inputs.field_file, cause, remedy)


_METHODS: dict[str, Callable[[_Water], Any]] = {
    "given": _Water.given,
    "salinity": _Water.salinity,
    "analyses": _Water.analyses,
    "water_leg": _Water.learnt,
    "core": _Water.learnt,
    "curve": _Water.curve,
}
