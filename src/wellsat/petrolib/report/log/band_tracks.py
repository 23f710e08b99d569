"""The tracks that show intervals: zones, rock classes, fluids, tests and quality flags."""

from collections.abc import Sequence

from wellsat.petrolib.arrays import Mask, filled, runs
from wellsat.petrolib.qc import Flag
from wellsat.petrolib.report.log.model import Band, Track
from wellsat.petrolib.report.results import Row, WellResults, grouped
from wellsat.petrolib.report.style import (
    FLUID_COLOURS,
    LITHOLOGY_COLOURS,
    fluid_label,
    in_words,
    series_colour,
    zone_label,
)

_ZONE_COLOURS = ("#f3e7cf", "#e2e0f3", "#f5dfe0", "#e4ebd9")
# Label, colour, and the bits of qc_flags or the curve that raises the flag.
_FLAGS: tuple[tuple[str, str, int | str], ...] = (
    ("Bad hole", "#7f5539", "bad_hole"),
    ("Casing", "#343a40", "cased"),
    ("Bad values", "#a61e4d", Flag.OUT_OF_RANGE | Flag.SPIKE | Flag.FLAT),
    ("Gap filled", "#868e96", Flag.FILLED),
    ("Off calib.", "#e8a33d", "outside_calibration"),
    ("Swir extrap.", "#9775fa", "swir_extrapolated"),
)


def zone_track(well: WellResults) -> Track:
    bands = [
        Band(top, base, _ZONE_COLOURS[index % len(_ZONE_COLOURS)], zone_label(name))
        for index, (name, intervals) in enumerate(_intervals_by_value(well, "zone").items())
        for top, base in intervals
    ]
    return Track("Zone", 0.8, bands=tuple(bands), upright_labels=True)


def lithology_track(well: WellResults) -> Track:
    rocks = _intervals_by_value(well, "lithology")
    key = tuple((name.capitalize(), colour) for name, colour in LITHOLOGY_COLOURS.items() if name in rocks)
    bands = [Band(top, base, colour, name) for name, colour in key for top, base in rocks[name.lower()]]
    return Track("Lithology", 1.9, bands=tuple(bands), key=key)


def rock_class_track(well: WellResults) -> Track:
    classes = dict(sorted(_intervals_by_value(well, "rock_class").items()))
    key = tuple((name, series_colour(index)) for index, name in enumerate(classes))
    bands = [Band(top, base, colour, name) for name, colour in key for top, base in classes[name]]
    return Track("Class", 0.9, bands=tuple(bands), key=key)


def fluid_track(well: WellResults) -> Track:
    # Hydrocarbons are drawn last, so that no neighbour's edge covers a thin bed of pay.
    by_fluid = grouped(well.rows("layers"), "fluid")
    layers = [row for fluid in reversed(FLUID_COLOURS) for row in by_fluid.get((fluid,), [])]
    bands = tuple(
        Band(
            row["top_md"], row["base_md"], FLUID_COLOURS[row["fluid"]], _layer_label(row), _layer_detail(row)
        )
        for row in layers
    )
    key = tuple((fluid_label(name), colour) for name, colour in FLUID_COLOURS.items() if (name,) in by_fluid)
    return Track("Fluid", 2.1, bands=bands, key=key)


def tests_track(tests: Sequence[Row]) -> Track:
    bands = []
    for row in tests:
        cut = "" if row["water_cut"] is None else f"water cut {row['water_cut']:.0%}; "
        colour, detail = (
            FLUID_COLOURS[row["tested"]],
            f"{cut}interpreted as {fluid_label(row['predicted']).lower()}",
        )
        bands.append(Band(row["top_md"], row["base_md"], colour, row["tested"].capitalize(), detail))
    key = tuple(dict.fromkeys((band.label, band.colour) for band in bands))
    return Track("Tests", 1.6, bands=tuple(bands), key=key)


def quality_track(well: WellResults) -> Track:
    raised = [(label, colour, _intervals(well, _flag(well, source))) for label, colour, source in _FLAGS]
    raised = [flag for flag in raised if flag[2]]
    bands = tuple(
        Band(top, base, colour, "", label, lane)
        for lane, (label, colour, intervals) in enumerate(raised)
        for top, base in intervals
    )
    return Track("QC", 1.7, bands=bands, lanes=max(len(raised), 3), key=tuple(flag[:2] for flag in raised))


def layer_notes(layer: Row) -> str:
    notes = ["Set by the interpreter"] if layer.get("source") == "override" else []
    notes += map(in_words, layer["flags"].split(";")) if layer.get("flags") else ()
    return "; ".join([*notes, layer["note"]] if layer.get("note") else notes)


def _layer_detail(layer: Row) -> str:
    confidence = layer.get("confidence") and f"{layer['confidence']} confidence"
    return "; ".join(filter(None, [confidence, layer.get("reason"), layer_notes(layer)]))


def _layer_label(layer: Row) -> str:
    if "possibly_swept" in layer.get("flags", ""):
        return "Swept?"
    doubt = "?" if layer.get("confidence") == "low" and layer["fluid"] not in ("tight", "unknown") else ""
    return fluid_label(layer["fluid"]) + ("*" if layer.get("source") == "override" else doubt)


def _flag(well: WellResults, source: int | str) -> Mask:
    if isinstance(source, str):
        return well.values(source) == 1
    return (filled(well.values("qc_flags")).astype(int) & source) != 0


def _intervals(well: WellResults, mask: Mask) -> list[tuple[float, float]]:
    """Each sample reaches halfway to its neighbours, so that a single one has a thickness."""
    md = well.values("md")
    tops, bases = ((md.take(at - 1, mode="clip") + md.take(at, mode="clip")) / 2 for at in runs(mask))
    return list(zip(tops.round(3).tolist(), bases.round(3).tolist(), strict=True))


def _intervals_by_value(well: WellResults, column: str) -> dict[str, list[tuple[float, float]]]:
    return {name: _intervals(well, mask) for name, mask in well.masks(column).items()}
