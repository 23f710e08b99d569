import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from log_samples import CURVES, EXPECTED, ROWS, assert_curves, las, read, read_all, said

from wellsat.petrolib.errors import InputError
from wellsat.petrolib.io import text
from wellsat.petrolib.io.logs import las_data, model

WRAPPED = "VERS. 2.0 :\nWRAP. YES :"
WRAPPED_ROWS = "1000.0\n50 2.30\n10\n1000.5\n60 2.40\n20\n1001.0\n70 2.50\n30\n"
LONG = "".join(f"{1000 + at / 2:.2f} 50.00 2.300 12.500\n" for at in range(40))

SAME_AS_CLEAN = {
    "plain": las(),
    "wrapped": las(WRAPPED_ROWS, version=WRAPPED),
    "wrapped, two values to every line": las(ROWS.replace(" 2.", "\n2."), version=WRAPPED),
    "wrapped, one value to every line": las(ROWS.replace(" ", "\n"), version=WRAPPED),
    "wrapped but not declared so": las(WRAPPED_ROWS),
    "declared wrapped but not": las(version=WRAPPED),
    "tabs": las(ROWS.replace(" ", "\t")),
    "undeclared commas": las(ROWS.replace(" ", ",")),
    "wrongly declared commas": las(version="VERS. 3.0 :\nDLM. COMMA :"),
    "decimal commas": las(ROWS.replace(".", ",")).replace("-999.25", "-999,25"),
    "semicolons and decimal commas": las(ROWS.replace(".", ",").replace(" ", ";")),
    "thousands marks": las(ROWS.replace("100", "1,00")),
    "exponents": las(ROWS.replace(" 50 ", " 5.0D+01 ").replace(" 60 ", " +6E1 ")),
    "comments and blank lines": las("# top\n\n" + ROWS.replace("\n", "\n\n  # note\n")),
    "names again under the title": las("DEPTH GR RHOB RT\n" + ROWS),
    "an end mark": las(ROWS + "END OF FILE\n"),
    "no last line end": las(ROWS.rstrip()),
    "DOS end of file": las() + "\x1a",
    "old Mac line ends": las().replace("\n", "\r"),
    "Windows line ends": las().replace("\n", "\r\n"),
    "lower case": las().lower().replace("a-1", "A-1"),
    "text before the header": "Sent by e-mail\n\n" + las(),
    "a section after the data": las() + "~Other\n1 2 3 4\n",
    "no version section": las()[las().index("~Well") :],
    "a ruler among the curves": las().replace("\n~A", "\n------\nDEPT GR RHOB RT\n~A"),
    "no A before the names": las(title="~ DEPTH GR RHOB RT"),
    "brackets and spaces at units": las(
        curves=("DEPT.[M]", "GR . GAPI", "RHOB .(g/cc)", "RT.ohm-m : Deep: true")
    ),
    "upwards": las("".join(reversed(ROWS.splitlines(keepends=True)))),
    **{name: las().encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")},
}


@pytest.mark.parametrize("content", SAME_AS_CLEAN.values(), ids=SAME_AS_CLEAN)
def test_reads_as_the_clean_file_does(tmp_path, content):
    log = read(tmp_path, content)
    assert_curves(log)
    assert (log.well, said(log)) == ("A-1", "")


def test_content_decides_the_format(tmp_path):
    assert_curves(read(tmp_path, las().encode("utf-16"), "log.txt"))


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Bjørnøy-1", "cp1252"), ("Скважина 12", "cp1251"), ("大庆井-1", "gbk"), ("Ünye-1 井", "utf-8")],
)
def test_code_pages(tmp_path, name, encoding):
    log = read(tmp_path, las(name=f"WELL. {name} : Well").encode(encoding))
    assert log.well == name
    assert ("not valid UTF-8" in said(log) + said(log, "info")) == (encoding != "utf-8")


def test_one_stray_byte_does_not_spoil_utf8(tmp_path):
    log = read(tmp_path, b"# \x92\n" + las(name="WELL. Sør-1 : Well").encode())
    assert log.well == "Sør-1"
    assert "not valid UTF-8" in said(log)


@pytest.mark.parametrize(
    "word", ["(null)", "-", "---", "*****", "NaN", "-1.#IND00", "N/A", "inf", "1e30", "-999.2500"]
)
def test_words_for_missing(tmp_path, word):
    log = read(tmp_path, las(ROWS.replace("2.40", word)))
    assert_curves(log, **EXPECTED | {"rhob": [2.3, np.nan, 2.5]})
    assert said(log) == ""


