"""The tracks that set a well's logging runs side by side: Sw of every date, sweep, and perforations."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import METRES_PER, Floats
from wellsat.petrolib.report.log.model import Band, Curve, Fill, Log, Track, TrackScale
from wellsat.petrolib.report.log.screen import track_data
from wellsat.petrolib.report.repeats import PERFORATION_COLOUR, STATE_COLOURS, cased_runs, sweep_by_run
from wellsat.petrolib.report.results import DatedWell, ResultFiles, Row, grouped
from wellsat.petrolib.report.style import FLUID_INKS

_FINEST_STEP, _SMOOTHING = 0.25, 2.0  # m
_MOST_SAMPLES, _FEWEST_SAMPLES, _SAMPLES_IN_ALL = 2500, 200, 300_000
_LATER_INKS = ("#1c5fb0", "#d9730d", "#a61e4d", "#0b7285", "#7f5539")  # the latest first
_GAINED_WATER = "#cfe2f9"


@dataclass(frozen=True)
class RepeatTracks:
    """`samples` has md, evenly spaced, and a column for each curve of the tracks."""

    tracks: tuple[Track, ...]
    samples: pd.DataFrame

    def added_to(self, log: Log) -> Log:
        at = 1 + next((n for n, track in enumerate(log.tracks) if track.title == "Fluid"), len(log.tracks))
        columns = {
            name: np.interp(log.samples["md"], self.samples["md"], values, np.nan, np.nan)
            for name, values in self.samples.drop(columns="md").items()
        }
        tracks = (*log.tracks[:at], *self.tracks, *log.tracks[at:])
        return replace(log, tracks=tracks, samples=log.samples.assign(**columns))

    def data(self) -> dict[str, Any]:
        """For assets/log.js, which does as `added_to` does."""
        md, percent = self.samples["md"].tolist(), self.samples.drop(columns="md") * 100
        return {
            "tracks": [track_data(track) for track in self.tracks],
            "span": md[:1] + md[-1:],
            "percent": {
                name: [None if v != v else round(v) for v in values] for name, values in percent.items()
            },
        }


def repeat_tracks(files: ResultFiles, only: str | None = None) -> dict[str, RepeatTracks]:
    """By well, for those that were logged again or have perforations."""
    sweeps, perforations = sweep_by_run(files), grouped(files.rows("open_perforations"), "well")
    records: dict[str, list[DatedWell]] = {}
    for record in sorted(files.records):
        records.setdefault(record.well, []).append(record)
    repeated = sum(len(runs) for runs in records.values() if len(runs) > 1)
    most = int(np.clip(_SAMPLES_IN_ALL / max(repeated, 1), _FEWEST_SAMPLES, _MOST_SAMPLES))
    cased, found = cased_runs(files), {}
    for well, runs in records.items():
        if only not in (None, well):
            continue
        samples = _saturations(files, runs, cased, most) if len(runs) > 1 else pd.DataFrame({"md": []})
        tracks = (
            _saturation_track(list(samples.columns[1:])),
            _sweep_track(sweeps.get(well, {})),
            _perforation_track(perforations.get((well,), [])),
        )
        if shown := tuple(track for track in tracks if track.curves or track.bands):
            found[well] = RepeatTracks(shown, samples)
    return found


def _saturations(
    files: ResultFiles, runs: list[DatedWell], cased: set[tuple[str, str]], most: int
) -> pd.DataFrame:
    metre = 1 / METRES_PER[files.field.depth_unit]
    logs = {}
    for record in runs:
        well = files.well(record)
        known = np.isfinite(well.values("sw")) & (well.values("net") == 1)
        if known.any():
            logs[record] = well.values("md")[known], well.values("sw")[known]
    if len(logs) < 2:
        return pd.DataFrame({"md": []})
    top, base = min(md[0] for md, _ in logs.values()), max(md[-1] for md, _ in logs.values())
    grid = np.linspace(top, base, int(np.clip((base - top) / (_FINEST_STEP * metre), 2, most)))
    step = grid[1] - grid[0]
    columns = {
        record.logged: _means(grid, md, sw, max(step, metre * (_SMOOTHING if record[:2] in cased else 0.5)))
        for record, (md, sw) in logs.items()
    }
    return pd.DataFrame({"md": grid} | {f"sw {logged}": values for logged, values in columns.items()})


def _means(grid: Floats, md: Floats, values: Floats, window: float) -> Floats:
    """Over the window about each depth; NaN in a gap of the log, however narrow the gap is."""
    reach = max(grid[1] - grid[0], np.median(np.diff(md)) if len(md) > 1 else 0)
    first, last = (np.searchsorted(md, grid + side * max(window, reach) / 2) for side in (-1, 1))
    logged = np.searchsorted(md, grid + 0.6 * reach) > np.searchsorted(md, grid - 0.6 * reach)
    total = np.append(0, np.cumsum(values))
    return np.where(
        logged & (last > first), (total[last] - total[first]) / np.maximum(last - first, 1), np.nan
    )


def _saturation_track(columns: list[str]) -> Track:
    inks = [_LATER_INKS[age % len(_LATER_INKS)] for age in reversed(range(len(columns) - 1))]
    curves = tuple(
        Curve(column, column.removeprefix("sw ") or "Undated", "v/v", TrackScale(1, 0), ink)
        for column, ink in zip(columns, [FLUID_INKS["oil"], *inks], strict=False)
    )
    fills = (Fill(columns[-1], columns[0], _GAINED_WATER, "Water gained"),) if columns else ()
    return Track("Sw by date", 3.2, curves, fills)


def _sweep_track(by_date: dict[str, list[Row]]) -> Track:
    bands = tuple(
        Band(
            row["top_md"],
            row["base_md"],
            STATE_COLOURS[row["state"]],
            "",
            f"{row['state']} by {logged}, Sw {row['sw_before']:.2f} to {row['sw_after']:.2f}",
            lane,
        )
        for lane, (logged, rows) in enumerate(by_date.items())
        for row in rows
    )
    key = tuple((state.capitalize(), colour) for state, colour in STATE_COLOURS.items())
    years = tuple((f"Lane {lane}: {logged[:4]}", "#ffffff") for lane, logged in enumerate(by_date, 1))
    return Track("Sweep", 1.7, bands=bands, lanes=max(len(years), 1), key=key + years * (len(years) > 1))


def _perforation_track(rows: list[Row]) -> Track:
    bands = tuple(
        Band(
            row["top_md"],
            row["base_md"],
            PERFORATION_COLOUR,
            "",
            f"open since {row['date']}" if row["date"] else "open",
        )
        for row in rows
    )
    return Track("Perf.", 0.8, bands=bands)
