"""A well's water spectra, by layer and by test, with the fluid and oil saturation that each gives."""

from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from wellsat.engine.recipes import key_of
from wellsat.engine.stage import Output, WellInputs, WellStage, Zone
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.spectrum import OilSaturationFit, Thresholds
from wellsat.petrolib.spectrum.rwa import MAX_WITHOUT_RWA, RWA_MODELS
from wellsat.tasks.fluids import spectrum_samples
from wellsat.tasks.fluids.spectrum_samples import SPECTRUM_COLUMNS

_OIL_SATURATIONS = {"two_parameter": "oil_saturation_two", "four_parameter": "oil_saturation_four"}
_COLUMNS = {
    **dict.fromkeys(("zone", "kind", "test"), "str"),
    **dict.fromkeys(("top_md", "base_md"), "float"),
    **dict.fromkeys(("samples", "dropped"), "int"),
    **dict.fromkeys((*SPECTRUM_COLUMNS, "threshold", "oil_threshold"), "float"),
    "fluid": "str",
    **{name + suffix: "float" for name in _OIL_SATURATIONS.values() for suffix in ("", "_error")},
}


def _compute(inputs: WellInputs) -> Output:
    zones = [zone for zone in inputs.zones() if spectrum_samples.is_on(zone.settings)]
    rwa = np.full(len(inputs.curve("md")), np.nan)
    fluid = np.full(len(rwa), "", object)
    for zone in zones:
        rwa[zone.mask] = spectrum_samples.zone_rwa(inputs, zone, zone.settings.spectrum.model)
    sets = [layer for zone in zones for layer in spectrum_samples.layer_sets(inputs, zone)]
    sets += spectrum_samples.tested_sets(inputs, zones, inputs.table("tests")) if zones else ()
    rows = []
    for chosen in sets:
        row = spectrum_samples.describe(inputs, rwa, chosen)
        rows.append(row := row | _interpret(inputs, chosen.zone, row))
        if chosen.tests is None:  # so that a layer reads the same whether or not it was tested
            fluid[chosen.samples] = row["fluid"]
    return Output(
        curves={"rwa": rwa, "spectrum_fluid": pa.array(fluid, pa.large_string(), mask=fluid == "")},
        tables={"results/spectrum": pd.DataFrame(rows, columns=list(_COLUMNS)).astype(_COLUMNS)},
        findings=[finding for zone in zones for finding in _unsolved(inputs, zone, rwa)],
    )


def _interpret(inputs: WellInputs, zone: Zone, spectrum: dict[str, Any]) -> dict[str, Any]:
    recipe, given = spectrum_samples.fit_recipe(zone.settings), zone.settings.spectrum
    fits = inputs.required("spectrum_fit").facts["fits"][key_of(recipe)] if recipe else {}
    fitted = fits.get("classification")
    thresholds = (
        Thresholds(fitted["threshold"], fitted["oil_threshold"])
        if fitted
        else Thresholds(given.threshold, given.oil_threshold)
    )
    read: dict[str, Any] = {
        "threshold": thresholds.water,
        "oil_threshold": thresholds.oil,
        "fluid": str(thresholds.classify(np.array([spectrum["deviation"]]))[0]),
    }
    parameters = np.array([spectrum[name] for name in SPECTRUM_COLUMNS])
    for name, facts in fits.get("oil_saturation", {}).items():
        fit = OilSaturationFit(**{key: value for key, value in facts.items() if key != "better_than_mean"})
        column = _OIL_SATURATIONS[name]
        read |= {column: np.clip(fit.predict(parameters), 0, 1), f"{column}_error": fit.held_out_rmse}
    return read


def _unsolved(inputs: WellInputs, zone: Zone, rwa: np.ndarray) -> list[Finding]:
    reservoir = rwa[zone.mask & inputs.curve("net")]
    if (missing := int(np.isnan(reservoir).sum())) <= MAX_WITHOUT_RWA * len(reservoir):
        return []
    model = zone.settings.spectrum.model
    cause = "a log is missing"
    if constants := [name for name in RWA_MODELS[model].takes if name != "vsh"]:
        cause += f", {' or '.join(constants)} is unknown, or the shale alone conducts more than the rock"
    message = (
        f"{missing} of {len(reservoir)} net samples in zone {zone.name} have no Rwa by the "
        f"{model} model: {cause}."
    )
    return [Finding("warning", message, "Left out of the water spectra.", curve="rwa")]


STAGE = WellStage(
    name="spectrum",
    compute=_compute,
    needs=(*spectrum_samples.NEEDS, "spectrum_fit"),
    settings=("spectrum", "fluids.method"),
    tables=("tests",),
    when=lambda settings, tables: spectrum_samples.is_on(settings),
    optional_curves=("rwa", "spectrum_fluid"),
)