@pytest.mark.parametrize("word", ["ERR", "2.4O", "2_4", "<0.1", "2.4#"])
def test_other_words_are_missing_and_named(tmp_path, word):
    log = read(tmp_path, las(ROWS.replace("2.30", word)))
    assert_curves(log, **EXPECTED | {"rhob": [np.nan, 2.4, 2.5]})
    assert "RHOB 1 of its values are not numbers" in said(log)


def test_mixed_decimal_marks_are_flagged(tmp_path):
    log = read(tmp_path, las(ROWS.replace("2.40", "2,40")))
    assert_curves(log)
    assert "both decimal points and commas" in said(log)


def test_numbers_joined_by_a_minus_sign(tmp_path):
    log = read(tmp_path, las(ROWS.replace("60 2.40 20", "60-999.25 20").replace("2.50 30", "2.50-999.25")))
    assert_curves(log, gr=[50, 60, 70], rhob=[2.3, np.nan, 2.5], rt=[10, 20, np.nan])


def test_fixed_columns_part_numbers_that_touch_and_place_blanks(tmp_path):
    rows = [
        "1000.0  50.0  2.30    10.00",
        "1000.5  60.0  2.40123456.00",
        "1001.0        2.50    30.00",
        "1001.5  80.0***************",
        "1002.0  90.0  2.70    50.00",
    ]
    log = read(tmp_path, las("\n".join(rows) + "\n"))
    assert_curves(
        log, gr=[50, 60, np.nan, 80, 90], rhob=[2.3, 2.4, 2.5, np.nan, 2.7], rt=[10, 123456, 30, np.nan, 50]
    )


def test_numbers_that_touch_in_free_columns_are_both_given_up(tmp_path):
    log = read(tmp_path, las(ROWS.replace("2.40 20", "2.4020.5").replace(" 70 ", " 70.25 ")))
    assert_curves(log, gr=[50, 60, 70.25], rhob=[2.3, np.nan, 2.5], rt=[10, np.nan, 30])
    assert "2.4020.5" in said(log)


def test_text_columns_shift_nothing(tmp_path):
    rows = "1000.0 \"Upper sand\" 01-Jan-20 50\n1000.5 'it is' 01-Jan-20 60\n1001.0 O'Neil#2 2020-01-02 70\n"
    log = read(tmp_path, las(rows, ("DEPT.M", "ZONE.", "DAY.", "GR.GAPI")))
    assert_curves(log, gr=[50, 60, 70])
    assert [source.valid for source in log.sources] == [3, 0, 0, 3]


def test_a_curve_without_a_name_keeps_its_column(tmp_path):
    log = read(tmp_path, las(curves=("DEPT.M", ".GAPI : no. 2", ".RHOB.G/C3", "RT.OHMM")))
    assert_curves(log, rhob=EXPECTED["rhob"], rt=EXPECTED["rt"])


def test_the_title_names_the_columns_where_the_header_has_too_many(tmp_path):
    log = read(tmp_path, las(curves=("DEPT.M", "SP.MV", *CURVES[1:]), title="~A DEPTH GR RHOB RT"))
    assert_curves(log)
    assert "names 5 curves, but the data have 4" in said(log)


@pytest.mark.parametrize(("name", "mark"), [("COMMA", ","), ("TAB", "\t")])
def test_las_3_reads_the_log_among_other_sections(tmp_path, name, mark):
    content = (
        f"~Version\nVERS. 3.0 :\nWRAP. NO :\nDLM. {name} :\n~Well\nWELL. A-1 : Well\n"
        "~Log_Definition\nDEPT.M : Depth {F}\nLITH. : Rock {S}\n"
        "GR.GAPI : Gamma {F} | RUN[1]\nGR[1].GAPI : {A:0}\n"
        "~Core_Definition\nTOP.M :\nGR.GAPI :\n~Core_Data | Core_Definition\n5;1\n"
        '~Log_Data | Log_Definition\n1000;fine sand;50;1\n1000.5;"silt, clay";;2\n1001;;70;\n'
    )
    log = read(tmp_path, content.replace(";", mark))
    assert_curves(log, md=EXPECTED["md"], gr=[50, np.nan, 70])
    assert "~core_data" in said(log, "info")


def test_a_survey_section_does_not_pass_for_the_log(tmp_path):
    survey = "~Curve\nMD.M :\nTVD.M :\n~Ascii\n0 0\n900 899\n"
    log = read(tmp_path, las().replace("~Curve", survey + "~Curve"))
    assert_curves(log)
    assert "data section 1" in said(log, "info")


def test_files_joined_end_to_end_are_separate_wells(tmp_path):
    logs = read_all(tmp_path, las() + las(ROWS.replace(" 50 ", " 55 "), name="WELL. B-2 :"))
    assert [(log.well, log.curves.gr[0]) for log in logs] == [("A-1", 50), ("B-2", 55)]


