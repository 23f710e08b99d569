"""What the Prefect UI has to show of three runs: with a garbled log, after a change, and with none."""

import sys
from collections import Counter
from itertools import pairwise

import pytest
from fields import edit, log_curves, make_field, write, write_log
from harness import Site, wait_for
from markdown_it import MarkdownIt

from wellsat.flows.escaping import as_text, markdown_table, slug

AWKWARD = "B {x} *2* | <b>%s</b>"


@pytest.fixture(scope="module")
def nights(api, shared_home, tmp_path_factory):
    site = Site(tmp_path_factory.mktemp("nights"), shared_home)
    logs = site.folder / "North {Sea}" / "logs"
    field = make_field(logs.parent, ["A-1", AWKWARD, "C-3"])
    write_log(logs / "0.las", "A-1", logged="2011-03-01", kb=25)
    write(logs / "2.las", b"\0\1\2 garbled")
    site.run("run", field, status=3)
    write_log(logs / "2.las", "C-3", logged="2015-03-01", kb=25)
    write_log(logs / "3.las", "A-1", log_curves(contact=1024), logged="2021-03-01", kb=25)
    edit(field, "report = false", "report = true")
    site.run("run", field)
    site.run("run", field)
    return site


@pytest.fixture
def runs(api, nights):
    return api.runs_of(nights)


def test_runs_are_named_after_the_field_and_one_with_a_failed_well_is_not_clean(runs):
    assert [run["name"] for run in runs] == ["North {Sea}"] * 3
    assert [run["state_name"] for run in runs] == ["Failed", "Completed", "Completed"]
    assert "Results written, but 1 of 3 wells failed" in runs[0]["state"]["message"]


def test_tasks_are_named_after_step_and_well_and_show_what_was_cached(api, runs):
    first, second, third = ({task["name"]: task for task in api.task_runs(run)} for run in runs)
    assert first["ingest: logs/2.las"]["state_name"] == "Failed"
    assert "not text" in first["ingest: logs/2.las"]["state"]["message"]
    assert Counter(task["state_name"] for task in first.values())["Failed"] == 1
    assert first["ingest: logs/2.las"]["run_count"] == 1  # bad data is not retried
    assert first[f"qc: {AWKWARD}"]["state_name"] == "Completed"
    assert second[f"qc: {AWKWARD}"]["state_name"] == "Cached"
    assert second["ingest: logs/3.las"]["state_name"] == "Completed"
    assert {task["state_name"] for task in third.values()} == {"Cached"}


def test_the_log_names_the_file_and_the_cause(api, runs):
    logs = api.find("logs", logs={"flow_run_id": {"any_": [runs[0]["id"]]}})
    assert not any("Finished in state Completed" in log["message"] for log in logs)
    assert any("logs/2.las: this is not text" in log["message"] for log in logs)
    assert any(f"{AWKWARD}: " in log["message"] for log in logs)


def test_artifacts(api, runs):
    found = api.find("artifacts", artifacts={"flow_run_id": {"any_": [runs[1]["id"]]}})
    artifacts = {artifact["key"] or artifact["type"]: artifact["data"] for artifact in found}
    assert artifacts["progress"] == 100
    assert as_text(AWKWARD) in artifacts["north-sea-wells"]
    assert "| 998\\.9 | contact |" in artifacts["north-sea-contacts"]
    assert "north-sea-calibration" in artifacts
    assert artifacts["north-sea-timelapse"].startswith("data:image/png;base64,iVBOR")


def test_events_for_a_failed_well_and_a_moved_contact(api, runs):
    (failed,) = wait_for(lambda: api.events("wellsat.well.failed", runs[0]), "the event")
    assert "logs/2.las" in failed["payload"]["error"]
    assert failed["resource"]["wellsat.new"] == "true"
    moves = wait_for(lambda: api.events("wellsat.contact.moved", runs[1]), "the events")
    assert {(move["payload"]["well"], move["resource"]["wellsat.cause"]) for move in moves} == {
        ("A-1", "relogged")
    }
    assert [move["payload"]["tvdss_before"] - move["payload"]["tvdss"] for move in moves] == pytest.approx(
        [6, 6]
    )
    assert api.events("wellsat.well.failed", runs[1]) == api.events("wellsat.contact.moved", runs[2]) == []


def test_the_graph_leads_from_each_log_through_the_chain_to_the_report(api, runs):
    parents = api.graph(runs[1])

    def ancestors(task):
        return parents[task].union(*map(ancestors, parents[task]))

    for well, logs in {"A-1": "03", AWKWARD: "1", "C-3": "2"}.items():
        assert parents[f"qc: {well}"] == {f"ingest: logs/{log}.las" for log in logs}
        chain = [f"{step}: {well}" for step in ("qc", "porosity", "saturation", "fluids")]
        for earlier, later in pairwise([*chain, "timelapse", "report"]):
            assert earlier in ancestors(later)
        assert f"outputs: {well}" in ancestors("report")
    assert not {"calibration", "swir_training", "comparison"} & parents.keys()  # the field has no core
    assert "ingest: logs/2.las" not in api.graph(runs[0])["qc: A-1"]


def test_the_timelapse_flow_runs_on_its_own(api, nights):
    alone = Site(nights.folder.parent / "timelapse-alone")
    alone.folder.mkdir()
    program = "import sys; from wellsat.flows.field import timelapse_flow; timelapse_flow(*sys.argv[1:])"
    field = nights.folder / "North {Sea}" / "field.toml"
    alone.launch(sys.executable, "-c", program, field, alone.out, **api.environment).ends_with(0)
    assert (alone.out / "timelapse.csv").read_bytes() == (nights.out / "timelapse.csv").read_bytes()
    (run,) = api.runs_of(alone, "wellsat-timelapse")
    assert (run["state_name"], run["parent_task_run_id"]) == ("Completed", None)


@pytest.mark.parametrize("name", [AWKWARD, "![x](y.png)", "a\\|b", "`x` _y_ &amp; ~~z~~", "# 15/9-F-1 Å"])
def test_a_users_text_stays_text_in_markdown(name):
    tokens = (
        MarkdownIt("commonmark")
        .enable(["table", "strikethrough"])
        .parse(markdown_table(["Well"], [[name]], ""))
    )
    _, cell = [token for token in tokens if token.type == "inline"]
    assert [(child.type, child.content) for child in cell.children] == [("text", name)]


def test_keys_are_made_from_any_name():
    assert slug("15/9 Volve") == "15-9-volve"
    assert len({slug(name) for name in ("大庆", "胜利", "???")}) == 3
