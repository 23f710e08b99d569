import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from wellsat.petrolib.io.dates import AmbiguousDate, parse_date
from wellsat.petrolib.io.names import AmbiguousName, NameMatcher, file_stem
from wellsat.petrolib.years import decimal_year

WELLS = ["15/9-F-1", "15/9-F-1 C", "15/9-F-11", "15/9-19 BT2", "HW-3", "1-11", "11-1", "42-501-20130", "NL-1"]


@pytest.mark.parametrize(
    ("spelling", "well"),
    [
        ("NO 15/9-F-1 C", "15/9-F-1 C"),
        ("15_9-F-1_C", "15/9-F-1 C"),
        ("no_15_9_f_1c", "15/9-F-1 C"),
        ("F-1", "15/9-F-1"),
        ("15/9-19 B T2", "15/9-19 BT2"),
        ("Well hw 003", "HW-3"),
        ("HW\u20133", "HW-3"),
        ("1_11", "1-11"),
        ("4250120130", "42-501-20130"),
        *(
            (other, None)
            for other in ("15/9-19", "15/9-F-1 B", "16/9-F-1", "HW-30", "111", "UK-1", "C", "", "-")
        ),
    ],
)
def test_spellings_match_their_well_and_no_other(spelling, well):
    assert NameMatcher(WELLS).match(spelling) == well


def test_a_spelling_that_fits_two_wells_is_not_guessed_at():
    wells = NameMatcher(["W-1", "W-01", "15/9-A-1", "15/12-A-1"])
    assert wells.match("w-01") == "W-01"
    for spelling in ("W 1", "A-1"):
        with pytest.raises(AmbiguousName, match="could be"):
            wells.match(spelling)


@given(
    st.sets(
        st.text("aA1/_- .", max_size=5) | st.text(max_size=300) | st.sampled_from(["CON", "NUL"]), max_size=40
    )
)
def test_file_stems_are_safe_and_distinct(names):
    stems = [file_stem(name) for name in names]
    assert len({stem.casefold() for stem in stems}) == len(names)
    for stem in stems:
        assert re.fullmatch(r"[^\W_][\w-]*", stem)
        assert len(stem.encode()) < 200
        assert stem.upper() not in ("CON", "NUL")


@pytest.mark.parametrize(
    ("iso", "spellings"),
    [
        (
            "2014-03-02",
            ["2014/3/2", "20140302", "02.03.2014", "2-MAR-14", "March 2nd, 2014", "2014年3月2日", "41700"],
        ),
        ("2014-03-02", ["2014-03-02T23:30:00+01:00", "Sun, 2 Mar 2014 9:15 PM", "2. März 2014", "02Mar2014"]),
        ("1993-03-25", ["25/03/1993", "3/25/93", "25-Mar-93"]),
        ("2014-03-03", ["03/03/2014"]),
        ("1993-03", ["1993-3", "03/1993", "Mar-93", "mars 1993", "199303"]),
        ("2011", ["2011", "2011.0"]),
        ("", ["", " "]),
    ],
)
def test_spellings_of_a_date(iso, spellings):
    assert {parse_date(text) for text in spellings} == {iso}


@pytest.mark.parametrize(
    "text", ["soon", "2014-02-30", "2014.5", "12-Mar", "25", "1-2-3-4", "2011-2012", "0", "9" * 50]
)
def test_what_is_no_date_is_refused(text):
    with pytest.raises(ValueError, match="not a date"):
        parse_date(text)


def test_day_and_month_are_not_guessed_at():
    with pytest.raises(AmbiguousDate):
        parse_date("02/03/2014")
    assert parse_date("02/03/2014", "mdy") == parse_date("02.03.2014", "mdy") == "2014-02-03"


def test_a_decimal_year_is_the_middle_of_what_is_known():
    assert decimal_year("2012") == 2012.5
    assert decimal_year("2012-12") == pytest.approx(2013 - 15.5 / 366)
    assert decimal_year("2011-01-01") == pytest.approx(2011 + 0.5 / 365)
