import json

import pytest
from fields import SETTINGS, log_curves, write, write_log

import wellsat
from wellsat.petrolib.synthetic import write_field

NO_EXPORTS = "\n[output]\nlas = false\nreport = false\nexcel = false\n"


def field_wide(results):
    return json.loads((results.folder / "timelapse.json").read_text())["groups"][0]


def test_the_demos_history_is_found(tmp_path):
    field_file = write_field(tmp_path / "field")
    field_file.write_text(field_file.read_text() + NO_EXPORTS)
    results = wellsat.run(field_file, tmp_path / "out")
    truth = json.loads((tmp_path / "field/truth/field.json").read_text())
    trend = field_wide(results)["odt"]
    assert trend["onset"]["mid"] == pytest.approx(truth["onset"], abs=1)
    assert trend["original_tvdss"]["mid"] == pytest.approx(truth["original_odt_tvdss"], abs=1)
    assert results.table("timelapse_moves")["well"].tolist() == ["SYN-01", "SYN-04"]


def relogged_field(folder, extra=""):
    """One well, whose contact rises from 1040 to 1025 m."""
    write_log(folder / "first.las", "A-1", log_curves(1, contact=1040))
    write_log(folder / "second.las", "A-1", log_curves(2, contact=1025))
    write(folder / "wells.csv", "well,logs,logged,kb\nA-1,first.las,2010,25\nA-1,second.las,2015,25\n")
    return write(folder / "field.toml", f'[inputs]\nwells = "wells.csv"\n{extra}\n{SETTINGS}')


def test_a_relogged_well_shows_what_was_swept(tmp_path):
    results = wellsat.run(relogged_field(tmp_path), tmp_path / "out")
    move = results.table("timelapse_moves").iloc[0]
    assert (move["years"], move["odt_rise_kind"]) == (5, "measured")
    assert move["odt_rise_tvd"] == pytest.approx(15, abs=0.3)
    change = results.table("timelapse_sw").set_index("md")["sw_change"]
    assert change.loc[1026:1039].mean() == pytest.approx(0.8, abs=0.02)
    assert change.loc[1011:1024].abs().max() < 0.02


def test_an_override_reaches_the_time_lapse(tmp_path):
    write(tmp_path / "overrides.csv", "well,logged,odt_md,odt_kind\nA-1,2015,1020,contact\n")
    results = wellsat.run(relogged_field(tmp_path, 'overrides = "overrides.csv"'), tmp_path / "out")
    table = results.table("timelapse")
    assert table["overridden"].tolist() == [False, True]
    assert table["odt_tvdss"][1] == pytest.approx(995)
    assert results.table("timelapse_moves")["odt_rise_tvd"][0] == pytest.approx(20, abs=0.3)


def test_volve_has_no_field_wide_rise_and_says_why(volve):
    group = field_wide(volve)
    assert (group["odt"]["verdict"], group["odt"]["rise"]) == ("inconclusive", None)
    assert "compartments" in group["odt"]["reason"]
    assert "15/9-F-15 A" in {pair["water_well"] for pair in group["contradictions"]}


def test_costa_needs_dates(costa):
    assert "needs logging dates" in field_wide(costa)["odt"]["reason"]
    assert set(costa.table("timelapse")["verdict"]) == {"needs_dates"}
