"""Swir labels from the input tables, and the settings that decide a forest."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.swir.capillary import Closure, capillary_pressure_at, mercury_equivalent, swir_from_micp
from wellsat.petrolib.swir.rules import swir_from_nmr
from wellsat.settings.model import Settings

PLUG_COLUMNS = ["well", "plug", "md", "phi", "perm"]
DEFAULT_HEIGHT = 100.0  # m


class Fluids(NamedTuple):
    interfacial_tension: float  # mN/m
    contact_angle: float  # degrees
    density: float  # g/cm3


AGAINST_BRINE = {"oil": Fluids(30.0, 30.0, 0.8), "gas": Fluids(50.0, 0.0, 0.2)}


class MercuryReading(NamedTuple):
    pressure: float  # psia
    closure: Closure
    stated: bool


class ForestRecipe(NamedTuple):
    labels: str
    features: tuple[str, ...]
    labels_above_tvdss: float | None
    trees: int
    seed: int
    mercury: MercuryReading | None


def forest_recipe(settings: Settings) -> ForestRecipe | None:
    swir = settings.swir
    if swir.method != "random_forest" or swir.labels is None:
        return None
    mercury = mercury_reading(settings) if swir.labels == "micp" else None
    return ForestRecipe(swir.labels, swir.features, swir.labels_above_tvdss, swir.trees, swir.seed, mercury)


def mercury_reading(settings: Settings) -> MercuryReading:
    swir, usual = settings.swir, AGAINST_BRINE[settings.field.hydrocarbon]
    if swir.mercury_pressure:
        return MercuryReading(swir.mercury_pressure, swir.closure, stated=True)
    in_reservoir = swir.capillary_pressure or capillary_pressure_at(
        swir.height or DEFAULT_HEIGHT, swir.water_density, swir.hydrocarbon_density or usual.density
    )
    angle = usual.contact_angle if swir.contact_angle is None else swir.contact_angle
    pressure = mercury_equivalent(in_reservoir, swir.interfacial_tension or usual.interfacial_tension, angle)
    return MercuryReading(pressure, swir.closure, stated=bool(swir.capillary_pressure or swir.height))


def _from_nmr(core: pd.DataFrame) -> Floats:
    total = (core["bvi"] + core["ffi"]).fillna(core["phi"])
    return swir_from_nmr(core["bvi"].to_numpy(float), total.to_numpy(float))


CORE_LABELS: dict[str, Callable[[pd.DataFrame], Floats]] = {
    "core_sw": lambda core: core["sw"].to_numpy(float),
    "core_swir": lambda core: core["swir"].to_numpy(float),
    "core_nmr": _from_nmr,
}


def measured_swir(core: pd.DataFrame) -> Floats:
    stated = CORE_LABELS["core_swir"](core)
    return np.where(np.isnan(stated), _from_nmr(core), stated)


def mercury_curves(micp: pd.DataFrame) -> Iterator[tuple[dict[Any, Any], Floats, Floats]]:
    """Each plug's particulars, pressures and mercury saturations."""
    number = micp.groupby(["file", "well", "plug", "md"], dropna=False, sort=False).ngroup().to_numpy()
    points = micp[["pressure", "mercury_saturation"]].to_numpy(float)[np.argsort(number, kind="stable")]
    curves = np.split(points, np.cumsum(np.bincount(number))[:-1])
    for plug, curve in zip(
        micp[PLUG_COLUMNS].groupby(number).first().to_dict("records"), curves, strict=True
    ):
        yield plug, curve[:, 0], curve[:, 1]


def micp_labels(micp: pd.DataFrame, reading: MercuryReading) -> pd.DataFrame:
    """A row per plug; `swir` is NaN where its curve does not reach the pressure."""
    rows = [
        plug | {"swir": swir_from_micp(pressure, saturation, reading.pressure, closure=reading.closure)}
        for plug, pressure, saturation in mercury_curves(micp)
    ]
    return pd.DataFrame(rows, columns=[*PLUG_COLUMNS, "swir"])
