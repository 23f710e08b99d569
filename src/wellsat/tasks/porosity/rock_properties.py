"""Shale volume, porosity, permeability, temperature and net reservoir, zone by zone."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from wellsat.engine.stage import Output, WellInputs, WellStage, Zone
from wellsat.petrolib import permeability, porosity, shale
from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.errors import SettingsError
from wellsat.petrolib.findings import Finding, Severity
from wellsat.petrolib.picking import shale_points
from wellsat.tasks.porosity.normalisation import normalised_gr

_SHALE_READINGS = {"rhob": "shale_density", "nphi": "shale_neutron", "dt": "shale_slowness"}


def _compute(inputs: WellInputs) -> Output:
    normalised = inputs.entry("normalisation") is not None
    gr, findings = normalised_gr(inputs) if normalised else (inputs.curve("gr"), [])
    curves: dict[str, Any] = {
        name: np.full(len(gr), np.nan) for name in ("vsh", "phi", "perm", "temperature")
    }
    curves["net"] = np.zeros(len(gr), bool)
    facts = {}
    for zone in inputs.zones():
        rock = _ZoneRock(inputs, zone, gr)
        for name, values in rock.curves().items():
            curves[name][zone.mask] = values
        facts[zone.name] = rock.facts
        findings += rock.findings
    curves |= {"gr_normalised": gr} if normalised else {}
    return Output(curves=curves, facts={"zones": facts}, findings=findings)


@dataclass
class _ZoneRock:
    inputs: WellInputs
    zone: Zone
    gr: Floats
    facts: dict[str, Any] = field(default_factory=lambda: {"gr_clean": None, "gr_shale": None})
    findings: list[Finding] = field(default_factory=list)

    def curves(self) -> dict[str, Any]:
        vsh = self._shale_volume()
        phi = self._porosity(vsh)
        perm = self._permeability(phi, vsh)
        cutoffs = self.zone.settings.cutoffs
        if cutoffs.permeability is not None and self.zone.settings.permeability.method == "none":
            raise self._wrong("cutoffs.permeability needs a permeability", "Set permeability.method.")
        net = cutoffs.limits().net(phi, vsh, perm)
        return {"vsh": vsh, "phi": phi, "perm": perm, "temperature": self._temperature(), "net": net}

    def _shale_volume(self) -> Floats:
        settings = self.zone.settings.shale
        if settings.method == "none":
            return np.zeros(self.zone.mask.sum())
        if settings.method == "curve":
            return self._needed("vsh_given", "shale volume", "name the curve as vsh under [curves]")
        gr = self.gr[self.zone.mask]
        if np.isnan(
            self._needed("gr", "shale volume", 'if the rock is clean, set shale.method = "none"')
        ).all():
            return gr
        self.facts["gr_clean"], self.facts["gr_shale"] = end_points = self._end_points()
        return shale.SHALE_METHODS[settings.method](shale.gamma_ray_index(gr, *end_points))

    def _end_points(self) -> tuple[float, float]:
        settings = self.zone.settings.shale
        if settings.gr_clean is not None and settings.gr_shale is not None:
            return settings.gr_clean, settings.gr_shale
        clean, shaly, seen = shale_points.gamma_ray_end_points(
            self.gr[self._nearby()], settings.gr_clean, settings.gr_shale
        )
        action = "set shale.gr_clean and shale.gr_shale to choose them"
        if seen:
            self._note(
                "info",
                f"gamma-ray end points picked from the log: {clean:.0f} and {shaly:.0f} API",
                action,
                "gr",
            )
            return clean, shaly
        message = f"little gamma-ray contrast; end points assumed: {clean:.0f} and {shaly:.0f} API"
        self._note("warning", message, action, "gr")
        return clean, shaly

    def _porosity(self, vsh: Floats) -> Floats:
        settings = self.zone.settings.porosity
        method = porosity.POROSITY_METHODS[settings.method]
        parameters = {name: getattr(settings, name) for name in method.parameters}
        remedy = "name the curve under [curves], or choose another porosity.method"
        phi = method.function(
            *(self._needed(role, "porosity", remedy) for role in method.curves), **parameters
        )
        self.facts |= {"porosity_method": settings.method, **parameters}
        if settings.shale_correction and (vsh > 0).any() and np.isfinite(phi).any():
            in_shale = method.function(
                *(np.array(self._shale_reading(role)) for role in method.curves), **parameters
            )
            phi = porosity.shale_corrected(phi, vsh, float(in_shale))
            self.facts["apparent_shale_porosity"] = float(in_shale)
        if settings.offset and "offset" not in parameters:
            self._note(
                "info", f"the {settings.method} method has no offset", "porosity.offset not used", "phi"
            )
        clean = vsh <= self.zone.settings.cutoffs.shale
        if (share := np.mean((phi < porosity.CLEARLY_NEGATIVE) & clean)) > 0.05:
            message = f"porosity is below {porosity.CLEARLY_NEGATIVE} over {share:.0%} of the zone"
            self._note("warning", message, "set to 0; check porosity.matrix_density and the logs", "phi")
        if too_high := int((phi > porosity.HIGHEST_POROSITY).sum()):
            message = f"porosity above {porosity.HIGHEST_POROSITY}, as in coal or a cave ({too_high} samples)"
            self._note("warning", message, "set to missing", "phi")
        return np.where(phi > porosity.HIGHEST_POROSITY, np.nan, np.maximum(phi, 0))

    def _shale_reading(self, role: str) -> float:
        key = _SHALE_READINGS.get(role)
        if key is None:
            raise self._wrong(
                "a supplied porosity curve cannot be shale-corrected", "Unset shale_correction."
            )
        if (given := getattr(self.zone.settings.porosity, key)) is not None:
            return given
        values, shaly = self.inputs.curve(role), np.zeros(len(self.gr), bool)
        if self.facts["gr_shale"] is not None:
            shaly = (
                shale.gamma_ray_index(self.gr, self.facts["gr_clean"], self.facts["gr_shale"])
                >= shale_points.SHALE_INDEX
            )
        readings = values[shaly & self._nearby() & np.isfinite(values) & ~self.inputs.curve("bad_hole")]
        if not readings.size:
            raise self._wrong(
                f"there is no shale near zone {self.zone.name} to read {role} in", f"Set porosity.{key}."
            )
        reading = float(np.median(readings))
        self._note(
            "info",
            f"shale reading picked from the log: {reading:.3g}",
            f"set porosity.{key} to choose it",
            role,
        )
        return reading

    def _permeability(self, phi: Floats, vsh: Floats) -> Floats:
        settings = self.zone.settings.permeability
        if settings.method == "curve":
            return self._needed("perm_given", "permeability", "name the curve as perm under [curves]")
        if settings.method == "none" or settings.intercept is None or settings.porosity is None:
            return phi * np.nan
        return permeability.log_linear(phi, vsh, settings.intercept, settings.porosity, settings.shale)

    def _temperature(self) -> Floats:
        settings = self.zone.settings.temperature
        if settings.value is None:
            logged = self.inputs.curve("temp")[self.zone.mask]
            if np.isfinite(logged).any():
                action = f"took the log's temperature curve, about {np.nanmedian(logged):.0f} degrees C"
                self._note("warning", "no [temperature] is set", action, "temp")
            return logged
        tvdss = self.inputs.curve("tvdss")[self.zone.mask]
        return settings.value + settings.gradient * (tvdss - (settings.tvdss or 0.0))

    def _nearby(self) -> Mask:
        return (
            shale_points.distance_from(self.zone.mask, self.inputs.curve("md")) <= shale_points.NEIGHBOURHOOD
        )

    def _needed(self, role: str, purpose: str, remedy: str) -> Floats:
        values = self.inputs.curve(role)[self.zone.mask]
        if np.isnan(values).all():
            curve = role.removesuffix("_given")
            self._note(
                "warning",
                f"no {curve} log",
                f"{purpose} and all that needs it are left missing; {remedy}",
                curve,
            )
        return values

    def _note(self, severity: Severity, message: str, action: str, curve: str) -> None:
        self.findings.append(Finding(severity, f"zone {self.zone.name}: {message}", action, curve))

    def _wrong(self, cause: str, remedy: str) -> SettingsError:
        return SettingsError(self.inputs.field_file, cause, remedy)


STAGE = WellStage(
    name="porosity",
    compute=_compute,
    needs=("qc", "normalisation"),
    settings=("normalisation", "shale", "porosity", "permeability", "temperature", "cutoffs"),
    curves=("vsh", "phi", "perm", "temperature", "net"),
    optional_curves=("gr_normalised",),
)
