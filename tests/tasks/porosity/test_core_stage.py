import numpy as np
import pytest
from cored_field import WELLS, cored_field, curves, findings, in_sand, plugs, published, run, table

FOREST = '[swir]\nmethod = "random_forest"\nlabels = "core_swir"\ntrees = 8\n'


def test_a_shift_is_reported_and_applied_only_on_request(tmp_path):
    rows = plugs()
    core = table(rows.assign(md=rows["md"] - np.where(rows["well"] == "A-1", 1.5, 0)), "md", "phi", "swir")
    proposed = run(cored_field(tmp_path, FOREST, core=core))
    shifts = proposed.table("core_shifts").set_index("well")
    assert shifts["shift_proposed_md"].to_dict() == pytest.approx({"A-1": 1.5, "B-2": 0})
    assert not shifts["shift_applied_md"].any()
    assert findings(proposed, "shift of +1.50 m")["well"].tolist() == ["A-1"]
    before = published(proposed, "swir")["models"][0]["validation"]["r2"]

    applied = run(cored_field(tmp_path, FOREST + "[core]\napply_shift = true", core=core))
    matched = applied.table("core")
    assert matched["md"].tolist() == pytest.approx(rows["md"].tolist())
    assert matched["phi"].tolist() == pytest.approx(matched["core_phi"].tolist(), abs=0.005)
    assert before < 0.5 < 0.9 < published(applied, "swir")["models"][0]["validation"]["r2"]


def test_only_the_well_whose_logs_disagree_with_core_is_named(tmp_path):
    rows = plugs()
    core = table(rows.assign(phi=rows["phi"] + np.where(rows["well"] == "B-2", 0.09, 0.01)), "md", "phi")
    assert set(findings(run(cored_field(tmp_path, "", core=core)), "disagree with core")["well"]) == {"B-2"}


def test_core_beyond_the_log_is_reported(tmp_path):
    rows = plugs(["A-1"])
    results = run(cored_field(tmp_path, "", core=table(rows.assign(md=rows["md"] + 300), "md", "phi")))
    assert len(findings(results, "no log samples")) == 1
    assert results.table("core")["phi"].isna().all()


def miscalibrated(well):
    return curves(well) | ({"GR": 1.3 * curves(well)["GR"] + 10} if well == "C-3" else {})


@pytest.mark.parametrize("reference", ["[]", '["a-1"]'])
def test_a_normalised_gamma_ray_reaches_shale_volume_and_the_forest(tmp_path, reference):
    settings = (
        FOREST + f'features = ["gr"]\n[normalisation]\nmethod = "percentiles"\nreference_wells = {reference}'
    )
    results = run(cored_field(tmp_path, settings, logs=miscalibrated, core=table(plugs(), "md", "swir")))
    samples = in_sand(results, "C-3")
    true_gr = 40 - 8 * samples["quality"]
    assert (samples["gr"] - true_gr).min() > 15
    assert samples["vsh"].tolist() == pytest.approx(((true_gr - 20) / 100).tolist(), abs=0.02)
    assert (samples["swir"] - samples["swir_true"]).abs().mean() < 0.015
    assert set(findings(results, "gamma ray spans", "info")["well"]) == set(WELLS)
