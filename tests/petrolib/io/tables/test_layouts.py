"""One small core table in many layouts: each must read as the clean one does."""

import zipfile

import pandas as pd
import pytest

from wellsat.petrolib.errors import InputError
from wellsat.petrolib.io.tables import detect_kind, read_table, rows

CLEAN = "well,depth,porosity,permeability\nA 1,1200.5,0.215,1250.5\nA 1,1201,0.18,3.25\nB-2,1530.25,0.09,\n"
HEAD, *BODY = CLEAN.splitlines()
ROWS = "\n".join(BODY) + "\n"
PERCENT = "A 1,1200.5,21.5,1250.5\nA 1,1201,18,3.25\nB-2,1530.25,9,\n"
CELLS = [["A 1", 1200.5, 0.215, 1250.5], ["A 1", 1201, 0.18, 3.25], ["B-2", 1530.25, 0.09, None]]
NAMES = HEAD.split(",")

LAYOUTS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "code page": ("Brønn på Åsgard, 20 °C\n" + CLEAN).encode("cp1252"),
    "windows line ends": CLEAN.replace("\n", "\r\n"),
    "old mac line ends": CLEAN.replace("\n", "\r"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "excel's separator line": "sep=;\n" + CLEAN.replace(",", ";"),
    "quoted decimal commas": HEAD
    + '\nA 1,"1200,5","0,215","1250,5"\nA 1,1201,"0,18","3,25"\nB-2,"1530,25","0,09",\n',
    "thousands commas": HEAD
    + '\nA 1,"1,200.5",0.215,"1,250.5"\nA 1,"1,201",0.18,3.25\nB-2,"1,530.25",0.09,\n',
    "thousands points": "well;depth;phi;k\nA 1;1.200,5;0,215;1.250,5\nA 1;1.201;0,18;3,25\n"
    "B-2;1.530,25;0,09;\n",
    "thousands spaces": "well;depth;phi;k\nA 1;1\xa0200,5;0,215;1 250,5\nA 1;1 201;0,18;3,25\n"
    "B-2;1 530,25;0,09;\n",
    "bars": CLEAN.replace(",", " | "),
    "padding": CLEAN.replace(",", " ,  "),
    "trailing separators": CLEAN.replace("\n", ",,\n"),
    "an empty first column": "".join(f",{line}\n" for line in CLEAN.splitlines()),
    "titles": "Core porosity and permeability by well and depth\nLab:,North\n\n" + CLEAN,
    "padded titles": "Routine core analysis,,,\nPrinted 3 May 2020,,,\n,,,\n" + CLEAN,
    "comments": f"# exported\n#{HEAD}\n{BODY[0]}\n# second core, recut\n{BODY[1]}\n{BODY[2]}\n",
    "blank rows and rules": f"{HEAD}\n---,---,---,---\n{BODY[0]}\n\n,,,\n{BODY[1]}\n{BODY[2]}\n\n",
    "a repeated header": f"{HEAD}\n{BODY[0]}\n{HEAD}\n{BODY[1]}\n{BODY[2]}\n",
    "totals and a footnote": CLEAN + "Average,1310.6,0.16,626.9\n* plugs were dried at 60 degrees\n",
    "a units row": f"{HEAD}\n,m,%,mD\n{PERCENT}",
    "a bracketed units row": f"{HEAD}\n[-],[m RKB],[%],[mD]\n{PERCENT}",
    "units in headers": f"Well Name,Depth (m),Porosity [%],Permeability (mD)\n{PERCENT}",
    "units after underscores": f"WELL_ID,DEPTH_M,PHI_PCT,KH_MD\n{PERCENT}",
    "camel case": f"WellName,SampleDepth,HePor,Kair\n{PERCENT}",
    "qualified headers": 'Wellbore,MD m,"Helium porosity (ambient, %)",Horizontal air permeability mD\n'
    + PERCENT,
    "a two-line header": f"Well,Measured,Helium,Gas\nname,depth,porosity,permeability\n{ROWS}",
    "a three-line header": f",Sample,Helium,Gas\nWell,depth,porosity,perm.\n,(m),(%),(mD)\n{PERCENT}",
    "names of groups above the header": f"Details,,Values,\n{CLEAN}",
    "units above the header": f",m,%,mD\n{HEAD}\n{PERCENT}",
    "line breaks in headers": f'Well,"Depth\n(m)","Porosity\n(%)","Perm\n(mD)"\n{PERCENT}',
    "percent signs": f"{HEAD}\nA 1,1200.5,21.5%,1250.5\nA 1,1201,18 %,3.25\nB-2,1530.25,9%,\n",
    "nulls": f"{HEAD}\n{BODY[0]}\n{BODY[1]}\n{BODY[2]}-999.25\n",
    "words": f"{HEAD}\n{BODY[0]}\n{BODY[1]}\n{BODY[2]}NMP\n",
    "below the detection limit": f"{HEAD}\n{BODY[0]}\n{BODY[1]}\n{BODY[2]}<0.01\n",
    "merged well cells": f"{HEAD}\n{BODY[0]}\n,1201,0.18,3.25\n{BODY[2]}\n",
    "a block for each well": "Well: A 1\ndepth,phi,k\n1200.5,0.215,1250.5\n1201,0.18,3.25\n\n"
    "Well: B-2\ndepth,phi,k\n1530.25,0.09,\n",
    "aligned with spaces": "Well name   Depth     Porosity  Perm\n            m         v/v       mD\n"
    "A 1         1200.5    0.215     1250.5\nA 1         1201      0.18      3.25\n"
    "B-2         1530.25   0.09\n",
    "quoted with spaces": 'well depth phi k\n"A 1" 1200.5 0.215 1250.5\n"A 1" 1201 0.18 3.25\n'
    "B-2 1530.25 0.09 -\n",
    "a workbook": {"Sheet1": [NAMES, *CELLS]},
    "a workbook with a cover": {
        "Cover": [["Core report"], ["Well", "many"]],
        "Data": [[], ["Core"], NAMES, *CELLS],
    },
    "a hidden sheet": {"hidden draft": [NAMES, ["A 1", 1, 0.3, 1]], "Data": [NAMES, *CELLS]},
    "numbers typed as text": {"S": [NAMES, ["A 1", "1200,5", "0,215", 1250.5], *CELLS[1:]]},
    "a sheet for each well": {
        "A 1": [NAMES[1:], CELLS[0][1:], CELLS[1][1:]],
        "B-2": [NAMES[1:], CELLS[2][1:]],
    },
    "merged header cells": {
        "S": [
            ["Well", "Depth", "Porosity", "Permeability", None],
            [None, None, None, "vertical", "horizontal"],
        ]
        + [[*row[:3], 7, row[3]] for row in CELLS]
    },
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_an_ordinary_file_reads_as_the_clean_one(read, said, layout):
    table = read("core", LAYOUTS[layout])
    pd.testing.assert_frame_equal(table.frame, read("core", CLEAN).frame)
    assert not said(table, "warning")


def test_the_clean_file(read):
    frame = read("core", CLEAN).frame
    assert frame[["well", "md", "phi", "perm"]].iloc[0].tolist() == ["A 1", 1200.5, 0.215, 1250.5]
    assert frame["sw"].isna().all()
    assert (frame["plug"] == "").all()


@pytest.mark.parametrize(("decimal", "depth"), [(",", 1.201), (".", 1201)])
def test_a_mark_that_could_part_thousands_needs_the_setting(read, decimal, depth):
    text = "depth;porosity\n1,201;18\n"
    with pytest.raises(InputError, match=r"'1,201'.*line 2.*decimal ="):
        read("core", text)
    assert read("core", text, decimal=decimal).frame["md"].tolist() == [depth]


def test_a_point_among_decimal_commas_is_not_guessed_at(read):
    with pytest.raises(InputError, match=r"'1\.250'"):
        read("core", "depth;phi;perm\n1200,5;0,2;1.250\n1201,5;0,1;3,5\n")


def test_a_workbook_s_own_numbers_are_never_in_doubt(read):
    book = {"S": [["plug", "depth", "phi"], [1.125, "1.995", 0.2], [2, "1.995,5", 0.2], [3, 2.125, 0.2]]}
    for decimal in (None, ","):
        frame = read("core", book, decimal=decimal).frame
        assert (frame["md"].tolist(), frame["plug"][0]) == ([1995, 1995.5, 2.125], "1.125")


def test_unquoted_decimal_commas_between_commas_are_refused(read):
    with pytest.raises(InputError, match="line up with the header"):
        read("core", "depth,phi\n1200,5,0,21\n1201,5,0,18\n")


def test_a_row_with_a_cell_too_many_is_left_out(read, said):
    table = read("core", CLEAN + "B-2,1531,5,0.1,20\n")
    assert len(table.frame) == 3
    assert "line 5" in said(table, "warning")


def test_a_row_cut_short_is_warned_of(read, said):
    assert "fewer cells" in said(read("core", CLEAN + "B-2,1531,0.1"), "warning")


def test_an_open_quotation_mark_does_not_swallow_rows(read):
    with pytest.raises(InputError, match="line 2 opens a quotation mark"):
        read("core", f'{HEAD}\n"{ROWS}')


def test_sheets_that_could_each_be_the_table_need_the_setting(read):
    book = {"raw": [NAMES, *CELLS], "shifted": [NAMES, ["A 1", 1202, 0.2, 1]]}
    with pytest.raises(InputError, match=r"'raw', 'shifted'.*sheet ="):
        read("core", book)
    assert read("core", book, sheet="Shifted").frame["md"].tolist() == [1202]
    with pytest.raises(InputError, match="no sheet 'final'"):
        read("core", book, sheet="final")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"\n\n,,\n", "no row of column names"),
        (b"1,2,3\n4,5,6\n", "no row of column names"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
        (b"<html><table></table></html>", "web page"),
        (b"a,b\n1,\x00\x01\x02", "binary"),
        (b"fruit,price\nfig,3\n", r"needs a column for phi.*'fruit', 'price'.*columns ="),
        (b"depth,phi\n1200,none\n", "no row can be used"),
    ],
)
def test_what_is_no_table_is_refused_with_its_cause(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read("core", content)


def test_a_header_alone_is_warned_of(read, said):
    table = read("overrides", "well,zone,odt_md\n")
    assert table.frame.empty
    assert "no rows" in said(table, "warning")


def test_tables_past_the_limits_are_refused(read, monkeypatch):
    with pytest.raises(InputError, match="columns, past the limit"):
        read("core", "depth,phi" + ",x" * rows.MAX_COLUMNS + "\n1,0.2" + ",0" * rows.MAX_COLUMNS)
    monkeypatch.setattr(rows, "MAX_ROWS", 3)
    for content in (CLEAN, LAYOUTS["a workbook"]):
        with pytest.raises(InputError, match="rows, past the limit"):
            read("core", content)


def test_a_workbook_that_unpacks_past_the_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr("wellsat.petrolib.io.tables.workbook.MAX_FILE_BYTES", 10_000)
    with zipfile.ZipFile(tmp_path / "big.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", " " * 20_000)
    with pytest.raises(InputError, match="unpacks to"):
        read_table("core", tmp_path / "big.xlsx", depth_unit="m")


@pytest.mark.parametrize(
    ("header", "kind"),
    [
        ("well,kb,x,y", "wells"),
        ("well,zone,top,base", "tops"),
        ("well,surface,md,tvd", "tops"),
        ("well,md,inc,azi", "surveys"),
        ("well,depth,so,sw", "core"),
        ("plug,phi,formation factor,rw", "formation_factor"),
        ("plug,phi,sw,ri", "resistivity_index"),
        ("plug,phi,pressure,shg", "micp"),
        ("well,zone,rw,temperature", "water"),
        ("well,na,k,cl", "water"),
        ("well,top,base,fluid", "tests"),
        ("well,zone,odt_md,note", "overrides"),
        ("depth,gr,phie,sw", None),
        ("depth,rt,phie,sw", None),
        ("fruit,colour,size,price", None),
    ],
)
def test_the_kind_of_a_table_is_told_by_its_header(tmp_path, header, kind):
    (tmp_path / "t.csv").write_text(f"{header}\n1,2,3,4\n")
    assert detect_kind(tmp_path / "t.csv") == kind


def test_a_terminals_colour_codes_do_not_hide_the_unit(tmp_path):
    (path := tmp_path / "survey.csv").write_text(
        "Depth unit: \x1b[1;32mft\x1b[0m\nMD,Inc,Azi\n0,0,0\n1000,10,20\n"
    )
    assert read_table("surveys", path, depth_unit="m").frame["md"].tolist() == pytest.approx([0, 304.8])
