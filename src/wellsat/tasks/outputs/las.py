"""Writes the logging run's logs and their interpretation as LAS 2.0, for other software to open."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from wellsat import __version__
from wellsat.engine.stage import EVERY_RUN, Output, WellInputs, WellStage, Zone
from wellsat.petrolib.arrays import METRES_PER, quantile, runs
from wellsat.petrolib.io.las_writer import LasCurve, LasItem, las_bytes
from wellsat.petrolib.io.result_tables import length_in
from wellsat.petrolib.io.units import UNITS, inside_unit
from wellsat.petrolib.quantities import LOGS, QUANTITIES

FLUID_CODES = ("unknown", "tight", "water", "transition", "oil", "gas")

_ALWAYS = ("vsh", "phi", "sw")  # any other curve that a well lacks is left out
# The logs with resistivity last, as on a printed log, and then the results.
_ORDER = dict.fromkeys([*sorted(LOGS, key=lambda name: LOGS[name].dimension == "resistivity"), *QUANTITIES])
_UNITS = {
    "gamma": "GAPI",
    "density": "G/C3",
    "fraction": "V/V",
    "slowness": "US/F",
    "diameter": "IN",
    "resistivity": "OHMM",
    "permeability": "MD",
    "temperature": "DEGC",
}
_PARAMETER_UNITS = {"density": "G/C3", "slowness": "US/F", "gr": "GAPI", "rw": "OHMM", "rsh": "OHMM"}


def _write(inputs: WellInputs) -> Output:
    logging_run, field, zones = inputs.logging_run, inputs.settings.field, inputs.zones()
    unit = field.depth_unit.upper()
    header = [
        LasItem("FLD", field.name, "", "Field"),
        LasItem("SRVC", f"wellsat {__version__}", "", "Written by"),
        LasItem("UWI", logging_run.uwi, "", "Unique well identifier"),
    ]
    if logging_run.kb is not None:
        header.append(
            LasItem("EKB", logging_run.kb / METRES_PER[field.depth_unit], unit, "Elevation of depth zero")
        )
    if logging_run.x is not None and logging_run.y is not None:
        header += [
            LasItem("XCOORD", logging_run.x, "M", "Wellhead east"),
            LasItem("YCOORD", logging_run.y, "M", "Wellhead north"),
        ]
    parameters = [item for number, zone in enumerate(zones, 1) for item in _parameters(inputs, number, zone)]
    notes = ["SYNTHETIC DATA, not from a real well."] if field.synthetic else []
    content = las_bytes(
        logging_run.well,
        _curves(inputs, zones),
        logged=logging_run.logged,
        header=header,
        parameters=parameters,
        notes=notes,
    )
    return Output(files={f"results/las/{logging_run.stem}.las": content})


def _curves(inputs: WellInputs, zones: list[Zone]) -> list[LasCurve]:
    unit = inputs.settings.field.depth_unit
    has_datum = inputs.has_datum
    mnemonic, datum = ("TVDSS", "sea level") if has_datum else ("TVD", "depth zero, of unknown elevation")
    curves = [
        LasCurve("DEPT", unit.upper(), length_in(inputs.curve("md"), unit), "Measured depth"),
        LasCurve(
            mnemonic, unit.upper(), length_in(inputs.curve("tvdss"), unit), f"Vertical depth below {datum}"
        ),
    ]
    curves += _declared_curves(inputs)
    zone_number = np.full(len(curves[0].values), np.nan)
    for number, zone in enumerate(zones, 1):
        zone_number[zone.mask] = number
    legend = ", ".join(f"{code} {fluid}" for code, fluid in enumerate(FLUID_CODES))
    return [
        *curves,
        LasCurve("FLUID", "", inputs.codes("fluid", FLUID_CODES), f"Fluid ({legend})", 0),
        LasCurve("ZONE", "", zone_number, "Number of the zone, as under Parameter", 0),
    ]


def _declared_curves(inputs: WellInputs) -> Iterator[LasCurve]:
    for name in _ORDER:
        declared = QUANTITIES[name]
        if declared.las is None:
            continue
        values = inputs.curve(name).astype(float, copy=False)
        if name in _ALWAYS or np.isfinite(values).any():
            mnemonic, decimals, description = declared.las
            aside = ", after QC" if name in LOGS else ", 1 or 0" if declared.type is bool else ""
            description = description or declared.title[0].upper() + declared.title[1:] + aside
            dimension = declared.dimension
            label = _UNITS.get(dimension) or (inside_unit(dimension).upper() if dimension in UNITS else "")
            yield LasCurve(mnemonic, label, values, description, decimals)


def _parameters(inputs: WellInputs, number: int, zone: Zone) -> Iterator[LasItem]:
    unit = inputs.settings.field.depth_unit
    starts, stops = runs(zone.mask)
    tops, bases = (length_in(inputs.curve("md")[rows], unit) for rows in (starts, stops - 1))
    spans = ", ".join(f"{top:.7g} to {base:.7g}" for top, base in zip(tops, bases, strict=True))
    # Readers divide a parameter's line at its first colon.
    yield LasItem(f"ZONE_{number}", zone.name.replace(":", ";"), "", f"Zone {number}, {spans} {unit}")
    for name, value in _used(inputs, zone).items():
        label = next((_PARAMETER_UNITS[word] for word in name.split("_") if word in _PARAMETER_UNITS), "")
        text = str(value).replace(":", ";") if isinstance(value, str | bool) else value
        description = f"{name.replace('_', ' ')}, zone {number}"
        yield LasItem(f"{name.upper()}_{number}", text, "" if isinstance(text, str) else label, description)


def _used(inputs: WellInputs, zone: Zone) -> dict[str, Any]:
    """What the stages say they used, picked or fitted, and the settings that they do not repeat."""
    rock, swir, saturation = (
        _facts(inputs, stage, zone.name) for stage in ("porosity", "swir", "saturation")
    )
    settings = zone.settings
    rw = inputs.curve("rw")[zone.mask]
    rw = rw[np.isfinite(rw)]
    used = {
        "shale_method": settings.shale.method,
        **rock,
        "saturation_model": saturation.get("model"),
        **saturation.get("parameters", {}),
        "rw_method": saturation.get("rw_method"),
        "median_rw": quantile(rw, 0.5) if len(rw) else None,
        "swir_method": swir.get("method"),
        "fluid_method": settings.fluids.method,
        **{f"{name}_cutoff": value for name, value in settings.cutoffs.model_dump().items()},
    }
    return {name: value for name, value in used.items() if isinstance(value, str | int | float)}


def _facts(inputs: WellInputs, stage: str, zone: str) -> Mapping[str, Any]:
    entry = inputs.entry(stage)
    return entry.facts.get("zones", {}).get(zone, {}) if entry else {}


def las_stage(earlier: tuple[str, ...]) -> WellStage:
    """`earlier` names the well stages, any of which may give a curve that is declared for export."""
    return WellStage(
        name="las",
        runs=EVERY_RUN,
        compute=_write,
        needs=earlier,
        settings=(
            "field.name",
            "field.depth_unit",
            "field.synthetic",
            "shale.method",
            "fluids.method",
            "cutoffs",
        ),
        when=lambda settings, tables: settings.output.las,
        essential=False,
    )
