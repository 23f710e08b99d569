"""The samples that the models learn from: the logs at the plugs, their labels, and what was left out."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from wellsat.engine.stage import FieldInputs, WellInputs
from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.core.matching import logs_at
from wellsat.petrolib.depth_windows import running_mean
from wellsat.petrolib.errors import FitError
from wellsat.petrolib.swir.labels import CORE_LABELS, PLUG_COLUMNS, micp_labels
from wellsat.petrolib.swir.rules import swir_from_nmr
from wellsat.tasks.swir.recipes import ForestRecipe

Teaches = Callable[[WellInputs, str], bool]
# More adds nothing to trees of 64 leaves, and only NMR logs come near it.
MAX_SAMPLES = 20_000
_CORE_COLUMNS = {"core_sw": "water saturation", "core_swir": "Swir", "core_nmr": "NMR bound fluid (BVI)"}


def feature_curve(well: WellInputs, name: str, window: float = 0.0) -> Floats:
    """Models carry over from well to well, so they get any normalised gamma ray."""
    normalised = name == "gr" and "gr_normalised" in well.arrow_curves
    values = well.curve("gr_normalised" if normalised else name).astype(float, copy=False)
    if not window:
        return values
    return np.where(np.isnan(values), np.nan, running_mean(well.curve("md"), values, window))


def feature_curves(well: WellInputs, names: Sequence[str], window: float = 0.0) -> pd.DataFrame:
    return pd.DataFrame({name: feature_curve(well, name, window) for name in names}, dtype=float)


def located_curves(well: WellInputs, features: Sequence[str], window: float) -> pd.DataFrame:
    """With the porosity, which Buckles' rule is scored with."""
    curves = {name: well.curve(name) for name in ("md", "tvdss", "zone", "bad_hole", "net", "phi")}
    return pd.DataFrame(curves | {name: feature_curve(well, name, window) for name in features})


def plugs_on_logs(
    inputs: FieldInputs, plugs: pd.DataFrame, features: Sequence[str], teaches: Teaches, window: float = 0.0
) -> pd.DataFrame:
    """The `plugs` (well, md, ...) of the wells that the stage reads, at log depth and with the logs there.

    Rows keep their index. `teaches` says whether a plug's zone is one to learn from. In a well logged
    twice, a plug takes one logging: the first that has all the features.
    """
    parts = []
    for well in inputs.wells():
        own = plugs[(plugs["well"] == well.logging_run.well) & plugs["md"].notna()]
        if own.empty:
            continue
        md = own["md"].to_numpy(float) + well.required("core").facts["shift_applied"]
        logs = logs_at(located_curves(well, features, window), md).set_axis(own.index)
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


@dataclass
class Samples:
    """`on_logs` is false for plugs that train on their own porosity and permeability."""

    rows: pd.DataFrame
    on_logs: bool = True
    left_out: dict[str, int] = field(default_factory=dict)

    def keep(self, wanted: pd.Series, reason: str) -> None:
        if dropped := int((~wanted).sum()):
            self.left_out[reason] = dropped
        self.rows = self.rows[wanted]

    @property
    def account(self) -> str:
        return ", ".join(f"{count} {reason}" for reason, count in self.left_out.items())


def labelled_samples(inputs: FieldInputs, recipe: ForestRecipe, teaches: Teaches) -> Samples:
    if recipe.labels == "log_nmr":
        samples = Samples(_nmr_logs(inputs, recipe, teaches))
    else:
        samples = _plugs(inputs, recipe, teaches)
    if recipe.labels_above_tvdss is not None:
        samples.keep(samples.rows["tvdss"] <= recipe.labels_above_tvdss, "not above labels_above_tvdss")
    if samples.on_logs:
        samples.keep(samples.rows["teaches"], "outside the zones that use this model")
        samples.keep(~samples.rows["bad_hole"], "in bad hole")
        for name in recipe.features:
            samples.keep(samples.rows[name].notna(), f"without {name}")
    else:
        samples.keep((samples.rows[["phi", "perm"]] > 0).all(axis=1), "without porosity and permeability")
    samples.keep(pd.Series(_evenly(len(samples.rows)), samples.rows.index), "thinned out")
    return samples


def _evenly(count: int) -> np.ndarray:
    return np.arange(count) % (1 + (count - 1) // MAX_SAMPLES or 1) == 0


def _nmr_logs(inputs: FieldInputs, recipe: ForestRecipe, teaches: Teaches) -> pd.DataFrame:
    parts = []
    for well in inputs.wells():
        taught = [zone.name for zone in well.zones() if teaches(well, zone.name)]
        curves = located_curves(well, recipe.features, recipe.window)
        swir = swir_from_nmr(well.curve("mbvi"), well.curve("mphi"))
        curves = curves.assign(well=well.logging_run.well, swir=swir, teaches=curves["zone"].isin(taught))
        parts.append(curves.dropna(subset="swir"))
    if not parts:
        raise FitError("no well that could be read has both NMR logs, mbvi and mphi")
    return pd.concat(parts, ignore_index=True)


def _plugs(inputs: FieldInputs, recipe: ForestRecipe, teaches: Teaches) -> Samples:
    samples = Samples(_table_labels(inputs, recipe))
    if recipe.mercury:
        unread = f"whose curve does not reach {recipe.mercury.pressure:.0f} psia"
        samples.keep(samples.rows["swir"].notna(), unread)
    plugs = samples.rows
    matched = plugs_on_logs(inputs, plugs, recipe.features, teaches, recipe.window)
    adrift = plugs.drop(matched.index)
    if (adrift[["phi", "perm"]] > 0).all(axis=1).sum() > len(matched):
        samples.on_logs = False
        samples.rows = plugs.assign(tvdss=matched["tvdss"], net=plugs["phi"] >= recipe.net_porosity)
        elsewhere = matched.index[~matched["teaches"]]
        samples.keep(~plugs.index.to_series().isin(elsewhere), "outside the zones that use this model")
    else:
        samples.keep(plugs.index.to_series().isin(matched.index), "without a depth in a well that has logs")
        samples.rows = matched
    return samples


def _table_labels(inputs: FieldInputs, recipe: ForestRecipe) -> pd.DataFrame:
    kind = "micp" if recipe.mercury else "core"
    table = inputs.table(kind)
    if table.empty:
        raise FitError(f'labels = "{recipe.labels}" needs a {kind} table under [inputs], and there is none')
    if recipe.mercury:
        return micp_labels(table, recipe.mercury)
    plugs = table[PLUG_COLUMNS].assign(swir=CORE_LABELS[recipe.labels](table)).dropna(subset="swir")
    if plugs.empty:
        raise FitError(f"no plug of the core table gives {_CORE_COLUMNS[recipe.labels]}")
    return plugs
