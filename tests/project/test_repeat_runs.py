"""Cased-hole runs in `wellsat init`, in `wellsat diff` and in the events."""

import pytest
from fields import edit, write, write_log
from repeat_logs import cased_curves, cased_field, open_hole, spans
from typer.testing import CliRunner

import wellsat
from wellsat.cli.main import app
from wellsat.engine.layout import Layout
from wellsat.flows.events import contact_events
from wellsat.project.history import kept_runs
from wellsat.project.init.draft import draft_field_file

LAYER, RISE = (1018, 1024), (1030, 1040)
QUICK = "\n[output]\nlas = false\nreport = false\nexcel = false\n"


def swept_by_draft(drafted, out):
    results = wellsat.run(write(drafted.path, drafted.path.read_text() + QUICK), out)
    assert not results.failed
    return results.table("flooding").query("state == 'swept'")


@pytest.fixture
def folder(tmp_path):
    write_log(tmp_path / "field" / "open.las", "A-1", open_hole(), logged="2010-02-01", kb=25)
    return tmp_path / "field"


def test_init_takes_a_dated_run(folder, tmp_path):
    write_log(folder / "later.las", "A-1", cased_curves(LAYER), logged="2015-06-01")
    swept = swept_by_draft(draft_field_file(folder), tmp_path / "out")
    assert (spans(swept), swept["logged"].tolist()) == ([list(LAYER)], ["2015-06-01"])


@pytest.mark.parametrize("header_date", ["", "2010-02-01"])
def test_init_asks_for_a_date_that_the_file_lacks(folder, tmp_path, header_date):
    write_log(folder / "later.las", "A-1", cased_curves(LAYER), logged=header_date)
    drafted = draft_field_file(folder)
    assert any("no date for the cased-hole run later.las" in gap for gap in drafted.gaps)
    edit(drafted.path, '# { file = "later.las"', '{ file = "later.las"')
    edit(drafted.path, "YYYY-MM-DD", "2016-01")
    assert swept_by_draft(drafted, tmp_path / "out")["logged"].tolist() == ["2016-01"]


def test_init_takes_the_date_from_a_list_of_runs(folder, tmp_path):
    write_log(folder / "later.las", "A-1", cased_curves(LAYER))
    write(folder / "runs.csv", "well,logged,sw_file\nA-1,2017-03-04,later.las\n")
    swept = swept_by_draft(draft_field_file(folder), tmp_path / "out")
    assert swept[["baseline", "logged"]].to_numpy().tolist() == [["2010-02-01", "2017-03-04"]]


def test_init_does_not_take_an_open_hole_interpretation_for_a_run(folder):
    curves = open_hole()
    write_log(
        folder / "cpi.las", "A-1", {"DEPT": curves["DEPT"], "SW": curves["NPHI"], "GR_COR": curves["GR"]}
    )
    assert "cased" not in draft_field_file(folder).path.read_text().lower()


def test_newly_swept_pay_is_told_once(tmp_path):
    out, runs = tmp_path / "out", {}

    def night(**new):
        runs.update({name.removeprefix("y"): curves for name, curves in new.items()})
        wellsat.run(cased_field(tmp_path, runs, perforations="well,top,base\nA-1,1016,1026\n"), out)
        *earlier, this = kept_runs(Layout(out))
        return list(contact_events(earlier, this))

    assert night() == []
    (event,) = night(y2015=cased_curves(LAYER))
    assert (event.name, event.resource["wellsat.perforated"]) == ("wellsat.pay.swept", "true")
    assert (event.payload["top_md"], event.payload["base_md"]) == pytest.approx(LAYER, abs=0.3)
    (event,) = night(y2018=cased_curves(LAYER, RISE, seed=2))
    assert (event.payload["logged"], round(event.payload["top_md"])) == ("2018", 1030)
    printed = CliRunner().invoke(app, ["diff", "--out", str(out)]).output
    assert "Newly swept (m MD)\n  A-1, 2018, all: 1029.9 to 1039.9, Sw 0.2" in printed
    assert night() == []
