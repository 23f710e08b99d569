"""Tops, core and wells as Petrel, ResInsight, regulators and laboratories write them."""

import zipfile

import openpyxl
import pytest
import xlsxwriter
import xlwt

from wellsat.petrolib.errors import InputError
from wellsat.petrolib.io.tables import detect_kind, read_table

FT = 0.3048
A, B = "42-235-87231", "42-394-81438"
PETREL = (
    "# Petrel well tops\n# Unit in X and Y direction: m\n# Unit in depth: {unit}\nVERSION 2\nBEGIN HEADER\n"
    "X\nY\nZ\nTWT picked\nTWT auto\nGeological age\nMD\nPVD auto\nType\nSurface\nWell\nInterpreter\n"
    "Dip angle\nDip azimuth\nMissing\nFLOAT,Dip angle_2\nEND HEADER\n"
    '512340.00 6120450.00 -970.0 -999 -999 -999 1000.00 -999 Horizon "Tarn" "A-1" "" -999 -999 -999 -999\n'
)


@pytest.mark.parametrize(
    ("text", "top"),
    [
        (PETREL.format(unit="m"), 1000),
        (PETREL.format(unit="ft"), 1000 * FT),
        (PETREL.format(unit="ftUS"), 1000 * FT),
        ("Well identifier\tSurface\tX\tY\tZ\tMD\nA-1\tTarn\t1\t2\t-970\t1000", 1000),
        (
            "Well name; Column name; Unit name; Top MD; Base MD\nA-1; Litho; Tarn; 1000; 1020",
            1000,
        ),
        (
            "Wellbore name,Top depth [m],Bottom depth [m],Lithostrat. unit\nA-1,1000,1020,Tarn",
            1000,
        ),
        (
            "wlbName,lsuTopDepth,lsuBottomDepth,lsuName,lsuNameParent\nA-1,1000,1020,Tarn,X",
            1000,
        ),
        ("WELL_NAME,STRAT_UNIT_ID,PICK_DEPTH,PICK_DEPTH_OUOM\nA-1,Tarn,1000,FT", 1000 * FT),
        ("Well,Formation,Depth,Unit\nA-1,Tarn,1000,ft", 1000 * FT),
        ("Details,,Values,\nWell,Formation,Depth,Depth unit\nA-1,Tarn,1000,ft", 1000 * FT),
        ("Well,Formation,Pick\nA-1,Tarn,1 000.0", 1000),
        ("Wellbore name,Top depth,Bottom depth,Unit,Completion date\nA-1,1000,1020,Tarn,05.08.1971", 1000),
        ("Tops, feet below KB\nWell,Surface,MD\nA-1,Tarn,1000", 1000 * FT),
        ("Sea bed: 320 ft below KB\nWell,Surface,MD\nA-1,Tarn,1000", 1000),
        ("# Units: X,Y = m; MD = ft\nWell,Surface,MD\nA-1,Tarn,1000", 1000 * FT),
        ("Well,FMNAME,MDKB (ft)\nA-1,Tarn,1000", 1000 * FT),
        ("Well: A-1\nDepth units: feet\nFormation,MDRT,TVDSS\nTarn,1000,-970", 1000 * FT),
        ("Unit system: Imperial\nWell,Top name,Depth\nA-1,Tarn,1000", 1000 * FT),
        ("Well,Zone,Top\nA-1,Tarn,1000\nNote: all depths are in feet", 1000 * FT),
        ("Well,Zone,Interval (ft)\nA-1,Tarn,1000 - 1020", 1000 * FT),
    ],
)
def test_tops_are_recognised_and_read_in_the_unit_that_they_state(read, tmp_path, text, top):
    frame = read("tops", text).frame
    assert frame[["well", "zone", "top_md"]].values.tolist() == [
        ["A-1", "Tarn", pytest.approx(top, abs=0.01)]
    ]
    assert detect_kind(tmp_path / "table.csv") == "tops"


def test_each_row_may_state_its_own_unit(read):
    text = "Well,Zone,Top,Depth unit\nA,Tarn,1000,ft\nB,Tarn,1000,m\n"
    assert read("tops", text).frame["top_md"].tolist() == pytest.approx([1000 * FT, 1000])
    with pytest.raises(InputError, match="no known unit of depth in line 4"):
        read("tops", text + "C,Tarn,1000,\n")


def test_picks_keyed_by_numbers_can_be_given_names(read):
    text = "SitID,HorID,Pick,Quality\n104511,11000,976,1\n104511,12000, ,-1\n104511,13000,986,1"
    frame = read("tops", text, rename={"zone": {"13000": "Tarn"}}).frame
    assert frame[["well", "zone", "top_md"]].values.tolist() == [
        ["104511", "11000", 976],
        ["104511", "Tarn", 986],
    ]


def test_codes_that_were_floats_are_still_codes(read):
    assert read("tops", "SitID,HorID,Pick\n104511.0,11000.0,976").frame.values[0, :2].tolist() == [
        "104511",
        "11000",
    ]


