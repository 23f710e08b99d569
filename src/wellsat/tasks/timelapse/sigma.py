"""Sw of a cased-hole run that delivers only sigma, and what must be said of it."""

from typing import Any

import numpy as np
import pandas as pd

from wellsat.engine.stage import WellInputs
from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.cased_hole import sigma as capture
from wellsat.petrolib.findings import Finding

_NOT_COMPUTED = "Sw not computed. Use a carbon/oxygen Sw (curves.sw), which needs no salt."


def sigma_saturation(
    inputs: WellInputs, sigma: Floats, rock: pd.DataFrame, findings: list[Finding]
) -> tuple[Floats, dict[str, Any]]:
    """Sw, not clipped, and the parameters used. `rock` holds the open-hole curves on the run's depths."""
    settings, net = inputs.settings.cased_hole, rock["net"].to_numpy()
    phi, vsh = rock["phi"].to_numpy(), rock["vsh"].to_numpy()
    salinity = settings.salinity or inputs.settings.water.salinity or _salinity_of_rw(rock[net], findings)
    if refusal := _refusal(salinity, settings.flood_salinity):
        findings.append(refusal)
        return np.full(len(sigma), np.nan), {"sw_from": "sigma, refused"}
    water = float(capture.sigma_of_water(salinity))
    of_fluid = capture.SIGMA_OF_HYDROCARBON
    hydrocarbon = settings.sigma_hydrocarbon or np.where(
        rock["fluid"] == "gas", of_fluid["gas"], of_fluid["oil"]
    )
    used: dict[str, Any] = {"sw_from": "sigma", "salinity": salinity, "sigma_water": water}

    sw = np.full(len(sigma), np.nan)
    if base := next((run for run in inputs.earlier_runs if _has_sigma_and_sw(run)), None):
        earlier = inputs.curves_of(base, ("sigma", "sw"))
        incoming = capture.sigma_of_water(settings.flood_salinity or salinity)
        change, before = sigma - earlier["sigma"].to_numpy(), earlier["sw"].to_numpy()
        sw = capture.sw_from_sigma_change(change, phi, before, water=incoming, hydrocarbon=hydrocarbon)
    if np.isfinite(sw[net]).any():
        used |= {"sw_from": "sigma change", "sigma_baseline": base and base.logging_run.logged}
    else:
        solids = _solids(inputs, sigma, rock, water, hydrocarbon, findings)
        sw = capture.sw_from_sigma(sigma, phi, vsh, water=water, hydrocarbon=hydrocarbon, **solids)
        used |= {f"sigma_{name}": value for name, value in solids.items()}

    contrast = capture.contrast(phi, water, hydrocarbon)[net]
    findings += _doubts(salinity, settings.flood_salinity, contrast, (rock["sw"].to_numpy() - sw)[net])
    return sw, used


def _has_sigma_and_sw(run: WellInputs) -> bool:
    return bool(np.isfinite(run.curve("sigma") + run.curve("sw")).any())


def _salinity_of_rw(net_rock: pd.DataFrame, findings: list[Finding]) -> float:
    salinity = float(capture.salinity_of_rw(net_rock["rw"].median(), net_rock["temperature"].median()))
    if np.isfinite(salinity):
        message = f"Salinity of {salinity:,.0f} ppm follows from the open-hole Rw and temperature"
        findings.append(
            Finding("info", message, "Used for sigma. Set cased_hole.salinity if it is known.", "sigma")
        )
    return salinity


def _refusal(salinity: float, flood_salinity: float | None) -> Finding | None:
    if np.isnan(salinity):
        message, action = (
            "Salinity of the formation water is not known",
            "Sw not computed. Set cased_hole.salinity.",
        )
    elif salinity < capture.LEAST_SALINITY:
        message = f"Salinity of {salinity:,.0f} ppm is too low for sigma: such fresh water reads as oil"
        action = _NOT_COMPUTED
    elif flood_salinity is not None and flood_salinity < capture.FRESHER_SHARE * salinity:
        message = (
            f"Salinity of the flood water, {flood_salinity:,.0f} ppm, is far under the formation's "
            f"{salinity:,.0f}: by sigma, rock flooded with such fresh water reads as oil"
        )
        action = _NOT_COMPUTED
    else:
        return None
    return Finding("warning", message, action, "sigma")


def _solids(
    inputs: WellInputs,
    sigma: Floats,
    rock: pd.DataFrame,
    water: float,
    hydrocarbon: float | Floats,
    findings: list[Finding],
) -> dict[str, float]:
    settings = inputs.settings.cased_hole
    phi, vsh = rock["phi"].to_numpy(), rock["vsh"].to_numpy()
    wet = (rock["fluid"] == "water").to_numpy()
    fluid = hydrocarbon + np.where(wet, 1.0, rock["sw"]) * (water - hydrocarbon)
    matrix, shale = capture.pick_solids(sigma, phi, vsh, fluid, wet | (rock["fluid"] == "tight").to_numpy())
    matrix, shale = settings.sigma_matrix or matrix, settings.sigma_shale or shale
    defaults = {"matrix": (matrix, capture.SIGMA_OF_MATRIX), "shale": (shale, capture.SIGMA_OF_SHALE)}
    for name, (value, default) in defaults.items():
        if value is None:
            message = f"Sigma of {name} cannot be picked from this run"
            action = f"Took {default:g} c.u., which can shift every Sw. Set cased_hole.sigma_{name}."
            findings.append(Finding("warning", message, action, "sigma"))
    return {name: value or default for name, (value, default) in defaults.items()}


def _doubts(salinity: float, flood_salinity: float | None, contrast: Floats, fall: Floats) -> list[Finding]:
    """`contrast` and `fall`, the open hole's Sw less the run's, are those of net rock."""
    doubts = []
    if flood_salinity is None:
        message = (
            f"Sw from sigma takes all water to be as salty as the formation's, {salinity:,.0f} ppm: "
            "rock flooded with fresher injection water reads as oil, and as unswept"
        )
        doubts.append((message, "Kept. Set cased_hole.flood_salinity to that of the water that came in."))
    if len(contrast) and (typical := np.nanmedian(contrast)) < capture.GOOD_CONTRAST:
        message = (
            f"Sigma contrast between water and hydrocarbon is only {typical:.1f} c.u. at this porosity and "
            f"salinity; {capture.GOOD_CONTRAST:g} is wanted"
        )
        doubts.append(
            (message, f"Sw is rough, and missing where the contrast is under {capture.LEAST_CONTRAST:g} c.u.")
        )
    known = fall[np.isfinite(fall)]
    if len(known) and (share := np.mean(known > capture.IMPOSSIBLE_FALL)) > capture.FALLEN_SHARE:
        message = (
            f"Sw from sigma is far below the open hole's in {share:.0%} of net rock, as fresh water makes it"
        )
        doubts.append(
            (message, "Kept. Do not take that rock for oil; check the salinities and sigma_matrix.")
        )
    return [Finding("warning", message, action, "sigma") for message, action in doubts]
