import numpy as np
import pandas as pd
import pytest
from cored_field import cored_field, findings, in_sand, micp, plugs, published, run, table
from fields import edit

from wellsat.petrolib.core.matching import same_plugs

FROM_CORE = '[swir]\nbulk_volume_water = 0.05\nmercury_pressure = 500\n[rock_classes]\nmethod = "core"\n'
PLUGS = plugs().assign(fractal_dimension=lambda rows: 2.6 - 0.1 * rows["quality"])


def electric(rows, *columns):
    factor = rows["phi"] ** -np.where(rows["good"], 1.7, 2.2)
    return table(rows.assign(formation_factor=factor), "plug", *columns, "phi", "formation_factor")


def share_right(results, good, poor):
    samples = in_sand(results, "C-3")
    return (samples["rock_class"] == np.where(samples["good"], good, poor)).mean()


@pytest.mark.parametrize(
    "tables",
    [
        {"micp": micp(PLUGS, "md")},
        {"core": table(PLUGS, "md", "swir", "fractal_dimension")},
        {"core": table(PLUGS, "plug", "md", "swir"), "micp": micp(PLUGS)},
    ],
    ids=["mercury", "core table", "joined by plug"],
)
def test_classes_from_core_reach_the_uncored_well(tmp_path, tables):
    results = run(cored_field(tmp_path, FROM_CORE, **tables))
    assert share_right(results, "I", "II") > 0.98
    (model,) = published(results, "rock_classes")["models"]
    assert sum(each["plugs"] for each in model["classes"]) == len(PLUGS)
    assert model["validation"]["accuracy"] > 0.95 > model["validation"]["majority_accuracy"]
    assert model["warnings"] == []


def test_the_laboratorys_own_classes_are_carried_to_the_logs(tmp_path):
    rows = PLUGS.assign(rock_class=np.where(PLUGS["good"], "grainstone", "mudstone"))
    settings = '[rock_classes]\nmethod = "given"\nfeatures = ["gr", "rhob", "rt"]'
    results = run(cored_field(tmp_path, settings, formation_factor=electric(rows, "md", "rock_class")))
    assert share_right(results, "grainstone", "mudstone") > 0.98
    assert len(findings(results, "Resistivity is a rock-class feature")) == 1


def test_electric_plugs_are_classed_by_their_twin_or_by_the_logs(tmp_path):
    uncored = plugs(["C-3"])
    rows = pd.concat([PLUGS.assign(md=np.nan), uncored])
    results = run(
        cored_field(tmp_path, FROM_CORE, micp=micp(PLUGS, "md"), formation_factor=electric(rows, "md"))
    )
    points = published(results, "calibration")["groups"][0]["points"]["formation_factor"]
    classed = rows.merge(pd.DataFrame(points), on=["well", "plug"])
    assert len(classed) == len(rows)
    assert classed["rock_class"].tolist() == np.where(classed["good"], "I", "II").tolist()


def test_plugs_without_depth_cannot_teach_the_logs(tmp_path):
    with pytest.warns(UserWarning, match="Rock classes cannot be made"):
        results = run(cored_field(tmp_path, FROM_CORE, micp=micp(PLUGS)))
    assert not findings(results, "0 plugs at a depth", "error").empty


def test_published_class_laws_need_no_classed_plugs(tmp_path):
    laws = "[saturation.classes.I]\nm = 1.8\nn = 2\n[saturation.classes.II]\nm = 2.2\nn = 2\n"
    field = cored_field(tmp_path, laws + '[rock_classes]\nmethod = "logs"')
    edit(field, 'model = "archie"\na = 1.0\nm = 2.0\nn = 2.0', 'model = "rock_class"')
    results = run(field)
    sand = in_sand(results, "C-3").query("md < 1029")
    sw = (0.05 / sand["phi"] ** np.where(sand["good"], 1.8, 2.2) / sand["rt"]) ** 0.5
    assert sand["sw"].to_numpy() == pytest.approx(sw)
    assert len(findings(results, "checked against no plug")) == 1


def test_a_reused_plug_number_joins_nothing():
    def rows(*plugs):
        return pd.DataFrame(plugs, columns=["well", "plug", "md"])

    known = rows(("A", "1", 10.0), ("A", "1", 30.0), ("A", "2", 11.0))
    asked = rows(("A", "1", 30.0), ("A", "1", np.nan), ("A", "2", np.nan), ("A", "2", 50.0), ("B", "2", 11.0))
    assert same_plugs(asked, known).tolist() == [1, -1, 2, -1, -1]
