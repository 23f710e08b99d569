"""Rw that the field shares: from water analyses, a water leg, or core. Off where Rw is simply given."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from wellsat.engine.stage import Candidate, FieldInputs, FieldStage, Output, WellInputs, Zone
from wellsat.engine.store import json_bytes
from wellsat.petrolib.errors import FitError, SettingsError
from wellsat.petrolib.findings import Finding, Severity
from wellsat.petrolib.io.names import name_key
from wellsat.petrolib.water import analysed_rw, arps, invert_rw, pickett
from wellsat.petrolib.water.brine import REFERENCE_TEMPERATURE
from wellsat.petrolib.water.inversion import GOOD_LINE, LEAST_SAMPLES, M_DIFFERS, WELLS_DIFFER, WIDE_SPREAD
from wellsat.settings.model import Settings
from wellsat.settings.water import WaterSettings
from wellsat.tasks.rock_model import rock_of
from wellsat.tasks.saturation.core_plugs import has_core, zone_plugs
from wellsat.tasks.saturation.zone_model import MODEL_NEEDS, MODEL_SETTINGS, zone_model
from wellsat.tasks.saturation.zone_water import estimate_key

_MOST_SAMPLES = 2000  # of one zone of one well; more would not move a median
FORMAT_VERSION = 1


def teaches(wanted: WaterSettings, well: str, own: WaterSettings) -> bool:
    """Whether a well with the settings `own` is one that `wanted` learns from."""
    if wanted.wells:
        return name_key(well) in map(name_key, wanted.wells)
    return wanted.method == "core" or own.has_leg_depth


def implied_rw(well: WellInputs, zone: Zone, wanted: WaterSettings) -> pd.DataFrame:
    """A row per sample: its `rw` in place (NaN if none fits), and `referred` to the reference temperature."""
    if wanted.method == "core":
        plugs = zone_plugs(well, zone, wanted.core_saturation)
        rows, sw = plugs["row"].to_numpy(), plugs["core_sw"].to_numpy()
    else:
        rows = _leg_rows(well, zone, wanted.leg_max_vsh)
        sw = np.ones(len(rows))
    if not len(rows):
        return pd.DataFrame()
    model, rock, rt = zone_model(well, zone).model, rock_of(well, rows), well.curve("rt")[rows]
    rw = invert_rw(model, rt, sw, rock)
    return pd.DataFrame(
        {
            "well": well.logging_run.well,
            "zone": zone.name,
            "phi": rock.phi,
            "rt": rt,
            "rw": rw,
            "referred": arps(rw, rock.temperature, REFERENCE_TEMPERATURE),
            "m": model.cementation_exponent(replace(rock, rw=rw))
            if model.equation.law == "power"
            else np.nan,
        }
    )


def _leg_rows(well: WellInputs, zone: Zone, max_vsh: float) -> np.ndarray:
    leg = zone.settings.water
    wet = (
        zone.mask
        & well.curve("net")
        & ~well.curve("bad_hole")
        & (well.curve("vsh") <= max_vsh)
        & (well.curve("rt") > 0)
    )
    if leg.leg_top_md is not None:
        wet &= well.curve("md") >= leg.leg_top_md
    if leg.leg_base_md is not None:
        wet &= well.curve("md") <= leg.leg_base_md
    if leg.leg_top_tvdss is not None:
        wet &= well.curve("tvdss") >= leg.leg_top_tvdss
    rows = np.flatnonzero(wet)
    return rows[:: len(rows) // _MOST_SAMPLES + 1]


def _is_on(settings: Settings, tables: frozenset[str]) -> bool:
    water = settings.water
    implied = water.method is None and water.rw is None and water.salinity is None
    return water.method in LEAST_SAMPLES or ("water" in tables and (implied or water.method == "analyses"))


def _learns_from(candidate: Candidate) -> bool:
    return any(
        teaches(wanted, candidate.logging_run.well, own.water)
        and (wanted.method == "water_leg" or has_core(candidate, wanted.core_saturation))
        for wanted in (settings.water for settings in candidate.field_settings)
        if wanted.method in LEAST_SAMPLES
        for own in candidate.settings
    )


def _compute(inputs: FieldInputs) -> Output:
    wanted = {estimate_key(s.water): s.water for s in inputs.variants() if s.water.method in LEAST_SAMPLES}
    learners = {key: _Learner(inputs, settings) for key, settings in wanted.items()}
    learnt = {key: learner.learn() for key, learner in learners.items()}
    analyses, findings = _analyses(inputs.table("water"))
    if learnt and not analyses and all("refused" in own and "remedy" not in own for own in learnt.values()):
        # No well that waits on this stage can have an Sw, and the exit status must show that.
        raise FitError(" ".join(f"Rw by {own['method']}: {own['refused']}." for own in learnt.values()))
    published = {"format_version": FORMAT_VERSION, "analyses": analyses, "learnt": list(learnt.values())}
    return Output(
        facts={"analyses": analyses, "learnt": learnt},
        files={"results/water.json": json_bytes(published)},
        findings=findings + [finding for learner in learners.values() for finding in learner.findings],
    )


def _analyses(table: pd.DataFrame) -> tuple[list[dict[str, Any]], list[Finding]]:
    if table.empty:
        return [], []
    rows = table[["well", "zone", "file"]].join(analysed_rw(table))
    rows["md"] = table.reindex(columns=["top_md", "base_md"]).astype(float).mean(axis=1)
    findings = [
        Finding(
            "warning",
            f"{count} analyses give no Rw, salinity or chloride that water can have",
            "left out",
            file=str(file),
        )
        for file, count in rows.loc[rows["rw"].isna(), "file"].value_counts().items()
    ]
    return rows.dropna(subset="rw").drop(columns="file").to_dict("records"), findings


@dataclass
class _Learner:
    inputs: FieldInputs
    wanted: WaterSettings
    findings: list[Finding] = field(default_factory=list)

    @property
    def method(self) -> str:
        return str(self.wanted.method)

    def learn(self) -> dict[str, Any]:
        try:
            samples = self._samples()
        except SettingsError as error:
            return {"method": self.method, "refused": error.cause, "remedy": error.remedy}
        least = LEAST_SAMPLES[self.method]
        if len(samples) < least:
            what = (
                "plugs with a saturation"
                if self.method == "core"
                else "samples of clean, net rock in the water leg"
            )
            reason = f"the logs show {len(samples)} {what}, and {least} are needed"
            where = f" (water.wells names {', '.join(self.wanted.wells)})" if self.wanted.wells else ""
            return {"method": self.method, "refused": reason + where}
        zones = {str(zone): rows for zone, rows in samples.groupby("zone") if len(rows) >= least}
        estimates = {zone.casefold(): _estimate(rows, self.method) for zone, rows in zones.items()}
        for zone, rows in zones.items():
            self._judge(zone, estimates[zone.casefold()], rows["m"].mean())
        return {"method": self.method, "zones": estimates, "pooled": _estimate(samples, self.method)}

    def _samples(self) -> pd.DataFrame:
        if (
            self.method == "water_leg"
            and not self.wanted.wells
            and not any(s.water.has_leg_depth for s in self.inputs.variants())
        ):
            remedy = (
                "Give water.leg_top_tvdss, or a well's water.leg_top_md, or name wet wells in water.wells."
            )
            raise SettingsError(
                self.inputs.field_file, "the settings do not say where the water leg is", remedy
            )
        parts = [
            implied_rw(well, zone, self.wanted)
            for well in self.inputs.first_runs()
            for zone in well.zones()
            if teaches(self.wanted, well.logging_run.well, zone.settings.water)
        ]
        samples = pd.concat([pd.DataFrame(), *parts], ignore_index=True).reindex(
            columns=["well", "zone", "phi", "rt", "rw", "referred", "m"]
        )
        heard = {name_key(well) for well in samples["well"].unique()}
        if silent := [well for well in self.wanted.wells if name_key(well) not in heard]:
            self._note(
                "warning", f"water.wells names {', '.join(silent)}, which gave no samples", "check the names"
            )
        if unsolved := int(samples["rw"].isna().sum()):
            self._note("info", f"no Rw explains {unsolved} of {len(samples)} samples", "left out")
        return samples.dropna(subset="rw")

    def _judge(self, zone: str, estimate: dict[str, Any], m: float) -> None:
        at = "in place" if estimate["temperature"] is None else f"at {estimate['temperature']:g} C"
        self._note(
            "info",
            f"zone {zone} has Rw = {estimate['rw']:.4g} {at}, from {estimate['samples']} samples",
            "used; see water.json",
        )
        if estimate["high"] > WIDE_SPREAD[self.method] * estimate["low"]:
            message = (
                f"in zone {zone} the samples give Rw from {estimate['low']:.3g} to {estimate['high']:.3g}"
            )
            doubt = (
                "the core's depths and saturations" if self.method == "core" else "that the leg holds no oil"
            )
            self._note("warning", message, f"took the median; check {doubt}")
        by_well = pd.Series(estimate["wells"])
        if by_well.max() > WELLS_DIFFER * by_well.min():
            message = f"in zone {zone}, Rw runs from {by_well.min():.3g} in {by_well.idxmin()}"
            message += f" to {by_well.max():.3g} in {by_well.idxmax()}"
            self._note("warning", message, "took the median of all samples; choose with water.wells")
        line = estimate["pickett"]
        if line and line["r2"] > GOOD_LINE and abs(line["m"] - m) > M_DIFFERS:
            message = f"the Pickett line of zone {zone} has m = {line['m']:.2f}, but the model has {m:.2f}"
            self._note("warning", message, "Rw is for the model's m; see saturation.m")

    def _note(self, severity: Severity, message: str, action: str) -> None:
        self.findings.append(Finding(severity, f"Rw by {self.method}: {message}", action, "rw"))


def _estimate(samples: pd.DataFrame, method: str) -> dict[str, Any]:
    referred = samples["referred"].notna().all()
    rw = samples["referred" if referred else "rw"]
    low, median, high = np.percentile(rw, [10, 50, 90])
    return {
        "rw": median,
        "low": low,
        "high": high,
        "temperature": REFERENCE_TEMPERATURE if referred else None,
        "samples": len(samples),
        "wells": rw.groupby(samples["well"]).median().to_dict(),
        "pickett": _pickett(samples["phi"], samples["rt"] * rw / samples["rw"])
        if method == "water_leg"
        else None,
    }


def _pickett(phi: pd.Series, rt: pd.Series) -> dict[str, float] | None:
    try:
        return pickett(phi, rt)._asdict()
    except FitError:
        return None  # the line is only a check on m: Rw does not rest on it


STAGE = FieldStage(
    name="water",
    compute=_compute,
    needs=(*MODEL_NEEDS, "core"),
    settings=(*MODEL_SETTINGS, "water"),
    tables=("water",),
    when=_is_on,
    learns_from=_learns_from,
)
