"""Fluid layers, contacts and pay of each zone."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from wellsat.engine.parquet import Columns, coded_text
from wellsat.engine.stage import Output, WellInputs, WellStage
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.fluids import fluid_names, interpret
from wellsat.petrolib.fluids.column import UNKNOWN
from wellsat.petrolib.fluids.contacts import System
from wellsat.petrolib.fluids.interpretation import Interpretation
from wellsat.petrolib.fluids.qc_messages import remarks
from wellsat.petrolib.fluids.tables import layer_columns, pick_cells, summary_cells
from wellsat.petrolib.fluids.whole_well import joined, with_gas_found
from wellsat.tasks.fluids import zone_inputs
from wellsat.tasks.fluids.assumptions import assumptions_table
from wellsat.tasks.fluids.overrides import zone_overrides
from wellsat.tasks.fluids.well_tests import tested_table, well_tests
from wellsat.tasks.parameters import PARAMETER_SETTINGS

_PICKS = (
    "odt_md odt_tvdss odt_kind wut_md wut_tvdss wut_kind odt_source wut_source transition_thickness "
    "odt_east odt_north wut_east wut_north"
)
_GOC = "goc_md goc_tvdss goc_kind"
# Spelt out for the well whose log reaches no zone: its tables are empty, but have their columns.
_COLUMNS = {
    "layers": "zone top_md base_md top_tvdss base_tvdss fluid phi sw swir vsh mobile_water system source "
    "flags note lithology confidence reason",
    "contacts": f"zone {_PICKS} systems possibly_swept note {_GOC}",
    "systems": f"zone system {_PICKS} {_GOC}",
    "summary": "zone top_md base_md gross_thickness net_thickness pay_thickness unknown_thickness "
    "gross_vertical_thickness net_vertical_thickness pay_vertical_thickness net_to_gross phi sw pay_phi "
    "pay_sw hydrocarbon_pore_thickness",
}


def interpret_zones(inputs: WellInputs) -> tuple[dict[str, Interpretation], list[Finding]]:
    zones = inputs.zones()
    built = zone_inputs.zone_columns(inputs, [(zone, [zone.settings.fluids.method]) for zone in zones])
    columns = {zone.name: column for zone, column in zip(zones, built, strict=True)}
    overrides, findings = zone_overrides(inputs, columns)
    alone = {
        z.name: interpret(
            columns[z.name], zone_inputs.zone_rules(inputs, z), z.settings.fluids.method, overrides[z.name]
        )
        for z in zones
    }
    together = joined(alone, inputs.curve("md"))
    if zone_inputs.finds_gas(inputs):
        together = with_gas_found(together, zone_inputs.gas_logs(inputs))
    return together, findings


def compute(inputs: WellInputs) -> Output:
    zones, findings = interpret_zones(inputs)
    hydrocarbon = inputs.settings.field.hydrocarbon
    for name, zone in zones.items():
        findings += remarks(zone, name, hydrocarbon)
    tables = {
        "layers": _layers(zones, hydrocarbon),
        "contacts": _table("contacts", [_contacts(inputs, name, zone) for name, zone in zones.items()]),
        "systems": _table("systems", [row for item in zones.items() for row in _systems(inputs, *item)]),
        "summary": _table("summary", [{"zone": name, **summary_cells(zone)} for name, zone in zones.items()]),
        "assumptions": assumptions_table(inputs, zones),
    }
    tests = well_tests(inputs)
    tested = {"tested": tested_table(inputs, tests, zones)} if tests else {}
    return Output(
        curves=_curves(zones, len(inputs.curve("md")), hydrocarbon),
        tables={f"results/{name}": table for name, table in tables.items()} | tested,
        findings=findings,
    )


def _curves(zones: Mapping[str, Interpretation], samples: int, hydrocarbon: str) -> dict[str, Any]:
    names = list(dict.fromkeys([*fluid_names(hydrocarbon), "gas"]))
    fluid, mobile, pay = np.full(samples, UNKNOWN), np.full(samples, np.nan), np.zeros(samples, bool)
    for zone in zones.values():
        for curve, cells in (
            (fluid, np.where(zone.reading.gas, len(names) - 1, zone.reading.fluid.clip(max=UNKNOWN))),
            (mobile, zone.reading.mobile_water),
            (pay, zone.pay),
        ):
            zone.column.put(cells, curve)
    return {
        "fluid": coded_text(fluid, names),
        "mobile_water": mobile,
        "pay": pay,
    }


def _layers(zones: Mapping[str, Interpretation], hydrocarbon: str) -> Columns:
    parts = [layer_columns(zone, hydrocarbon) for zone in zones.values()]
    if not parts:
        return _table("layers", [])
    names = np.repeat(np.array(list(zones), object), [len(part["top_md"]) for part in parts])
    columns = {"zone": names} | {
        name: np.concatenate([part[name] for part in parts]) for name in _COLUMNS["layers"].split()[1:]
    }
    order = np.argsort(columns["top_md"], kind="stable")
    return {name: values[order] for name, values in columns.items()}


def _contacts(inputs: WellInputs, name: str, zone: Interpretation) -> dict[str, Any]:
    return {
        "zone": name,
        **_picks(inputs, zone, zone.deepest),
        **_deepest_goc(zone),
        "systems": sum(bool(system.odt.kind) for system in zone.systems),
        "possibly_swept": bool(zone.swept.any()),
        "note": zone.overrides.note,
    }


def _deepest_goc(zone: Interpretation) -> dict[str, Any]:
    """It need not be in the deepest system."""
    capped = [cells for system in zone.systems if (cells := pick_cells(zone, system))["goc_kind"]]
    return {name: capped[-1][name] for name in _GOC.split()} if capped else {}


def _systems(inputs: WellInputs, name: str, zone: Interpretation) -> list[dict[str, Any]]:
    numbered = enumerate(zone.systems, start=1)
    return [{"zone": name, "system": number, **_picks(inputs, zone, system)} for number, system in numbered]


def _picks(inputs: WellInputs, zone: Interpretation, system: System) -> dict[str, Any]:
    cells = pick_cells(zone, system)
    depths = cells["odt_md"], cells["wut_md"]
    for axis in ("east", "north"):
        cells[f"odt_{axis}"], cells[f"wut_{axis}"] = np.interp(depths, inputs.curve("md"), inputs.curve(axis))
    return cells


def _table(name: str, rows: Sequence[Mapping[str, Any]]) -> Columns:
    return {column: [row[column] for row in rows] for column in _COLUMNS[name].split()}


STAGE = WellStage(
    name="fluids",
    compute=compute,
    needs=(*zone_inputs.NEEDS, "thresholds"),
    settings=(*zone_inputs.SETTINGS, *PARAMETER_SETTINGS),
    tables=("overrides", "tests"),
    curves=("fluid", "mobile_water", "pay"),
)
