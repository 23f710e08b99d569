"""The logs as the models see them, at every sample or at the plugs."""

from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.core.matching import logs_at
from wellsat.pipeline.stage import FieldInputs, WellInputs

Teaches = Callable[[WellInputs, str], bool]


def feature_curve(well: WellInputs, name: str) -> Floats:
    """Models carry over from well to well, so they get any normalised gamma ray."""
    normalised = name == "gr" and "gr_normalised" in well.arrow_curves
    return well.curve("gr_normalised" if normalised else name).astype(float, copy=False)


def feature_curves(well: WellInputs, names: Sequence[str]) -> pd.DataFrame:
    return pd.DataFrame({name: feature_curve(well, name) for name in names}, dtype=float)


def located_curves(well: WellInputs, features: Sequence[str]) -> pd.DataFrame:
    return well.curves[["md", "tvdss", "zone", "bad_hole", "net"]].join(feature_curves(well, features))


def plugs_on_logs(
    inputs: FieldInputs, plugs: pd.DataFrame, features: Sequence[str], teaches: Teaches
) -> pd.DataFrame:
    """The `plugs` (well, md, ...) of the wells that the stage reads, at log depth and with the logs there.

    Rows keep their index. `teaches` says whether a plug's zone is one to learn from. In a well logged
    twice, a plug takes one logging: the first that has all the features.
    """
    parts = []
    for well in inputs.wells():
        own = plugs[(plugs["well"] == well.record.well) & plugs["md"].notna()]
        if own.empty:
            continue
        md = own["md"].to_numpy(float) + well.required("core").facts["shift_applied"]
        logs = logs_at(located_curves(well, features), md).set_axis(own.index)
        taught = [zone.name for zone in well.zones() if teaches(well, zone.name)]
        logs = logs.assign(md=md, teaches=logs["zone"].isin(taught))
        parts.append(own.drop(columns=logs.columns, errors="ignore").join(logs))
    if not parts:
        added = dict.fromkeys(("tvdss", *features), np.nan) | dict.fromkeys(
            ("teaches", "bad_hole", "net"), False
        )
        return plugs.iloc[:0].assign(zone="", **added)
    matched = pd.concat(parts)
    lacking = matched[list(features)].isna().any(axis=1) | ~matched["teaches"] | matched["bad_hole"]
    matched = matched.iloc[np.argsort(lacking.to_numpy(), kind="stable")]
    return matched[~matched.index.duplicated()].sort_index()