REFUSED = {
    "is empty": "",
    "not a LAS file": "Dear colleague,\n",
    "no data section": las().partition("~A")[0],
    "no rows": las(""),
    "names no curves": "~Version\nVERS. 2.0 :\n~A\n1 2\n",
    "cut short: line 16 has 2 values": las(ROWS[:-9]),
    "in the middle of a number": las(LONG[:-6]),
    "cut short: the depth on line 20": las(WRAPPED_ROWS[:-3], version=WRAPPED),
    "line 15 has 3 values": las(ROWS.replace(" 60", "")),
    "line 15 has 5 values": las(ROWS.replace(" 60", " 6 0")),
    "line 14 has 3 values": las(ROWS.replace(" 10\n", "\n10 ")),
    "do not add up": las(WRAPPED_ROWS.replace("50 2.30", "2.30"), version=WRAPPED),
    "names 3 curves, but the data have 4": las(curves=CURVES[:3]),
    "names 6 curves, but the data have 4": las(curves=(*CURVES, "SP.MV", "DT.US/F")),
    "different orders": las(title="~A DEPT RHOB GR RT"),
    "line 15 starts with '10x0.5'": las(ROWS.replace("1000.5", "10x0.5")),
    "is binary": las() + "\0" * 500,
    "utf-16 text is cut short": las().encode("utf-16")[:-1],
    "more sections than the limit": "~V\n" * 10_001,
    "lidar": b"LASF\0\0\1",
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refusals_name_the_file_and_the_cause(tmp_path, cause):
    with pytest.raises(InputError, match=rf"log\.las: .*{cause}"):
        read(tmp_path, REFUSED[cause])


@pytest.mark.parametrize(
    ("module", "limit"), [(text, "MAX_FILE_BYTES"), (model, "MAX_ROWS"), (model, "MAX_CURVES")]
)
def test_limits(tmp_path, monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 2)
    with pytest.raises(InputError, match="past the limit"):
        read(tmp_path, las())


def test_a_file_cut_anywhere_is_refused_or_flagged(tmp_path):
    whole = las(LONG, well="STRT.M 1000 :\nSTOP.M 1019.5 :\nSTEP.M 0.5 :")
    assert said(read(tmp_path, whole)) == ""
    for length in [*range(0, len(whole) - 80, 7), *range(len(whole) - 80, len(whole) - 1)]:
        try:
            assert "cut short" in said(read(tmp_path, whole[:length])), length
        except InputError:
            continue


@given(st.integers(0, len(las()) - 1), st.text("~.:,-# \n\t\"'x0é", max_size=3), st.integers(0, 6))
def test_damage_never_gives_a_traceback(tmp_path_factory, at, inserted, removed):
    try:
        logs = read_all(tmp_path_factory.getbasetemp(), las()[:at] + inserted + las()[at + removed :])
    except InputError as refusal:
        assert refusal.cause and refusal.remedy
    else:
        assert all(len(log.curves) and log.curves.md.is_monotonic_increasing for log in logs)


def test_both_routes_join_their_chunks(tmp_path, monkeypatch):
    monkeypatch.setattr(las_data, "_CHUNK_BYTES", 5)
    monkeypatch.setattr(las_data, "_CHUNK_VALUES", 5)
    assert_curves(read(tmp_path, las(WRAPPED_ROWS, version=WRAPPED)))
    assert_curves(read(tmp_path, las(ROWS.replace(".", ","))))


@pytest.mark.parametrize(
    "stamp", ["2021-03-14 08:00:00", "3/14/2021 8:00 PM", "14 Mar 2021 08:00", "08:00:00 14-MAR-21"]
)
def test_a_column_of_dates_and_times_shifts_no_curve(tmp_path, stamp):
    rows = "".join(f"{row[:6]} {stamp}{row[6:]}\n" for row in ROWS.splitlines())
    assert_curves(read(tmp_path, las(rows, (CURVES[0], "DATE.", *CURVES[1:]))))


def test_only_the_first_letter_of_an_old_section_counts(tmp_path):
    log = read(tmp_path, las().replace("~Well", "~Well_Data").replace("~Curve", "~Curve_Data"))
    assert_curves(log)
    assert log.well == "A-1"


def test_the_parameters_of_a_core_are_not_those_of_the_log(tmp_path):
    sections = "~Core_Parameter\nEKB.M 99 :\nBS.IN 4 :\n~Log_Parameter\nEKB.M 25 :\n~Curve"
    log = read(tmp_path, las(version="VERS. 3.0 :").replace("~Curve", sections))
    assert (log.kb, log.header_values) == (25, {})
