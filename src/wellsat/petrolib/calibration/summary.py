"""A calibration as calibration.json gives it, with the points and lines that a plot of it needs."""

from typing import Any

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Mask
from wellsat.petrolib.calibration.compare import Calibration, Choice
from wellsat.petrolib.calibration.fit import Fit
from wellsat.petrolib.calibration.plugs import Plugs
from wellsat.petrolib.calibration.scoring import rms
from wellsat.petrolib.saturation import Rock, RockModel

FORMAT_VERSION = 1
_CURVE_POINTS = 25


def describe(name: str, calibration: Calibration, choice: Choice) -> dict[str, Any]:
    plugs = calibration.plugs
    points = plugs.points.dropna(subset="resistivity_index")
    return {
        "name": name,
        "plugs": plugs.count,
        "chosen": choice.method,
        "why": choice.why,
        "warnings": calibration.warnings,
        "fits": [
            _fit(fit, plugs) | _on_shared_points(fit, calibration.shared) for fit in calibration.fits.values()
        ],
        "refused": [{"method": method, "reason": reason} for method, reason in calibration.refused.items()],
        "points": {
            "formation_factor": _columns(
                plugs.factors, ["well", "plug", "rock_class"], phi="phi", f="formation_factor"
            ),
            "resistivity_index": _columns(points, ["well", "plug"], sw="sw", index="resistivity_index"),
        },
    }


def compared_on(group: dict[str, Any]) -> str:
    """What the errors of a described group are of, where some fit cannot reach all its points."""
    fits = [fit for fit in group["fits"] if "shared" in fit]
    most = max((fit["points"] for fit in fits), default=0)
    if not (partial := [fit["method"] for fit in fits if fit["points"] < most]):
        return ""
    return (
        f"The errors are on the {fits[0]['shared']['points']} of {most} points that every method reaches: "
        f"the others lack what {' or '.join(partial)} needs."
    )


def _columns(rows: pd.DataFrame, labels: list[str], **numbers: str) -> dict[str, list[Any]]:
    text = {label: rows[label].fillna("").tolist() for label in labels}
    return text | {name: rows[column].round(6).tolist() for name, column in numbers.items()}


def _fit(fit: Fit, plugs: Plugs) -> dict[str, Any]:
    unfitted = (None, None)
    model = RockModel(fit.model, fit.parameters)
    return {
        "method": fit.method,
        "model": fit.model,
        "parameters": {
            name: dict(
                zip(("value", "low", "high"), (value, *fit.intervals.get(name, unfitted)), strict=True)
            )
            for name, value in fit.parameters.items()
        },
        "valid_range": {"phi": fit.phi_range, "sw": fit.sw_range}
        | {f"{name}.phi": span for name, span in fit.class_ranges.items()},
        "rms_sw": fit.rms_sw,
        "held_out_rms_sw": fit.held_out_rms_sw,
        "mean_rms_sw": fit.mean_rms_sw,
        "warnings": fit.warnings,
        "curves": [_curve(name, model, plugs.of("rock_class", name)) for name in model.classes]
        or [_curve("", model, plugs)],
    }


def _on_shared_points(fit: Fit, shared: Mask) -> dict[str, Any]:
    errors = {"rms_sw": fit.errors, "held_out_rms_sw": fit.held_out_errors, "mean_rms_sw": fit.mean_errors}
    scores = {name: rms(values[shared]) for name, values in errors.items()}
    return {
        "points": int(np.isfinite(fit.held_out_errors).sum()),
        "shared": {"points": int(shared.sum()), **scores},
    }


def _curve(label: str, model: RockModel, plugs: Plugs) -> dict[str, Any]:
    """F against porosity and the index against Sw, at the middle gamma ray and porosity."""
    phi, sw = _span(plugs.factors["phi"]), _span(pd.concat([plugs.points["sw"], plugs.points["sw"] * 0 + 1]))
    known_gr = plugs.factors["gr"].dropna()
    gr = known_gr.median() if len(known_gr) else np.nan
    middle = Rock(phi=np.median(phi) if len(phi) else 0.2, rw=1.0, gr=gr, rock_class=label)
    factor = model.formation_factor(Rock(phi=phi, rw=1.0, gr=gr, rock_class=label))
    index = model.parameters.get("b", 1.0) / sw ** model.saturation_exponent(middle)
    lines = {"phi": phi, "f": factor, "sw": sw, "index": index}
    return {"label": label} | {name: np.round(values, 5).tolist() for name, values in lines.items()}


def _span(values: pd.Series) -> np.ndarray:
    return np.geomspace(values.min(), values.max(), _CURVE_POINTS) if len(values) else np.array([])
