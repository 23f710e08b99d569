"""Guo et al.'s first derivatives of Rt, as curves to export and draw."""

import numpy as np

from wellsat.engine.stage import Output, WellInputs, WellStage
from wellsat.petrolib.fluids.methods import derivative_curves
from wellsat.tasks.rock_model import rock_model, rock_of

_CURVES = ("drtp", "olip", "wlip", "drts", "olis", "wlis")


def _compute(inputs: WellInputs) -> Output:
    sw, swir = inputs.curve("sw"), inputs.curve("swir")
    curves = {name: np.full(len(sw), np.nan) for name in _CURVES}
    for zone in inputs.zones():
        model, rock = rock_model(inputs, zone), rock_of(inputs, zone.mask)
        for name, values in derivative_curves(model, rock, sw[zone.mask], swir[zone.mask], _CURVES).items():
            curves[name][zone.mask] = values
    return Output(curves=curves)


STAGE = WellStage(
    name="derivatives",
    compute=_compute,
    needs=("qc", "porosity", "swir", "saturation"),
    when=lambda settings, tables: settings.output.derivatives,
    curves=_CURVES,
)
