import numpy as np
import pytest
from log_samples import said

from wellsat.petrolib.errors import InputError
from wellsat.petrolib.io.tables import detect_kind, read_table
from wellsat.petrolib.vertical_depth import vertical_depth

RESINSIGHT = """WELLNAME: '{}'
#    X    Y   TVDMSL   MDRKB
  400000.0  3500000.0  {}  0.0
  400000.0  3500000.0  {}  1000.0
  400600.0  3500000.0  {}  2000.0
-999
"""
DEEP = "MD,Inc,Azi\n1700,60,0\n2500,60,0\n"


def survey(folder, text, name="survey.txt"):
    (path := folder / name).write_text(text)
    return read_table("surveys", path, depth_unit="m")


def tvdss_at_2000(stations, kb=None):
    stated = stations["kb"].dropna()
    found = vertical_depth(np.array([2000.0]), stated.iloc[0] if len(stated) else kb, stations)
    assert found.has_datum
    return found.depth[0]


@pytest.mark.parametrize(
    "text",
    [
        "MD,X,Y,Z\n0,5e5,6e6,30\n1000,5e5,6e6,-970\n2000,500600,6e6,-1770\n",
        "MD,Easting,Northing,TVDSS\n0,5e5,6e6,-30\n1000,5e5,6e6,970\n2000,500600,6e6,1770\n",
        "MD (m RKB),TVD (m MSL)\n0,-30\n1000,970\n2000,1770\n",
        "MD,TVD\n0,30\n1000,-970\n2000,-1770\n",
        "KB elevation: 30\nMD,TVD\n0,0\n1000,-1000\n2000,-1800\n",
        "Datum Name: Rotary Table(30.00m)\nMeas. Depth,Vert. Depth\n0,0\n1000,1000\n2000,1800\n",
        "TVD Reference: KB @ 98.425usft\nMD,TVD\n0,0\n1000,1000\n2000,1800\n",
        "MD,TVD,Sub Sea\n1000,1000,-970\n2000,1800,-1770\n",
        "MD,Inc,Azi,TVDSS\n1700,60,0,1620\n2500,60,0,2020\n",
        "KB: 30 m\nTie-in TVD: 1650 m\n" + DEEP,
        "KB: 30 m\nTie-on point: MD = 1600, TVD = 1600\n" + DEEP,
        "KB: 30 m\nTied in at 1700.0 m MD / 1650.0 m TVD\n" + DEEP,
        "Tie-in TVDSS: 1620\n" + DEEP,
        "KB: 30 m\nTie-in point\nMD: 1700 m\nTVD: 1650 m\n" + DEEP,
        "KB: 30 m\nTVD at first station: 1650\n" + DEEP,
        "MD,Inc,Azi,TVD below MSL\n1700,60,0,1620\n2500,60,0,2020\n",
        "MD (m),TVD (ft MSL)\n0,-98.425\n2000,5807.087\n",
        "Unit\xa0system:\xa0feet\nKB: 98.425\nMD,TVD\n0,0\n6561.68,5905.512\n",
        RESINSIGHT.format("A-1", -30, 970, 1770),
        "-- a path\nname A-1\n4e5 35e5 970 1000\n4e5 35e5 1770 2000\n",
    ],
)
def test_every_convention_gives_the_same_depth(tmp_path, text):
    assert tvdss_at_2000(survey(tmp_path, text).frame) == pytest.approx(1770, abs=0.01)


def test_each_of_several_paths_has_its_own_wellhead(tmp_path):
    text = RESINSIGHT.format("A-1", -30, 970, 1770) + RESINSIGHT.format("B-2", -50, 950, 1750)
    wells = dict(list(survey(tmp_path, text, "paths.dev").frame.groupby("well")))
    assert {name: tvdss_at_2000(path) for name, path in wells.items()} == {"A-1": 1770, "B-2": 1750}
    assert wells["B-2"][["x", "east"]].iloc[-1].tolist() == [400000, 600]
    assert detect_kind(tmp_path / "paths.dev") == "surveys"


def test_a_z_that_starts_at_zero_gives_no_datum(tmp_path):
    stations = survey(tmp_path, "MD,X,Y,Z\n0,0,0,0\n1000,0,0,-1000\n2000,600,0,-1800\n").frame
    assert not vertical_depth(np.array([2000.0]), None, stations).has_datum
    assert tvdss_at_2000(stations, kb=30) == 1770


@pytest.mark.parametrize(
    "line", ["KB elevation: -999.25", "KB: 0.00", "KB (ft): -999", "KB: 5 m above ground"]
)
def test_what_is_no_elevation_in_a_heading(tmp_path, line):
    assert survey(tmp_path, f"{line}\nMD,Inc,Azi\n0,0,0\n900,1,0\n").frame["kb"].isna().all()


def test_an_inclination_a_hair_below_zero_is_vertical(tmp_path):
    table = survey(tmp_path, "MD,Incl. Angle,Drift Dir.\n0,0,0\n500,-0.01,70\n900,1,70\n")
    assert (table.frame["inclination"].tolist(), said(table)) == ([0, 0, 1], "")


@pytest.mark.parametrize(
    ("rows", "cause"), [("0,30\n1000,-3250\n", "faster than MD"), ("0,30\n1000,-274.8\n", "different units")]
)
def test_depths_in_two_units_are_refused(tmp_path, rows, cause):
    with pytest.raises(InputError, match=cause):
        survey(tmp_path, "MD,Z\n" + rows)
