"""The true rock along a well, and the fluids in it on a given date."""

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.synthetic import physics
from wellsat.petrolib.synthetic.plan import ORIGINAL_ODT, THICKNESS, History, Well
from wellsat.petrolib.synthetic.rocks import SHALE, TIGHT_STREAK, Reservoir, RockType

ZONE = "Main"
STEP = 0.125
LOGGED_ABOVE, LOGGED_BELOW = 12.0, 6.0
SHORT_WELL_DEPTH = ORIGINAL_ODT - 24.0
MEAN_BED, THINNEST_BED = 2.2, 0.3
BEDS_THAT_CORRELATE = 0.7


def blur(values: Floats, width: float) -> Floats:
    """A Gaussian average, `width` metres wide at half its height."""
    sigma = width / 2.355 / STEP
    reach = int(3 * sigma) + 1
    kernel = np.exp(-0.5 * (np.arange(-reach, reach + 1) / sigma) ** 2)
    return np.convolve(np.pad(values, reach, mode="edge"), kernel / kernel.sum(), mode="valid")


def wander(rng: np.random.Generator, size: int, length: float) -> Floats:
    """Noise of unit variance that stays alike over `length` metres."""
    margin = int(2 * length / STEP) + 1
    smooth = blur(rng.standard_normal(size + 2 * margin), length)[margin:-margin]
    return smooth * np.sqrt(2 * np.sqrt(np.pi) * length / 2.355 / STEP)


def draw_types(rock: Reservoir, rng: np.random.Generator, count: int) -> np.ndarray:
    shares = np.array([kind.share for kind in rock.types])
    return rng.choice(len(shares), count, p=shares / shares.sum())


def free_water_level(rock: Reservoir) -> float:
    """The level that puts the original base of the oil, in typical rock, at ORIGINAL_ODT."""
    flowing = [kind for kind in rock.types if kind.swir < TIGHT_STREAK.swir]
    oil = np.linspace(0.001, 0.999, 999)
    water, hydrocarbon = physics.mobilities(oil, oil, rock)
    needed = oil[np.argmax(water / (water + hydrocarbon) < physics.OIL_BELOW_WATER_CUT)]
    heights = [kind.entry_height * (1 - needed) ** (-1 / kind.sorting) for kind in flowing]
    return ORIGINAL_ODT + float(np.average(heights, weights=[kind.share for kind in flowing]))


def drill(
    well: Well, rock: Reservoir, column: np.ndarray, rng: np.random.Generator, rows: int | None
) -> pd.DataFrame:
    """The rock at each log sample. `column` is the field's order of beds; `rows` thickens the reservoir."""
    start = np.floor(well.path.md_at(well.top_tvdss - LOGGED_ABOVE + well.kb))
    if rows is None:
        base = well.top_tvdss + THICKNESS
        end = SHORT_WELL_DEPTH if well.stops_short else base + LOGGED_BELOW
        rows = int((well.path.md_at(end + well.kb) - start) / STEP)
    else:
        base = np.inf
    md = start + STEP * np.arange(rows)
    tvd, east, north = well.path.offsets(md)
    tvdss = tvd - well.kb
    inside = (tvdss >= well.top_tvdss) & (tvdss < base)
    bed, types = _beds(tvdss - well.top_tvdss, rock, column, rng)
    kind = np.where(inside, types[bed], len(rock.types))
    position = {"md": md, "tvdss": tvdss, "east": well.x + east, "north": well.y + north}
    return pd.DataFrame(position | {"zone": np.where(inside, ZONE, "")} | _properties(kind, bed, rock, rng))


def _beds(
    depth: Floats, rock: Reservoir, column: np.ndarray, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    """The bed of each sample, and the rock type of each bed."""
    count = int(max(depth[-1], 0) / THINNEST_BED) + 2
    types = np.where(
        rng.random(count) < BEDS_THAT_CORRELATE, np.resize(column, count), draw_types(rock, rng, count)
    )
    streak = np.array([kind.name == TIGHT_STREAK.name for kind in rock.types])[types]
    thickness = np.where(
        streak, rng.uniform(THINNEST_BED, 1.2, count), MEAN_BED * rng.lognormal(-0.1, 0.45, count)
    )
    return np.searchsorted(np.cumsum(np.maximum(thickness, THINNEST_BED)), depth), types


def _properties(
    kind: np.ndarray, bed: np.ndarray, rock: Reservoir, rng: np.random.Generator
) -> dict[str, np.ndarray]:
    typical = {
        name: np.array(values)[kind]
        for name, values in zip(RockType._fields, zip(*rock.types, SHALE, strict=True), strict=True)
    }

    def scatter(between_beds: float, within: float) -> Floats:
        return between_beds * rng.standard_normal(bed[-1] + 1)[bed] + within * wander(rng, len(bed), 0.6)

    phi = np.minimum(typical["phi"] * np.exp(scatter(0.07, 0.05)), 0.34)
    poorer = typical["phi"] / phi
    swir = np.minimum(typical["swir"] * poorer**0.8 * np.exp(scatter(0.06, 0.04)), 1.0)
    entry_height = typical["entry_height"] * poorer**0.5 * np.exp(scatter(0.06, 0.04))
    perm = physics.permeability(phi * (1 - swir), entry_height, typical["sorting"], rock)
    return {
        "rock_type": typical["name"],
        "vsh": np.minimum(
            typical["vsh"] + np.minimum(typical["vsh"], 0.3) * scatter(0.10, 0.08), 1 - phi
        ).clip(0),
        "phi": phi,
        "perm": perm * np.exp(scatter(0.2, 0.2)),
        "swir": swir,
        "entry_height": entry_height,
        "sorting": typical["sorting"] * np.exp(scatter(0.04, 0.0)),
        "m": typical["m"] + scatter(0.03, 0.02),
        "n": typical["n"] + scatter(0.04, 0.02),
        "isolated": typical["isolated"],
        "accessory": rock.matrix.accessory * np.exp(scatter(0.5, 0.2)),
    }


def fill(
    formation: pd.DataFrame,
    rock: Reservoir,
    history: History,
    year: float,
    swept: tuple[float, float] | None = None,
) -> pd.DataFrame:
    """The formation with its saturation, resistivity, water cut and fluid in that year.

    `swept` is the top and base, TVDSS, of a layer that water has flooded.
    """
    true = {name: column.to_numpy() for name, column in formation.select_dtypes("number").items()}
    height = free_water_level(rock) + history.deepening(true["east"], true["north"]) - true["tvdss"]
    original = physics.drained(height, true["entry_height"], true["sorting"])
    flowing = physics.drained(height - history.rise(year), true["entry_height"], true["sorting"])
    if swept:
        flowing = np.where((true["tvdss"] > swept[0]) & (true["tvdss"] < swept[1]), 0, flowing)
    oil = physics.after_rise(original, flowing)
    sw = 1 - oil * (1 - true["swir"])
    water, hydrocarbon = physics.mobilities(oil, flowing, rock)
    water_cut = water / (water + hydrocarbon)
    flows = true["perm"] >= rock.hydrocarbon.least_permeability
    clay = physics.clay_conductivity(true["vsh"], rock)
    return formation.assign(
        sw=sw,
        sxo=1 - physics.after_rise(original, 0.1 * flowing) * (1 - true["swir"]),
        rt=physics.resistivity(true["phi"], sw, true["m"], true["n"], clay, rock.rw),
        flow=np.where(flows, true["perm"] * (water + hydrocarbon), 0.0),
        water_cut=np.where(flows, water_cut, np.nan),
        fluid=np.where(flows, physics.fluid_of(water_cut, rock), "tight"),
    )
