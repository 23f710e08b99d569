import pytest

from wellsat.petrolib.errors import InputError


def intervals(table, well="A"):
    frame = table.frame[table.frame["well"] == well].astype(object).fillna("end")
    return [tuple(row) for row in frame[["zone", "top_md", "base_md"]].values]


def picks(*rows):
    return "well,surface,md\n" + "".join(f"A,{row}\n" for row in rows)


@pytest.mark.parametrize(
    "text",
    [
        "well,zone,top,base\nA,X,100,150\nA,Y,150,\n",
        "Well,Formation,Top MD (m),Bottom MD (m)\nA,X,100,150\nA,Y,150,TD\n",
        "Well,Zone,Depth,\n,,From,To\nA,X,100,150\nA,Y,150,-999\n",
        "Well,Top,Depth\nA,Y,150\nA,X,100\n",
        "Well,Name,Top (TVDSS),Top (MD)\nA,X,70,100\nA,Y,115,150\n",
        ",,TVDSS,,MD,\nWell,Zone,Top,Base,Top,Base\nA,X,70,115,100,150\nA,Y,115,,150,\n",
        "Well,Zone,Top,Top\n,,m TVDSS,m MD\nA,X,70,100\nA,Y,115,150\n",
        "Well,KB,Top X (m),Top Y (m)\nA,25,100,150\nB,30,,140\n",
        picks("Top X,100", "Top Y,150"),
        picks("X_TOP,100", "X_BASE,150", "Y_TOP,150"),
        picks("X,100", "OWC,120", "Y,150", "Z,NP"),
        'VERSION 2\nBEGIN HEADER\nWell\nSurface\nMD\nEND HEADER\n"A" "X" 100\n"A" "Y" 150\n',
    ],
)
def test_forms_of_the_same_tops(read, text):
    assert intervals(read("tops", text)) == [("X", 100, 150), ("Y", 150, "end")]


def test_a_base_leaves_a_gap_and_total_depth_ends_the_last_zone(read):
    table = read("tops", picks("X top,100", "X base,120", "Y,150", "TD,190"))
    assert intervals(table) == [("X", 100, 120), ("Y", 150, 190)]


def test_a_fault_repeats_zones(read):
    table = read("tops", picks("X,100", "Y,150", "x,170", "Y,200"))
    assert intervals(table) == [("X", 100, 150), ("Y", 150, 170), ("X", 170, 200), ("Y", 200, "end")]


def test_a_top_repeated_inside_its_zone_is_warned_of(read, said):
    table = read("tops", picks("X,100", "X,130", "Y,150"))
    assert intervals(table) == [("X", 100, 150), ("Y", 150, "end")]
    assert "picked again" in said(table, "warning")


def test_a_climbing_well_enters_a_zone_by_its_base(read):
    table = read(
        "tops", picks("X top,100", "X base,150", "Y top,150", "Y top,200", "X base,200", "X base,260")
    )
    assert intervals(table) == [("X", 100, 150), ("Y", 150, 200), ("X", 200, 260)]


def test_of_tops_at_one_depth_the_other_wells_say_which_is_lower(read):
    table = read("tops", picks("Y,100", "X,100", "Upper Group,100") + "B,X,90\nB,Y,95\n")
    assert intervals(table) == [("Y", 100, "end")]


def test_two_spellings_of_a_well_share_their_picks(read):
    frame = read("tops", "well,zone,md\nHW-3,X,100\nhw 03,Y,150\n").frame
    assert frame["base_md"].iloc[0] == 150


def test_a_formation_takes_its_depths_from_the_group_around_it(read, said):
    table = read("tops", "well,zone,top,base\nA,G,100,300\nA,X,150,200\n")
    assert intervals(table) == [("G", 100, 150), ("X", 150, 200), ("G", 200, 300)]
    assert "X lies inside G" in said(table, "warning")


def test_a_base_takes_the_unit_of_its_top(read):
    assert intervals(read("tops", "well,zone,top (ft),base\nA,X,1000,2000\n")) == [("X", 304.8, 609.6)]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("A,Y,190,180", "base lies above its top"),
        ("A,Y,140,180", "Y overlaps X"),
        ("A,Y,15O,180", "'15O' in column 'top' is not a number"),
        ("A,Y,-150,180", "not a possible value"),
        ("A,,150,180", "no zone name"),
        ("A,Y,150,5,180", "line up"),
    ],
)
def test_a_bad_row_costs_its_well_only(read, said, row, cause):
    table = read("tops", f"well,zone,top,base\nA,X,100,150\n{row}\nB,X,100,150\n")
    assert table.frame["well"].tolist() == ["B"]
    assert said(table, "error").startswith("A: ")
    assert cause in said(table, "error")
    assert "line 3" in said(table, "error")


@pytest.mark.parametrize("header", ["well,zone,TVDSS", "well,zone,top (m TVD)", "well,zone,Top TVD"])
def test_vertical_depths_do_not_pass_for_measured_ones(read, header):
    with pytest.raises(InputError, match="top_md"):
        read("tops", f"{header}\nA,X,100\n")


def test_a_base_that_cannot_be_used_is_warned_of(read, said):
    assert "'Thickness'" in said(read("tops", "well,zone,top,Thickness\nA,X,100,20\n"), "warning")


def test_a_zone_goes_on_below_a_marker_bed(read):
    table = read("tops", picks("X top,100", "Coal top,120", "Coal base,121", "X base,150"))
    assert intervals(table) == [("X", 100, 120), ("Coal", 120, 121), ("X", 121, 150)]


def test_a_base_with_no_top_is_warned_of(read, said):
    assert "no top before it" in said(read("tops", picks("X base,90", "Y top,100")), "warning")


def test_a_title_that_speaks_of_vertical_depths_is_warned_of(read, said):
    assert "TVDSS" in said(read("tops", "Tops in m TVDSS\nwell,zone,top\nA,X,100\n"), "warning")
    assert not said(read("tops", "Tops and their TVDSS\nwell,zone,top MD\nA,X,100\n"), "warning")
