"""Every calibration of one set of plugs, and the choice among them."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Mask
from wellsat.petrolib.calibration.fit import Fit, fit_plugs
from wellsat.petrolib.calibration.methods import CALIBRATION_METHODS, FitOptions
from wellsat.petrolib.calibration.plugs import Plugs
from wellsat.petrolib.calibration.regression import design, linear_fit
from wellsat.petrolib.calibration.scoring import rms
from wellsat.petrolib.errors import FitError

_TIE_DECIMALS = 6
_NOTABLE_LN_F = 0.15


class Choice(NamedTuple):
    method: str | None
    why: str


@dataclass(frozen=True)
class Calibration:
    """Every fit of one set of plugs, and the reason for each method that was refused."""

    plugs: Plugs
    fits: dict[str, Fit]  # the least held-out error on the shared points first
    refused: dict[str, str]
    warnings: list[str]  # of the plugs, whichever fit is used

    @property
    def shared(self) -> Mask:
        """The points that every fit reaches. Only errors on these can be set side by side."""
        return _reached_by_all(self.fits.values())

    def best(self, models: Collection[str] | None = None) -> Choice:
        """The fit with the least held-out error in Sw, of those that are scored with one of `models`.

        Values from the literature may beat the fits, but never stand in for fits that were all refused.
        """
        methods = [name for name, row in CALIBRATION_METHODS.items() if models is None or row.model in models]
        rivals = [self.fits[name] for name in methods if name in self.fits]
        fitted = [fit for fit in rivals if not CALIBRATION_METHODS[fit.method].fixed]
        if not fitted:
            first = next(name for name in methods if name in self.refused)
            return Choice(None, f"No fit could be made; {first} was refused: {self.refused[first]}.")
        if self.plugs.factors.empty or self.plugs.points.empty:
            rivals = fitted  # half of a literature set would go untested
        # A fit that reaches only some of the points meets the others on those.
        shared = _reached_by_all(rivals)
        scores = {fit.method: rms(fit.held_out_errors[shared]) for fit in rivals}
        winner, *others = sorted(scores, key=lambda name: round(scores[name], _TIE_DECIMALS))
        why = f"{winner} has the least error in Sw when each plug is left out in turn: {scores[winner]:.4f}"
        why += f", against {scores[others[0]]:.4f} for {others[0]}" if others else ", and no rival"
        why += "." if shared.all() else f", on the {shared.sum()} points that all of them reach."
        overall = next(iter(self.fits.values()))
        if overall.method not in methods:
            both = _reached_by_all([overall, self.fits[winner]])
            theirs, own = (rms(fit.held_out_errors[both]) for fit in (overall, self.fits[winner]))
            where = "" if (both == shared).all() else f" where {winner} has {own:.4f}, on {both.sum()} points"
            why += f" {overall.method} scores {theirs:.4f}{where}, but needs another model."
        return Choice(winner, why)


def calibrate(plugs: Plugs, options: FitOptions | None = None) -> Calibration:
    """Fit the plugs by every method, and rank the fits on the points that all of them reach.

    Parameters
    ----------
    plugs : Plugs
        From `gather_plugs`.
    options : FitOptions, optional

    Returns
    -------
    Calibration

    Examples
    --------
    >>> from wellsat.petrolib.calibration import gather_plugs
    >>> phi = np.array([0.1, 0.15, 0.2, 0.25, 0.3])
    >>> plugs = gather_plugs(pd.DataFrame({"phi": phi, "formation_factor": phi**-1.8}))
    >>> calibrate(plugs).best().method
    'conventional'
    """
    fits, refused = [], {}
    for method in CALIBRATION_METHODS:
        try:
            fits.append(fit_plugs(plugs, method, options))
        except FitError as error:
            refused[method] = str(error)
    shared = _reached_by_all(fits)
    errors = {fit.method: np.nan_to_num(rms(fit.held_out_errors[shared]), nan=np.inf) for fit in fits}
    fits.sort(key=lambda fit: round(errors[fit.method], _TIE_DECIMALS))
    return Calibration(
        plugs, {fit.method: fit for fit in fits}, refused, [*plugs.notes, *_wells_that_differ(plugs)]
    )


def _reached_by_all(fits: Iterable[Fit]) -> Mask:
    return np.asarray(np.isfinite([fit.held_out_errors for fit in fits]).all(axis=0))


def _wells_that_differ(plugs: Plugs) -> list[str]:
    """One line through two kinds of rock fits neither, and its slope is not their m."""
    factors = plugs.factors[plugs.factors.groupby("well")["phi"].transform("size") >= 3]
    wells = pd.get_dummies(factors["well"], dtype=float)
    if wells.shape[1] < 2:
        return []
    x, y = design(np.log(factors["phi"]), *wells.to_numpy().T), np.log(factors["formation_factor"])
    coefficients = linear_fit(x, y, np.ones((1, len(x))))[:, 0]
    levels = pd.Series(coefficients[1:], wells.columns)
    if not np.ptp(levels.to_numpy()) > max(_NOTABLE_LN_F, 3 * rms(x @ coefficients - y)):
        return []
    return [
        f"at the same porosity, F in well {levels.idxmax()} is {np.exp(np.ptp(levels.to_numpy())):.2f} times "
        f"that in well {levels.idxmin()}, so one fit to all plugs suits neither"
    ]
