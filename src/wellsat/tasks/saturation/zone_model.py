"""A zone's saturation model with all that it needs, shale and clay included."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from wellsat.engine.stage import WellInputs, Zone
from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.errors import SettingsError
from wellsat.petrolib.findings import Severity
from wellsat.petrolib.picking import shale_points
from wellsat.petrolib.picking.shale_points import LogPoint
from wellsat.petrolib.saturation import SATURATION_MODELS, RockModel
from wellsat.petrolib.shale import gamma_ray_index
from wellsat.tasks.saturation.electrical import Parameters, electrical_parameters
from wellsat.tasks.saturation.neighbours import borrowed_shale

# What a stage must declare to call `zone_model`.
MODEL_NEEDS = ("qc", "porosity", "calibration", "swir", "neighbours")
MODEL_SETTINGS = (
    "saturation",
    "calibration",
    "rock_classes.method",
    "shale.method",
    "porosity.method",
    "porosity.matrix_density",
)
_NOT_FOUND = {
    "rsh": "no shale with a resistivity log",
    "shale_porosity": "no shale with a plausible density porosity",
    "sand_porosity": "no clean reservoir",
}


def end_points(inputs: WellInputs, zone: Zone, window: float) -> dict[str, LogPoint | None]:
    """rsh, shale_porosity and sand_porosity; None where the logs do not show them."""
    md = inputs.curve("md")
    top, base = md[zone.mask][[0, -1]]
    near = slice(md.searchsorted(top - window), md.searchsorted(base + window, "right"))
    md, rt, rhob, phi, vsh, net, bad_hole = (
        inputs.curve(name)[near] for name in ("md", "rt", "rhob", "phi", "vsh", "net", "bad_hole")
    )
    distance = shale_points.distance_from(zone.mask[near], md)
    shale = ~bad_hole & (_shaliness(inputs, zone)[near] >= shale_points.SHALE_INDEX)
    matrix = zone.settings.porosity.matrix_density
    return {
        "rsh": shale_points.nearest_shale(rt, shale, distance, md),
        "shale_porosity": shale_points.shale_porosity(rhob, matrix, shale, distance, md),
        "sand_porosity": shale_points.sand_porosity(phi, vsh, zone.mask[near] & net & ~bad_hole, md),
    }


def _shaliness(inputs: WellInputs, zone: Zone) -> Floats:
    """Also outside the zone, where the porosity stage gives no Vsh."""
    picked = inputs.required("porosity").facts["zones"][zone.name]
    if zone.settings.shale.method == "auto":
        return inputs.curve("_shaliness")
    if picked["gr_shale"] is None:
        return inputs.curve("vsh_given")
    gr = inputs.curve("gr_normalised" if "gr_normalised" in inputs.arrow_curves else "gr")
    return gamma_ray_index(gr, picked["gr_clean"], picked["gr_shale"])


@dataclass(frozen=True)
class ZoneModel:
    model: RockModel
    parameters: Parameters
    phi_range: list[float] | None
    sw_range: list[float] | None
    shale: dict[str, float | None]

    def facts(self) -> dict[str, Any]:
        fit = self.parameters.fit
        return {
            "model": self.model.name,
            "parameters": self.model.parameters,
            "sources": self.parameters.sources,
            "effective_porosity": self.model.effective_porosity,
            "method": fit and fit.method,
            "plugs": (fit and fit.group) or None,
            "resamples": [fit.resamples, fit.method] if fit and fit.resamples else [],
            "shale": self.shale,
        }


def zone_model(inputs: WellInputs, zone: Zone, rival: str | None = None) -> ZoneModel:
    """Raises SettingsError if the model lacks something. `rival` is a model to try in place of the zone's."""
    settings = zone.settings.saturation
    found = electrical_parameters(inputs, zone, rival)
    phi_range, sw_range = _calibrated_ranges(found)
    readings = end_points(inputs, zone, settings.shale_window)
    effective = _is_effective(found, inputs, zone)
    if (
        "vsh" in SATURATION_MODELS[found.model].takes
        and not rival
        and not (inputs.curve("vsh")[zone.mask] != 0).any()
    ):
        found.note("info", f"there is no shale, so {found.model} is Archie's equation", "computed as archie")
        found.model = "archie"
    _take_shale(found, inputs, zone, readings, effective)
    _take_clay(found, inputs, zone)
    _check_suitability(found, inputs, zone)
    shale = {key: getattr(settings, key) or (reading and reading.value) for key, reading in readings.items()}
    model = RockModel(found.model, found.values, effective_porosity=effective)
    return ZoneModel(model, found, settings.valid_porosity or phi_range, sw_range, shale)


def _calibrated_ranges(found: Parameters) -> tuple[list[float] | None, list[float] | None]:
    """A range holds only if its law is the fitted one."""
    if found.fit is None:
        return None, None
    keys = {name.rpartition(".")[2] for name in (*found.named("fitted"), *found.named("adjusted"))}
    return (found.fit.phi_range if keys - {"n", "b"} else None, found.fit.sw_range if "n" in keys else None)


def _is_effective(found: Parameters, inputs: WellInputs, zone: Zone) -> bool:
    if basis := zone.settings.saturation.porosity_basis:
        return basis == "effective"
    if zone.settings.porosity.method == "curve" and SATURATION_MODELS[found.model].total_porosity:
        message = f"{found.model} works in total porosity, and the supplied curve may be effective"
        found.note("warning", message, "taken as total; set saturation.porosity_basis")
    return bool(inputs.required("porosity").facts["zones"][zone.name]["porosity_basis"] == "effective")


