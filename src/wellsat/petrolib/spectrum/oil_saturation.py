"""Oil saturation of a layer as a linear function of its spectrum (Eq. 16)."""

from dataclasses import dataclass

import numpy as np

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.core.holdout import Folds, held_out_mean, score
from wellsat.petrolib.errors import FitError
from wellsat.petrolib.spectrum.layers import Spectrum

MIN_PLUGS_PER_LAYER = 3  # for their mean oil saturation to be the layer's


@dataclass(frozen=True)
class OilSaturationFit:
    """`r2` is of the layers fitted. The errors leave out one layer at a time, as does the plain mean's."""

    coefficients: dict[str, float]
    layers: int
    r2: float
    held_out_rmse: float
    mean_rmse: float

    @property
    def better_than_mean(self) -> bool:
        return self.held_out_rmse < self.mean_rmse

    def predict(self, spectra: Floats) -> Floats:
        """`spectra` has a row per layer: mean, deviation, minimum, maximum. The result is not clipped."""
        slopes = [self.coefficients.get(name, 0.0) for name in Spectrum._fields]
        return spectra @ slopes + self.coefficients["constant"]


def fit_oil_saturation(spectra: Floats, oil_saturation: Floats, parameters: int = 4) -> OilSaturationFit:
    """Oil saturation of layers as a linear function of their spectra, by least squares.

    ::

        So = c1 mean + c2 deviation + c3 minimum + c4 maximum + c0

    Parameters
    ----------
    spectra : array_like
        A row per layer: mean, deviation, minimum and maximum of sqrt(Rwa), sqrt(ohm.m).
    oil_saturation : array_like
        Of each layer, v/v or percent.
    parameters : {2, 4}
        How many columns of `spectra` are used.

    Returns
    -------
    OilSaturationFit

    Notes
    -----
    Five coefficients fit a few layers whatever they hold: judge by `held_out_rmse`, not by `r2`.

    References
    ----------
    Wang et al. (2024), on the water spectrum, Eq. 16.

    Examples
    --------
    >>> spectra = np.random.default_rng(0).random((8, 4))
    >>> round(fit_oil_saturation(spectra, 0.5 * spectra[:, 0], 2).coefficients["mean"], 6)
    0.5
    """
    design = np.column_stack([spectra[:, :parameters], np.ones(len(spectra))])
    layers, unknowns = design.shape
    if layers <= unknowns:
        raise FitError(
            f"{layers} layers have an oil saturation, and {unknowns} coefficients need {unknowns + 1}"
        )
    if np.ptp(oil_saturation) == 0:
        raise FitError("every layer has the same oil saturation")
    if np.linalg.matrix_rank(design) < unknowns:
        raise FitError("the layers' spectra are too much alike to tell the coefficients apart")

    def solve(rows: Floats, values: Floats) -> Floats:
        return np.linalg.lstsq(rows, values)[0].astype(float)

    folds = Folds("layers", np.arange(layers))
    held_out = np.concatenate(
        [design[held] @ solve(design[~held], oil_saturation[~held]) for held in folds.masks]
    )
    coefficients = solve(design, oil_saturation)
    names = [*Spectrum._fields[:parameters], "constant"]
    return OilSaturationFit(
        coefficients=dict(zip(names, coefficients.tolist(), strict=True)),
        layers=layers,
        r2=score(oil_saturation, design @ coefficients).r2,
        held_out_rmse=score(oil_saturation, held_out).rmse,
        mean_rmse=score(oil_saturation, held_out_mean(oil_saturation, folds)).rmse,
    )
