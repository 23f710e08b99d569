"""Which of the calibration stage's fits a zone uses."""

from dataclasses import dataclass, field
from typing import Any

from wellsat.petrolib.calibration import CALIBRATION_METHODS, Calibration
from wellsat.petrolib.calibration.compare import Choice
from wellsat.petrolib.errors import SettingsError
from wellsat.petrolib.saturation import SATURATION_MODELS
from wellsat.pipeline.stage import WellInputs, Zone
from wellsat.pipeline.store import digest
from wellsat.settings.model import Settings

ALL_PLUGS = "all plugs"
_GIVE = "Mend the laboratory tables, or give the parameters under [saturation]."


@dataclass(frozen=True)
class ZoneFit:
    method: str
    parameters: dict[str, float]
    phi_range: list[float] | None = None
    sw_range: list[float] | None = None
    class_ranges: dict[str, list[float]] = field(default_factory=dict)
    resamples: str = ""  # the name of the calibration stage's table
    group: str = ""
    warnings: list[str] = field(default_factory=list)


def fit_key(settings: Settings) -> str:
    """Equal for settings that give the same fits, and the same choice among them."""
    options = settings.calibration.model_dump(exclude={"method", "plugs"})
    return digest(options, settings.rock_classes.method != "none")


def group_name(kind: str, name: str) -> str:
    return f"{kind} {name.casefold() if kind == 'zone' else name}"


def best_for(calibration: Calibration, model: str | None, has_classes: bool) -> Choice:
    """What `method = "auto"` takes for a saturation model; with none set, it chooses the model too."""
    if model is None:
        return calibration.best(["archie", "exponential", *["rock_class"] * has_classes])
    if not SATURATION_MODELS[model].shaly:
        return calibration.best([model])
    if clay := calibration.fits.get("clay_corrected"):
        why = f"{model} adds the clay's conductivity itself, so it takes the clay-corrected parameters"
        return Choice(clay.method, f"{why}; their held-out error in Sw is {clay.held_out_rms_sw:.4f}.")
    return calibration.best(["archie"])


def suits(method: str, model: str | None) -> bool:
    own = CALIBRATION_METHODS[method].model
    return model is None or SATURATION_MODELS[own].law == SATURATION_MODELS[model].law


def zone_fit(inputs: WellInputs, zone: Zone, model: str | None, method: str) -> ZoneFit | None:
    """None where there are no plugs and no method is named."""
    if method != "auto" and not suits(method, model):
        remedy = (
            f'Set saturation.model to "{CALIBRATION_METHODS[method].model}", or calibration.method to "auto".'
        )
        raise SettingsError(
            inputs.field_file, f"calibration {method} gives no parameters for {model}", remedy
        )
    if method != "auto" and (fixed := CALIBRATION_METHODS[method].fixed):
        return ZoneFit(method, fixed)
    groups = inputs.required("calibration").facts["fits"].get(fit_key(zone.settings))
    if not groups:
        if method == "auto":
            return None
        remedy = "Name formation_factor or resistivity_index tables under [inputs]."
        raise SettingsError(inputs.field_file, f"calibration {method} needs laboratory plugs", remedy)
    warnings = []
    if (kind := zone.settings.calibration.plugs) != "field":
        name = group_name(kind, zone.name if kind == "zone" else inputs.record.well)
        own = _look_up(groups[name], model, method) if name in groups else Choice(None, "It has no plugs.")
        if own.method:
            return ZoneFit(own.method, **groups[name]["fits"][own.method], group=name)
        warnings.append(f"this {kind} has no fit of its own, and takes that of all plugs. {own.why}")
    choice = _look_up(groups[ALL_PLUGS], model, method)
    if choice.method is None:
        raise SettingsError(inputs.field_file, choice.why, _GIVE)
    return ZoneFit(
        choice.method, **groups[ALL_PLUGS]["fits"][choice.method], group=ALL_PLUGS, warnings=warnings
    )


def named_choice(method: str, refused: dict[str, str]) -> Choice:
    if method in refused:
        return Choice(None, f"Calibration {method} was refused: {refused[method]}.")
    return Choice(method, "It is named in the settings.")


def _look_up(group: dict[str, Any], model: str | None, method: str) -> Choice:
    return Choice(*group["best"][model or ""]) if method == "auto" else named_choice(method, group["refused"])
