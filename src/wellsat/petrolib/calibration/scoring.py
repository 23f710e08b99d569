"""How far a calibration's Sw and F are from the measured ones."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.calibration.methods import laboratory_conductance
from wellsat.petrolib.calibration.plugs import Plugs
from wellsat.petrolib.saturation import Rock, RockModel

_LEAST_COMPLETE_PLUGS = 3


def rms(errors: ArrayLike) -> float:
    """Over the errors that are known; NaN if none is."""
    known = np.asarray(errors, dtype=float)
    known = known[np.isfinite(known)]
    return float(np.sqrt(np.mean(known**2))) if known.size else np.nan


def wet_points(plugs: Plugs) -> pd.DataFrame:
    return plugs.factors.assign(sw=1.0, ratio=plugs.factors["formation_factor"])


def scored_points(plugs: Plugs) -> pd.DataFrame:
    """The points that have porosity, Sw and Rt / Rw, and so test F and n together.

    Where the tables do not tie enough plugs together, each F counts as a point at Sw = 1, and each
    resistivity index as a point whose F is known (its `ratio` is NaN).
    """
    complete = plugs.points.dropna(subset=["phi", "ratio"])
    if complete["unit"].nunique() >= _LEAST_COMPLETE_PLUGS and not plugs.factors.empty:
        return complete
    indices = plugs.points.dropna(subset="resistivity_index").assign(ratio=np.nan)
    if indices.empty and not complete.empty:
        return complete
    return pd.concat([wet_points(plugs), indices], ignore_index=True)


def predicted_sw(model: str, parameters: Mapping[str, Any], points: pd.DataFrame) -> Floats:
    """Unclipped, so that an error in F shows at Sw = 1 whatever its sign. A parameter may vary by point."""
    rock_model, rock = _on_plugs(model, parameters, points)
    rt = points["ratio"].to_numpy() * rock.rw
    if (own_factor := points["ratio"].isna().to_numpy()).any():
        # A resistivity index alone says nothing of F, so any porosity will do where there is none.
        rock_model, rock = _on_plugs(model, parameters, points.fillna({"phi": 0.2}))
        wet_rt = rock_model.rt(1.0, rock) / parameters.get("b", 1.0)
        rt = np.where(own_factor, wet_rt * points["resistivity_index"].to_numpy(), rt)
    return rock_model.sw(rt, rock, clip=False)


def predicted_factor(model: str, parameters: Mapping[str, Any], factors: pd.DataFrame) -> Floats:
    rock_model, rock = _on_plugs(model, parameters, factors)
    return rock_model.rt(1.0, rock) / (rock.rw * parameters.get("b", 1.0))


def mean_of_other_plugs(values: pd.Series, unit: pd.Series) -> pd.Series:
    own = values.groupby(unit)
    return (values.sum() - own.transform("sum")) / (values.count() - own.transform("count"))


def _on_plugs(model: str, parameters: Mapping[str, Any], rows: pd.DataFrame) -> tuple[RockModel, Rock]:
    clay = {"qv": rows["qv"].to_numpy(), "conductance": laboratory_conductance(rows)}
    rock = Rock(
        phi=rows["phi"].to_numpy(),
        rw=rows["rw"].fillna(1.0).to_numpy(),  # it cancels from Rt / Rw, but for the clay's share
        gr=rows["gr"].to_numpy(),
        rock_class=rows["rock_class"].to_numpy(),
    )
    return RockModel(model, {**parameters, **clay}), rock
