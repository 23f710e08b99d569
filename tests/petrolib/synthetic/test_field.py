import json

import lasio
import numpy as np
import pandas as pd
import pytest

from wellsat.petrolib.errors import InputError, WellsatError
from wellsat.petrolib.io.tables import read_table
from wellsat.petrolib.synthetic import ROCKS, write_field
from wellsat.petrolib.trajectory import positions


@pytest.fixture(scope="module")
def field(tmp_path_factory):
    return write_field(tmp_path_factory.mktemp("field"), wells=97).parent


@pytest.fixture(scope="module")
def curves(field):
    return pd.read_parquet(field / "truth/curves.parquet")


def contacts(folder):
    return pd.read_csv(folder / "truth/contacts.csv").query("odt_kind == 'contact'")


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_a_seed_fixes_every_byte(tmp_path):
    first, again, other = (
        contents(write_field(tmp_path / name, wells=2, seed=seed).parent)
        for name, seed in zip("abc", [1, 1, 2], strict=True)
    )
    assert first == again
    assert all(first[name] != other[name] for name in first if name.suffix == ".csv")


def test_the_well_tests_are_in_the_papers_proportion_and_do_not_overlap(field):
    tests = pd.read_csv(field / "tests.csv")
    assert tests["fluid"].value_counts().to_dict() == {"oil": 209, "transition": 98, "water": 47}
    assert not (tests["top_md"] < tests.groupby(["well", "logged"])["base_md"].shift()).any()
    cut = tests.groupby("fluid")["water_cut (v/v)"]
    assert (
        cut.max()["oil"]
        < 0.1
        <= cut.min()["transition"]
        < cut.max()["transition"]
        <= 0.9
        < cut.min()["water"]
    )


def test_the_contact_stands_until_2017_and_then_rises_faster_and_faster(field):
    seen = contacts(field)
    depth = seen.groupby(seen["logged"].str[:4].astype(int))["odt_tvdss"].mean()
    assert np.allclose(depth.loc[:2016], 3058, atol=1)
    assert depth[2021] - depth[2023] > depth[2017] - depth[2019] > 3
    assert json.loads((field / "truth/field.json").read_text())["original_odt_tvdss"] == pytest.approx(
        3058, abs=0.5
    )


def test_the_true_contacts_part_the_true_fluids(field, curves):
    samples = curves.merge(contacts(field), on=["well", "logged"]).query("fluid != 'tight'")
    assert (samples.query("md < odt_md")["fluid"] == "oil").mean() > 0.99
    assert (samples.query("odt_md < md < wut_md")["fluid"] == "transition").mean() > 0.9
    assert (samples.query("md > wut_md")["fluid"] == "water").mean() > 0.99


def test_swept_rock_keeps_residual_oil(curves):
    late = curves.query("logged > '2023' and 3045 < tvdss < 3055 and fluid != 'tight'")
    assert set(late["fluid"]) == {"water"}
    assert late["sw"].between(0.78, 0.92).all()


def test_m_and_n_vary_with_pore_type(curves):
    exponents = curves.query("fluid != 'tight'").groupby("rock_type")[["m", "n"]].mean()
    assert (exponents.max() - exponents.min() > 0.2).all()


def test_the_survey_leads_to_the_true_depths(field, curves):
    well = pd.read_csv(field / "wells.csv").set_index("well").loc["SYN-02"]
    survey = read_table("surveys", field / well["survey"], depth_unit="m").frame
    true = curves.query("well == 'SYN-02'")
    assert survey["inclination"].max() > 15
    assert np.allclose(positions(survey, true["md"].to_numpy())[0] - well["kb"], true["tvdss"], atol=0.01)


def test_the_logs_follow_the_rock_except_in_washouts(field, curves):
    log = lasio.read(next(field.glob("logs/SYN-02_*"))).df()
    true = curves.query("well == 'SYN-02'").set_index("md")
    excess = (2.71 - log["RHOB"]) / 1.71 - true["phi"]
    assert 0.003 < excess[(true["zone"] != "") & ~true["washout"]].abs().median() < 0.015
    assert excess[log["CALI"] > 11].mean() > 0.1
    invasion = (log["RXO"] / log["RT"]).groupby(true["fluid"]).median()
    assert invasion["oil"] < 1 < invasion["water"]


@pytest.mark.parametrize(
    "kind", ["wells", "tops", "core", "formation_factor", "resistivity_index", "micp", "water", "tests"]
)
def test_its_tables_are_read_whole_and_without_a_warning(field, kind):
    table = read_table(kind, field / f"{kind}.csv", depth_unit="m")
    assert len(table.frame) == len(pd.read_csv(field / f"{kind}.csv"))
    assert [finding for finding in table.findings if finding.severity != "info"] == []


def test_a_still_tilted_contact_drilled_uphill(tmp_path):
    seen = contacts(write_field(tmp_path, wells=10, rising=False, tilt=3, march=True).parent)
    assert seen["odt_tvdss"].tolist() == seen["original_odt_tvdss"].tolist()
    assert seen["odt_tvdss"].iloc[0] - seen["odt_tvdss"].iloc[-1] > 5


def test_logs_of_a_given_size(tmp_path):
    write_field(tmp_path, wells=3, rows=3000)
    assert [lasio.read(path).df().shape for path in tmp_path.glob("logs/*")] == [(3000, 12)] * 3


@pytest.mark.parametrize("rock", ROCKS)
def test_one_well_has_every_table_and_is_called_synthetic(tmp_path, rock):
    field_file = write_field(tmp_path, wells=1, rock=rock, seed=2**40)
    assert all(len(pd.read_csv(path)) for path in tmp_path.rglob("*.csv"))
    assert all("Synthetic" in path.read_text() for path in [field_file, *tmp_path.glob("logs/*")])


def test_it_replaces_its_own_wells_and_keeps_other_files(tmp_path):
    write_field(tmp_path, wells=2)
    (tmp_path / "logs/mine.las").write_text("mine")
    write_field(tmp_path, wells=1)
    assert sorted(path.name for path in tmp_path.glob("logs/*")) == ["SYN-01_2011.las", "mine.las"]


def test_it_never_writes_over_a_users_field(tmp_path):
    (tmp_path / "field.toml").write_text("mine")
    with pytest.raises(InputError, match="new or empty folder"):
        write_field(tmp_path)
    assert list(contents(tmp_path).values()) == [b"mine"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"wells": 0}, "one well"),
        ({"seed": -1}, "seed"),
        ({"rock": "chalk"}, "tight-gas"),
        ({"rows": 9}, "rows"),
    ],
)
def test_impossible_fields_are_refused(tmp_path, options, message):
    with pytest.raises(WellsatError, match=message):
        write_field(tmp_path, **options)
