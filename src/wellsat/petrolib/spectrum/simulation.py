"""The synthetic experiment of the paper's section 4.3.1: six layers of known Sw under a varying Rw."""

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.core.holdout import score
from wellsat.petrolib.spectrum.layers import water_spectrum
from wellsat.petrolib.spectrum.oil_saturation import fit_oil_saturation
from wellsat.petrolib.spectrum.rwa import rwa_exponential

MEAN_SW = np.array([0.35, 0.45, 0.55, 0.65, 0.75, 0.85])
SAMPLES = 100
RW = (0.1, 1.0)
PHI, RSH, NOISE = 0.10, 4.0, 0.10


def simulate(*, rw_by_layer: bool, runs: int = 100, seed: int = 0) -> pd.DataFrame:
    """Each method's errors in oil saturation (points), as the median over `runs`.

    `r2` and `rmse` are on the six layers fitted, as in the paper. `held_out_rmse` leaves out one layer.
    The paper does not say whether Rw changes from sample to sample or from layer to layer.
    """
    rng = np.random.default_rng(seed)
    rows = [row for _ in range(runs) for row in _one_run(rng, rw_by_layer)]
    return (
        pd.DataFrame(rows, columns=["method", "r2", "rmse", "held_out_rmse"])
        .groupby("method", sort=False)
        .median()
    )


def _one_run(rng: np.random.Generator, rw_by_layer: bool) -> list[tuple[str, float, float, float]]:
    shape = (len(MEAN_SW), SAMPLES)
    sw = MEAN_SW[:, None] + rng.uniform(-0.05, 0.05, shape)
    vsh = rng.uniform(0.10, 0.20, shape)
    rw = rng.uniform(*RW, (len(MEAN_SW), 1) if rw_by_layer else shape)
    rt = _wet_resistivity(vsh, rw) / sw**2 * (1 + NOISE * rng.standard_normal(shape))
    truth = 100 * (1 - sw.mean(axis=1))
    spectra = np.array([water_spectrum(layer) for layer in rwa_exponential(rt, PHI, vsh=vsh)])

    rows = []
    for name, parameters in (("four_parameter", 4), ("two_parameter", 2)):
        fit = fit_oil_saturation(spectra, truth, parameters)
        rows.append((name, fit.r2, score(truth, fit.predict(spectra)).rmse, fit.held_out_rmse))
    by_indonesia = np.minimum(np.sqrt(_wet_resistivity(vsh, np.mean(RW)) / rt), 1)
    unfitted = score(truth, 100 * (1 - by_indonesia.mean(axis=1)))
    rows.append(("indonesia", unfitted.r2, unfitted.rmse, unfitted.rmse))
    return [*rows, ("plain_mean", 0.0, float(truth.std()), fit.mean_rmse)]


def _wet_resistivity(vsh: Floats, rw: Floats | np.floating) -> Floats:
    """Eq. 4 with a = d = 1 and m = 2."""
    return (vsh / np.sqrt(RSH) + PHI / np.sqrt(rw)) ** -2
