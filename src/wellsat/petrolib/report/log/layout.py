"""The standard interpreted log of a well."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import METRES_PER
from wellsat.petrolib.report.log import band_tracks
from wellsat.petrolib.report.log.curve_tracks import curve_tracks
from wellsat.petrolib.report.log.derivative_tracks import as_drawn, derivative_tracks
from wellsat.petrolib.report.log.model import Log, Marker, Track
from wellsat.petrolib.report.picks import PICKS, holding, pick_ink, pick_kind, pick_name
from wellsat.petrolib.report.results import Row, WellResults
from wellsat.petrolib.report.style import tally

_MARGIN = 0.04  # of the zones' thickness, above and below them
_LEAST_PAY_MARGIN = 30.0  # m


def interpreted_log(well: WellResults, tests: Sequence[Row] = (), findings: Sequence[Row] = ()) -> Log:
    unit = well.field.depth_unit
    tracks = [
        band_tracks.zone_track(well),
        Track(f"MD ({unit})", 1.2, depths="md"),
        *([Track(f"TVDSS ({unit})", 1.3, depths="tvdss")] if well.has("tvdss") else []),
        *curve_tracks(well),
        *derivative_tracks(well),
        band_tracks.lithology_track(well),
        band_tracks.rock_class_track(well),
        band_tracks.fluid_track(well),
        band_tracks.tests_track(tests),
        band_tracks.quality_track(well),
    ]
    shown = tuple(track for track in tracks if track.depths or track.curves or track.points or track.bands)
    columns = ["md", "tvdss", "net", *(curve.column for track in shown for curve in track.curves)]
    samples = pd.DataFrame({name: well.values(name) for name in columns}, copy=False)
    subtitle = f"{well.field.title}, {well.record.description}"
    if warnings := tally(findings):
        subtitle += f"; {warnings} in qc.csv"
    spans = _interpreted(well), _main_pay(well)
    return Log(well.record.well, subtitle, unit, as_drawn(samples), shown, _markers(well), *spans)


def _markers(well: WellResults) -> tuple[Marker, ...]:
    # The ODT at a zone's base says nothing where the column runs on into the next zone.
    pay = [layer for layer in well.rows("layers") if layer["fluid"] in ("oil", "gas")]
    inside_pay = {layer["top_md"] for layer in pay} & {layer["base_md"] for layer in pay}
    picks = {
        (pick, md): row
        for row in [*well.picks("contacts"), *well.picks("systems")]
        for pick in ("goc", *PICKS)
        if (md := row.get(f"{pick}_md")) is not None and not (pick == "odt" and md in inside_pay)
    }
    markers = []
    for (pick, md), row in sorted(picks.items(), key=lambda item: item[0][1]):
        field, tvdss, kind = (
            holding(well.field, well.fluids_in(row)),
            row[f"{pick}_tvdss"],
            row[f"{pick}_kind"],
        )
        depth = f"{md:.1f} MD" if tvdss is None else f"{tvdss:.1f} TVDSS"
        source = ", override" if row.get(f"{pick}_source") == "override" else ""
        label = f"{pick_name(pick, field)} {depth} ({pick_kind(pick, kind, field)}{source})"
        markers.append(
            Marker(md, label, pick_ink(pick, field), dashed=kind == "limit", label_above=pick != "wut")
        )
    return tuple(markers)


def _main_pay(well: WellResults) -> tuple[float, float] | None:
    """The pay of the zone that has most, in a well that is many times as long."""
    md, pay, zones = well.values("md"), well.values("pay") == 1, well.masks("zone").values()
    if not pay.any() or len(zones) < 2:
        return None
    top, base = md[pay & max(zones, key=lambda zone: (zone & pay).sum())][[0, -1]]
    margin = max((base - top) / 2, _LEAST_PAY_MARGIN / METRES_PER[well.field.depth_unit])
    is_lost = 3 * (base - top + 2 * margin) < np.ptp(md[well.zoned])
    return (float(top - margin), float(base + margin)) if is_lost else None


def _interpreted(well: WellResults) -> tuple[float, float]:
    md = well.values("md")
    zoned = md[well.zoned]
    if len(zoned) < 2:
        return float(md.min()), float(max(md.max(), md.min() + 1))
    margin = _MARGIN * (zoned.max() - zoned.min())
    return float(zoned.min() - margin), float(zoned.max() + margin)
