import json
import shutil

import pytest
from fields import SETTINGS, computed, edit, log_curves, make_field, write, write_log
from harness import results_in
from typer.testing import CliRunner

import wellsat
from wellsat.cli.main import app
from wellsat.engine.layout import Layout
from wellsat.petrolib.errors import InputError
from wellsat.project.diff import moved_contacts
from wellsat.project.history import kept_runs


def cli(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False).stdout


@pytest.fixture
def out(tmp_path):
    return tmp_path / "results"


@pytest.fixture
def field(tmp_path, out):
    field = make_field(tmp_path / "field")
    wellsat.run(field, out)
    return field


def changes(out, *runs):
    found = json.loads(cli("diff", *runs, "--out", out, "--json"))
    return {name: value for name, value in found.items() if isinstance(value, list) and value}


def test_a_changed_log_and_the_contact_that_it_moved(field, out):
    write_log(field.parent / "logs" / "1.las", "B-2", log_curves(contact=1026), kb=25)
    wellsat.run(field, out)
    found = changes(out)
    assert found.keys() == {"inputs", "contacts", "pay"}
    assert [change["name"] for change in found["inputs"]] == ["logs/1.las"]
    assert {change["well"] for change in found["contacts"] + found["pay"]} == {"B-2"}
    moves = {
        change["name"]: change["after"] - change["before"] for change in found["contacts"] + found["pay"]
    }
    assert [moves[name] for name in ("odt_md", "odt_tvdss", "pay_thickness")] == pytest.approx([-4] * 3)
    text = cli("diff", out)
    assert "logs/1.las: changed" in text and "(-4.00)" in text and "A-1" not in text
    (odt, _) = moved_contacts(*kept_runs(Layout(out)))
    assert (odt.well, odt.contact, odt.tvdss - odt.tvdss_before) == ("B-2", "odt", pytest.approx(-4))


def test_a_changed_setting_and_the_choice_of_runs(field, out):
    edit(field, "n = 2.0", "n = 2.1")
    wellsat.run(field, out)
    wellsat.run(field, out)
    assert changes(out) == {}
    assert "No contact or pay figure changed" in cli("diff", "--out", out)
    assert changes(out, 1)["settings"] == [{"name": "saturation.n", "before": 2.0, "after": 2.1}]
    assert changes(out, 2, 1)["settings"] == [{"name": "saturation.n", "before": 2.1, "after": 2.0}]
    assert "pay_sw" in {change["name"] for change in changes(out, 1)["pay"]}
    listed = json.loads(cli("diff", "--list", "--json", "--out", out))["runs"]
    assert changes(out, listed[0]["id"], listed[2]["id"]) == changes(out, 1, 3)
    with pytest.raises(InputError, match="--list"):
        cli("diff", 4, "--out", out)


def test_a_setting_of_one_well(tmp_path, out):
    field = make_field(tmp_path / "field", wells_table="well,water.rw\nA-1,\nB-2,0.05\nC-3,\n")
    wellsat.run(field, out)
    edit(field.parent / "wells.csv", "0.05", "0.06")
    wellsat.run(field, out)
    assert changes(out)["settings"] == [{"name": "B-2: water.rw", "before": None, "after": 0.06}]


def test_wells_that_come_and_go_are_listed_and_have_not_moved(field, out):
    (field.parent / "logs" / "0.las").unlink()
    write_log(field.parent / "logs" / "3.las", "D-4", kb=25)
    with pytest.warns(UserWarning, match="left since the last run: A-1"):
        wellsat.run(field, out)
    text = cli("diff", "--out", out)
    for line in ("A-1: ok -> absent", "D-4: absent -> ok", "logs/0.las: removed", "logs/3.las: added"):
        assert line in text
    assert "Settings" not in text
    assert moved_contacts(*kept_runs(Layout(out))) == []


def test_a_change_of_depth_unit_moves_no_contact(field, out, tmp_path):
    in_feet = make_field(tmp_path / "feet", settings='[field]\ndepth_unit = "ft"\n' + SETTINGS)
    wellsat.run(in_feet, tmp_path / "other")
    found = changes(out, out, tmp_path / "other")
    assert {"name": "field.depth_unit", "before": "m", "after": "ft"} in found["settings"]
    assert found.keys() == {"settings"}


def test_too_little_or_damaged_history_is_explained(field, out, tmp_path):
    with pytest.raises(InputError, match="only one finished run"):
        cli("diff", "--out", out)
    for command in ("diff", "clean"):
        with pytest.raises(InputError, match="no results here"):
            cli(command, "--out", tmp_path / "field")
    assert not (tmp_path / "field" / ".wellsat").exists()
    wellsat.run(field, out)
    first, second = kept_runs(Layout(out))
    write(first.folder / "contacts.csv", "well\nA-1\n")
    with pytest.raises(InputError, match="damaged"):
        cli("diff", "--out", out)
    write(second.folder / "entries.json", "[")
    with pytest.raises(InputError, match="damaged"):
        cli("clean", "--out", out)
    assert computed(wellsat.run(field, out)) == {}


def test_clean_frees_only_what_the_last_runs_do_not_use(field, out):
    for old, new in (("n = 2.0", "n = 2.1"), ("n = 2.1", "n = 2.2")):
        edit(field, old, new)
        wellsat.run(field, out)
    saturation, results = Layout(out).store / "saturation", results_in(out)
    assert "Would free" in cli("clean", "--out", out, "--dry-run")
    assert len(list(saturation.iterdir())) == 9
    cli("clean", "--out", out, "--keep", 2)
    assert len(list(saturation.iterdir())) == 6
    cli("clean", "--out", out)
    assert len(list(saturation.iterdir())) == 3
    assert changes(out, 1, 3)["settings"][0]["before"] == 2.0
    assert "2 earlier runs" in cli("clean", "--out", out, "--forget")
    assert len(kept_runs(Layout(out))) == 1
    assert results_in(out) == results
    assert computed(wellsat.run(field, out)) == {}


def test_clean_touches_no_file_of_the_users(field, out, tmp_path):
    store, key = Layout(out).store, "0" * 32
    places = [
        "notes.txt",
        "curves/mine.csv",
        ".wellsat/store/qc/mine/notes.txt",
        ".wellsat/runs/mine/notes.txt",
    ]
    theirs = [write(out / place, "mine") for place in places] + [
        write(tmp_path / "away" / key / "a.txt", "mine")
    ]
    (store / "linked").symlink_to(tmp_path / "away")
    (store / "qc" / key).symlink_to(tmp_path / "away")
    unused = shutil.copytree(next((store / "ingest").iterdir()), store / "ingest" / key)
    cli("clean", "--out", out, "--forget")
    assert not unused.exists()
    assert [path.read_text() for path in theirs] == ["mine"] * 5