def test_depths_with_points_between_thousands_are_not_read_as_a_few_metres(read):
    text = "Zone;Top\nSkarv;950\nTarn;1.859"
    with pytest.raises(InputError, match="between thousands"):
        read("tops", text)
    assert read("tops", text, decimal=",").frame["top_md"].tolist() == [950, 1859]


def test_ranks_nest_without_a_warning(read, said):
    rows = ["Viking,GROUP,1000,1100", "Sand,MEMBER,1000,1040", "Draupne,FORMATION,1000,1040"]
    table = read("tops", "\n".join(["Zone,Level,Top,Base", *rows]))
    assert table.frame[["zone", "top_md", "base_md"]].values.tolist() == [
        ["Sand", 1000, 1040],
        ["Viking", 1040, 1100],
    ]
    assert not said(table, "warning")


def test_a_base_of_zero_or_at_the_top_is_no_base(read):
    frame = read("tops", "Zone,Top,Base\nA,100,0\nB,200,200\nC,300,0\nD,400,450").frame
    assert frame["base_md"].tolist() == [200, 300, 400, 450]


def test_rows_of_one_name_and_two_identifiers_are_two_wells(read):
    table = read("tops", f"Well,API,Zone,Top\nSmith 1,{A},Tarn,100\nSmith 1,{B},Tarn,200\n,{A}-00,Ulve,300")
    assert table.uwis == {f"Smith 1 ({A})": A, f"Smith 1 ({B})": B}
    assert table.frame.groupby("well").size().tolist() == [2, 1]
    assert read("tops", f"Well,UWI,Zone,Top\nS,{A},Tarn,100\nS,{B},Tarn,200", well=B).frame[
        "top_md"
    ].tolist() == [200]


def test_a_well_number_is_joined_to_its_lease(read):
    frame = read("wells", f"API #,Lease Name,Well #,KB\n{A},Smith,1,100\n{B},Jones,1-32,100").frame
    assert frame["well"].tolist() == ["Smith 1", "Jones 1-32"]


def test_an_oil_gravity_is_no_api_number(read):
    table = read("tests", "Well,Top,Base,Fluid,API\nA,100,110,oil,35.2\nA,120,130,oil,31")
    assert table.frame["well"].tolist() == ["A", "A"] and not table.uwis


def test_a_wells_table_may_be_keyed_by_identifier_alone(read):
    frame = read("wells", f"SitID\tUWI (old)\tUWI\n17\t0674010812000\t{A}").frame
    assert frame[["well", "uwi", "aliases"]].values.tolist() == [[A, A, "17"]]


def test_a_doubt_about_an_incidental_column_loses_only_that_column(read, said):
    table = read("wells", 'Well,KB,TD\nA,30,"2,808"')
    assert table.frame["kb"].tolist() == [30] and "left out" in said(table, "warning")
    assert read("water", "Depth (m TVDSS),Rw\n2000,0.05").frame["rw"].tolist() == [0.05]


def test_casing_sizes_may_be_mixed_fractions(read):
    frame = read("casing", "well,diameter_in,shoe_md,hole_in\nA,13⅜,1571,17  1/2\nA,,2808,12.25").frame
    assert frame.loc[0, ["shoe_md", "casing_size", "hole_size"]].tolist() == [1571, 13.375, 17.5]


@pytest.mark.parametrize(
    ("headers", "cells", "md"),
    [
        ("Top (m);Bottom (m)", "1941,0;1941,6", 1941.3),
        ("Depth from (ft);Depth to (ft)", "1000;1001", 1000.5 * FT),
        ("Sample top;Sample base", "1941;", 1941),
        ("Top depth;Bottom depth;Log depth", "1941;1942;1944", 1944),
        ("Depth (m)", "1930.00-1930.30", 1930.15),
        ("Interval", "1930,0 – 1930,3", 1930.15),
        ("Depth, ft", "5439.5-40.5", 5440 * FT),
        ("Depth", "5499.0 to 00.0 ft", 5499.5 * FT),
    ],
)
def test_a_core_sample_stands_at_the_middle_of_its_interval(read, tmp_path, headers, cells, md):
    frame = read("core", f"Sample;{headers};Porosity (%)\n1;{cells};20").frame
    assert frame["md"].tolist() == pytest.approx([md])
    assert detect_kind(tmp_path / "table.csv") == "core"


@pytest.mark.parametrize(
    "headers",
    [
        "Porosity at 800 psi (%);Permeability to air at 800 psi (mD)",
        "Helium porosity @ NCS, %;Kair (mD) @ 2,500 psig",
        "Porosity (%, 20 bar);Klinkenberg permeability (800 psi NOB) mD",
        "Porosity at ambient conditions;Air permeability at net overburden (mD)",
        "POR_800PSI;KAIR_800PSI",
    ],
)
def test_the_conditions_of_a_measurement_may_stand_in_its_header(read, headers):
    frame = read("core", f"Depth;{headers}\n1840;23.6;138.3\n1841;22;<0.01").frame
    assert frame["phi"].tolist() == pytest.approx([0.236, 0.22])
    assert frame["perm"].dropna().tolist() == [138.3]


