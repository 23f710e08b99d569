import numpy as np
import pytest
from log_samples import said

from wellsat.petrolib.errors import InputError
from wellsat.petrolib.io.tables import read_table
from wellsat.petrolib.io.tables.las_tables import kinds_in

HEAD = "~Version\nVERS. 3.0 :\nDLM. COMMA :\n~Well\nSTRT.M 1000 :\nNULL. -999.25 :\nWELL. A-1 :\n"
TOPS = """~Tops_Definition
TOPT.FT : Top {F}
TOPB.FT : Base {F}
FORM. : Formation {S}
TOPN. : Name {S}
~Tops_Data | Tops_Definition
1000, 0, "x", "Upper, sandy"
2000, -999.25, "x", Middle
3000, 3500, "x", Lower
"""
TESTS = """~Test_Definition
DST. : Number
DTOP. : Top
DBOT. : Bottom
DDES. : Recovery
~Test_Data | Test_Definition
"""


def table(folder, kind, text):
    (path := folder / "a.las").write_text(HEAD + text)
    return read_table(kind, path, depth_unit="ft")


def test_tops_in_their_own_unit(tmp_path):
    tops = table(tmp_path, "tops", TOPS).frame
    assert tops["zone"].tolist() == ["Upper, sandy", "Middle", "Lower"]
    assert set(tops["well"]) == {"A-1"}
    np.testing.assert_allclose(
        tops[["top_md", "base_md"]] / 0.3048, [[1000, 2000], [2000, 3000], [3000, 3500]]
    )
    assert kinds_in(tmp_path / "a.las") == ["tops"]


@pytest.mark.parametrize(
    ("recovery", "fluid"),
    [
        ("50 m gas cut oil", "oil"),
        ("oil cut salt water", "water"),
        ("water with no oil", "water"),
        ("OCMW 2%o 98%w", "water"),
        ("40% oil 60% water", "transition"),
        ("gas to surface", "gas"),
    ],
)
def test_a_test_gave_what_it_mostly_recovered(tmp_path, recovery, fluid):
    tests = table(tmp_path, "tests", f"{TESTS}1, 1500, 1510, {recovery}\n2, 1600, 1610, mud\n").frame
    assert tests[["top_md", "base_md", "fluid"]].to_numpy().tolist() == [[1500, 1510, fluid]]


@pytest.mark.parametrize(
    ("kind", "text", "cause"),
    [
        ("water", TOPS, "no section that holds a water table"),
        ("tops", TOPS.replace('"Upper, sandy"', "Upper, sandy"), "line 14 has 5 values"),
        ("tops", TOPS.replace("~Tops_Definition", "~Other"), "to name its columns"),
        ("tops", "~Tops_Parameter\nTOPDR. Subsea :\n" + TOPS, "not as measured depths"),
        ("tops", TOPS + HEAD + TOPS, "several wells"),
    ],
    ids=["absent", "ragged", "undefined", "subsea", "two wells"],
)
def test_refusals(tmp_path, kind, text, cause):
    with pytest.raises(InputError, match=cause):
        table(tmp_path, kind, text)


def test_wellington(shared_data):
    path = shared_data / "wellington/Wellington_KGS-1-32-wDST2_LASv3.las"
    assert kinds_in(path) == ["tops", "tests", "water"]
    tops, tests, water = (read_table(kind, path, depth_unit="ft") for kind in kinds_in(path))
    arbuckle = tops.frame.set_index("zone").loc["Arbuckle", ["top_md", "base_md"]]
    assert (arbuckle / 0.3048).tolist() == pytest.approx([4165.8, 5128])
    assert tests.frame["fluid"].tolist() == ["water"] * 4
    assert sorted(tests.frame["top_md"] / 0.3048) == pytest.approx([3664, 4175, 4280, 4465], abs=1.01)
    assert "DST 4" in said(tests)
    assert water.frame["cl"].tolist() == [119000, 65800, 32000, 30500]


def test_core_and_a_survey_are_read_in_their_sections_units(tmp_path):
    text = (
        "~Core_Definition\nCORT.M : Top\nCORB.M : Bottom\nPERM.md :\nCPOR.% :\n"
        "~Core_Data | Core_Definition\n999, 1001, 120, 21.5\n"
        "~Inclinometry_Definition\nMD.M :\nAZIM.DEG :\nDEVI.DEG :\n"
        "~Inclinometry_Data | Inclinometry_Definition\n0, 0, 0\n1000, 20, 10\n"
    )
    core, survey = (table(tmp_path, kind, text).frame.iloc[-1] for kind in ("core", "surveys"))
    assert list(core[["md", "phi", "perm"]]) == pytest.approx([1000, 0.215, 120])
    assert list(survey[["md", "inclination", "azimuth"]]) == pytest.approx([1000, 10, 20])
