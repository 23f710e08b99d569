"""Mineral volumes and porosity by least squares, with no volume negative and their sum fixed."""

from itertools import product

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from wellsat.petrolib.arrays import Floats

_SINGULAR = 1e-13


def invert_volumes(readings: ArrayLike, responses: ArrayLike, errors: ArrayLike) -> tuple[Floats, Floats]:
    """The volumes that best explain each sample's logs, and how badly they do.

    Minimises sum_j ((sum_k V_k R_jk - L_j) / e_j)^2, with every V_k >= 0 and sum_k V_k = 1. The minimum is
    exact: every subset of components is tried. The work doubles with each, so this suits six or fewer.

    Parameters
    ----------
    readings : array (samples, logs)
        L, in any units in which the logs mix linearly. A NaN leaves that log out of that sample.
    responses : array (logs, components)
        R, what each log reads in each pure component, in the same units.
    errors : array (logs,)
        e, the standard error of each log, above 0.

    Returns
    -------
    volumes : array (samples, components)
        Fractions. NaN where the sample has no log.
    misfit : array (samples,)
        The root mean square of the residuals, in standard errors.

    References
    ----------
    Mayer and Sibbit (1980), GLOBAL, a new approach to computer-processed log interpretation, SPE 9341.

    Examples
    --------
    Density and neutron of quartz, calcite and water:

    >>> responses = [[2.65, 2.71, 1.0], [-0.04, 0.0, 1.0]]
    >>> volumes, misfit = invert_volumes([[2.344, 0.184]], responses, [0.02, 0.02])
    >>> volumes.round(2).tolist(), misfit.round(2).tolist()
    ([[0.4, 0.4, 0.2]], [0.0])
    """
    scale = np.asarray(errors, float)
    logs, design = np.asarray(readings, float).T, np.asarray(responses, float) / scale[:, None]
    volumes, misfit = np.full((design.shape[1], logs.shape[1]), np.nan), np.full(logs.shape[1], np.nan)
    logged = np.isfinite(logs)
    suite = (1 << np.arange(len(logged))) @ logged
    for code in pd.unique(suite[suite > 0]):
        rows = np.flatnonzero(suite == code)
        used = logged[:, rows[0]]
        own = logs[used].take(rows, axis=1) / scale[used, None]
        volumes[:, rows] = found = _best_volumes(own, design[used])
        misfit[rows] = np.sqrt(np.square(design[used] @ found - own).mean(axis=0))
    return volumes.T, misfit


def _best_volumes(logs: Floats, design: Floats) -> Floats:
    """Here samples run along the last axis.

    For each subset of components the conditions of the minimum (Karush, Kuhn and Tucker) are linear. They
    give the volumes of those in it and the multipliers of the rest; in the right subset none is negative.
    """
    components = design.shape[1]
    # Since the volumes add up to 1, centring changes no answer, and spares the digits.
    centre = design.mean(axis=1, keepdims=True)
    spread = np.ptp(design, axis=1).max() or 1.0
    design = (design - centre) / spread
    subsets = np.array(list(product((0.0, 1.0), repeat=components))[1:])
    subsets = subsets[subsets.sum(axis=1) <= len(design) + 1]
    conditions = np.zeros((len(subsets), components + 1, components + 1))
    conditions[:, :-1, :-1] = np.where(subsets[:, None] == 1, design.T @ design, -np.eye(components))
    conditions[:, :-1, -1], conditions[:, -1, :-1] = 1, subsets
    given = np.vstack([design.T @ (logs - centre) / spread, np.ones(logs.shape[1])])
    solvers = np.linalg.pinv(conditions, rcond=_SINGULAR)[:, :-1]
    best, margin = np.zeros(logs.shape[1], np.intp), np.full(logs.shape[1], -np.inf)
    for subset, solver in enumerate(solvers):
        least = (solver @ given).min(axis=0)
        best[least > margin] = subset
        margin = np.maximum(margin, least)
    volumes = np.empty((components, logs.shape[1]))
    for subset in np.flatnonzero(np.bincount(best)).tolist():
        rows = np.flatnonzero(best == subset)
        volumes[:, rows] = (solvers[subset] * subsets[subset, :, None]) @ given.take(rows, axis=1)
    return np.maximum(volumes, 0)
