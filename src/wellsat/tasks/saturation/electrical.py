"""The relations for F and n in a zone: as given, else as fitted, else by default, and never a silent mix."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from wellsat.engine.stage import WellInputs, Zone
from wellsat.petrolib.calibration import CALIBRATION_METHODS
from wellsat.petrolib.calibration.choice import ALL_PLUGS, group_name, named_choice, suits
from wellsat.petrolib.calibration.compare import Choice
from wellsat.petrolib.errors import SettingsError
from wellsat.petrolib.findings import Finding, Severity
from wellsat.petrolib.saturation import SATURATION_MODELS
from wellsat.settings.saturation import SaturationSettings

_GIVE = "Mend the laboratory tables, or give the parameters under [saturation]."
_KEYS_OF_LAW = {
    "power": {"a", "m", "m_polynomial", "n", "b"},
    "exponential": {"c1", "c2", "n", "b"},
    "class": {"classes"},
}
_OF_THE_INDEX = {"n", "b"}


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
    groups = (
        inputs.required("calibration")
        .facts["fits"]
        .get(zone.settings.calibration.fit_key(zone.settings.rock_classes.method))
    )
    if not groups:
        if method == "auto":
            return None
        remedy = "Name formation_factor or resistivity_index tables under [inputs]."
        raise SettingsError(inputs.field_file, f"calibration {method} needs laboratory plugs", remedy)
    warnings = []
    if (kind := zone.settings.calibration.plugs) != "field":
        name = group_name(kind, zone.name if kind == "zone" else inputs.logging_run.well)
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


def _look_up(group: dict[str, Any], model: str | None, method: str) -> Choice:
    return Choice(*group["best"][model or ""]) if method == "auto" else named_choice(method, group["refused"])


@dataclass
class Parameters:
    """A zone's model, as it is put together. `sources` are "given", "fitted", "default" or "logs"."""

    zone: str
    model: str
    fit: ZoneFit | None = None
    values: dict[str, float] = field(default_factory=dict)
    sources: dict[str, str] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)

    def take(self, source: str, **values: float) -> None:
        """Those that are not yet set."""
        new = {name: value for name, value in values.items() if name not in self.values}
        self.values |= new
        self.sources |= dict.fromkeys(new, source)

    def named(self, source: str) -> list[str]:
        return [name for name, own in self.sources.items() if own == source]

    def listed(self, source: str) -> str:
        return ", ".join(f"{name} = {self.values[name]:.4g}" for name in self.named(source))

    def note(self, severity: Severity, message: str, action: str, **depths: float) -> None:
        top, base = depths.get("top_md"), depths.get("base_md")
        self.findings.append(
            Finding(severity, f"zone {self.zone}: {message}", action, "sw", top_md=top, base_md=base)
        )


def electrical_parameters(inputs: WellInputs, zone: Zone, rival: str | None = None) -> Parameters:
    """`rival` is a model to try in place of the zone's own."""
    settings, method = zone.settings.saturation, zone.settings.calibration.method
    model = rival or settings.named_model
    if rival and method != "auto" and not _suits_rival(method, rival, settings):
        method = "auto"
    given = _given(settings, model) if model else {}
    # With c1 and c2 given only n is wanted, and plugs that would not bear an exponential F may still give it.
    fitted_for = "archie" if "c2" in given and method == "auto" else model
    fit = None if _is_complete(given) else zone_fit(inputs, zone, fitted_for, method)
    model = model or (CALIBRATION_METHODS[fit.method].model if fit else "archie")
    found = Parameters(zone.name, model, fit)
    found.take("given", **_given(settings, model))
    if fit:
        _take_fitted(found, fit)
    _take_defaults(found, inputs.field_file)
    _note_mixture(
        found,
        skipped=fit is None and (method != "auto" or bool(inputs.required("calibration").facts["fits"])),
    )
    _note_unused(found, settings)
    return found


def _suits_rival(method: str, rival: str, settings: SaturationSettings) -> bool:
    """Archie with clay-corrected parameters would be an unfair rival, unless the user chose just that."""
    handicapped = (
        method == "clay_corrected" and not SATURATION_MODELS[rival].shaly and rival != settings.model
    )
    return suits(method, rival) and not handicapped


