import numpy as np
import pytest
from log_samples import CURVES, EXPECTED, ROWS, assert_curves, las, read, said

from wellsat.petrolib.errors import InputError

FEET = np.array(EXPECTED["md"]) * 0.3048


def with_depth(curve, **more):
    return las(curves=(curve, *CURVES[1:]), **more)


def at_depths(*depths, **more):
    return las("".join(f"{md} {at + 1}\n" for at, md in enumerate(depths)), ("DEPT.M", "GR.GAPI"), **more)


@pytest.mark.parametrize(
    ("curve", "metres"),
    [
        ("DEPT.F", 0.3048),
        ("MD.feet", 0.3048),
        ("DEPT..1IN", 0.00254),
        ("TDEP.0.1 in", 0.00254),
        ("Z.mm", 0.001),
    ],
)
def test_units_of_depth(tmp_path, curve, metres):
    assert_curves(read(tmp_path, with_depth(curve)), md=np.array(EXPECTED["md"]) * metres)


def test_the_header_gives_the_unit_that_the_curve_lacks(tmp_path):
    log = read(tmp_path, with_depth("DEPT.", well="STRT.FT 1000 :\nSTOP.FT 1001 :"), default_depth_unit="m")
    assert_curves(log, md=FEET)
    assert said(log) == ""


def test_no_unit_is_a_warning_until_it_is_set(tmp_path):
    assumed = read(tmp_path, with_depth("DEPT."), default_depth_unit="ft")
    stated = read(tmp_path, with_depth("DEPT."), depth_unit="ft")
    assert_curves(assumed, md=FEET)
    assert_curves(stated, md=FEET)
    assert "depth_unit" in said(assumed) and said(stated) == ""


def test_a_header_in_another_unit_is_flagged_and_can_be_settled(tmp_path):
    content = las(well="STRT.FT 1000 :\nSTOP.FT 1001 :")
    assert "labelled m, but STRT or STOP says ft" in said(read(tmp_path, content))
    settled = read(tmp_path, content, units={"dept": "ft"})
    assert_curves(settled, md=FEET)
    assert said(settled) == ""


def test_the_same_range_in_another_unit_is_no_fault(tmp_path):
    assert said(read(tmp_path, las(well="STRT.FT 3280.84 :\nSTOP.FT 3284.12 :\nSTEP.FT 1.6404 :"))) == ""


def test_a_field_wide_unit_does_not_overrule_a_file(tmp_path):
    log = read(tmp_path, las(), depth_unit="ft")
    assert_curves(log)
    assert "[curves.units]" in said(log)


def test_out_of_order_and_repeated_depths(tmp_path):
    content = at_depths(10, 11, 13, 12, 12, 14, 14).replace("14 6", "14 -999.25")
    log = read(tmp_path, content)
    assert_curves(log, md=[10, 11, 12, 13, 14], gr=[1, 2, 4, 3, 7])
    assert "out of order: 1, the first after 13 m" in said(log) and "repeat a depth: 2" in said(log)


def test_irregular_depths_stay_as_they_are(tmp_path):
    log = read(tmp_path, at_depths(10, 10.1, 10.7, 13))
    assert_curves(log, md=[10, 10.1, 10.7, 13])
    assert "irregular" in said(log, "info")


def test_lost_lines_are_flagged(tmp_path):
    log = read(tmp_path, at_depths(*range(30), *range(32, 60), well="STEP.M 1 :"))
    assert "the longest gap is from 29 to 32 m" in said(log)


def test_a_depth_equal_to_the_null_is_kept_where_it_is_in_step(tmp_path):
    log = read(tmp_path, at_depths(999, 999.25, 999.5, well="NULL. 999.25 :"))
    assert_curves(log, md=[999, 999.25, 999.5], gr=[1, 2, 3])


def test_a_null_depth_loses_only_its_row(tmp_path):
    log = read(tmp_path, at_depths(-999.25, 10, -9999, 11, "NaN"))
    assert_curves(log, md=[10, 11], gr=[2, 4])
    assert "without a depth: 3" in said(log)


def test_negative_depths(tmp_path):
    log = read(tmp_path, at_depths(-2000, -2001))
    assert_curves(log, md=[2000, 2001], gr=[1, 2])
    assert "negative" in said(log)


@pytest.mark.parametrize(("start", "stop", "cut_short"), [(900, 1001, False), (1000, 1100, True)])
def test_the_data_overrule_the_header(tmp_path, start, stop, cut_short):
    log = read(tmp_path, las(well=f"STRT.M {start} :\nSTOP.M {stop} :\nSTEP.M 0.1 :"))
    assert_curves(log)
    assert f"header says {start} to {stop} m" in said(log) and "step is 0.1 m" in said(log)
    assert ("cut short" in said(log)) == cut_short


@pytest.mark.parametrize("index", ["TVD.M", "INDEX.", "TIME.S"])
def test_measured_depth_is_found_behind_another_index(tmp_path, index):
    assert_curves(read(tmp_path, las("1 1000 50\n2 1001 60\n", (index, "MD.M", "GR.GAPI"))), md=[1000, 1001])


def test_an_index_described_as_vertical_is_flagged(tmp_path):
    assert "only in a vertical well" in said(read(tmp_path, with_depth("DEPT.M : True Vertical Depth")))


def test_vertical_depth_serves_only_on_request(tmp_path):
    with pytest.raises(InputError, match='set `depth = "TVD"`'):
        read(tmp_path, with_depth("TVD.M"))
    assert_curves(read(tmp_path, with_depth("TVD.M"), choices={"depth": "TVD"}))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (with_depth("ETIM.S"), "indexed by time"),
        (las("1 1000\n2 1001\n3 1000\n", ("TIME.S", "DEPT.M")), "indexed by time"),
        (with_depth("DEPT.furlong"), "not a known unit of depth"),
        (with_depth("DEPT.", well="STRT.M 1000 :\nSTOP.F 1001 :"), "in m and in ft"),
        (at_depths(5, 5, 5), "at one depth"),
        (las(ROWS.replace("1000.5", "100005")), "which no well does"),
    ],
    ids=lambda value: value if len(value) < 30 else "",
)
def test_refusals(tmp_path, content, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, content)


@pytest.mark.parametrize(("stop", "severity"), [(1100, "info"), (1105, "warning")])
def test_one_row_short_of_the_header_is_only_noted(tmp_path, stop, severity):
    rows = "".join(f"{1000 + at / 2} {at}\n" for at in range(200))
    log = read(tmp_path, las(rows, ("DEPT.M", "GR.API"), well=f"STRT.M 1000 :\nSTOP.M {stop} :"))
    assert "The header says" in said(log, severity)
