"""The rock along a well: lithology, shale, minerals and porosity, from whatever logs each sample has."""

from dataclasses import dataclass

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask, filled
from wellsat.petrolib.depth_windows import local_quantile
from wellsat.petrolib.lithology.clay import REACH, Clay, clay_volume
from wellsat.petrolib.lithology.inversion import invert_volumes
from wellsat.petrolib.lithology.logs import SANDSTONE, SHALE, UNNAMED, RockLogs, raymer_porosity
from wellsat.petrolib.lithology.matrix import bed_matrix
from wellsat.petrolib.lithology.non_reservoir import non_reservoir_rock
from wellsat.petrolib.porosity import MATRIX_DENSITY, MATRIX_SLOWNESS, NEUTRON_SHIFT, WATER_SLOWNESS, density

MINERALS = ("quartz", "calcite", "dolomite")
SHALE_ABOVE = 0.5  # Vsh
GRAIN_DENSITY = np.array(list(MATRIX_DENSITY.values()))
GRAIN_SLOWNESS = np.array(list(MATRIX_SLOWNESS.values()))
_NEUTRON_SHIFTS = np.array(list(NEUTRON_SHIFT.values()))

# Each log's reading in the three minerals and in water, its standard error, and its reading in a usual shale.
# The neutron's are those that give its shifts at a porosity of 0.2. U is PEF times density.
_RESPONSES = {
    "rhob": ([*GRAIN_DENSITY, 1.0], 0.035, 2.45),
    "nphi": ([*_NEUTRON_SHIFTS / 0.8, 1.0], 0.03, 0.33),
    "u": ([4.8, 13.8, 9.0, 0.4], 2.5, 8.5),
    "dt": ([*GRAIN_SLOWNESS, WATER_SLOWNESS], 12.0, 95.0),
}
_MATRIX_ERROR = 0.25  # of the share of the rock that is not the bed's own mineral
_SLOWEST_COMPACTED = 100.0  # us/ft; the time average fails in slower rock
PURE_SHALE, _MUD_VSH = 0.7, 0.6
_SHALE_POROSITY = (0.02, 0.4)


@dataclass(frozen=True)
class RockDescription:
    """Arrays along the well. `lithology` and `matrix` are places in LITHOLOGIES, or -1 for none.

    `minerals` has a column for each of MINERALS; with `clay.vsh` and the effective porosity they add up to 1.
    It and `misfit` are NaN where there was no inversion.
    """

    lithology: np.ndarray
    matrix: np.ndarray
    clay: Clay
    total_porosity: Floats
    shale_porosity: Floats
    minerals: Floats
    misfit: Floats

    @property
    def reservoir(self) -> Mask:
        return (self.lithology != UNNAMED) & (self.lithology < SHALE)


def describe_rock(logs: RockLogs) -> RockDescription:
    """Lithology, shale volume, mineral volumes and porosity of each sample, from whatever logs it has.

    Parameters
    ----------
    logs : RockLogs
        The logs of one well, from `RockLogs.of`.

    Returns
    -------
    RockDescription
        Arrays along the well.

    Notes
    -----
    End points are picked within 150 to 300 m of each sample, so give it the whole log and not one zone.

    References
    ----------
    Ellis and Singer (2007), Well Logging for Earth Scientists, doi:10.1007/978-1-4020-4602-5.

    Examples
    --------
    >>> from wellsat.petrolib.lithology import LITHOLOGIES
    >>> rock = describe_rock(RockLogs.of(np.arange(2000, 2010, 0.5), gr=15, rhob=2.368, nphi=0.2, pef=5.0))
    >>> LITHOLOGIES[rock.lithology[0]], round(float(rock.total_porosity[0]), 2)
    ('limestone', 0.2)
    """
    odd, matrix = non_reservoir_rock(logs), bed_matrix(logs)
    ordinary = odd == UNNAMED
    clay = clay_volume(logs, matrix, ordinary)
    vsh = np.where(_is_mud(logs, matrix) & ordinary, np.fmax(clay.vsh, _MUD_VSH), clay.vsh)
    on_its_scale = np.where(matrix == SANDSTONE, _NEUTRON_SHIFTS[SANDSTONE] - clay.in_clean_sand, 0)
    readings = {
        "rhob": logs.rhob,
        "nphi": logs.nphi + on_its_scale,
        "u": logs.usable_pef * logs.rhob,
        "dt": logs.dt,
    }
    shale = (vsh > PURE_SHALE) & ordinary & ~logs.bad_hole
    in_shale = {
        name: filled(
            local_quantile(logs.md, np.where(shale, values, np.nan), 0.5, REACH), _RESPONSES[name][2]
        )
        for name, values in readings.items()
    }
    readings["dt"] = np.where(logs.dt < _SLOWEST_COMPACTED, logs.dt, np.nan)
    shale_porosity = density(in_shale["rhob"], GRAIN_DENSITY[SANDSTONE], 1.0).clip(*_SHALE_POROSITY)
    solved = (vsh <= SHALE_ABOVE) & ordinary & np.isfinite(logs.separation)
    volumes, misfit = _invert(readings, in_shale, vsh, matrix, solved)
    by_one_log = _single_log_porosity(logs, matrix, vsh, in_shale, shale_porosity)
    total = np.where(solved, volumes[:, -1] + vsh * shale_porosity, np.where(ordinary, by_one_log, 0))
    lithology = lithology_with(vsh, np.where(ordinary, UNNAMED, odd), matrix)
    return RockDescription(
        lithology, matrix, clay._replace(vsh=vsh), total, shale_porosity, volumes[:, :-1], misfit
    )


