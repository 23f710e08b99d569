import json
import os
from pathlib import Path

import pandas as pd
import pytest
from fields import SETTINGS, edit, make_field, write
from harness import results_in

import wellsat
from wellsat.engine import publish, retry
from wellsat.engine.layout import Layout
from wellsat.engine.progress import Progress
from wellsat.tasks.graph import STEPS
from wellsat.tasks.ingest import log_files
from wellsat.tasks.outputs import las

CONTRACT = {
    "layers": "well logged zone top_md base_md top_tvdss base_tvdss fluid phi sw swir",
    "contacts": "well logged zone odt_md odt_tvdss odt_kind wut_md wut_tvdss wut_kind",
    "qc": "well file curve severity message action",
}
CURVES = "well logged md tvdss zone gr rhob nphi rt vsh phi swir sw rtpw rtso rtsw net fluid"


def test_results_have_the_promised_columns(tmp_path):
    results = wellsat.run(make_field(tmp_path), tmp_path / "out")
    for name, columns in CONTRACT.items():
        assert set(columns.split()) <= set(results.table(name))
    assert set(CURVES.split()) <= set(pd.read_parquet(tmp_path / "out" / "curves"))
    assert results.run["format_version"] == 1
    assert results.run["settings"]["saturation"]["n"] == 2
    assert list(results.run["step_seconds"]) == ["ingest", *STEPS]
    assert 0 < sum(results.run["step_seconds"].values()) <= results.run["seconds"] + 0.1
    assert results.run["stage_seconds"].keys() == results.run["stages"].keys()
    assert results.run["stages"]["ingest"] == {"computed": 3, "cached": 0, "failed": 0}


def test_awkward_names_stay_text_and_their_files_stay_inside(tmp_path):
    names = ["<b>A&B</b>", "=1+1", "../x", "井-1", "NA", "_a"]
    wells = "well,logs\n" + "".join(f"{name},logs/{number}.las\n" for number, name in enumerate(names))
    results = wellsat.run(make_field(tmp_path / "field", names, wells_table=wells), tmp_path / "out")
    assert results.contacts.well.tolist() == names
    assert set(results.curves().well) == set(names)
    assert {path.name for path in tmp_path.iterdir()} == {"field", "out"}


def test_a_removed_well_leaves_and_a_users_files_stay(tmp_path):
    field, out = make_field(tmp_path), tmp_path / "out"
    wellsat.run(field, out)
    mine = [write(out / "notes.txt", "mine"), write(out / "curves" / "_notes.txt", "mine")]
    (tmp_path / "logs" / "1.las").unlink()
    with pytest.warns(UserWarning, match="left since the last run: B-2"):
        assert set(wellsat.run(field, out).curves().well) == {"A-1", "C-3"}
    assert [path.read_text() for path in mine] == ["mine", "mine"]


def test_a_users_file_with_a_results_name_is_not_overwritten(tmp_path):
    mine = write(tmp_path / "out" / "contacts.csv", "mine")
    with pytest.raises(wellsat.WellsatError, match="wellsat did not write it"):
        wellsat.run(make_field(tmp_path), tmp_path / "out")
    assert mine.read_text() == "mine"


def test_a_run_that_gives_nothing_leaves_the_earlier_results(tmp_path):
    field = make_field(tmp_path, ["A"])
    before = wellsat.run(field, tmp_path / "out")
    write(tmp_path / "logs" / "0.las", "no log")
    with pytest.raises(wellsat.WellsatError, match=r"logs/0\.las"):
        wellsat.run(field, tmp_path / "out")
    assert wellsat.load_results(tmp_path / "out") == before


class Killed(BaseException):
    pass


@pytest.mark.parametrize("renames", [1, 4, 14])
def test_a_swap_cut_short_has_no_run_file_and_is_finished_by_the_next_run(tmp_path, monkeypatch, renames):
    field, out = make_field(tmp_path, ["A"]), tmp_path / "out"
    wellsat.run(field, out)
    edit(field, "rw = 0.05", "rw = 0.2")
    rename, done = Path.rename, []

    def rename_until_killed(source, target):
        if out in (source.parent, target.parent):
            if len(done) == renames:
                raise Killed
            done.append(source)
        return rename(source, target)

    with monkeypatch.context() as patch, pytest.raises(Killed):
        patch.setattr(Path, "rename", rename_until_killed)
        wellsat.run(field, out)
    assert not (out / "run.json").exists()
    with publish.locked(Layout(out), Progress()):
        results = wellsat.load_results(out)
    assert results.run["settings"]["water"]["rw"] == results.curves().rw.max() == 0.2
    assert all((out / name).exists() for name in results.run["files"])