def test_the_porosity_under_most_stress_is_taken(read):
    frame = read("core", "Depth,Porosity at 800 psi,Porosity at 3000 psi\n1840,23,22").frame
    assert frame["phi"].tolist() == [0.22]


def test_core_without_depths_says_so(read, said):
    assert "no depths" in said(read("core", "Sample,Tiefe,Porosity\n1,1840,23"), "warning")


@pytest.mark.parametrize("error", ["#REF!", "#DIV/0!"])
@pytest.mark.parametrize("column", [1, 3])
def test_a_spreadsheets_error_fails_its_well_as_in_csv(read, said, error, column):
    rows = [
        ["Well", "Zone", "Top", "Base"],
        ["A", "Tarn", 100, 120],
        ["A", "Ulve", 150, 160],
        ["B", "Tarn", 1, 2],
    ]
    rows[1][column] = error
    for content in ({"Tops": rows}, "\n".join(",".join(map(str, row)) for row in rows)):
        table = read("tops", content)
        assert table.frame["well"].tolist() == ["B"] and error in said(table, "error")


@pytest.mark.parametrize("cell", ["Z1048576", "XFD1048576", "XFD3"])
def test_a_stray_cell_costs_nothing(tmp_path, said, cell):
    book = openpyxl.Workbook()
    for row, cells in {1: ["Well", "Zone", "Top"], 2: ["A", "Tarn", 100], 900: ["B", "Tarn", "x"]}.items():
        for column, value in enumerate(cells, 1):
            book.active.cell(row, column, value)
    book.active[cell] = " "
    book.save(tmp_path / "tops.xlsx")
    table = read_table("tops", tmp_path / "tops.xlsx", depth_unit="m")
    assert table.frame["top_md"].tolist() == [100] and "row 900" in said(table, "error")


def test_an_error_in_an_old_binary_workbook_is_seen(tmp_path, said):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Tops")
    for row, cells in enumerate(
        [["Well", "Zone", "Top", "Base"], ["B", "Tarn", 1, 2], ["A", "Tarn", 100]], 2
    ):
        for column, value in enumerate(cells, 1):
            sheet.write(row, column, value)
    sheet.row(4).set_cell_error(4, "#REF!")
    book.save(tmp_path / "tops.xls")
    table = read_table("tops", tmp_path / "tops.xls", depth_unit="m")
    assert table.frame["well"].tolist() == ["B"] and "'#REF!' in column 'Base'" in said(table, "error")


def test_an_error_in_an_open_document_sheet_is_seen(tmp_path, said):
    def cell(text):
        error = ' office:string-value="" calcext:value-type="error"' if text[0] == "#" else ""
        return (
            f'<table:table-cell office:value-type="string"{error}><text:p>{text}</text:p></table:table-cell>'
        )

    rows = [["Well", "Zone", "Top", "Base"], ["A", "Tarn", "100", "#REF!"], ["B", "Tarn", "1", "2"]]
    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    with zipfile.ZipFile(tmp_path / "tops.ods", "w") as book:
        book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        book.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        book.writestr(
            "content.xml", f'<office:body><table:table table:name="T">{body}</table:table></office:body>'
        )
    assert "#REF!" in said(read_table("tops", tmp_path / "tops.ods", depth_unit="m"), "error")


def test_a_formula_that_ends_in_an_error_is_seen(tmp_path, said):
    with xlsxwriter.Workbook(tmp_path / "core.xlsx") as book:
        sheet = book.add_worksheet()
        for row, cells in enumerate([["Depth", "Porosity"], [100, 0.2], [101]]):
            sheet.write_row(row, 0, cells)
        sheet.write_formula(2, 1, "=1/0", None, "#DIV/0!")
    assert "#DIV/0!" in said(read_table("core", tmp_path / "core.xlsx", depth_unit="m"), "warning")


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("Name,X,Y,DFE\nA-1,428152,8481148,21.8", "wells"),
        (f"Well,UWI\nA-1,{A}", "wells"),
        ("Well,Date,Oil,Gas\nA-1,2014-04-07,10,200\nB-2,2014-04-07,11,210", None),
        ("Wellbore name,Year,Month,Volume\n" + "A-1,2014,4,1\n" * 24, None),
        ("The Well Log files are converted from the original data\nwhich is published under a licence", None),
        ("Well,File\nsee the report,none", None),
    ],
)
def test_only_facts_about_wells_make_a_wells_table(tmp_path, text, kind):
    (tmp_path / "a.txt").write_text(text)
    assert detect_kind(tmp_path / "a.txt") == kind
