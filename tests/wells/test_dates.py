"""Which logging run a dated row belongs to."""

import pytest
from fields import SETTINGS, computed, log_curves, make_field, write, write_log

import wellsat
from wellsat.wells.dates import run_of

RUNS = ["2018-03-01", "2010-06"]


@pytest.mark.parametrize(
    ("date", "run"),
    [
        ("", "2010-06"),
        ("2005", "2010-06"),
        ("2018-02-28", "2010-06"),
        ("2018-03-01", "2018-03-01"),
        ("2018", "2018-03-01"),
        ("2030-01", "2018-03-01"),
    ],
)
def test_a_row_goes_to_the_latest_run_that_is_not_after_it(date, run):
    assert run_of(date, RUNS) == run


def test_each_test_is_scored_once_against_the_log_of_its_time(tmp_path):
    tests = "well,logged,top,base,fluid\nA-1,2011,1022,1028,oil\nA-1,2019,1022,1028,water\n"
    field = make_field(tmp_path, wells=[], settings=SETTINGS, tests=tests)
    write_log(tmp_path / "logs" / "old.las", "A-1", log_curves(1), logged="2010-06-01", kb=25.0)
    write_log(tmp_path / "logs" / "new.las", "A-1", log_curves(2, contact=1020), logged="2018-03-01", kb=25.0)
    scored = wellsat.run(field, tmp_path / "out").table("tests")
    assert scored[["logged", "predicted"]].values.tolist() == [["2010-06-01", "oil"], ["2018-03-01", "water"]]

    write(tmp_path / "tests.csv", tests.replace("2019", "2012"))
    results = wellsat.run(field, tmp_path / "out")
    assert results.table("tests").logged.tolist() == ["2010-06-01"] * 2
    assert "saturation" not in computed(results)
