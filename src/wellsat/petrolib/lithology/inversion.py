"""Mineral volumes and porosity by least squares, with no volume negative and their sum fixed."""

from itertools import combinations

import numpy as np
from numpy.typing import ArrayLike

from wellsat.petrolib.arrays import Floats


def invert_volumes(readings: ArrayLike, responses: ArrayLike, errors: ArrayLike) -> tuple[Floats, Floats]:
    """The volumes that best explain each sample's logs, and how badly they do.

    Minimises sum_j ((sum_k V_k R_jk - L_j) / e_j)^2, with every V_k >= 0 and sum_k V_k = 1. The minimum is
    exact: it is the best of the unconstrained solutions, over each subset of components, that has no
    negative volume. The work doubles with each component, so this suits six or fewer.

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
    logs, design = np.asarray(readings, float) / scale, np.asarray(responses, float) / scale[:, None]
    volumes, misfit = np.full((len(logs), design.shape[1]), np.nan), np.full(len(logs), np.nan)
    logged = np.isfinite(logs)
    suite = logged @ (1 << np.arange(len(scale)))
    for code in np.unique(suite[suite > 0]):
        rows = np.flatnonzero(suite == code)
        used = logged[rows[0]]
        found, squares = _best_subset(np.ascontiguousarray(logs[rows][:, used].T), design[used])
        volumes[rows], misfit[rows] = found.T, np.sqrt(squares / used.sum())
    return volumes, misfit


def _best_subset(logs: Floats, design: Floats) -> tuple[Floats, Floats]:
    """Here samples run along the last axis."""
    components = design.shape[1]
    best, least = np.zeros((components, logs.shape[1])), np.full(logs.shape[1], np.inf)
    for size in range(1, min(components, len(design) + 1) + 1):
        for last, *free in combinations(range(components), size):
            # The last volume is 1 less the others, which leaves plain least squares.
            relative, target = design[:, free] - design[:, [last]], logs - design[:, [last]]
            found = np.linalg.pinv(relative) @ target
            squares = np.square(relative @ found - target).sum(axis=0)
            rest = 1 - found.sum(axis=0)
            better = np.flatnonzero((squares < least) & (rest >= 0) & (found >= 0).all(axis=0))
            volumes = np.zeros((components, len(better)))
            volumes[free], volumes[last] = found[:, better], rest[better]
            best[:, better], least[better] = volumes, squares[better]
    return best, least
