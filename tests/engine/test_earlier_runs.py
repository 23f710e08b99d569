"""A stage of a later logging run reads the well's earlier runs."""

import numpy as np
import pytest
from fields import computed, log_curves, make_field, write_log

import wellsat
from wellsat.engine.stage import Output, WellStage
from wellsat.tasks import graph


def look_back(inputs):
    row = {"rank": [1], "phi": [np.nan], "top_md": [np.nan], "base_md": [np.nan]}
    if inputs.earlier_runs:
        first = inputs.curves_of(inputs.earlier_runs[0], ["phi", "net"])
        sand = inputs.curve("md")[first.net]
        row = {
            "rank": [inputs.earlier_runs[-1].required("look_back").facts["rank"] + 1],
            "phi": [first.phi[first.net].median()],
            "top_md": [sand[0]],
            "base_md": [sand[-1]],
        }
    return Output(tables={"results/look_back": row}, facts={"rank": row["rank"][0]})


@pytest.fixture
def field(tmp_path, monkeypatch):
    stage = WellStage(
        name="look_back", compute=look_back, needs=("qc",), needs_earlier=("porosity", "look_back")
    )
    monkeypatch.setitem(graph.STEPS, "porosity", (*graph.STEPS["porosity"], stage))
    monkeypatch.setitem(graph._BY_NAME, stage.name, stage)
    # The files' order is not that of their dates.
    wells = (
        "well,logged,kb,logs\nA-1,2020,30,c.las\nA-1,2010,25,a.las\nA-1,2015,25,b.las\nB-2,2012,25,d.las\n"
    )
    for seed, name in enumerate("abcd"):
        curves = {mnemonic: values[:: 1 + seed % 2] for mnemonic, values in log_curves(seed).items()}
        write_log(tmp_path / f"{name}.las", "B-2" if name == "d" else "A-1", curves)
    field = make_field(tmp_path, wells=[], wells_table=wells)
    field.write_text(field.read_text().replace('logs = ["logs/*.las"]', ""))
    return field


def test_earlier_curves_come_on_the_later_runs_own_depths_and_datum(field, tmp_path):
    seen = wellsat.run(field, tmp_path / "out").table("look_back").set_index("logged").sort_index()
    assert seen["rank"].to_dict() == {"2010": 1, "2012": 1, "2015": 2, "2020": 3}
    assert seen.loc[["2015", "2020"], ["top_md", "base_md"]].values.tolist() == [[1010, 1050], [1015, 1055]]
    assert seen.phi.tolist() == pytest.approx([np.nan, np.nan, 0.2, 0.2], abs=0.005, nan_ok=True)


def test_a_changed_log_recomputes_the_later_runs_of_its_well_and_no_others(field, tmp_path):
    wellsat.run(field, tmp_path / "out")
    write_log(tmp_path / "b.las", "A-1", log_curves(9))
    again = computed(wellsat.run(field, tmp_path / "out"))
    assert (again["ingest"], again["look_back"]) == (1, 2)
