"""Shale volume from the gamma ray, the neutron-density separation and the SP, each with local end points."""

from typing import NamedTuple

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask, filled
from wellsat.petrolib.depth_windows import local_quantile
from wellsat.petrolib.lithology.logs import DOLOMITE, SANDSTONE, RockLogs
from wellsat.petrolib.porosity import NEUTRON_SHIFT
from wellsat.petrolib.shale import gamma_ray_index

REACH = 150.0  # m within which end points are picked
_LIMESTONE_SEPARATION = 0.03
_SHALE_SEPARATION = (0.16, 0.26)  # the range of shales, from silty to rich in kaolinite or chlorite
_LEAST_GR_CONTRAST = 30.0  # API
_LEAST_SHALE_GR = 60.0
_CLEAN_SHARE = 0.5  # of the gamma ray of shale
_LEAST_SP_DEFLECTION = 15.0  # mV
_LEAST_SP_AGREEMENT = 0.6
_LEEWAY = (
    0.1,
    0.25,
)  # by which the other indicators may lower, and raise, (at most double) that by separation


class Clay(NamedTuple):
    vsh: Floats
    gr_clean: Floats
    gr_shale: Floats
    by_gamma_ray: Floats
    sp_deflection: Floats  # from the shale line, in mV
    in_clean_sand: Floats  # the separation there

    @property
    def shaliness(self) -> Floats:
        """How much clay may be there to hide gas, from 0 to 1. Gas itself lowers Vsh."""
        return np.fmax(self.by_gamma_ray, np.minimum(3 * self.vsh, 1))


def clay_volume(logs: RockLogs, matrix: np.ndarray, ordinary: Mask) -> Clay:
    """`ordinary` is the rock that end points may be picked in: not coal, salt or the like.

    Mica, feldspar and uranium raise the gamma ray of a clean sand, and smectite hardly raises that of a
    mudstone. The neutron sees the water in any clay, so the separation leads wherever it is logged. A well
    with no indicator at all is taken as clean.
    """
    apart = np.where(logs.bad_hole | ~ordinary | (matrix == DOLOMITE), np.nan, logs.separation)
    gr = np.where(ordinary, logs.gr, np.nan)
    gr_clean = local_quantile(logs.md, gr, 0.05, 2 * REACH)
    gr_shale = _shale_line(logs.md, gr, apart, gr_clean)
    # The lowest readings of a long shale are no sand. Only the separation can vouch for a hot one.
    gr_clean = np.where(np.isnan(apart), np.minimum(gr_clean, _CLEAN_SHARE * gr_shale), gr_clean)
    by_gamma_ray = gamma_ray_index(logs.gr, gr_clean, gr_shale)
    deflection = _sp_deflection(logs, by_gamma_ray)
    others = np.fmin(by_gamma_ray, _by_sp(logs.md, deflection, by_gamma_ray))

    in_shale = local_quantile(logs.md, np.where(by_gamma_ray < 0.6, np.nan, apart), 0.6, REACH)
    in_shale = np.clip(filled(in_shale, sum(_SHALE_SEPARATION) / 2), *_SHALE_SEPARATION)
    # Clean sand reads no separation on a sandstone scale, and -0.04 on a limestone scale.
    in_sand = local_quantile(logs.md, np.where(matrix == SANDSTONE, apart, np.nan), 0.05, 2 * REACH)
    in_sand = np.clip(filled(in_sand), NEUTRON_SHIFT["sandstone"], 0)
    clean = np.where(matrix == SANDSTONE, in_sand, _LIMESTONE_SEPARATION)
    by_separation = (apart - clean) / (in_shale - clean)
    lower, higher = _LEEWAY[0], np.clip(by_separation, 0, _LEEWAY[1])
    # A bad hole lowers the density, so a wide separation there is still clay.
    at_least = np.where(
        logs.bad_hole & (matrix != DOLOMITE), (logs.separation - clean) / (in_shale - clean), np.nan
    )
    both = by_separation + np.clip(filled(others - by_separation) / 2, -lower, higher)
    vsh = np.where(np.isnan(both), np.fmax(others, at_least), both)
    if np.isnan(vsh).all():
        vsh = np.where(np.isnan(logs.rhob) & np.isnan(logs.nphi) & np.isnan(logs.dt), np.nan, 0.0)
    return Clay(vsh.clip(0, 1), gr_clean, gr_shale, by_gamma_ray, deflection, in_sand)


def _shale_line(md: Floats, gr: Floats, apart: Floats, gr_clean: Floats) -> Floats:
    """The usual gamma ray of the shales nearby, which one organic shale must not set."""
    upper = local_quantile(md, gr, 0.7, REACH)
    shale = (apart > _SHALE_SEPARATION[0]) | (np.isnan(apart) & (gr >= upper))
    usual = local_quantile(md, np.where(shale, gr, np.nan), 0.5, REACH)
    return np.fmax(usual, np.maximum(gr_clean + _LEAST_GR_CONTRAST * np.isfinite(apart), _LEAST_SHALE_GR))


def _sp_deflection(logs: RockLogs, vsh: Floats) -> Floats:
    """The SP less its shale baseline, which drifts; NaN unless it follows the shale volume."""
    deflection = logs.sp - local_quantile(logs.md, np.where(vsh > 0.7, logs.sp, np.nan), 0.5, REACH / 3)
    known = np.isfinite(deflection + vsh)
    if known.sum() < 2 or not (np.ptp(deflection[known]) and np.ptp(vsh[known])):
        return deflection * np.nan
    agreement = abs(np.corrcoef(deflection[known], vsh[known])[0, 1])
    return deflection if agreement >= _LEAST_SP_AGREEMENT else deflection * np.nan


def _by_sp(md: Floats, deflection: Floats, by_gamma_ray: Floats) -> Floats:
    """Vsh = 1 - PSP / SSP."""
    static = local_quantile(md, np.where(by_gamma_ray < 0.2, deflection, np.nan), 0.5, REACH)
    return np.clip(1 - deflection / np.where(np.abs(static) >= _LEAST_SP_DEFLECTION, static, np.nan), 0, 1)
