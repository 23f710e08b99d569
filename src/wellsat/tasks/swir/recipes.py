"""The settings that decide a random forest, and the pressure at which MICP curves are read."""

from typing import NamedTuple

from wellsat.petrolib.swir.capillary import capillary_pressure_at, mercury_equivalent
from wellsat.petrolib.swir.labels import AGAINST_BRINE, DEFAULT_HEIGHT, MercuryReading
from wellsat.settings.model import Settings


class ForestRecipe(NamedTuple):
    labels: str
    features: tuple[str, ...]
    labels_above_tvdss: float | None
    trees: int
    seed: int
    mercury: MercuryReading | None
    net_porosity: float  # the cut-off for plugs that have no logs beside them
    auto: bool
    window: float


def forest_recipe(settings: Settings) -> ForestRecipe | None:
    swir = settings.swir
    if swir.method not in ("random_forest", "auto") or swir.labels is None:
        return None
    mercury = mercury_reading(settings) if swir.labels == "micp" else None
    return ForestRecipe(
        swir.labels,
        swir.features,
        swir.labels_above_tvdss,
        swir.trees,
        swir.seed,
        mercury,
        net_porosity=settings.cutoffs.porosity,
        auto=swir.method == "auto",
        window=swir.window,
    )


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
