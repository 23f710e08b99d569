"""Monte Carlo over the inputs of each zone: low, mid and high values, probabilities and ranked inputs."""

import zlib
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from wellsat.engine.stage import Output, WellInputs, WellStage, Zone
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.fluids import METHODS, fluid_names
from wellsat.petrolib.fluids.column import OUTSIDE, UNKNOWN
from wellsat.petrolib.fluids.interpretation import Interpretation
from wellsat.petrolib.lithology.logs import SHALE
from wellsat.petrolib.uncertainty import Subject, monte_carlo, rank_inputs
from wellsat.petrolib.uncertainty.monte_carlo import PERCENTILES, QUANTITIES, Spread
from wellsat.tasks.fluids import zone_inputs
from wellsat.tasks.fluids.layers import interpret_zones
from wellsat.tasks.rock_model import rock_model, rock_of

_CHANCES = ("p_oil", "p_transition", "p_water", "p_tight")
_SW_CURVES = tuple(f"sw_{level}" for level in PERCENTILES)
_CURVES = (*_SW_CURVES, *_CHANCES[:3])
_LEVELS = [f"{quantity}_{level}" for quantity in QUANTITIES for level in PERCENTILES]
_COLUMNS = {
    "uncertainty": ["zone", *_LEVELS, "p_odt", "p_wut", "draws"],
    "layer_probabilities": ["zone", "top_md", "base_md", "fluid", *_CHANCES],
    "sensitivity": ["zone", "quantity", "input", "rank", "share"],
}


def compute(inputs: WellInputs) -> Output:
    interpreted, _ = interpret_zones(inputs)
    curves = {name: np.full(len(inputs.curve("md")), np.nan) for name in _CURVES}
    rows: dict[str, list[Any]] = {name: [] for name in _COLUMNS}
    findings = []
    for zone in inputs.zones():
        settings, central = zone.settings.uncertainty, interpreted[zone.name]
        if not settings.enabled:
            continue
        subject = _subject(inputs, zone, central)
        errors = settings.errors(inputs.required("swir").facts["zones"].get(zone.name, {}).get("error"))
        rng = np.random.default_rng(
            [settings.seed, zlib.crc32(f"{inputs.logging_run.label}/{zone.name}".encode())]
        )
        spread = monte_carlo(subject, errors, settings.draws, rng)
        spread.chance[:, central.reading.fluid >= UNKNOWN] = np.nan
        for name, cells in zip(_CURVES, [*spread.sw, *spread.chance], strict=False):
            central.column.put(cells, curves[name])
        levels = np.concatenate([spread.percentiles(quantity) for quantity in QUANTITIES])
        rows["uncertainty"].append(
            (zone.name, *levels, spread.found("odt_md"), spread.found("wut_md"), settings.draws)
        )
        rows["layer_probabilities"] += _layer_rows(
            zone.name, central, spread, inputs.settings.field.hydrocarbon
        )
        rows["sensitivity"] += [
            (zone.name, quantity, name, rank, share)
            for quantity, shares in rank_inputs(subject, errors, settings.draws, rng).items()
            for rank, (name, share) in enumerate(shares.items(), start=1)
        ]
        findings += _caveats(zone.name, central)
    tables = {f"results/{name}": pd.DataFrame(rows[name], columns=_COLUMNS[name]) for name in _COLUMNS}
    return Output(curves=curves, tables=tables, findings=findings)


def _subject(inputs: WellInputs, zone: Zone, central: Interpretation) -> Subject:
    column, cutoffs = central.column, zone.settings.cutoffs
    rows, logged = column.rows.clip(0), column.rows >= 0
    rock = replace(rock_of(inputs, rows), phi=column.curves["phi"])
    others = cutoffs.limits().met_apart_from_porosity(column.curves["vsh"], inputs.curve("perm")[rows])
    # Coal, and rock that failed on its effective porosity, stay non-net in every draw.
    others &= ~(column.tight & (rock.phi >= cutoffs.porosity)) & ~(column.curve("lithology") > SHALE)
    rt = np.where(logged, inputs.curve("rt")[rows], np.nan)
    return Subject(central, rock_model(inputs, zone.name), rock, rt, cutoffs.porosity, others | column.net)


def _layer_rows(name: str, zone: Interpretation, spread: Spread, hydrocarbon: str) -> list[tuple[Any, ...]]:
    layers, md, names = zone.layers, zone.column.md, fluid_names(hydrocarbon)
    chances = [layers.mean(chance, zone.column.length) for chance in spread.chance]
    return [
        (name, top, base, "gas" if gas else names[fluid], *chance)
        for top, base, fluid, gas, *chance in zip(
            md[layers.starts],
            md[layers.stops],
            layers.fluid,
            zone.reading.gas[layers.starts],
            *chances,
            strict=True,
        )
        if fluid != OUTSIDE
    ]


def _caveats(name: str, zone: Interpretation) -> list[Finding]:
    if "spectrum_fluid" not in METHODS[zone.method].curves:
        return []
    message = (
        f"{name}: the water spectrum's verdicts are not drawn again, so the spread of fluids is too narrow"
    )
    return [Finding("warning", message, "Rely on the spread of Sw alone.", "fluid")]


STAGE = WellStage(
    name="uncertainty",
    compute=compute,
    needs=(*zone_inputs.NEEDS, "calibration", "thresholds"),
    settings=(*zone_inputs.SETTINGS, "uncertainty"),
    tables=("overrides",),
    when=lambda settings, tables: settings.uncertainty.enabled,
    curves=_CURVES,
)
