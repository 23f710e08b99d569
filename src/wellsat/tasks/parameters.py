"""The value that each stage used in each zone, with where it came from."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple

from wellsat.engine.stage import Entry, WellInputs, Zone
from wellsat.petrolib.fluids.doubt import HIDDEN_BOUND_WATER
from wellsat.settings.faults import keys_under
from wellsat.settings.model import Settings

_SECTIONS = ("shale", "porosity", "swir", "water", "saturation", "calibration", "cased_hole")
# What a stage must declare to call `zone_parameters`, beside the stages whose parameters it wants.
PARAMETER_NEEDS = ("qc", "thresholds")
PARAMETER_SETTINGS = (
    "cutoffs",
    "fluids",
    "field.hydrocarbon",
    "field.written",
    *(f"{section}.{keys}" for section in _SECTIONS for keys in ("written", "assumed")),
)
GUESSED = "assumed by `wellsat init`, and still marked ASSUMED in the field file"

# The setting behind a parameter, where it is not STAGE.NAME.
_SETTINGS = {
    "porosity.gr_clean": "shale.gr_clean",
    "porosity.gr_shale": "shale.gr_shale",
    "porosity.temperature": "temperature.value",
    "porosity.porosity_method": "porosity.method",
    "porosity.porosity_basis": "porosity.shale_correction",
    "saturation.rw": "water.rw",
    "saturation.rw_method": "water.method",
    "saturation.method": "calibration.method",
    "saturation.plugs": "calibration.plugs",
    "saturation.effective_porosity": "saturation.porosity_basis",
    "saturation.conductance": "saturation.cation_conductance",
}
# Where these come from when neither their stage nor the settings say.
_FOUND_BY_THE_RUN = {
    **dict.fromkeys(("gr_clean", "gr_shale", "apparent_shale_porosity"), "picked"),
    **dict.fromkeys(("rsh", "shale_porosity", "sand_porosity"), "picked"),
    **dict.fromkeys(("error", "plugs"), "fitted"),
}
_PICKED_FROM = {
    **dict.fromkeys(("rsh", "shale_porosity"), "the nearest shale; its QC message says where"),
    "sand_porosity": "the zone's cleanest net rock",
}
_GUESSED_FROM_LOGS = ("water.rw", "porosity.matrix_density")
_FOUR_SOURCES = {"logs": "picked", "adjusted": "fitted"}


class Parameter(NamedTuple):
    """`source` is given, fitted, picked or default. `grounds` says what it was fitted to or picked from."""

    stage: str
    name: str
    value: Any
    source: str
    grounds: str
    setting: str


def zone_parameters(inputs: WellInputs, zone: Zone) -> list[Parameter]:
    parameters = []
    for stage, entry in inputs.upstream.items():
        if isinstance(entry, Entry) and (facts := entry.facts.get("zones", {}).get(zone.name)):
            parameters += _of_stage(stage, facts, zone.settings)
    if not inputs.upstream.get("porosity"):  # a cased-hole run takes its rock from the open hole
        return parameters
    cutoffs = list(_cutoffs(inputs, zone.settings))
    if has_bound_water_allowance(inputs, zone):
        cutoffs = [_widened(cutoff) if cutoff.name.startswith("swn_") else cutoff for cutoff in cutoffs]
    return [*parameters, *cutoffs, _hydrocarbon(zone.settings)]


def has_bound_water_allowance(inputs: WellInputs, zone: Zone) -> bool:
    """Where Swir is a default, and nothing else says where pay ends."""
    sources = inputs.required("swir").facts["zones"].get(zone.name, {}).get("sources", {})
    fluids = zone.settings.fluids
    chosen = fluids.fit_thresholds or fluids.written & {"oil_below", "water_above"}
    return sources.get("bulk_volume_water") == "default" and not chosen


def _widened(cutoff: Parameter) -> Parameter:
    in_sandstone = HIDDEN_BOUND_WATER + (1 - HIDDEN_BOUND_WATER) * cutoff.value
    return cutoff._replace(grounds=f"{in_sandstone:.2f} in sandstone, while Swir is a default")


def _of_stage(stage: str, facts: Mapping[str, Any], settings: Settings) -> list[Parameter]:
    sources, grounds = facts.get("sources", {}), facts.get("grounds", {})
    found = {}
    for name, value in _flattened({key: facts[key] for key in facts if key not in ("sources", "grounds")}):
        key = name.removeprefix("shale.")
        setting = _SETTINGS.get(f"{stage}.{key}", f"{stage}.{key}")
        source = sources.get(key) or _by_settings(settings, setting, _unwritten(stage, key, facts))
        why = grounds.get(key) or _usual_grounds(key, _FOUR_SOURCES.get(source, source), facts)
        parameter = Parameter(stage, name, value, source, why, setting * _is_setting(setting))
        found[name] = _checked(parameter, settings)
    if "rw" in found and "rw_method" in found:
        guessed = found["rw"].grounds == GUESSED
        method = "assumed" if guessed else found["rw_method"].value
        found["rw_method"] = found["rw_method"]._replace(value=method, source=found["rw"].source)
    # Version 0.1 gave the sources of the saturation model's parameters as rows of their own.
    as_rows = [
        own._replace(name=f"sources.{name}", value=own.source if own.grounds == GUESSED else sources[name])
        for name, own in found.items()
        if name in facts.get("parameters", {}) and name in sources
    ]
    return [*found.values(), *as_rows]


def _usual_grounds(name: str, source: str, facts: Mapping[str, Any]) -> str:
    if source == "fitted" and facts.get("plugs"):
        return f"the electrical properties of {facts['plugs']}, by {facts['method']}" if name != "rw" else ""
    return _PICKED_FROM.get(name, "") if source == "picked" else ""


@cache
def _is_setting(name: str) -> bool:
    section, _, key = name.partition(".")
    return section in Settings.model_fields and key in keys_under(Settings, [section])


def _unwritten(stage: str, name: str, facts: Mapping[str, Any]) -> str:
    if stage == "saturation" and name in ("model", "method") and facts.get("method"):
        return "fitted"  # the calibration chose them
    return _FOUND_BY_THE_RUN.get(name, "default")


def _cutoffs(inputs: WellInputs, settings: Settings) -> Iterator[Parameter]:
    limits = {f"{name}_cutoff": ("cutoffs", name) for name in ("porosity", "shale", "permeability")}
    limits |= {"swn_oil": ("fluids", "oil_below"), "swn_water": ("fluids", "water_above")}
    entry = inputs.upstream["thresholds"]
    fitted = entry.facts if isinstance(entry, Entry) and settings.fluids.fit_thresholds else {}
    for name, (section, key) in (limits | {"pay_sw": ("fluids", "pay_sw")}).items():
        stage, setting = "porosity" if section == "cutoffs" else section, f"{section}.{key}"
        if key in fitted:
            yield Parameter(stage, name, fitted[key], "fitted", "the well tests", f"fluids.{name}")
        elif (value := getattr(getattr(settings, section), key)) is not None:
            source = _by_settings(settings, setting, "default")
            found = _checked(Parameter(stage, name, value, source, "", setting), settings)
            yield found._replace(setting=f"fluids.{name}") if section == "fluids" else found


def _hydrocarbon(settings: Settings) -> Parameter:
    if "hydrocarbon" in settings.field.written:
        return Parameter(
            "fluids", "hydrocarbon", settings.field.hydrocarbon, "given", "", "field.hydrocarbon"
        )
    return Parameter(
        "fluids", "hydrocarbon", "oil or gas", "picked", "the porosity logs' crossover", "field.hydrocarbon"
    )


def _by_settings(settings: Settings, setting: str, otherwise: str) -> str:
    section, _, key = setting.partition(".")
    return "given" if hasattr(settings, section) and key in getattr(settings, section).written else otherwise


def _checked(parameter: Parameter, settings: Settings) -> Parameter:
    """What `wellsat init` guessed stands in the field file, but nobody gave it."""
    section, _, key = parameter.setting.partition(".")
    if (
        parameter.source == "given"
        and hasattr(settings, section)
        and key in getattr(settings, section).assumed
    ):
        source = "picked" if parameter.setting in _GUESSED_FROM_LOGS else "default"
        return parameter._replace(source=source, grounds=GUESSED)
    return parameter._replace(source=_FOUR_SOURCES.get(parameter.source, parameter.source))


def _flattened(facts: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for name, value in facts.items():
        if isinstance(value, dict):
            yield from _flattened(value, "" if name == "parameters" else f"{prefix}{name}.")
        elif value is not None and not isinstance(value, list):
            yield prefix + name, value
