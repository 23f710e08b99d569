"""What the report and the exports make of a gas cap on oil, and of a well that holds only gas."""

import re

import pandas as pd
import pytest
from beds import bed_logs, sand, shale
from fields import make_field, write_log

import wellsat
from wellsat.petrolib.report.log.layout import interpreted_log
from wellsat.petrolib.report.pages.headlines import headlines
from wellsat.petrolib.report.results import ResultFiles

GAS = sand(12, RHOB=2.2, NPHI=0.06)
WELLS = {
    "Capped": [shale(10), GAS, sand(12), sand(12, sw=1), shale(10)],
    "Gas": [shale(10), GAS, sand(12, sw=1), shale(10)],
}


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("gas")
    field = make_field(folder, (), "[water]\nrw = 0.05\n[output]\nlas = false\nexcel = false\n")
    for name, beds in WELLS.items():
        write_log(folder / "logs" / f"{name}.las", name, bed_logs(*beds), kb=25.0)
    return ResultFiles.in_folder(wellsat.run(field, folder / "out").folder)


def test_the_log_names_each_contact_by_its_fluids(files):
    capped, gas = (interpreted_log(files.well(record)) for record in files.records)
    markers = [*capped.markers[:2], gas.markers[0]]
    labels = [re.sub(r"[\d.]+ TVDSS ", "", marker.label) for marker in markers]
    assert labels == ["GOC (contact)", "ODT (OWC seen)", "GDT (GWC seen)"]
    assert [marker.md for marker in markers] == pytest.approx([1022, 1034, 1022], abs=0.3)


def test_the_log_shows_lithology_confidence_and_which_porosity(files):
    tracks = {track.title: track for track in interpreted_log(files.well(files.records[0])).tracks}
    sands = [(band.top, band.base) for band in tracks["Lithology"].bands if band.label == "Sandstone"]
    assert sands == [pytest.approx((1010, 1046), abs=0.5)]
    assert all(
        "confidence; " in band.detail for band in tracks["Fluid"].bands if band.label in ("Gas", "Oil")
    )
    assert [curve.label for curve in tracks["Porosity"].curves[:2]] == ["PHIT", "PHIE"]


def test_the_headline_and_the_tops_tell_gas_from_oil(files):
    assert "Pay in 2 wells: oil in 1 well, gas in 2 wells;" in " ".join(headlines(files))
    tops = pd.read_csv(files.paths["contact_tops.csv"]).groupby("well")["surface"].agg(list)
    assert tops.to_dict() == {"Capped": ["GOC", "ODT", "WUT"], "Gas": ["GDT", "WUT"]}
