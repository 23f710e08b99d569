"""The stages that learn from core, on the real fields."""

import pytest
from cored_field import findings, published
from fields import write

import wellsat

QUIET = "\n[output]\nlas = false\nreport = false\nexcel = false\n"


def run_with(folder, text):
    return wellsat.run(write(folder / "field.toml", text + QUIET), folder / "out")


@pytest.fixture(scope="module")
def costa(shared_data, tmp_path_factory):
    source = (shared_data / "costa").as_posix()
    text = (shared_data / "costa" / "field.toml").read_text(encoding="utf-8")
    text = text.replace('"wells.csv"', f'"{source}/wells.csv"\nmicp = "{source}/micp.xlsx"')
    text = text.replace('"logs/', f'"{source}/logs/')
    text = text.replace('method = "buckles"', 'method = "random_forest"\nlabels = "micp"\nheight = 330')
    return run_with(tmp_path_factory.mktemp("costa"), text)


def test_costa_runs_with_swir_from_its_own_mercury_injection(costa):
    (model,) = published(costa, "swir")["models"]
    assert (model["route"], model["samples"]) == ("porosity_permeability", 110)
    assert model["validation"]["better_than_mean"]
    reservoir = costa.curves().query("net")
    assert reservoir["well"].nunique() == 11
    assert reservoir["swir"].notna().all()
    assert reservoir["swir"].corr(reservoir["phi"]) < 0


def test_hw_3_alone_disagrees_with_its_core(costa):
    assert findings(costa, "disagree with core")["well"].tolist() == ["HW-3"]


def test_gulf_coast_nmr_through_the_whole_pipeline(shared_data, tmp_path):
    text = f"""
        [field]
        depth_unit = "ft"
        [inputs]
        logs = [{{ file = "{(shared_data / "nmr" / "gulf_coast.xlsx").as_posix()}", well = "Gulf Coast" }}]
        [shale]
        method = "linear"
        [water]
        rw = 0.03
        [swir]
        method = "random_forest"
        labels = "log_nmr"
    """
    (model,) = published(run_with(tmp_path, text), "swir")["models"]
    assert (model["features"], model["validation"]["scheme"]) == (["gr", "rhob", "nphi"], "depth_blocks")
    assert model["validation"]["r2"] >= 0.68
