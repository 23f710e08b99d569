"""Formation pressures as a check on the logs: gradients, their fluids, and free-water levels."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from wellsat.engine.stage import FieldInputs, FieldStage, Output, WellInputs
from wellsat.petrolib.arrays import METRES_PER
from wellsat.petrolib.core.matching import logs_at
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.pressure import PressureUnit, free_water_level, pressure_units
from wellsat.petrolib.pressure.screening import screen, survey_dates

_GRADIENTS = (
    "well date top_tvdss base_tvdss points gradient_bar_per_m density fluid zone gradient_error_bar_per_m "
    "top_pressure_bar base_pressure_bar log_fluid agrees note"
)
_LEVELS = "well date zone fwl_tvdss fwl_tvdss_p5 fwl_tvdss_p95 odt_tvdss wut_tvdss"
_POINTS = "well date md tvdss pressure_bar mobility zone log_fluid use"
_AGREEING = {"gas": ("gas", "transition"), "oil": ("oil", "transition"), "water": ("water", "transition")}


def _compute(inputs: FieldInputs) -> Output:
    tests = inputs.table("pressures")
    if tests.empty:
        return Output()
    tests = tests.rename(columns={"pressure": "pressure_bar"})
    tests["use"] = screen(tests["pressure_bar"], tests["mobility"], tests["quality"])
    tests["date"] = tests.groupby("well")["date"].transform(survey_dates)
    logs: dict[str, list[WellInputs]] = {}
    for log in sorted(inputs.wells(), key=lambda log: log.logging_run.logged):
        logs.setdefault(log.logging_run.well, []).append(log)
    points, gradients, levels = [], [], []
    findings: list[Finding] = []
    for (well, date), survey in tests.groupby(["well", "date"], sort=False):
        run = _run_of(date, logs.get(well, []))
        survey = _placed(survey.reset_index(drop=True), run)
        units = _units(survey)
        where = {"well": well, "date": date}
        rows = [where | _gradient(unit, survey.iloc[unit.points]) for unit in units]
        levels += [where | level for level in _levels(units, rows, run)]
        findings += _findings(well, survey, rows, inputs.settings.field.depth_unit)
        points.append(survey)
        gradients += rows
    tables = {
        "pressure_gradients": pd.DataFrame(gradients, columns=_GRADIENTS.split()).astype(
            {"agrees": "boolean"}
        ),
        "free_water_levels": pd.DataFrame(levels, columns=_LEVELS.split()),
        "pressure_points": pd.concat(points, ignore_index=True)[_POINTS.split()],
    }
    return Output(
        tables={f"results/{name}": table.round(5) for name, table in tables.items()}, findings=findings
    )


def _run_of(date: str, runs: list[WellInputs]) -> WellInputs | None:
    """The last open-hole run that is not after the survey, or else the first."""
    earlier = [run for run in runs if date and run.logging_run.logged[: len(date)] <= date]
    return earlier[-1] if earlier else next(iter(runs), None)


def _placed(survey: pd.DataFrame, run: WellInputs | None) -> pd.DataFrame:
    """With the log's zone and fluid at each test, and its vertical depth where the table gives none."""
    if run is None:
        return survey.assign(zone="", log_fluid="")
    log = pd.DataFrame({name: run.curve(name) for name in ("md", "tvdss", "zone", "fluid")})
    md = survey["md"]
    if log["tvdss"].is_monotonic_increasing:
        md = md.fillna(pd.Series(np.interp(survey["tvdss"], log["tvdss"], log["md"], np.nan, np.nan)))
    found = logs_at(log, md.to_numpy())
    return survey.assign(
        md=md,
        tvdss=survey["tvdss"].fillna(found["tvdss"]),
        zone=found["zone"].fillna(""),
        log_fluid=found["fluid"].fillna("").replace("unknown", ""),
    )


