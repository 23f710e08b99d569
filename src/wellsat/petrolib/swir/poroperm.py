"""The porosity-permeability fit that carries plugs without a depth to the logs."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.core.holdout import score
from wellsat.petrolib.errors import FitError

QUANTILES = (np.arange(15) + 0.5) / 15
FORMS = {
    "exponential": lambda phi: phi,
    "power": lambda phi: np.log10(np.maximum(phi, 1e-3)),
}


@dataclass(frozen=True)
class PoroPerm:
    """log10 k = intercept + slope x, where x is porosity ("exponential") or its log10 ("power"); k in mD."""

    form: str
    intercept: float
    slope: float
    r2: float
    scatter: Sequence[float]  # evenly spaced quantiles of the plugs' residuals in log10 k

    def permeabilities(self, phi: Floats) -> Floats:
        """For each porosity, a row of equally likely permeabilities."""
        return 10 ** np.add.outer(self.intercept + self.slope * FORMS[self.form](phi), self.scatter)


def fit_poroperm(phi: Floats, perm: Floats) -> PoroPerm:
    """The better of the two forms, by least squares on log permeability."""
    if np.ptp(phi) < 0.005 or np.ptp(perm) == 0:
        raise FitError("the plugs' porosity or permeability hardly varies, so one cannot give the other")
    log_perm = np.log10(perm)
    fits = []
    for form, transform in FORMS.items():
        slope, intercept = np.polyfit(transform(phi), log_perm, 1)
        fitted = intercept + slope * transform(phi)
        scatter = np.quantile(log_perm - fitted, QUANTILES).tolist()
        fits.append(PoroPerm(form, float(intercept), float(slope), score(log_perm, fitted).r2, scatter))
    return max(fits, key=lambda fit: fit.r2)
