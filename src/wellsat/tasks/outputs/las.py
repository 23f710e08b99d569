"""Writes the record's logs and their interpretation as LAS 2.0, for other software to open."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from wellsat import __version__
from wellsat.engine.stage import Output, WellInputs, WellStage, Zone
from wellsat.petrolib.arrays import METRES_PER, runs
from wellsat.petrolib.io.las_writer import LasCurve, LasItem, las_bytes
from wellsat.petrolib.io.result_tables import length_in

FLUID_CODES = ("unknown", "tight", "water", "transition", "oil", "gas")

# Curve: mnemonic, unit, decimals, description. One that a well lacks is left out, unless it is in _ALWAYS.
_CURVES = {
    "gr": ("GR", "GAPI", 3, "Gamma ray, after QC"),
    "rhob": ("RHOB", "G/C3", 4, "Bulk density, after QC"),
    "nphi": ("NPHI", "V/V", 4, "Neutron porosity, after QC"),
    "dt": ("DT", "US/F", 3, "Sonic slowness, after QC"),
    "cali": ("CALI", "IN", 3, "Caliper, after QC"),
    "rt": ("RT", "OHMM", 4, "Deep resistivity, after QC"),
    "vsh": ("VSH", "V/V", 4, "Shale volume"),
    "phi": ("PHI", "V/V", 4, "Porosity"),
    "perm": ("PERM", "MD", 4, "Permeability"),
    "temperature": ("TEMP", "DEGC", 2, "Formation temperature"),
    "rw": ("RW", "OHMM", 5, "Water resistivity at formation temperature"),
    "swir": ("SWIR", "V/V", 4, "Irreducible water saturation"),
    "sw": ("SW", "V/V", 4, "Water saturation"),
    "sw_low": ("SW_LOW", "V/V", 4, "Water saturation, 10th percentile"),
    "sw_high": ("SW_HIGH", "V/V", 4, "Water saturation, 90th percentile"),
    "rtpw": ("RTPW", "OHMM", 4, "d2Rt/(dphi dSw) at Sw"),
    "rtso": ("RTSO", "OHMM", 4, "d2Rt/(dphi dSw) at Swir, the oil line"),
    "rtsw": ("RTSW", "OHMM", 4, "d2Rt/(dphi dSw) at Sw = 1, the water line"),
    "net": ("NET", "", 0, "Net reservoir, 1 or 0"),
    "pay": ("PAY", "", 0, "Pay, 1 or 0"),
    "bad_hole": ("BADHOLE", "", 0, "Bad hole, 1 or 0"),
}
_ALWAYS = ("vsh", "phi", "sw")
_PARAMETER_UNITS = {"density": "G/C3", "slowness": "US/F", "gr": "GAPI", "rw": "OHMM", "rsh": "OHMM"}


def _write(inputs: WellInputs) -> Output:
    record, field, zones = inputs.record, inputs.settings.field, inputs.zones()
    unit = field.depth_unit.upper()
    header = [
        LasItem("FLD", field.name, "", "Field"),
        LasItem("SRVC", f"wellsat {__version__}", "", "Written by"),
    ]
    if record.kb is not None:
        header.append(
            LasItem("EKB", record.kb / METRES_PER[field.depth_unit], unit, "Elevation of depth zero")
        )
    if record.x is not None and record.y is not None:
        header += [
            LasItem("XCOORD", record.x, "M", "Wellhead east"),
            LasItem("YCOORD", record.y, "M", "Wellhead north"),
        ]
    parameters = [item for number, zone in enumerate(zones, 1) for item in _parameters(inputs, number, zone)]
    notes = ["SYNTHETIC DATA, not from a real well."] if field.synthetic else []
    content = las_bytes(
        record.well,
        _curves(inputs, zones),
        logged=record.logged,
        header=header,
        parameters=parameters,
        notes=notes,
    )
    return Output(files={f"results/las/{record.stem}.las": content})


def _curves(inputs: WellInputs, zones: list[Zone]) -> list[LasCurve]:
    unit = inputs.settings.field.depth_unit
    datum = (
        "sea level"
        if inputs.record.kb is not None
        else "sea level, or depth zero if its elevation is unknown"
    )
    curves = [
        LasCurve("DEPT", unit.upper(), length_in(inputs.curve("md"), unit), "Measured depth"),
        LasCurve(
            "TVDSS", unit.upper(), length_in(inputs.curve("tvdss"), unit), f"Vertical depth below {datum}"
        ),
    ]
    for name, (mnemonic, label, decimals, description) in _CURVES.items():
        values = inputs.curve(name).astype(float, copy=False)
        if name in _ALWAYS or np.isfinite(values).any():
            curves.append(LasCurve(mnemonic, label, values, description, decimals))
    zone_number = np.full(len(curves[0].values), np.nan)
    for number, zone in enumerate(zones, 1):
        zone_number[zone.mask] = number
    legend = ", ".join(f"{code} {fluid}" for code, fluid in enumerate(FLUID_CODES))
    return [
        *curves,
        LasCurve("FLUID", "", inputs.codes("fluid", FLUID_CODES), f"Fluid ({legend})", 0),
        LasCurve("ZONE", "", zone_number, "Number of the zone, as under Parameter", 0),
    ]


def _parameters(inputs: WellInputs, number: int, zone: Zone) -> Iterator[LasItem]:
    unit = inputs.settings.field.depth_unit
    md = length_in(inputs.curve("md"), unit)
    spans = ", ".join(
        f"{md[start]:.7g} to {md[stop - 1]:.7g}" for start, stop in zip(*runs(zone.mask), strict=True)
    )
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
    used = {
        "shale_method": settings.shale.method,
        **rock,
        "saturation_model": saturation.get("model"),
        **saturation.get("parameters", {}),
        "rw_method": saturation.get("rw_method"),
        "median_rw": float(np.nanmedian(rw)) if np.isfinite(rw).any() else None,
        "swir_method": swir.get("method"),
        "fluid_method": settings.fluids.method,
        **{f"{name}_cutoff": value for name, value in settings.cutoffs.model_dump().items()},
    }
    return {name: value for name, value in used.items() if isinstance(value, str | int | float)}


def _facts(inputs: WellInputs, stage: str, zone: str) -> Mapping[str, Any]:
    entry = inputs.entry(stage)
    return entry.facts.get("zones", {}).get(zone, {}) if entry else {}


STAGE = WellStage(
    name="las",
    compute=_write,
    needs=("qc", "porosity", "swir", "saturation", "fluids", "uncertainty"),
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
