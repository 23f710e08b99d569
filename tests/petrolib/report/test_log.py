"""What the log shows, on screen and on paper."""

import base64
import io
import re
from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

from wellsat.petrolib.errors import WellsatError
from wellsat.petrolib.report.charts.crossplots import crossplots
from wellsat.petrolib.report.log.layout import interpreted_log
from wellsat.petrolib.report.log.printing import depth_range, log_pdf, log_png
from wellsat.petrolib.report.log.screen import MOST_INTERPRETED, log_data
from wellsat.petrolib.report.log.thinning import thin
from wellsat.petrolib.report.outline import outline
from wellsat.petrolib.report.results import DatedWell, Field, ResultFiles, WellResults
from wellsat.petrolib.report.style import FLUID_COLOURS


def plain_well(samples=400, unit="m", name="A", **curves):
    md = 1000 + 0.25 * np.arange(samples)
    frame = pd.DataFrame({"md": md, "tvdss": md - 25, "zone": "Z", "net": True, "gr": 40.0, **curves})
    layers = [
        {"top_md": 1020, "base_md": 1060, "fluid": "oil"},
        {"top_md": 1060, "base_md": 1090, "fluid": "water"},
    ]
    return WellResults(
        Field("F", unit, "oil", False),
        DatedWell(name, "", "A"),
        pa.table(frame),
        lambda table: layers * (table == "layers"),
    )


@given(st.integers(0, 4999), st.sampled_from([-50.0, 50.0]), st.integers(10, 800))
def test_thinning_keeps_a_bed_of_one_sample_near_its_depth(at, height, most):
    values = np.random.default_rng(at).normal(size=5000)
    values[at - 1], values[at] = np.nan, height
    thinned = pd.DataFrame(thin({"md": np.arange(5000.0), "rt": values}, most))
    assert len(thinned) <= most
    assert thinned["md"].is_monotonic_increasing
    assert abs(thinned.loc[thinned["rt"] == height, "md"].iloc[0] - at) <= 5000 / (most // 2)


def test_thinning_keeps_a_gap_empty():
    values = np.where((np.arange(1000) >= 300) & (np.arange(1000) < 600), np.nan, 1.0)
    thinned = pd.DataFrame(thin({"md": np.arange(1000.0), "rt": values}, 100))
    assert thinned.loc[thinned["md"].between(320, 580), "rt"].isna().all()


def test_a_long_log_is_thinned_for_the_page_with_its_thin_beds():
    bed = np.arange(60_000) == 31_234
    well = plain_well(60_000, rt=np.where(bed, 80.0, 1.0), fluid=np.where(bed, "oil", "water"))
    data = log_data(interpreted_log(well))
    shown = np.frombuffer(base64.b64decode(data["columns"]["rt"]), "<f4")
    assert len(shown) <= MOST_INTERPRETED
    assert shown.max() == 80
    assert data["thinned"]
    assert outline(well)["fluids"].count("o") == 1


def test_no_odt_is_drawn_where_the_oil_runs_on_into_the_next_zone():
    zones = {"upper": (1020, 1040), "lower": (1040, 1060)}
    picks = {"odt_kind": "limit", "odt_tvdss": None, "wut_kind": ""}
    tables = {
        "contacts": [{"zone": name, "odt_md": base, **picks} for name, (_, base) in zones.items()],
        "layers": [
            {"zone": name, "system": 1, "top_md": top, "base_md": base, "fluid": "oil"}
            for name, (top, base) in zones.items()
        ],
    }
    well = replace(plain_well(), rows=lambda table: tables.get(table, []))
    assert [marker.md for marker in interpreted_log(well).markers] == [1060]


def test_a_full_well_has_the_standard_tracks(demo):
    files = ResultFiles.in_folder(demo)
    cored = {row["well"] for row in files.rows("core")}
    record = next(record for record in files.records if record.well in cored and files.tests(record))
    tracks = {track.title: track for track in interpreted_log(files.well(record), files.tests(record)).tracks}
    assert list(tracks)[:12] == [
        *("Zone", "MD (m)", "TVDSS (m)", "Gamma ray", "Resistivity", "Density, neutron", "Porosity"),
        *("Saturation", "Total differential", "Lithology", "Fluid", "Tests"),
    ]
    assert tracks["Porosity"].points[0].md
    assert "P10 to P90" in dict(tracks["Saturation"].legend())


def test_density_and_neutron_overlie_in_limestone_and_cross_over_in_gas():
    tracks = interpreted_log(plain_well(rhob=2.37, nphi=0.2)).tracks
    track = next(track for track in tracks if track.title == "Density, neutron")
    density, neutron = (curve.scale.position for curve in track.curves)
    assert density(np.array(2.37)) == pytest.approx(neutron(np.array(0.2)), abs=0.01)
    assert density(np.array(2.2)) < neutron(np.array(0.1))
    assert (track.fills[0].left, track.fills[0].right, track.fills[0].label) == ("rhob", "nphi", "Crossover")


def test_a_well_without_a_kb_says_that_its_tvdss_is_not_known():
    well = replace(plain_well(), record=DatedWell("A", "", "A", has_datum=False))
    assert "TVDSS is not known" in interpreted_log(well).subtitle


def test_the_pickett_water_line_is_the_model_of_the_run(awkward):
    files = ResultFiles.in_folder(awkward)
    pickett = crossplots(files.well(files.records[0]))[0]
    line = next(series for series in pickett.series if series.name == "Sw 1")
    assert line.x == pytest.approx(0.05 / np.array(line.y) ** 2)


@pytest.mark.parametrize(("unit", "scale", "millimetres"), [("m", 500, 80), ("ft", 200, 60.96)])
def test_a_printed_layer_is_as_thick_as_the_scale_says(unit, scale, millimetres):
    image = Image.open(
        io.BytesIO(log_png(interpreted_log(plain_well(unit=unit)), 1010, 1095, scale, dpi=100))
    )
    oil = (np.asarray(image.convert("RGB")) == tuple(bytes.fromhex(FLUID_COLOURS["oil"][1:]))).all(axis=2)
    rows = np.flatnonzero(oil.sum(axis=1) > 30)  # wider than the swatch in the header
    assert (np.ptp(rows) + 1) * 25.4 / image.info["dpi"][1] == pytest.approx(millimetres, abs=0.6)


def page_heights(pdf):
    return [float(points) * 25.4 / 72 for points in re.findall(rb"/MediaBox \[ 0 0 \S+ (\S+) ]", pdf)]


def test_a_pdf_is_as_long_as_its_scale_or_cut_into_sheets():
    log = interpreted_log(plain_well(name="$x^$"))
    (short,), (long,) = (page_heights(log_pdf(log, 1000, base, 200)) for base in (1020, 1060))
    assert long - short == pytest.approx(200)
    assert page_heights(log_pdf(log, 1000, 1040, 200, "a4")) == pytest.approx([210, 210])


def test_an_image_too_long_to_open_is_refused():
    with pytest.raises(WellsatError, match="Write a PDF"):
        log_png(interpreted_log(plain_well()), 1000, 1099, 10)


def test_depths_are_cut_to_the_log_and_refused_outside_it():
    log = interpreted_log(plain_well())
    assert depth_range(log, 900, 1050) == (1000, 1050)
    with pytest.raises(WellsatError, match=r"runs from 1000\.0 to 1099\.8 m"):
        depth_range(log, 2000, None)
