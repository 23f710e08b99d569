"""Rw, Sw and the three curves of the total differential, zone by zone."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.saturation import Rock, RockModel
from wellsat.petrolib.saturation.comparison import sweep
from wellsat.pipeline.resistivity.formation_water import zone_water
from wellsat.pipeline.resistivity.sw_checks import SwChecks
from wellsat.pipeline.resistivity.zone_model import MODEL_NEEDS, MODEL_SETTINGS, zone_model
from wellsat.pipeline.rock_model import rock_of
from wellsat.pipeline.stage import Output, WellInputs, WellStage, Zone

_FLOAT_CURVES = ("rw", "sw", "rtpw", "rtso", "rtsw", "_sw_unclipped")


def _compute(inputs: WellInputs) -> Output:
    samples = len(inputs.curve("md"))
    curves: dict[str, Any] = {name: np.full(samples, np.nan) for name in _FLOAT_CURVES}
    curves["outside_calibration"] = np.zeros(samples, bool)
    facts, findings, sweeps = {}, [], []
    for zone in inputs.zones():
        water, resolved = zone_water(inputs, zone), zone_model(inputs, zone)
        rock = replace(rock_of(inputs, zone.mask), rw=water.rw)
        rt, swir, net = (inputs.curve(name)[zone.mask] for name in ("rt", "swir", "net"))
        computed = _zone_curves(resolved.model, rock, rt, swir)
        checks = SwChecks(resolved, rock, rt, computed["_sw_unclipped"], net, inputs.curve("md")[zone.mask])
        for name, values in (computed | {"outside_calibration": checks.run()}).items():
            curves[name][zone.mask] = values
        facts[zone.name] = resolved.facts() | {"rw_method": water.method}
        findings += [*water.findings, *resolved.parameters.findings]
        sweeps += _sweeps(zone, resolved.model, rock, rt, net & np.isfinite(computed["sw"]))
    tables = {"results/sweep": pd.DataFrame(sweeps)} if sweeps else {}
    return Output(curves=curves, tables=tables, facts={"zones": facts}, findings=findings)


def _zone_curves(model: RockModel, rock: Rock, rt: Floats, swir: Floats) -> dict[str, Floats]:
    unclipped = model.sw(rt, rock, clip=False)
    sw = np.minimum(unclipped, 1.0)
    (rtpw, rtso), rtsw = model.d_phi_sw(np.stack([sw, swir]), rock), model.d_phi_sw(1.0, rock)
    return {"rw": rock.rw, "sw": sw, "_sw_unclipped": unclipped, "rtpw": rtpw, "rtso": rtso, "rtsw": rtsw}


def _sweeps(zone: Zone, model: RockModel, rock: Rock, rt: Floats, net: Mask) -> list[dict[str, Any]]:
    settings, rows = zone.settings.saturation, []
    for parameter in ("m", "n"):
        if (values := getattr(settings, f"sweep_{parameter}")) and net.any():
            means = np.average(
                sweep(model, rt, rock, parameter, values)[:, net], axis=1, weights=rock.phi[net]
            )
            rows += [
                {"zone": zone.name, "parameter": parameter, "value": value, "sw": sw}
                for value, sw in zip(values, means, strict=True)
            ]
    return rows


STAGE = WellStage(
    name="saturation",
    compute=_compute,
    needs=(*MODEL_NEEDS, "water"),
    settings=(*MODEL_SETTINGS, "water"),
    tables=("water",),
    curves={**dict.fromkeys(_FLOAT_CURVES, float), "outside_calibration": bool},
)
