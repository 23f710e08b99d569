import io

import numpy as np
import pandas as pd
import pytest
from log_samples import EXPECTED, assert_curves, read, read_all, said

from wellsat.petrolib.errors import InputError
from wellsat.petrolib.io.logs import read_logs

BODY = "1000.0,50,2.30,10\n1000.5,60,2.40,20\n1001.0,70,2.50,30\n"
CSV = "DEPTH (m),GR,RHOB,RT\n" + BODY
FRAME = pd.read_csv(io.StringIO(CSV))

SAME_AS_CLEAN = {
    "plain": CSV,
    "units row": "DEPTH,GR,RHOB,RT\nm,API,g/cc,ohm.m\n" + BODY,
    "units in the names": "Depth_m,GR_API,RHOB.G/CC,RT_ohmm\n" + BODY,
    "long names": "Measured Depth [m MD],Gamma Ray,Bulk Density,Deep Resistivity\n" + BODY,
    "titles": "Composite log\nExported for review\n\n" + CSV,
    "semicolons": CSV.replace(",", ";").replace(".", ","),
    "tabs in UTF-16": CSV.replace(",", "\t").encode("utf-16"),
    "spaces": "DEPTH(m) GR RHOB RT\n" + BODY.replace(",", "  "),
    "row numbers first": FRAME.to_csv(),
}


def workbook(**sheets):
    buffer = io.BytesIO()
    with pd.ExcelWriter(buffer, engine="xlsxwriter") as writer:
        for name, frame in sheets.items():
            frame.to_excel(writer, sheet_name=name, index=False)
    return buffer.getvalue()


@pytest.mark.parametrize("content", SAME_AS_CLEAN.values(), ids=SAME_AS_CLEAN)
def test_reads_as_the_clean_file_does(tmp_path, content):
    log = read(tmp_path, content, "log.csv")
    assert_curves(log)
    assert said(log) == ""


def test_feet_in_the_name(tmp_path):
    assert read(tmp_path, "DEPTH_FT,GR\n1000,5\n1001,6\n", "log.csv").curves.md[0] == 304.8


def test_blanks_and_nulls(tmp_path):
    log = read(
        tmp_path, CSV.replace(",50,", ",,").replace(",60,", ",-999,").replace("2.50", "#N/A"), "log.csv"
    )
    assert_curves(log, gr=[np.nan, np.nan, 70], rhob=[2.3, 2.4, np.nan])


def test_many_wells_keep_their_leading_zeros(tmp_path):
    logs = read_all(tmp_path, "Well,MD (m),GR\n007,10,1\n07,10,2\n007,11,3\n07,11,4\n", "log.csv")
    assert {log.well: log.curves.gr.tolist() for log in logs} == {"007": [1, 3], "07": [2, 4]}


def test_a_well_named_only_on_its_first_row(tmp_path):
    logs = read_all(
        tmp_path, "Hole,MD (m),GR\nA,10,1\n,11,2\nB,10,3\n,11,4\n", "log.csv", choices={"well": "Hole"}
    )
    assert {log.well: log.curves.gr.tolist() for log in logs} == {"A": [1, 2], "B": [3, 4]}
    assert "row above" in said(logs[0])


def test_a_date_column_keeps_a_relogging_apart(tmp_path):
    content = "Well,Logged,MD (m),RT\nA,25/03/2011,10,30\nA,25/03/2011,11,30\nA,01/02/2019,10,2\n"
    logs = read_all(tmp_path, content, "log.csv")
    assert {log.logged: log.curves.rt[0] for log in logs} == {"2011-03-25": 30, "2019-02-01": 2}


def test_a_line_of_groups_above_the_header_hides_no_column(tmp_path):
    log = read(tmp_path, "About,,Values,\nWell,Logged,MD (m),RT\nA,2011,10,30\nA,2011,11,31\n", "log.csv")
    assert (log.well, log.logged, log.curves.rt.tolist()) == ("A", "2011", [30, 31])


def test_one_bad_well_does_not_cost_the_others(tmp_path):
    log = read(tmp_path, "Well,MD (m),GR\nA,10,1\nA,11,2\nB,99000,3\nB,11,4\n", "log.csv")
    assert log.well == "A"
    assert [finding.well for finding in log.findings if finding.severity == "error"] == ["B"]


def test_sheets_named_for_wells(tmp_path):
    content = workbook(Notes=pd.DataFrame({"Read me": ["hello"]}), North=FRAME, South=FRAME[:2])
    logs = read_all(tmp_path, content, "log.xlsx")
    assert [(log.well, len(log.curves)) for log in logs] == [("North", 3), ("South", 2)]
    assert_curves(read(tmp_path, content, "log.xlsx", sheet="North"))


def test_sheets_named_for_runs_are_spliced(tmp_path):
    assert_curves(read(tmp_path, workbook(Run1=FRAME[:2], Run2=FRAME[1:]), "log.xlsx"))


def test_parquet_with_an_index_many_wells_and_odd_columns(tmp_path):
    frame = pd.concat([FRAME.assign(WELL="A"), FRAME.assign(WELL="B", GR=[1, None, 3])])
    frame = frame.assign(WELL=frame.WELL.astype("category"), rock="sand", wave=[[1, 2]] * 6)
    first, second = read_all(tmp_path, frame.set_index("DEPTH (m)").to_parquet(), "log.parquet")
    assert_curves(first)
    assert_curves(second, md=EXPECTED["md"], gr=[1, np.nan, 3])


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("log.csv", CSV[:-9], "cut short"),
        ("log.csv", CSV.replace("2.40", "2,40"), "line 3 has more values"),
        ("log.csv", CSV.replace("DEPTH (m)", "Sample"), "no depth column"),
        ("log.csv", CSV.replace("(m)", "(m TVD)"), "no measured depth"),
        ("log.csv", CSV.partition("\n")[0], "no rows"),
        ("log.parquet", FRAME.to_parquet()[:-20], "cut short"),
        ("log.parquet", FRAME[:0].to_parquet(), "no rows"),
        ("log.tif", "anything", "not read"),
    ],
    ids=lambda value: value if len(value) < 25 else "",
)
def test_refusals(tmp_path, name, content, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, content, name)


def test_a_missing_file_is_left_to_the_retries(tmp_path):
    with pytest.raises(FileNotFoundError):
        read_logs(tmp_path / "nowhere.las")


def test_a_parquet_depth_kept_as_a_range_index(tmp_path):
    frame = pd.DataFrame({"GR": [50.0, 60, 70]}, index=pd.RangeIndex(1000, 1006, 2, name="DEPTH (m)"))
    assert_curves(read(tmp_path, frame.to_parquet(), "log.parquet"), md=[1000, 1002, 1004], gr=[50, 60, 70])


def test_rows_of_one_name_and_two_identifiers_are_two_logs(tmp_path):
    rows = "A-1,05-123-00001,1000,50\nA-1,,1001,60\nA-1,05-123-00002,1000,70\nA-1,0512300002,1001,80\n"
    logs = read_all(tmp_path, "Well,UWI,Depth (m),GR\n" + rows, "log.csv")
    found = [(log.uwi, log.curves["gr"].tolist()) for log in logs]
    assert found == [("05-123-00001", [50, 60]), ("05-123-00002", [70, 80])]
