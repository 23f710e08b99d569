"""What logging tools read in a synthetic well: blurred, noisy, off calibration, upset by washouts."""

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.io.las_writer import LasCurve
from wellsat.petrolib.synthetic import physics
from wellsat.petrolib.synthetic.formation import LOGGED_ABOVE, STEP, blur, wander
from wellsat.petrolib.synthetic.rocks import Reservoir

BIT_SIZE = 8.5
WASHED_OUT = 1.0  # inches over the bit size at which the pads begin to lose the wall
WASHOUT_SPACING = 130.0
FILTRATE_TO_WATER = 3.0  # in resistivity: the mud is fresher than the formation
FILTRATE_DENSITY, MUD_DENSITY = 1.03, 1.25
SHALE_GR, SHALE_DENSITY, SHALE_NEUTRON, SHALE_SLOWNESS, SHALE_PEF = 125.0, 2.48, 0.32, 95.0, 3.3

Truth = dict[str, Floats]


def enlargement(size: int, rng: np.random.Generator) -> Floats:
    """Inches of hole beyond the bit size: one washout in the cap rock, and others anywhere."""
    depth = STEP * np.arange(size)
    centres = [
        LOGGED_ABOVE * rng.uniform(0.2, 0.6),
        *rng.uniform(0, depth[-1], rng.poisson(depth[-1] / WASHOUT_SPACING)),
    ]
    washouts = [
        rng.uniform(2.5, 5) * np.exp(-(((depth - at) / rng.uniform(0.5, 1.3)) ** 4)) for at in centres
    ]
    return np.max(washouts, axis=0) + 0.1 + 0.06 * wander(rng, size, 1.0)


def run_logs(
    formation: pd.DataFrame, hole: Floats, rock: Reservoir, rng: np.random.Generator
) -> list[LasCurve]:
    """Depth and twelve curves. `hole` is the enlargement."""
    true = {str(name): column.to_numpy() for name, column in formation.select_dtypes("number").items()}
    standoff = np.clip((hole - WASHED_OUT) / 12, 0, 0.4)  # the share of a pad's reading that is mud

    def read(values: Floats, resolution: float, noise: float, calibration: float = 0.0) -> Floats:
        return blur(values, resolution) + noise * wander(rng, len(values), 0.25) + rng.normal(0, calibration)

    def in_mud(values: Floats, mud: float) -> Floats:
        return values + standoff * (mud - values)

    deep, medium, flushed = _resistivities(true, standoff, rock)
    permeable = (1 - true["vsh"]) * (true["flow"] > 0)
    return [
        LasCurve("DEPT", "M", true["md"], "Measured depth", 3),
        LasCurve("GR", "GAPI", gr_counts(gamma_ray(true, rock), rng), "Gamma ray", 2),
        LasCurve(
            "SP",
            "MV",
            read(-80 * np.log10(FILTRATE_TO_WATER) * permeable, 2.0, 0.4),
            "Spontaneous potential",
            2,
        ),
        LasCurve("CALI", "IN", read(BIT_SIZE + hole, 0.2, 0.02), "Caliper", 3),
        LasCurve("BS", "IN", np.full(len(hole), BIT_SIZE), "Bit size", 1),
        LasCurve(
            "RHOB",
            "G/C3",
            read(in_mud(_density(true, rock), MUD_DENSITY), 0.45, 0.012, 0.004),
            "Bulk density",
        ),
        LasCurve("DRHO", "G/C3", read(0.01 + 0.8 * standoff, 0.45, 0.006), "Density correction"),
        LasCurve(
            "NPHI", "V/V", read(in_mud(_neutron(true, rock), 0.6), 0.6, 0.008, 0.003), "Neutron porosity"
        ),
        LasCurve(
            "DT", "US/F", read(in_mud(_slowness(true, rock), 100.0), 0.6, 0.8), "Compressional slowness", 2
        ),
        LasCurve("PEF", "B/E", read(in_mud(_pef(true, rock), 1.5), 0.3, 0.08), "Photoelectric factor", 3),
        LasCurve("RT", "OHMM", np.exp(read(np.log(deep), 0.7, 0.025, 0.015)), "Deep resistivity"),
        LasCurve("RMED", "OHMM", np.exp(read(np.log(medium), 0.6, 0.025, 0.015)), "Medium resistivity"),
        LasCurve("RXO", "OHMM", np.exp(read(np.log(flushed), 0.2, 0.08, 0.1)), "Flushed-zone resistivity"),
    ]


def gamma_ray(true: Truth, rock: Reservoir) -> Floats:
    lime_mud = np.where(true["flow"] > 0, true["swir"], 0.1)  # cemented streaks are clean
    return _mix(true, rock.matrix.gr + rock.matrix.gr_of_fine_pores * lime_mud, SHALE_GR)


def gr_counts(gr: Floats, rng: np.random.Generator) -> Floats:
    """Counting noise grows as the root of the count, and each tool has its own gain."""
    seen = blur(gr, 0.5) * rng.lognormal(0, 0.04)
    return np.maximum(seen + 0.3 * np.sqrt(seen) * wander(rng, len(gr), 0.25), 0.5)


def _mix(true: Truth, matrix: float | Floats, shale: float, fluid: float | Floats | None = None) -> Floats:
    pores = 0.0 if fluid is None else true["phi"] * (fluid - matrix)
    return matrix + true["vsh"] * (shale - matrix) + pores


def _density(true: Truth, rock: Reservoir) -> Floats:
    fluid = true["sxo"] * FILTRATE_DENSITY + (1 - true["sxo"]) * rock.hydrocarbon.density
    return _mix(true, rock.matrix.density + 0.16 * true["accessory"], SHALE_DENSITY, fluid)


def _neutron(true: Truth, rock: Reservoir) -> Floats:
    """In the porosity units of the rock's own matrix."""
    fluid = true["sxo"] + (1 - true["sxo"]) * rock.hydrocarbon.hydrogen_index
    return _mix(true, 0.06 * true["accessory"], SHALE_NEUTRON, fluid)


def _slowness(true: Truth, rock: Reservoir) -> Floats:
    matrix = rock.matrix.slowness
    return _mix(true, matrix, SHALE_SLOWNESS, matrix + (189 - matrix) * (1 - true["isolated"]))


def _pef(true: Truth, rock: Reservoir) -> Floats:
    return _mix(true, rock.matrix.pef - 1.9 * true["accessory"], SHALE_PEF, 0.7 * rock.matrix.pef)


def _resistivities(true: Truth, standoff: Floats, rock: Reservoir) -> tuple[Floats, Floats, Floats]:
    """Filtrate invades only rock that flows; the deep tool still sees a little of it."""
    filtrate = rock.rw * FILTRATE_TO_WATER
    clay = physics.clay_conductivity(true["vsh"], rock)
    invaded = physics.resistivity(true["phi"], true["sxo"], true["m"], true["n"], clay, filtrate)
    flushed = np.where(true["flow"] > 0, invaded, true["rt"])
    ratio = flushed / true["rt"]
    return true["rt"] * ratio**0.02, true["rt"] * ratio**0.35, flushed ** (1 - standoff) * filtrate**standoff