def _units(survey: pd.DataFrame) -> list[PressureUnit]:
    """Also says in the column `use` what became of each test."""
    screened = survey["use"].copy()
    pressure = survey["pressure_bar"].where(screened.isin(["", "good", "doubtful"])).to_numpy()
    graded = screened.isin(["good", "doubtful"]).any()
    units = pressure_units(
        survey["tvdss"].to_numpy(), pressure, (screened != "good").to_numpy() if graded else None
    )
    survey["graded"] = screened
    survey["use"] = screened.replace({"": "off the lines", "good": "off the lines"}).mask(
        survey["tvdss"].isna(), "no depth"
    )
    for unit in units:
        survey.loc[unit.points, "use"] = "used"
    return units


def _commonest(words: pd.Series) -> str:
    return next(iter(words[words != ""].mode()), "")


def _gradient(unit: PressureUnit, tests: pd.DataFrame) -> dict[str, Any]:
    log_fluid = _commonest(tests["log_fluid"].replace("tight", ""))
    notes = {
        "Only two tests, so nothing checks the line.": len(tests) == 2,
        "From tests of low mobility or quality, which may be supercharged.": (
            tests["graded"] == "doubtful"
        ).any(),
    }
    return {
        "top_tvdss": unit.top,
        "base_tvdss": unit.base,
        "points": len(tests),
        "gradient_bar_per_m": unit.gradient,
        "density": unit.density,
        "fluid": unit.fluid,
        "zone": _commonest(tests["zone"]),
        "gradient_error_bar_per_m": unit.gradient_error,
        "top_pressure_bar": unit.at(unit.top),
        "base_pressure_bar": unit.at(unit.base),
        "log_fluid": log_fluid,
        "agrees": log_fluid in _AGREEING[unit.fluid] if log_fluid and unit.fluid in _AGREEING else None,
        "note": " ".join(note for note, holds in notes.items() if holds),
    }


def _levels(
    units: list[PressureUnit], rows: list[dict[str, Any]], run: WellInputs | None
) -> Iterator[dict[str, Any]]:
    contacts = {row["zone"]: row for row in run.required("fluids").rows("results/contacts")} if run else {}
    for (upper, above), (lower, below) in pairwise(zip(units, rows, strict=True)):
        zones = {above["zone"], below["zone"]} - {""}
        if len(zones) <= 1 and (level := free_water_level(upper, lower)):
            zone = next(iter(zones), "")
            picks = {name: contacts.get(zone, {}).get(name, np.nan) for name in ("odt_tvdss", "wut_tvdss")}
            depths = {
                "fwl_tvdss": level.tvdss,
                "fwl_tvdss_p5": level.shallowest,
                "fwl_tvdss_p95": level.deepest,
            }
            yield {"zone": zone} | depths | picks


def _findings(well: str, survey: pd.DataFrame, rows: list[dict[str, Any]], unit: str) -> Iterator[Finding]:
    file = survey["file"].iloc[0]
    if lost := (survey["use"] == "no depth").sum():
        message = f"TVDSS is not known for {lost} pressure tests, which lie outside the well's logs"
        yield Finding("warning", message, "Left out. Give a tvdss column.", file=file, well=well)
    for row in rows:
        if row["agrees"] is False:
            top, base = (row[f"{end}_tvdss"] / METRES_PER[unit] for end in ("top", "base"))
            message = (
                f"Pressure gradient of {row['gradient_bar_per_m']:.3f} bar/m at {top:.0f} to {base:.0f} "
                f"{unit} TVDSS is that of {row['fluid']}, but the logs read {row['log_fluid']}"
            )
            action = "The logs' fluid is kept. Check Rw; override the layer if the pressures are right."
            yield Finding("warning", message, action, "fluid", file, well)


STAGE = FieldStage(
    name="pressures",
    compute=_compute,
    needs=("qc", "fluids"),
    settings=("field.depth_unit",),
    tables=("pressures",),
    when=lambda settings, tables: "pressures" in tables,
    learns_from=lambda candidate: "pressures" in candidate.tables,
)
