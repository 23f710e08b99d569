"""`wellsat report` and `wellsat plot`, and the report's place in a run."""

import json
import shutil

import pytest
from fields import SETTINGS, computed, log_curves, make_field, write, write_log
from typer.testing import CliRunner

import wellsat
from wellsat.cli.main import app
from wellsat.petrolib.errors import InputError
from wellsat.petrolib.report import timelapse_png
from wellsat.petrolib.report.lookup import find_record
from wellsat.petrolib.report.results import ResultFiles

PNG = b"\x89PNG"
WITH_REPORT = SETTINGS.replace("report = false", "")


def invoke(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)))


def report_files(results):
    paths = [results / "report.html", *(results / "report").rglob("*.*")]
    return {path.relative_to(results): path.read_bytes() for path in paths}


def test_the_report_is_rebuilt_from_the_results_alone(demo, tmp_path):
    copy = tmp_path / "copy"
    shutil.copytree(demo, copy, ignore=shutil.ignore_patterns(".wellsat", "report*", "las"))
    assert invoke("report", copy).exit_code == 0
    rebuilt = report_files(copy)
    assert [name for name, content in report_files(demo).items() if rebuilt.get(name) != content] == []


def test_a_report_made_afterwards_does_not_outlive_its_run(tmp_path):
    field_file, out = make_field(tmp_path / "field", ["A"]), tmp_path / "results"
    wellsat.run(field_file, out)
    assert not {"report.html", "report", "results.xlsx"} & {path.name for path in out.iterdir()}
    assert invoke("report", out).exit_code == 0
    assert (out / "report" / "wells" / "A.html").is_file()

    wellsat.run(field_file, out)
    assert not {"report.html", "report"} & {path.name for path in out.iterdir()}
    write(out / "report.html", "mine")
    assert "wellsat did not write it" in str(invoke("report", out).exception)
    assert (out / "report.html").read_text() == "mine"


def test_only_a_changed_well_gets_a_new_page_and_a_rebuild_leaves_the_store_alone(tmp_path):
    field_file, out = make_field(tmp_path / "field", settings=WITH_REPORT), tmp_path / "results"
    wellsat.run(field_file, out)
    run = json.loads((out / "run.json").read_text())
    run["field"]["name"] = "Renamed"
    (out / "run.json").write_text(json.dumps(run))
    invoke("report", out)
    assert "Renamed" in (out / "report" / "wells" / "A-1.html").read_text(encoding="utf-8")

    write_log(tmp_path / "field" / "logs" / "1.las", "B-2", log_curves(contact=1020), kb=25.0)
    assert computed(wellsat.run(field_file, out))["well_report"] == 1


def test_a_deleted_table_is_an_error_and_not_a_field_without_oil(awkward, tmp_path):
    shutil.copytree(awkward, tmp_path / "copy", ignore=shutil.ignore_patterns(".wellsat", "summary.csv"))
    assert "summary.csv: is missing" in str(invoke("report", tmp_path / "copy").exception)


def test_a_folder_without_results_is_refused_and_left_empty(tmp_path):
    error = invoke("report", tmp_path).exception
    assert isinstance(error, InputError)
    assert "no run.json" in str(error)
    assert list(tmp_path.iterdir()) == []


def test_awkward_names_keep_their_files_inside_the_results(awkward, awkward_names):
    assert list(awkward.parent.iterdir()) == [awkward]
    assert len(list((awkward / "report" / "wells").glob("*.html"))) == len(awkward_names) + 1


def test_plot_writes_into_the_current_folder_whatever_the_name(awkward, tmp_path, monkeypatch):
    (tmp_path / "here").mkdir()
    monkeypatch.chdir(tmp_path / "here")
    assert invoke("plot", "../x", "--results", awkward, "--scale", "1:200").exit_code == 0
    (written,) = (path for path in tmp_path.rglob("*") if path.is_file())
    assert written.parent.name == "here"
    assert written.read_bytes().startswith(b"%PDF")

    assert invoke("plot", "GR only", "--results", awkward, "--out", "log.PNG").exit_code == 0
    assert (tmp_path / "here" / "log.PNG").read_bytes().startswith(PNG)


@pytest.mark.parametrize("options", [("--scale", "1:0"), ("--scale", "big"), ("--out", "log.svg")])
def test_plot_refuses_wrong_options(awkward, options):
    result = invoke("plot", "007", "--results", awkward, *options)
    assert result.exit_code == 2
    assert options[0] in result.output


def test_plot_says_why_it_has_no_such_well(awkward):
    assert "nearest names are 007" in str(invoke("plot", "008", "--results", awkward).exception)
    assert "failed in this run" in str(invoke("plot", "<i>garbled</i>", "--results", awkward).exception)


def test_a_relogged_well_is_its_latest_log_unless_a_date_is_given(demo):
    files = ResultFiles.in_folder(demo)
    wells = [record.well for record in files.records]
    name = next(well for well in wells if wells.count(well) == 2)
    first, second = sorted(record for record in files.records if record.well == name)
    assert find_record(files, name.lower()) == second
    assert find_record(files, name, first.logged[:4]) == first
    with pytest.raises(wellsat.WellsatError, match=second.logged):
        find_record(files, name, "1950")


def test_the_timelapse_picture_needs_dates(awkward, tmp_path):
    assert timelapse_png(awkward).startswith(PNG)
    assert timelapse_png(wellsat.run(make_field(tmp_path / "field", ["A"]), tmp_path / "out").folder) is None
