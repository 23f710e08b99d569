"""A well's Rwa, and the sets of samples whose spectra are taken: layers and tested intervals."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from wellsat.engine.stage import WellInputs, Zone
from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.spectrum.layers import Spectrum, reservoir_layers, water_spectrum
from wellsat.petrolib.spectrum.rwa import RWA_MODELS
from wellsat.settings.model import Settings
from wellsat.tasks.fluids.well_tests import joint_tests
from wellsat.tasks.rock_model import rock_model, rock_of

NEEDS = ("qc", "porosity", "swir", "calibration", "saturation")
SPECTRUM_COLUMNS = list(Spectrum._fields)


class FitRecipe(NamedTuple):
    model: str
    fit_threshold: bool
    oil_saturation: str


class SampleSet(NamedTuple):
    """Reservoir samples of one zone. `tests` are the rows of the tests table that opened them, if any."""

    zone: Zone
    samples: NDArray[np.intp]
    tests: pd.DataFrame | None = None


def is_on(settings: Settings) -> bool:
    return settings.spectrum.enabled or settings.fluids.method == "spectrum"


def fit_recipe(settings: Settings) -> FitRecipe | None:
    given = settings.spectrum
    if is_on(settings) and (given.fit_threshold or given.oil_saturation != "none"):
        return FitRecipe(given.model, given.fit_threshold, given.oil_saturation)
    return None


def zone_rwa(well: WellInputs, zone: Zone, model: str) -> Floats:
    """Rwa at the zone's samples. What [spectrum] leaves unset is taken from the saturation model."""
    m: Any = zone.settings.spectrum.m
    if m is None:
        m = rock_model(well, zone.name).cementation_exponent(rock_of(well, zone.mask))
    function, takes = RWA_MODELS[model]
    arguments = {name: _argument(well, zone, name) for name in takes}
    return function(well.curve("rt")[zone.mask], well.curve("phi")[zone.mask], m=m, **arguments)


def _argument(well: WellInputs, zone: Zone, name: str) -> Any:
    if name == "vsh":
        return well.curve("vsh")[zone.mask]
    if (given := getattr(zone.settings.spectrum, name)) is not None:
        return given
    from_logs = well.required("saturation").facts["zones"][zone.name]["shale"].get(name)
    return np.nan if from_logs is None else from_logs


def layer_sets(well: WellInputs, zone: Zone) -> Iterator[SampleSet]:
    given = zone.settings.spectrum
    layers = reservoir_layers(
        well.curve("md"),
        zone.mask & well.curve("net"),
        min_thickness=given.min_thickness,
        max_thickness=given.max_thickness,
    )
    return (SampleSet(zone, np.arange(layer.start, layer.stop)) for layer in layers)


def tested_sets(well: WellInputs, zones: list[Zone], tests: pd.DataFrame) -> Iterator[SampleSet]:
    """One set for each test, however many intervals were open. It counts to the zone with most of it."""
    md = well.curve("md")
    reservoir = well.curve("net") & np.any([zone.mask for zone in zones], axis=0)
    for rows in () if tests.empty else joint_tests(tests):
        opened = [
            (md >= top) & (md <= base) for top, base in zip(rows["top_md"], rows["base_md"], strict=True)
        ]
        if len(samples := np.flatnonzero(np.any(opened, axis=0) & reservoir)):
            yield SampleSet(max(zones, key=lambda zone: zone.mask[samples].sum()), samples, rows)


def describe(well: WellInputs, rwa: Floats, chosen: SampleSet) -> dict[str, Any]:
    """Where the set is, and its spectrum. Bad hole is left out: a washout would widen it as oil does."""
    md = well.curve("md")[chosen.samples]
    values = np.where(well.curve("bad_hole")[chosen.samples], np.nan, rwa[chosen.samples])
    used = int(np.isfinite(values).sum())
    # The spectrum of a minority of a layer says little about the layer.
    spectrum = water_spectrum(values if 2 * used >= len(values) else values[:0])
    return {
        "zone": chosen.zone.name,
        "kind": "layer" if chosen.tests is None else "test",
        "test": "" if chosen.tests is None else chosen.tests["test"].iloc[0],
        "top_md": md[0],
        "base_md": md[-1],
        "samples": used,
        "dropped": len(values) - used,
        **spectrum._asdict(),
    }
