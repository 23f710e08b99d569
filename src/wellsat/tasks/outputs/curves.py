"""Joins every stage's curves into one file under curves/, and lists the parameters behind them."""

from collections.abc import Iterable, Mapping
from functools import partial
from itertools import chain

import numpy as np
import pyarrow as pa

from wellsat.engine.parquet import Columns, coded_text, nullable, parquet_bytes
from wellsat.engine.stage import EVERY_RUN, Output, WellInputs, WellStage
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io.result_tables import length_in
from wellsat.petrolib.quantities import is_length, quantity
from wellsat.tasks.parameters import GUESSED, PARAMETER_NEEDS, PARAMETER_SETTINGS, Parameter, zone_parameters

_ARROW_TYPES = {float: pa.float64(), bool: pa.bool_(), int: pa.int32(), str: pa.large_string()}
# Repeats of what [curves] names, which the results already hold under their own names.
_UNPUBLISHED_SUFFIX = "_given"


def export_stage(earlier: Iterable[WellStage]) -> WellStage:
    sources = [s for s in earlier if s.curves or s.optional_curves]
    # Every file has every column: a reader of the folder takes its columns from the first file.
    columns = {
        name: quantity(name).type
        for stage in sources
        for name in (*stage.curves, *stage.optional_curves)
        if not name.startswith("_") and not name.endswith(_UNPUBLISHED_SUFFIX)
    }
    return WellStage(
        name="export",
        runs=EVERY_RUN,
        compute=partial(_export, columns),
        needs=tuple(dict.fromkeys([*(stage.name for stage in sources), *PARAMETER_NEEDS])),
        settings=("field.depth_unit", *PARAMETER_SETTINGS),
    )


def _export(columns: Mapping[str, type], inputs: WellInputs) -> Output:
    logging_run, curves = inputs.logging_run, inputs.arrow_curves
    samples = len(curves["md"])
    everywhere = np.zeros(samples, np.int32)
    table = {
        "well": coded_text(everywhere, [logging_run.well]),
        "logged": coded_text(everywhere, [logging_run.logged]),
    }
    for name, kind in columns.items():
        if name not in curves or (name == "tvdss" and not inputs.has_datum):
            table[name] = pa.nulls(samples, _ARROW_TYPES[kind])
        elif kind is float:
            values = inputs.curve(name).astype(float, copy=False)
            values = length_in(values, inputs.settings.field.depth_unit) if is_length(name) else values
            table[name] = nullable(values, ~np.isnan(values))
        else:
            table[name] = curves[name] if kind is str else curves[name].cast(_ARROW_TYPES[kind])
    content = parquet_bytes(pa.table(table), "snappy", arrow_types=False)
    parameters = {zone.name: zone_parameters(inputs, zone) for zone in inputs.zones()}
    return Output(
        files={f"results/curves/{logging_run.stem}.parquet": content},
        tables={"results/parameters": _table(parameters)},
        findings=_guessed_rw(parameters),
    )


def _table(parameters: Mapping[str, list[Parameter]]) -> Columns:
    zones, rows = [zone for zone, own in parameters.items() for _ in own], list(chain(*parameters.values()))
    return {
        "zone": zones,
        "stage": [row.stage for row in rows],
        "parameter": [row.name for row in rows],
        "value": [f"{row.value:.6g}" if isinstance(row.value, float) else str(row.value) for row in rows],
        "source": [row.source for row in rows],
        "grounds": [row.grounds for row in rows],
        "setting": [row.setting for row in rows],
    }


def _guessed_rw(parameters: Mapping[str, list[Parameter]]) -> list[Finding]:
    guesses = {row.value for row in chain(*parameters.values()) if (row.name, row.grounds) == ("rw", GUESSED)}
    if not guesses:
        return []
    message = (
        f"Rw = {min(guesses):.3g} ohm.m is assumed: `wellsat init` guessed it, and nobody has confirmed it"
    )
    action = (
        "used; in the field file, delete water.rw to have it picked from each well's water legs, or give a "
        "measured value and delete the ASSUMED comment"
    )
    return [Finding("warning", message, action, "rw")]
