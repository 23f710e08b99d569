"""Lithology, shale volume, porosity, permeability, temperature and net reservoir; and a well's water legs."""

from dataclasses import replace
from typing import Any

import numpy as np

from wellsat.engine.parquet import coded_text
from wellsat.engine.stage import Output, WellInputs, WellStage
from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.fluids.gas import crossover
from wellsat.petrolib.lithology.description import MINERALS
from wellsat.petrolib.lithology.logs import LITHOLOGIES, SHALE, UNNAMED
from wellsat.petrolib.picking.shale_points import typical_shale
from wellsat.petrolib.picking.well_water import well_water
from wellsat.tasks.porosity.normalisation import normalised_gr
from wellsat.tasks.porosity.well_rock import WellRock
from wellsat.tasks.porosity.zone_rock import ZoneRock

_BY_ZONE = ("vsh", "phi", "phit", "phie", "perm", "temperature")
_MINERALS = tuple(f"v_{mineral}" for mineral in MINERALS)
# For later stages, along the whole well. Temperature is there even where it is only a usual one.
_UNPUBLISHED = (
    "_non_net", "_unreliable", "_temperature", "_burial", "_crossover", "_sonic_crossover", "_clay_over_gas",
    "_shaliness", "_rw_in_shale", "_rw_by_sp",
)  # fmt: skip


def _compute(inputs: WellInputs) -> Output:
    normalised = inputs.entry("normalisation") is not None
    gr, findings = normalised_gr(inputs) if normalised else (inputs.curve("gr"), [])
    well = WellRock(inputs, inputs.zones(), gr)
    curves: dict[str, Any] = {name: np.full(len(gr), np.nan) for name in _BY_ZONE}
    curves |= {"net": np.zeros(len(gr), bool), "_non_net": np.zeros(len(gr), bool)}
    curves |= {"lithology": well.rock.lithology.copy(), "_temperature": well.temperature(None)[0].copy()}
    facts = {}
    for zone in well.zones:
        rock = ZoneRock(well, zone)
        for name, values in (rock.curves() | _temperature(rock)).items():
            curves[name][zone.mask] = values
        facts[zone.name] = rock.facts
        findings += rock.findings
    curves["_temperature"] = np.where(
        np.isnan(curves["_temperature"]), well.geotherm[0], curves["_temperature"]
    )
    # Water legs are read in the porosity that Sw will be computed from.
    phit = np.where(np.isnan(curves["phit"]), well.rock.total_porosity, curves["phit"])
    zones = [(zone.name, zone.mask) for zone in well.zones]
    water = well_water(
        well.logs, replace(well.rock, total_porosity=phit), zones, curves["_temperature"], well.rmf
    )
    curves |= _of_whole_well(well) | {"_rw_in_shale": water.in_shale, "_rw_by_sp": water.by_sp}
    curves |= {"gr_normalised": gr} if normalised else {}
    curves["lithology"] = coded_text(curves["lithology"], LITHOLOGIES)
    shale = (well.rock.lithology == SHALE) & ~well.logs.bad_hole
    shared = {
        "legs": [list(leg) for leg in water.legs],
        "shale": typical_shale(well.logs.rt, well.logs.rhob, shale),
    }
    return Output(curves=curves, facts={"zones": facts, **shared}, findings=findings + well.findings())


def _temperature(rock: ZoneRock) -> dict[str, Floats]:
    """The published curve is left empty where nothing was measured or given."""
    values, source, grounds = rock.well.temperature(rock.zone)
    values = values[rock.zone.mask]
    rock.record("temperature", float(np.nanmean(values)), source, grounds)
    if source == "picked" and np.isfinite(rock.well.inputs.curve("temp")[rock.zone.mask]).any():
        message = f"zone {rock.zone.name}: no [temperature] is set"
        action = f"took the log's temperature curve, about {np.nanmedian(values):.0f} degrees C"
        rock.findings.append(Finding("warning", message, action, "temp"))
    return {"_temperature": values, "temperature": values * np.nan if source == "default" else values}


def _of_whole_well(well: WellRock) -> dict[str, Any]:
    rock = well.rock
    return {
        **dict(zip(_MINERALS, np.ascontiguousarray(rock.minerals.T), strict=True)),
        "mineral_misfit": rock.misfit,
        "cased": well.cased,
        "_unreliable": np.array(well.logs.bad_hole),
        "_burial": well.burial,
        "_crossover": crossover(
            well.logs.separation_for_gas(well.inputs.curve("core_phi")), rock.total_porosity
        ),
        "_sonic_crossover": crossover(well.logs.sonic_separation, rock.total_porosity),
        "_clay_over_gas": rock.clay.shaliness,
        "_shaliness": np.where((rock.lithology > SHALE) | (rock.lithology == UNNAMED), np.nan, rock.clay.vsh),
    }


STAGE = WellStage(
    name="porosity",
    compute=_compute,
    needs=("qc", "normalisation"),
    settings=(
        "normalisation", "shale", "porosity", "permeability", "temperature", "cutoffs", "qc.find_casing",
        "saturation.model", "saturation.porosity_basis",
    ),
    tables=("casing",),
    curves=(*_BY_ZONE, "net", "lithology", *_MINERALS, "mineral_misfit", "cased", *_UNPUBLISHED),
    optional_curves=("gr_normalised",),
)  # fmt: skip
