"""Other people's exports, unedited."""

import numpy as np
import pandas as pd
from pytest import approx

from wellsat.petrolib.io.names import NameMatcher
from wellsat.petrolib.io.tables import read_table
from wellsat.petrolib.trajectory import positions


def test_the_exported_picks_give_the_compiled_hugin_tops(shared_data):
    compiled = pd.read_csv(shared_data / "volve/tops.csv", index_col="well")
    picks = read_table("tops", shared_data / "volve/picks_as_exported.csv", depth_unit="m").frame
    hugin = picks[picks["zone"] == "Hugin Fm. VOLVE"]
    by_well = hugin.groupby(hugin["well"].map(NameMatcher(compiled.index).match))
    assert by_well["top_md"].min().to_dict() == compiled["top"].to_dict()
    assert by_well["base_md"].max().to_dict() == compiled["base"].to_dict()
    assert by_well.size()["15/9-F-14"] == 2


def test_the_exported_well_heads_give_the_compiled_ones(shared_data):
    compiled = pd.read_csv(shared_data / "costa/wells.csv", index_col="well")
    heads = read_table("wells", shared_data / "costa/well_heads_as_exported.xlsx", depth_unit="ft").frame
    assert len(heads) == 42
    ours = heads.set_index("well").loc[compiled.index, ["kb", "x", "y"]]
    assert ours.to_numpy() == approx(compiled.to_numpy() * [0.3048, 1, 1])


def test_the_laboratory_report_agrees_with_the_core_table(shared_data):
    raw = pd.read_csv(shared_data / "volve/core/15_9-19_A.csv")
    table = read_table("core", shared_data / "volve/core/15_9-19_A.csv", depth_unit="m").frame
    report = read_table("core", shared_data / "volve/core/15_9-19_A_lab_report.xls", depth_unit="m").frame
    assert set(report["well"]) == {"15/9-19 A"}
    assert table["md"].tolist() == raw["DEPTH"].tolist()
    assert report["md"].tolist() == approx(raw["OrigDepth"].tolist())
    expected = {"phi": raw["CPOR"].fillna(raw["CPORV"]) / 100, "perm": raw["CKHL"], "sw": raw["Sw"] / 100}
    for frame in (table, report):
        for name, values in expected.items():
            assert frame[name].tolist() == approx(values.tolist(), nan_ok=True)


def test_costa_mercury_curves(shared_data):
    raw = pd.read_excel(shared_data / "costa/micp.xlsx", engine="calamine")
    frame = read_table("micp", shared_data / "costa/micp.xlsx", depth_unit="ft").frame
    assert frame["plug"].nunique() == 110
    assert np.allclose(frame[["pressure", "perm", "phi"]], raw[["PcHg", "Perm", "Porosity"]] * [1, 1, 0.01])
    assert np.allclose(frame["mercury_saturation"], raw["Bvocc"] / raw["Porosity"], atol=1e-3)


def test_minimum_curvature_gives_the_tvd_of_the_volve_reports(shared_data):
    wells = pd.read_csv(shared_data / "volve/wells.csv")
    for well in wells.itertuples():
        survey = read_table("surveys", shared_data / "volve" / well.survey, depth_unit="m").frame
        assert NameMatcher(wells["well"]).match(survey["well"][0]) == well.well
        assert survey[["kb", "x", "y"]].iloc[0].tolist() == [well.kb, well.x, well.y]
        tvd, east, north, findings = positions(
            survey[["md", "inclination", "azimuth"]], survey["md"].to_numpy()
        )
        assert tvd == approx(survey["tvd"].to_numpy(), abs=0.2)
        assert east == approx((survey["east"] - survey["east"][0]).to_numpy(), abs=1.1)
        assert north == approx((survey["north"] - survey["north"][0]).to_numpy(), abs=1.1)
        assert findings == []
