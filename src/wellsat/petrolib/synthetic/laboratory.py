"""Measurements on plugs cut from the first wells of a synthetic field."""

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.synthetic import physics
from wellsat.petrolib.synthetic.rocks import LIMESTONE, Reservoir
from wellsat.petrolib.synthetic.truth import LoggedFormation

CORED_WELLS = 5
CORED_LENGTH = 110.0
# As many rock-electric plugs and points as Guo et al. had.
ROUTINE_PLUGS, MERCURY_PLUGS, FORMATION_FACTOR_PLUGS, INDEX_PLUGS, INDEX_POINTS = 400, 150, 89, 49, 6
MERCURY_PRESSURES = np.geomspace(1.5, 30_000, 36).round(2)
FINE_PORE_ENTRY_HEIGHT = 300.0
CLOSURE_PRESSURE = 3.0


def cut_plugs(cored: list[LoggedFormation], rng: np.random.Generator) -> pd.DataFrame:
    """The true properties of each plug, and as `measured_*` what the laboratory makes of them."""
    cores = pd.concat([record.formation.assign(well=record.well) for record in cored], ignore_index=True)
    cores = cores[(cores["zone"] != "") & (cores["vsh"] < 0.6)]
    cores = cores[cores["md"] < cores.groupby("well")["md"].transform("min") + CORED_LENGTH]
    plugs = _some(cores, ROUTINE_PLUGS, rng)
    return plugs.assign(
        plug=plugs["well"] + "/" + (plugs.groupby("well").cumcount() + 1).astype(str),
        measured_phi=np.maximum(plugs["phi"] + rng.normal(0, 0.004, len(plugs)), 0.005).round(4),
        measured_perm=plugs["perm"] * rng.lognormal(0, 0.15, len(plugs)),
    )


def routine_core(plugs: pd.DataFrame, rock: Reservoir, rng: np.random.Generator) -> pd.DataFrame:
    """Sealed core, so that its saturation is the formation's, give or take."""
    sw = (plugs["sw"] + rng.normal(0, 0.02, len(plugs))).clip(0.02, 1)
    return _identity(plugs).assign(
        perm=plugs["measured_perm"], sw=sw.round(3), grain_density=_grain_density(plugs, rock)
    )


def mercury_injection(plugs: pd.DataFrame, rock: Reservoir, rng: np.random.Generator) -> pd.DataFrame:
    """Two pore systems fill in turn, after a little mercury has closed around the plug."""
    chosen = _some(plugs, MERCURY_PLUGS, rng)
    swir, entry, sorting = (chosen[[name]].to_numpy() for name in ("swir", "entry_height", "sorting"))
    height = MERCURY_PRESSURES / physics.mercury_pressure(np.array(1.0), rock)
    fine = physics.drained(height, np.array(FINE_PORE_ENTRY_HEIGHT), np.array(1.2))
    closure = rng.uniform(0.005, 0.03, swir.shape) * (1 - np.exp(-MERCURY_PRESSURES / CLOSURE_PRESSURE))
    filled = (1 - swir) * physics.drained(height, entry, sorting) + swir * fine
    steps = np.diff(closure + (1 - closure) * filled, prepend=0)
    mercury = np.cumsum(steps * rng.lognormal(0, 0.03, steps.shape), axis=1)
    mercury /= np.maximum(mercury[:, -1:], 1)
    table = _identity(chosen).assign(perm=chosen["measured_perm"])
    return _repeat(table, len(MERCURY_PRESSURES)).assign(
        pressure=np.tile(MERCURY_PRESSURES, len(chosen)), mercury_saturation=mercury.ravel().round(4)
    )


def rock_electric(
    plugs: pd.DataFrame, rock: Reservoir, rng: np.random.Generator
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Formation factor and resistivity index, in formation brine at formation temperature."""
    chosen = _some(plugs, FORMATION_FACTOR_PLUGS, rng)
    factor = _resistivity(chosen, np.ones(len(chosen)), rock) / rock.rw * rng.lognormal(0, 0.02, len(chosen))
    drainable = _some(chosen[chosen["flow"] > 0], INDEX_PLUGS, rng)
    points = _repeat(drainable, INDEX_POINTS)
    drained = np.tile(np.linspace(0.15, 0.95, INDEX_POINTS), len(drainable)) + rng.uniform(
        -0.04, 0.04, len(points)
    )
    sw = 1 - drained * (1 - points["swir"].to_numpy())
    index = _resistivity(points, sw, rock) / _resistivity(points, np.ones(len(points)), rock)
    factors = _identity(chosen).assign(formation_factor=factor.round(2), **_conditions(chosen, rock))
    indices = _identity(points).assign(
        sw=(sw + rng.normal(0, 0.004, len(sw))).round(3),
        resistivity_index=(index * rng.lognormal(0, 0.02, len(sw))).round(3),
        **_conditions(points, rock),
    )
    return factors, indices


def water_analyses(wells: list[str], rock: Reservoir, rng: np.random.Generator) -> pd.DataFrame:
    rw = rock.rw * rng.lognormal(0, 0.03, len(wells))
    return pd.DataFrame({"well": wells, "rw": rw.round(4), "temperature": rock.temperature})


def _conditions(plugs: pd.DataFrame, rock: Reservoir) -> dict[str, object]:
    """The brine, and in a sand the exchange capacity (meq/100 g) that accounts for the clay's conduction."""
    brine: dict[str, object] = {"rw": rock.rw, "temperature": rock.temperature}
    if rock.matrix is LIMESTONE:
        return brine
    heat = rock.temperature
    mobility = (-1.28 + 0.225 * heat - 0.0004059 * heat**2) / (1 + rock.rw**1.23 * (0.045 * heat - 0.27))
    phi, density = plugs["phi"], _grain_density(plugs, rock)
    qv = physics.clay_conductivity(plugs["vsh"].to_numpy(), rock) / (mobility * phi ** plugs["m"])
    return brine | {"cec": (100 * qv * phi / ((1 - phi) * density)).round(3), "grain_density": density}


def _resistivity(plugs: pd.DataFrame, sw: Floats, rock: Reservoir) -> Floats:
    phi, m, n, vsh = (plugs[name].to_numpy() for name in ("phi", "m", "n", "vsh"))
    return physics.resistivity(phi, sw, m, n, physics.clay_conductivity(vsh, rock), rock.rw)


def _grain_density(plugs: pd.DataFrame, rock: Reservoir) -> pd.Series:
    return (rock.matrix.density + 0.16 * plugs["accessory"]).round(3)


def _identity(plugs: pd.DataFrame) -> pd.DataFrame:
    return plugs[["well", "plug", "md"]].assign(phi=plugs["measured_phi"])


def _some(rows: pd.DataFrame, count: int, rng: np.random.Generator) -> pd.DataFrame:
    chosen = rng.choice(len(rows), min(count, len(rows)), replace=False)
    return rows.iloc[np.sort(chosen)].reset_index(drop=True)


def _repeat(rows: pd.DataFrame, times: int) -> pd.DataFrame:
    return rows.loc[rows.index.repeat(times)].reset_index(drop=True)
