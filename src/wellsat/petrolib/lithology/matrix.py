"""Whether a bed's grains are quartz, calcite or dolomite, by the weight of the evidence of several logs.

No one log decides: a little clay moves a sandstone onto the neutron-density line of limestone, gas moves a
limestone onto that of sandstone, and barite in the mud raises the PEF of any permeable bed.
"""

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask, filled
from wellsat.petrolib.depth_windows import running_mean
from wellsat.petrolib.lithology.logs import DOLOMITE, LIMESTONE, SANDSTONE, RockLogs
from wellsat.petrolib.porosity import MATRIX_DENSITY, MATRIX_SLOWNESS, WATER_SLOWNESS, density

_PRESUMPTION = 0.5  # for quartz
_BED = 2.0  # m
_FORMATION = 40.0  # m


def bed_matrix(logs: RockLogs) -> np.ndarray:
    """SANDSTONE, LIMESTONE or DOLOMITE for each sample; SANDSTONE where the logs cannot tell."""
    evidence = _carbonate_evidence(logs)
    # The beds of a formation are mostly of one kind, so each borrows from the cleaner rock around it.
    around = running_mean(logs.md, np.where(logs.separation > 0.12, np.nan, evidence), _FORMATION)
    carbonate = running_mean(logs.md, evidence, _BED) + filled(around) > 0
    return np.select([_dolomite(logs), carbonate], [DOLOMITE, LIMESTONE], SANDSTONE).astype(np.int8)


def _carbonate_evidence(logs: RockLogs) -> Floats:
    """Positive for carbonate, negative for quartz; about 1 for each log that is clear."""
    porosity = density(logs.rhob, MATRIX_DENSITY["limestone"], 1.0)
    as_limestone = MATRIX_SLOWNESS["limestone"] + porosity * (WATER_SLOWNESS - MATRIX_SLOWNESS["limestone"])
    votes = (
        # Sands carry feldspar and mica; lime carries almost nothing that is radioactive.
        np.interp(logs.gr, (12, 25, 60), (1.5, 0.0, -1.0)),
        # The neutron far below the density porosity is quartz.
        np.interp(logs.separation / np.maximum(porosity, 0.1), (-0.4, 0.0, 0.15), (-2.0, -0.5, 0.3)),
        # At one density, sound is quicker in carbonate.
        np.interp(logs.dt - as_limestone, (0, 8, 16), (0.7, 0.0, -1.0)),
        # Clean rock that is denser than wet quartz can be.
        np.interp(logs.rhob, (2.5, 2.65), (0.0, 1.5)) * (logs.separation < 0.12),
        np.interp(logs.usable_pef, (2.2, 3.2, 4.0, 4.7), (-3.0, -0.5, 0.0, 1.2)),
    )
    return np.asarray(sum(map(filled, votes))) - _PRESUMPTION


def _dolomite(logs: RockLogs) -> Mask:
    """The separation of a shale in rock that is clean, stiff and, if it has a PEF, no limestone."""
    slowest = MATRIX_SLOWNESS["dolomite"] + logs.nphi * (WATER_SLOWNESS - MATRIX_SLOWNESS["dolomite"])
    like = (logs.separation > 0.09) & (logs.separation < 0.25) & (logs.nphi < 0.33) & (logs.gr < 40)
    like &= ~(logs.dt > slowest) & ~(np.abs(logs.usable_pef - 3.3) > 1)
    return running_mean(logs.md, like.astype(float), _BED) > 0.5 if like.any() else like