def refuse_renames(monkeypatch, refused):
    """As Windows does for a file that is open, and for the folder that holds it."""
    rename = Path.rename

    def rename_unless_refused(source, target):
        if refused(source, target):
            raise PermissionError(13, "in use by another process", str(source))
        return rename(source, target)

    monkeypatch.setattr(retry, "DELAYS", (0, 0, 0))
    monkeypatch.setattr(Path, "rename", rename_unless_refused)


@pytest.mark.parametrize(
    "stuck", ["layers.csv", "curves", ".wellsat/swap/new/curves", ".wellsat/swap/new/run.json"]
)
def test_a_result_that_cannot_be_moved_leaves_the_earlier_results_whole(tmp_path, monkeypatch, stuck):
    field, out = make_field(tmp_path, ["A"]), tmp_path / "out"
    wellsat.run(field, out)
    before = results_in(out)
    edit(field, "rw = 0.05", "rw = 0.2")
    refuse_renames(monkeypatch, lambda source, target: source == out / stuck)
    with pytest.raises(wellsat.WellsatError, match=rf"{Path(stuck).name}.*are whole.*close the file"):
        wellsat.run(field, out)
    assert results_in(out) == before


def test_results_that_can_go_neither_forward_nor_back_are_not_called_whole(tmp_path, monkeypatch):
    field, out = make_field(tmp_path, ["A"]), tmp_path / "out"
    wellsat.run(field, out)
    before = results_in(out)
    with monkeypatch.context() as patch:
        refuse_renames(patch, lambda source, target: target == out / "curves")
        for _ in range(2):
            with pytest.raises(wellsat.WellsatError, match="are incomplete"):
                wellsat.run(field, out)
    assert not (out / "run.json").exists()
    wellsat.run(field, out)
    assert results_in(out) == before


def test_a_workbook_open_in_excel_stays_and_the_new_one_goes_beside_it(tmp_path, monkeypatch):
    field, out = make_field(tmp_path, ["A"], SETTINGS.replace("excel = false", "")), tmp_path / "out"
    wellsat.run(field, out)
    workbook = (out / "results.xlsx").read_bytes()
    edit(field, "rw = 0.05", "rw = 0.2")
    with monkeypatch.context() as patch:
        refuse_renames(patch, lambda source, target: source == out / "results.xlsx")
        with pytest.warns(UserWarning, match=r"workbook is .*results-\w+\.xlsx"):
            results = wellsat.run(field, out)
    assert results.curves().rw.max() == 0.2 and (out / "results.xlsx").read_bytes() == workbook
    beside = (out / results.run["not_replaced"]["results.xlsx"]).read_bytes()
    wellsat.run(field, out)
    assert [path.read_bytes() for path in out.glob("*.xlsx")] == [beside] != [workbook]


def test_a_users_files_are_not_lost_with_a_folder_that_cannot_be_listed(tmp_path, monkeypatch):
    field, out = make_field(tmp_path, ["A"]), tmp_path / "out"
    wellsat.run(field, out)
    mine, scandir = write(out / "curves" / "_mine" / "notes.txt", "mine"), os.scandir

    def failing(path):
        if str(path) == str(mine.parent):
            raise OSError(5, "Input/output error", str(path))
        return scandir(path)

    monkeypatch.setattr(retry, "DELAYS", (0, 0, 0))
    monkeypatch.setattr(os, "scandir", failing)
    with pytest.raises(wellsat.WellsatError, match="_mine"):
        wellsat.run(field, out)
    assert mine.read_text() == "mine"


@pytest.mark.parametrize(("error", "tries"), [(OSError(5, "I/O error"), 4), (ZeroDivisionError(), 1)])
def test_only_io_errors_are_retried_and_neither_stops_other_wells(tmp_path, monkeypatch, error, tries):
    read_logs, calls = log_files.read_logs, []

    def failing(path, **options):
        if path.name == "1.las":
            calls.append(path)
            raise error
        return read_logs(path, **options)

    monkeypatch.setattr(log_files, "read_logs", failing)
    monkeypatch.setattr(retry, "DELAYS", (0, 0, 0))
    with pytest.warns(UserWarning, match=r"logs/1\.las"):
        results = wellsat.run(make_field(tmp_path), tmp_path / "out")
    assert len(calls) == tries
    assert results.contacts.well.tolist() == ["A-1", "C-3"]


def test_results_of_a_later_format_are_refused(tmp_path):
    write(tmp_path / "run.json", json.dumps({"format_version": 99}))
    with pytest.raises(wellsat.WellsatError, match="Upgrade"):
        wellsat.load_results(tmp_path)


def test_an_export_that_fails_costs_no_well_its_numbers(tmp_path, monkeypatch):
    monkeypatch.setattr(las, "las_bytes", lambda *arguments, **options: 1 / 0)
    with pytest.warns(UserWarning, match="las failed"):
        results = wellsat.run(
            make_field(tmp_path, ["A"], SETTINGS.replace("las = false", "")), tmp_path / "out"
        )
    assert results.contacts.well.tolist() == ["A"] and not results.failed
