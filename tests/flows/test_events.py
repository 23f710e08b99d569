from contextlib import nullcontext

import pytest
from fields import log_curves, make_field, write, write_log

import wellsat
from wellsat.engine.layout import Layout
from wellsat.flows.events import contact_events, well_events
from wellsat.project.history import kept_runs, wells_of_last_run


@pytest.fixture
def night(tmp_path):
    """Runs the field, and gives the events of that run."""
    field = make_field(tmp_path, ["A-1", "B-2"])

    def run(warns=False):
        with pytest.warns(UserWarning) if warns else nullcontext():
            wellsat.run(field, tmp_path / "out")
        *earlier, this = kept_runs(Layout(tmp_path / "out"))
        return [*well_events(this.description, wells_of_last_run(earlier)), *contact_events(earlier, this)]

    assert run() == []
    return run


def test_a_well_that_failed_is_compared_with_its_last_good_result(night, tmp_path):
    write(tmp_path / "logs" / "1.las", b"\0 garbled")
    write_log(tmp_path / "logs" / "0.las", "A-1", log_curves(contact=1020), kb=25)
    failed, *moves_of_a = night(warns=True)
    assert {move.payload["well"] for move in moves_of_a} == {"A-1"}
    (failed_again,) = night(warns=True)
    assert [event.resource["wellsat.new"] for event in (failed, failed_again)] == ["true", "false"]

    write_log(tmp_path / "logs" / "1.las", "B-2", log_curves(contact=1024), kb=25)
    moves = night()
    assert {(move.name, move.payload["well"]) for move in moves} == {("wellsat.contact.moved", "B-2")}
    assert moves[0].payload["tvdss_before"] - moves[0].payload["tvdss"] == pytest.approx(6, abs=0.3)
    assert moves[0].resource["prefect.resource.id"] == failed.resource["prefect.resource.id"]
    assert night() == []


def test_a_well_with_no_depth_datum_is_followed_in_measured_depth(night, tmp_path):
    write_log(tmp_path / "logs" / "1.las", "B-2")
    assert night() == []
    write_log(tmp_path / "logs" / "1.las", "B-2", log_curves(contact=1024))
    move = night()[0].payload
    assert move["tvdss"] is None and move["md_before"] - move["md"] == pytest.approx(6, abs=0.3)


def test_a_well_that_leaves(night, tmp_path):
    (tmp_path / "logs" / "1.las").unlink()
    (left,) = night(warns=True)
    assert (left.name, left.payload["well"], left.payload["files"]) == (
        "wellsat.well.left",
        "B-2",
        ["logs/1.las"],
    )
    assert night() == []
