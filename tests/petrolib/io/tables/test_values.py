"""Which column is which, and what its numbers mean."""

import numpy as np
import pytest
from pytest import approx

from wellsat.petrolib.errors import InputError


def column(values, header):
    return f"depth,{header}\n" + "".join(f"{1000 + row},{value}\n" for row, value in enumerate(values))


@pytest.mark.parametrize(
    ("text", "options", "metres"),
    [
        ("depth,phi\n1000,0.2\n", {"depth_unit": "ft"}, 304.8),
        ("depth (ft),phi\n1000,0.2\n", {}, 304.8),
        ("depth (m),phi\n1000,0.2\n", {"depth_unit": "ft"}, 1000),
        ("depth,phi\nftMD,frac\n1000,0.2\n", {}, 304.8),
        ("Depth in feet,phi\n1000,0.2\n", {}, 304.8),
        ("All depths in feet\ndepth,phi\n1000,0.2\n", {}, 304.8),
        ("depth,phi\n1000 ft,0.2\n", {}, 304.8),
        ("depth (m),phi\n1000,0.2\n", {"units": {"md": "ft"}}, 304.8),
        ("Tiefe [ft],phi\n1000,0.2\n", {"columns": {"md": "tiefe"}}, 304.8),
    ],
)
def test_depth_units(read, text, options, metres):
    assert read("core", text, **options).frame["md"].item() == approx(metres)


@pytest.mark.parametrize(
    ("header", "cause"), [("depth (cubits)", "not a known unit.*units ="), ("depth (m TVDSS)", "drill floor")]
)
def test_a_depth_that_is_not_understood_is_refused(read, header, cause):
    with pytest.raises(InputError, match=cause):
        read("core", f"{header},phi\n1000,0.2\n")


def test_an_optional_column_in_an_unknown_unit_is_left_out(read, said):
    table = read("core", "depth,phi,sw (% BV)\n1000,0.2,5\n")
    assert table.frame["sw"].isna().all()
    assert "% BV" in said(table, "warning")


def test_other_units(read):
    row = read("core", "depth,perm (D),grain density,cec (meq/g)\n1000,1.5,2650,0.05\n").frame.iloc[0]
    assert [row["perm"], row["grain_density"], row["cec"]] == approx([1500, 2.65, 5])


@pytest.mark.parametrize(
    ("header", "values", "expected", "warned"),
    [
        ("phi", [21, 18, 0.9], [0.21, 0.18, 0.009], False),
        ("phi", [0.21, 0.18], [0.21, 0.18], False),
        ("phi", [0.9, 1.2, 0.8], [0.009, 0.012, 0.008], False),
        ("phi (%)", [0.21, 0.18], [0.21, 0.18], True),
        ("phi (v/v)", [21, 18], [0.21, 0.18], True),
        ("phi (%)", [28.2, 31.3, 0.25], [0.282, 0.313, np.nan], True),
        ("phi", [0.2] * 30 + [21], [0.2] * 30 + [np.nan], True),
        ("phi", [0.2, -0.1], [0.2, np.nan], True),
        ("phi", [0.2, "0.l8"], [0.2, np.nan], True),
    ],
)
def test_percent_or_fraction(read, said, header, values, expected, warned):
    table = read("core", column(values, header))
    assert table.frame["phi"].tolist() == approx(expected, nan_ok=True)
    assert bool(said(table, "warning")) == warned


def test_a_unit_that_the_user_sets_is_final(read):
    assert read("core", column([0.4, 0.5], "phi"), units={"phi": "%"}).frame["phi"].tolist() == [0.004, 0.005]


def test_percent_mixed_with_fractions_is_refused(read):
    with pytest.raises(InputError, match=r"percent or fractions.*units ="):
        read("core", column([0.2] * 5 + [21], "phi"))
    with pytest.raises(InputError, match="well A seems to have fractions and well B percent"):
        read("core", "well,phi\nA,0.2\nA,0.1\nA,0.3\nB,20\nB,10\nB,30\n")


def test_the_preferred_column_is_taken_and_named(read, said):
    text = "Core depth,Log depth,Kair,Klink,Kv\n1000,1002,10,8,1\n"
    table = read("core", text)
    assert table.frame[["md", "perm"]].iloc[0].tolist() == [1002, 8]
    assert 'columns = { perm = "Kair" }' in said(table, "info")
    assert read("core", text, columns={"perm": "Kair"}).frame["perm"].item() == 10


def test_columns_that_are_equally_likely_need_the_setting(read):
    text = "depth,Porosity ambient,Porosity NOB\n1000,0.22,0.2\n"
    with pytest.raises(InputError, match=r"could each be phi.*columns ="):
        read("core", text)
    assert read("core", text, columns={"phi": "Porosity NOB"}).frame["phi"].item() == 0.2


def test_a_line_above_the_header_can_rule_a_column_out(read):
    frame = read("core", ",,Vertical\ndepth,porosity,permeability\n1000,0.2,5\n").frame
    assert frame["perm"].isna().all()


def test_a_column_can_be_left_out(read):
    assert read("core", "depth,phi,sw\n1000,0.2,0.3\n", columns={"sw": ""}).frame["sw"].isna().all()


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"columns": {"permeability": "k"}}, "Did you mean 'perm'"),
        ({"columns": {"perm": "KX"}}, "names 'KX'.*'depth', 'phi', 'k'"),
        ({"units": {"perm": "furlongs"}}, "not a known unit"),
    ],
)
def test_wrong_settings_are_refused(read, options, cause):
    with pytest.raises(InputError, match=cause):
        read("core", "depth,phi,k\n1000,0.2,5\n", **options)


def test_well_names_a_file_of_one_well_and_selects_from_several(read):
    assert read("core", "Well 7/1-2\ndepth,phi\n1000,0.2\n").frame["well"].item() == "7/1-2"
    assert read("core", "well,depth,phi\nX,1000,0.2\n", well="A").frame["well"].item() == "A"
    several = "well,depth,phi\nNO 7/1-2,1000,0.2\nNO 7/1-2 A,1100,0.1\n"
    assert read("core", several, well="7/1-2A").frame[["well", "md"]].values.tolist() == [["7/1-2A", 1100]]
    with pytest.raises(InputError, match="none is '7/1-3'"):
        read("core", several, well="7/1-3")