def _take_shale(
    found: Parameters, inputs: WellInputs, zone: Zone, readings: dict[str, LogPoint | None], effective: bool
) -> None:
    settings, equation = zone.settings.saturation, SATURATION_MODELS[found.model]
    wanted = set(equation.takes)
    if "rwb" in wanted and settings.rwb is None:
        wanted.add("rsh")
    if effective and equation.total_porosity:
        wanted.add("shale_porosity")
    own = [key for key in equation.own_parameters if key not in readings]
    for key in (*own, *readings):
        if key in wanted and getattr(settings, key) is not None:
            found.take("given", **{key: getattr(settings, key)})
        elif key in own and equation.own_parameters[key]:
            cause = f"{found.model} needs {key} in zone {zone.name}"
            raise SettingsError(inputs.field_file, cause, f"Set saturation.{key}.")
    for key, reading in readings.items():
        if key not in wanted or key in found.values:
            continue
        if reading:
            message, action = (
                f"{key} = {reading.value:.3g}, read from the logs",
                f"set saturation.{key} to choose it",
            )
            found.note("info", message, action, top_md=reading.top_md, base_md=reading.base_md)
        value = reading.value if reading else _borrowed(found, inputs, zone, key)
        found.take("logs", **{key: value})


def _borrowed(found: Parameters, inputs: WellInputs, zone: Zone, key: str) -> float:
    """From the nearest shale of this well, however far; or else from the nearest well."""
    if not _has_logs(inputs, zone):
        return np.nan
    severity: Severity = "warning" if inputs.curve("net")[zone.mask].any() else "info"
    lacking, action = f"there is {_NOT_FOUND[key]} in or near the zone", f"set saturation.{key} to choose it"
    if far := end_points(inputs, zone, np.inf)[key]:
        message = f"{key} = {far.value:.3g}, borrowed from the well's nearest shale: {lacking}"
        found.note(severity, message, action, top_md=far.top_md, base_md=far.base_md)
        return far.value
    if lent := borrowed_shale(inputs, key):
        found.note(severity, f"{key} = {lent[0]:.3g}, borrowed from {lent[1]}: {lacking}", action)
        return lent[0]
    if severity == "info":
        return np.nan
    cause = f"{found.model} needs {key}, and there is {_NOT_FOUND[key]} in or near zone {zone.name}"
    raise SettingsError(inputs.field_file, cause, f"Set saturation.{key}.")


def _take_clay(found: Parameters, inputs: WellInputs, zone: Zone) -> None:
    if "qv" not in SATURATION_MODELS[found.model].takes:
        return
    settings, law = zone.settings.saturation, inputs.required("calibration").facts["qv"]
    if settings.qv is not None:
        found.take("given", qv=settings.qv)
    elif settings.shale_cec is not None:
        found.take("given", shale_cec=settings.shale_cec, grain_density=settings.grain_density)
    elif law and "refused" not in law:
        found.take("fitted", qv_factor=law["qv_factor"], qv_exponent=law["qv_exponent"])
        message = f"Qv = {law['qv_factor']:.3g} phi^{law['qv_exponent']:.3g}, fitted to {law['plugs']} plugs"
        if law["held_out_rms"] > law["mean_rms"]:
            found.note(
                "warning", f"{message}, predicts worse than their mean", "used; see saturation.shale_cec"
            )
        else:
            found.note("info", message, "set saturation.qv or saturation.shale_cec to choose it")
    else:
        cause = f"{found.model} needs Qv, and " + (
            f"its fit was refused: {law['refused']}" if law else "no plug has CEC or Qv"
        )
        raise SettingsError(inputs.field_file, cause, "Set saturation.qv or saturation.shale_cec.")
    if settings.cation_conductance is not None:
        found.take("given", conductance=settings.cation_conductance)
    elif np.isnan(inputs.curve("temperature")[zone.mask]).all():
        remedy = "Set [temperature], or saturation.cation_conductance."
        raise SettingsError(inputs.field_file, f"{found.model} needs the formation temperature", remedy)


def _check_suitability(found: Parameters, inputs: WellInputs, zone: Zone) -> None:
    equation = SATURATION_MODELS[found.model]
    if equation.law == "class" and "rock_class" not in inputs.arrow_curves:
        cause = "the rock_class model needs the class of each log sample"
        raise SettingsError(inputs.field_file, cause, "Set rock_classes.method.")
    if equation.total_porosity and "sand_porosity" not in equation.takes and found.values["n"] <= 1:
        raise SettingsError(inputs.field_file, f"{found.model} needs n above 1", "Set saturation.n.")
    method = found.fit.method if found.fit and found.fit.group else None
    if method == "clay_corrected" and not equation.shaly:
        message = (
            f"clay-corrected parameters in {found.model} leave out the clay's conductivity, so Sw reads high"
        )
        found.note("warning", message, "used as asked; choose a shaly model")
    elif method and method != "clay_corrected" and equation.shaly:
        message = (
            f"calibration {method} is not corrected for clay, so {found.model} counts any in the plugs twice"
        )
        found.note("info", message, "used; CEC or Qv of the plugs would allow clay_corrected")


def _has_logs(inputs: WellInputs, zone: Zone) -> bool:
    return bool(np.isfinite(inputs.curve("rt") * inputs.curve("phi") * inputs.curve("vsh"))[zone.mask].any())
