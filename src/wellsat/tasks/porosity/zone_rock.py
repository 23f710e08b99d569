"""One zone's shale volume, porosity and permeability, by its settings or else from the whole well's rock."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from wellsat.engine.stage import Zone
from wellsat.petrolib import permeability, porosity, shale
from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.depth_windows import ranked
from wellsat.petrolib.errors import SettingsError
from wellsat.petrolib.findings import Finding, Severity
from wellsat.petrolib.lithology.description import GRAIN_DENSITY, lithology_with
from wellsat.petrolib.lithology.logs import LITHOLOGIES, SHALE
from wellsat.petrolib.picking import shale_points
from wellsat.petrolib.saturation import SATURATION_MODELS
from wellsat.tasks.porosity.well_rock import WellRock

_SHALE_READINGS = {"rhob": "shale_density", "nphi": "shale_neutron", "dt": "shale_slowness"}
_POROSITY_REMEDY = "name the curve under [curves], or choose another porosity.method"


@dataclass
class ZoneRock:
    well: WellRock
    zone: Zone
    facts: dict[str, Any] = field(
        default_factory=lambda: {"gr_clean": None, "gr_shale": None, "sources": {}, "grounds": {}}
    )
    findings: list[Finding] = field(default_factory=list)

    def curves(self) -> dict[str, Any]:
        settings, rock, rows = self.zone.settings, self.well.rock, self.zone.mask
        vsh = np.where(self.well.cased[rows], np.nan, self._shale_volume())
        lithology = rock.lithology[rows]
        if settings.shale.method != "auto":
            lithology = lithology_with(vsh, lithology, rock.matrix[rows])
        effective, by_minerals = self._wants_effective(), settings.porosity.method == "auto"
        bound = vsh * rock.shale_porosity[rows]
        phi = self._by_minerals(bound * effective) if by_minerals else self._by_method(vsh, effective)
        phi = self._plausible(np.where(self.well.cased[rows], np.nan, phi), vsh, lithology)
        phit, phie = (phi + bound, phi) if effective else (phi, np.maximum(phi - bound, 0))
        self.facts["porosity_basis"] = "effective" if effective else "total"
        perm = self._permeability(phi, vsh)
        if settings.cutoffs.permeability is not None and settings.permeability.method == "none":
            raise self._wrong("cutoffs.permeability needs a permeability", "Set permeability.method.")
        limits, judged = settings.cutoffs.limits(), phie if by_minerals else phi
        excluded = np.isin(lithology, [LITHOLOGIES.index(name) for name in settings.cutoffs.exclude])
        net = limits.net(judged, vsh, perm) & ~excluded
        non_net = ~net & (limits.non_net(judged, vsh, perm) | excluded)
        return {
            "vsh": vsh, "phi": phi, "phit": phit, "phie": phie, "perm": perm,
            "net": net, "_non_net": non_net, "lithology": lithology,
        }  # fmt: skip

    def record(self, name: str, value: Any, source: str, grounds: str = "") -> None:
        self.facts[name], self.facts["sources"][name] = value, source
        if grounds:
            self.facts["grounds"][name] = grounds

    def _shale_volume(self) -> Floats:
        method, rows = self.zone.settings.shale.method, self.zone.mask
        if method == "none":
            return np.zeros(rows.sum())
        if method == "curve":
            return self._needed("vsh_given", "shale volume", "name the curve as vsh under [curves]")
        clean_rock = 'if the rock is clean, set shale.method = "none"'
        if method == "auto":
            clay = self.well.rock.clay
            if np.isnan(clay.vsh[rows]).all():
                self._needed("gr", "shale volume", clean_rock)
            elif np.isnan(self.well.gr).all() and np.isnan(self.well.logs.separation).all():
                message = "Vsh of 0 is assumed: there is no gamma ray, and no neutron-density pair"
                self._note(
                    "warning", message, "shale may read as reservoir; name the curves under [curves]", "vsh"
                )
            elif np.isfinite(self.well.gr[rows]).any():
                for name, line in (("gr_clean", clay.gr_clean), ("gr_shale", clay.gr_shale)):
                    self.record(name, ranked(line[rows], 0.5), "picked", "the logs in and near the zone")
            return clay.vsh[rows]
        if np.isnan(gr := self._needed("gr", "shale volume", clean_rock)).all():
            return gr
        return shale.SHALE_METHODS[method](shale.gamma_ray_index(gr, *self._end_points()))

    def _end_points(self) -> tuple[float, float]:
        settings = self.zone.settings.shale
        given = {"gr_clean": settings.gr_clean, "gr_shale": settings.gr_shale}
        clean, shaly, seen = settings.gr_clean, settings.gr_shale, True
        if clean is None or shaly is None:
            clean, shaly, seen = shale_points.gamma_ray_end_points(self.well.gr[self._nearby()], clean, shaly)
            how = (
                "gamma-ray end points picked from the log"
                if seen
                else "little gamma-ray contrast; end points assumed"
            )
            action = "set shale.gr_clean and shale.gr_shale to choose them"
            self._note("info" if seen else "warning", f"{how}: {clean:.0f} and {shaly:.0f} API", action, "gr")
        for name, value in zip(given, (clean, shaly), strict=True):
            if given[name] is None:
                self.record(
                    name, value, "picked" if seen else "default", "the gamma ray in and near the zone"
                )
            else:
                self.record(name, value, "given")
        return clean, shaly

    def _wants_effective(self) -> bool:
        """Unless the settings say, the shaly-sand models that are defined for effective porosity get it."""
        settings = self.zone.settings
        if settings.porosity.shale_correction is not None:
            return settings.porosity.shale_correction
        if settings.porosity.method == "auto" and settings.saturation.porosity_basis:
            return settings.saturation.porosity_basis == "effective"
        if settings.porosity.method == "curve" or settings.saturation.porosity_basis:
            return False
        model = SATURATION_MODELS[settings.saturation.model or "archie"]
        return model.shaly and not model.total_porosity

    def _by_minerals(self, less: Floats) -> Floats:
        rock, rows = self.well.rock, self.zone.mask
        self.facts["porosity_method"], settings = "auto", self.zone.settings.porosity
        phi, grains = rock.total_porosity[rows], GRAIN_DENSITY[rock.matrix[rows]]
        given = {
            name: getattr(settings, name)
            for name in ("matrix_density", "fluid_density")
            if name in settings.written
        }
        for name, value in given.items():
            self.record(name, value, "given")
        if given:
            rhob = porosity.bulk_density(phi, grains, 1.0)
            phi = porosity.density(rhob, given.get("matrix_density", grains), settings.fluid_density)
        if np.isnan(phi).all():
            self._needed("rhob", "porosity", _POROSITY_REMEDY)
        elif "matrix_density" not in given and (reservoir := rows & rock.reservoir).any():
            matrix = np.bincount(rock.matrix[reservoir]).argmax()
            grounds = f"most of the zone's reservoir rock reads as {LITHOLOGIES[matrix]}"
            self.record("matrix_density", float(GRAIN_DENSITY[matrix]), "picked", grounds)
        return phi - np.nan_to_num(less)

    def _by_method(self, vsh: Floats, effective: bool) -> Floats:
        settings = self.zone.settings.porosity
        method = porosity.POROSITY_METHODS[settings.method]
        self.facts["porosity_method"] = settings.method
        parameters = {
            name: value for name in method.parameters if (value := self._parameter(name)) is not None
        }
        phi = method.function(
            *(self._needed(role, "porosity", _POROSITY_REMEDY) for role in method.curves), **parameters
        )
        if effective and (vsh > 0).any() and np.isfinite(phi).any():
            in_shale = method.function(
                *(np.array(self._shale_reading(role)) for role in method.curves), **parameters
            )
            phi = porosity.shale_corrected(phi, vsh, float(in_shale))
            self.record("apparent_shale_porosity", float(in_shale), "picked", "the method's reading in shale")
        if settings.offset and "offset" not in parameters:
            self._note(
                "info", f"the {settings.method} method has no offset", "porosity.offset not used", "phi"
            )
        return phi

    def _parameter(self, name: str) -> Any:
        settings = self.zone.settings.porosity
        value, source, grounds = (
            getattr(settings, name),
            "given" if name in settings.written else "default",
            "",
        )
        if name == "neutron_matrix" and value is None and (value := self.well.neutron_scale(self.zone)):
            source, grounds = "picked", "the log's header"
        if name == "matrix_slowness" and value is None:
            value, grounds = porosity.slowness_of_matrix(settings.matrix_density), "that of matrix_density"
        if value is not None:
            self.record(name, value, source, grounds)
        return value

    def _plausible(self, phi: Floats, vsh: Floats, lithology: np.ndarray) -> Floats:
        ordinary = (vsh <= self.zone.settings.cutoffs.shale) & (lithology <= SHALE)
        if (share := np.mean((phi < porosity.CLEARLY_NEGATIVE) & ordinary)) > 0.05:
            message = f"porosity is below {porosity.CLEARLY_NEGATIVE} over {share:.0%} of the zone"
            severity: Severity = "info" if self.zone.settings.porosity.method == "auto" else "warning"
            self._note(severity, message, "set to 0; check porosity.matrix_density and the logs", "phi")
        if too_high := int((phi > porosity.HIGHEST_POROSITY).sum()):
            message = f"porosity above {porosity.HIGHEST_POROSITY}, as in coal or a cave ({too_high} samples)"
            self._note("info", message, "set to missing", "phi")
        return np.where(phi > porosity.HIGHEST_POROSITY, np.nan, np.maximum(phi, 0))

    def _shale_reading(self, role: str) -> float:
        key = _SHALE_READINGS.get(role)
        if key is None:
            raise self._wrong(
                "a supplied porosity curve cannot be shale-corrected", "Unset shale_correction."
            )
        if (given := getattr(self.zone.settings.porosity, key)) is not None:
            return given
        md, values = self.well.logs.md, self.well.curve(role)
        if self.zone.settings.shale.method == "auto" or self.facts["gr_shale"] is None:
            index = self.well.rock.clay.vsh
        else:
            index = shale.gamma_ray_index(self.well.gr, self.facts["gr_clean"], self.facts["gr_shale"])
        shaly = (
            (index >= shale_points.SHALE_INDEX) & np.isfinite(values) & ~self.well.inputs.curve("bad_hole")
        )
        action = f"set porosity.{key} to choose it"
        if (near := shaly & self._nearby()).any():
            reading = float(np.median(values[near]))
            self._note("info", f"shale reading picked from the log: {reading:.3g}", action, role)
        elif far := shale_points.nearest_shale(
            values, shaly, shale_points.distance_from(self.zone.mask, md), md
        ):
            reading = far.value
            self._note(
                "warning",
                f"shale reading of {reading:.3g} borrowed from a shale far from the zone",
                action,
                role,
            )
        elif self.zone.settings.porosity.shale_correction:
            raise self._wrong(
                f"there is no shale near zone {self.zone.name} to read {role} in", f"Set porosity.{key}."
            )
        else:
            reading = shale_points.USUAL_SHALE[role]
            self._note(
                "warning", f"shale reading of {reading:.3g} assumed: the log shows no shale", action, role
            )
        return reading

    def _permeability(self, phi: Floats, vsh: Floats) -> Floats:
        settings = self.zone.settings.permeability
        if settings.method == "curve":
            return self._needed("perm_given", "permeability", "name the curve as perm under [curves]")
        if settings.method == "none" or settings.intercept is None or settings.porosity is None:
            return phi * np.nan
        return permeability.log_linear(phi, vsh, settings.intercept, settings.porosity, settings.shale)

    def _nearby(self) -> Mask:
        return shale_points.distance_from(self.zone.mask, self.well.logs.md) <= shale_points.NEIGHBOURHOOD

    def _needed(self, role: str, purpose: str, remedy: str) -> Floats:
        """If the well has the log elsewhere, the fluids' own warning says what its gaps cost."""
        values = self.well.curve(role)
        if np.isnan(values[self.zone.mask]).all():
            curve, severity = role.removesuffix("_given"), np.isnan(values).all()
            action = f"{purpose} and all that needs it are left missing; {remedy}"
            self._note("warning" if severity else "info", f"no {curve} log", action, curve)
        return values[self.zone.mask]

    def _note(self, severity: Severity, message: str, action: str, curve: str) -> None:
        self.findings.append(Finding(severity, f"zone {self.zone.name}: {message}", action, curve))

    def _wrong(self, cause: str, remedy: str) -> SettingsError:
        return SettingsError(self.well.inputs.field_file, cause, remedy)