def lithology_with(vsh: Floats, lithology: np.ndarray, matrix: np.ndarray) -> np.ndarray:
    """The lithology again, with shale told from the matrix by this shale volume."""
    cases = [lithology > SHALE, vsh > SHALE_ABOVE, np.isfinite(vsh)]
    return np.select(cases, [lithology, SHALE, matrix], UNNAMED).astype(np.int8)


def _is_mud(logs: RockLogs, matrix: np.ndarray) -> Mask:
    """More porous than a sand can stay at that depth, even under overpressure: mud, ooze or ash.

    Gas lightens a sand, but lowers its neutron too. Chalk keeps more of its porosity.
    """
    highest = np.interp(logs.burial, (0, 1500, 5000), (0.48, 0.42, 0.30)) + 0.05 * (matrix != SANDSTONE)
    apparent = np.fmin(logs.density_porosity, logs.nphi - _NEUTRON_SHIFTS[SANDSTONE])
    return (apparent > highest) & ~logs.bad_hole


def _invert(
    readings: dict[str, Floats], in_shale: dict[str, Floats], vsh: Floats, matrix: np.ndarray, rows: Mask
) -> tuple[Floats, Floats]:
    """The shale is taken out of each log first. The bed's matrix settles what the logs leave open."""
    rest = 1 - vsh[rows]
    clean = [(readings[name][rows] - vsh[rows] * in_shale[name][rows]) / rest for name in _RESPONSES]
    foreign = np.where(matrix[rows] == np.arange(len(MINERALS))[:, None], np.nan, 0.0)
    found, residual = invert_volumes(
        np.array([*clean, *foreign]).T,
        [*(response for response, _, _ in _RESPONSES.values()), *np.eye(len(MINERALS), len(MINERALS) + 1)],
        [*(error for _, error, _ in _RESPONSES.values()), *[_MATRIX_ERROR] * len(MINERALS)],
    )
    curves = np.full((len(MINERALS) + 2, len(vsh)), np.nan)
    for curve, values in zip(curves, (*found.T, residual), strict=True):
        curve[rows] = values * rest
    return curves[:-1].T, curves[-1]


def _single_log_porosity(
    logs: RockLogs, matrix: np.ndarray, vsh: Floats, in_shale: dict[str, Floats], shale_porosity: Floats
) -> Floats:
    """Total porosity from the density; failing that from the neutron, and then from the sonic."""
    by_density = density(logs.rhob, GRAIN_DENSITY[matrix], 1.0)
    by_neutron = logs.nphi - _NEUTRON_SHIFTS[matrix] * (1 - vsh) - vsh * (in_shale["nphi"] - shale_porosity)
    by_sonic, of_shale = (raymer_porosity(dt, GRAIN_SLOWNESS[matrix]) for dt in (logs.dt, in_shale["dt"]))
    sonic = by_sonic - vsh * (of_shale - shale_porosity)
    return np.where(np.isnan(by_density), np.where(np.isnan(by_neutron), sonic, by_neutron), by_density)