def _given(settings: SaturationSettings, model: str) -> dict[str, float]:
    keys = _KEYS_OF_LAW[SATURATION_MODELS[model].law]
    given = settings.model_dump(include=keys, exclude_none=True)
    given |= {f"m{power}": value for power, value in enumerate(given.pop("m_polynomial", []))}
    if "m0" in given and settings.valid_porosity:
        given["m_from"], given["m_to"] = settings.valid_porosity
    for name, law in given.pop("classes", {}).items():
        given |= {f"{name}.{key}": value for key, value in law.items()}
    return given


def _has_slope(values: dict[str, float]) -> bool:
    return not {"m", "m0", "c2"}.isdisjoint(values) or any("." in name for name in values)


def _is_complete(given: dict[str, float]) -> bool:
    return _has_slope(given) and any(name.rpartition(".")[2] == "n" for name in given)


def _take_fitted(found: Parameters, fit: ZoneFit) -> None:
    """A fitted a means nothing beside another m, nor b beside another n, so each pair is taken whole."""
    index = {name: value for name, value in fit.parameters.items() if name in _OF_THE_INDEX}
    factor = {name: value for name, value in fit.parameters.items() if name not in index}
    given_a = found.values.get("a")
    if factor and not _has_slope(found.values):
        if given_a is None or given_a == factor.get("a", 1.0) or not fit.phi_range:
            found.take("fitted", **factor)
        else:
            slope = "m" if "m" in factor else "m0"
            middle = np.mean(np.log(fit.phi_range))
            factor[slope] += float(np.log(given_a / factor.get("a", 1.0)) / middle)
            found.take("adjusted", **factor)
    if "n" not in found.values:
        found.take("fitted", **index)
    for warning in fit.warnings:
        found.note("warning", warning, "see calibration.json")


def _take_defaults(found: Parameters, field_file: str) -> None:
    law = SATURATION_MODELS[found.model].law
    if law != "power" and not _has_slope(found.values):
        keys = "saturation.c1 and saturation.c2" if law == "exponential" else "[saturation.classes.NAME]"
        remedy = f"Give {keys}, or a formation_factor table under [inputs]."
        raise SettingsError(field_file, f"the {found.model} model has no parameters", remedy)
    if law == "class":
        found.take("default", **{f"{name.rpartition('.')[0]}.n": 2.0 for name in list(found.values)})
        return
    if law == "power" and "m0" not in found.values:
        found.take("default", a=1.0, m=2.0)
    found.take("default", n=2.0)


def _note_mixture(found: Parameters, skipped: bool) -> None:
    if skipped:
        found.note(
            "info", f"the parameters are given ({found.listed('given')})", "the calibration is not used"
        )
    if len(set(found.sources.values())) == 1 and not found.named("default"):
        return
    method = found.fit.method if found.fit else ""
    phrases = {
        "given": "given",
        "fitted": f"from calibration {method}",
        "adjusted": f"from calibration {method}, moved so that the given a keeps F mid-way through the plugs",
        "default": "by default, not measured",
    }
    message = "; ".join(
        f"{found.listed(source)} {text}" for source, text in phrases.items() if found.named(source)
    )
    only_a = found.named("default") == ["a"] and not skipped and found.fit is None
    action = "used together; give them all under [saturation], or none to have laboratory plugs decide"
    found.note("info" if only_a else "warning", message, action)


def _note_unused(found: Parameters, settings: SaturationSettings) -> None:
    foreign = set().union(*_KEYS_OF_LAW.values()) - _KEYS_OF_LAW[SATURATION_MODELS[found.model].law]
    if unused := sorted(key for key in foreign if getattr(settings, key)):
        # Where the model's own parameters are all given, these are a field's values that a zone inherits.
        severity: Severity = "info" if set(found.sources.values()) == {"given"} else "warning"
        found.note(severity, f"the {found.model} model does not take {', '.join(unused)}", "not used")
