"""What the time-lapse stages share: a later run's open-hole log, and curves moved from run to run."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from wellsat.engine.stage import WellInputs
from wellsat.petrolib.core.matching import logs_at

OPEN_HOLE_STAGES = ("qc", "porosity", "swir", "saturation", "fluids")
HYDROCARBON = ("oil", "gas", "transition")


def open_hole_run(inputs: WellInputs) -> WellInputs | None:
    """The earliest open-hole run, unless a later one has far more of this run's depths."""
    md = inputs.curve("md")
    candidates = [run for run in inputs.earlier_runs if run.logging_run.kind != "cased"]

    def covered(run: WellInputs) -> float:
        own = run.curve("md")[np.isfinite(run.curve("sw"))]
        return float(np.ptp(own.clip(md[0], md[-1]))) if len(own) else 0.0

    lengths = [covered(run) for run in candidates]
    return next(
        (run for run, length in zip(candidates, lengths, strict=True) if 2 * length >= max(lengths)), None
    )


def on_depths_of(target: WellInputs, source: WellInputs, names: Sequence[str]) -> pd.DataFrame:
    """Curves of `source`, earlier or later, at the samples of `target`."""
    md = target.curve("md") + source.logging_run.datum_above(target.logging_run)
    return logs_at(pd.DataFrame({name: source.curve(name) for name in ("md", *names)}), md)
