"""Swir as core, NMR and MICP measure it: what the models are trained on."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.swir.capillary import Closure, swir_from_micp
from wellsat.petrolib.swir.rules import swir_from_nmr

PLUG_COLUMNS = ["well", "plug", "md", "phi", "perm"]
DEFAULT_HEIGHT = 100.0  # m
# Net rock with more water than this is seldom at irreducible saturation.
WET_SW = 0.7
MAX_WET_SHARE = 0.15


class FluidPair(NamedTuple):
    interfacial_tension: float  # mN/m
    contact_angle: float  # degrees
    density: float  # g/cm3


AGAINST_BRINE = {"oil": FluidPair(30.0, 30.0, 0.8), "gas": FluidPair(50.0, 0.0, 0.2)}


class MercuryReading(NamedTuple):
    pressure: float  # psia
    closure: Closure
    stated: bool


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
