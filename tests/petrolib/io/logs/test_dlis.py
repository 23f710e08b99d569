import numpy as np
import pytest
from log_samples import assert_curves, dlis, read, read_all, said

from wellsat.petrolib.errors import InputError

DEPTH = "BOREHOLE-DEPTH"
GAMMA = (DEPTH, {("TDEP", "0.1 in"): [400120, 400060, 400000], ("GR", "gAPI"): [70, -999.25, 50]})
TIMED = ("TIME", {("TIME", "ms"): [1, 2, 3], ("TDEP", "m"): [5, 5, 6], ("GR", "gAPI"): [1, 2, 3]})


def test_an_upward_pass_in_tenths_of_an_inch(tmp_path):
    log = read(tmp_path, dlis(("A-1", [GAMMA])), "a.dlis")
    assert_curves(log, md=[1016, 1016.1524, 1016.3048], gr=[50, np.nan, 70])
    assert (log.well, log.logged, said(log)) == ("A-1", "", "")


def test_frames_of_other_steps_join_and_arrays_are_left(tmp_path):
    fine = (DEPTH, {("TDEP", "mm"): [1000000, 1000500, 1001000], ("RT", "ohm.m"): [1, 2, 3]})
    coarse = (DEPTH, {("TDEP", "m"): [1000, 1001], ("WF", ""): [[1, 2], [3, 4]], ("GR", "gAPI"): [50, 70]})
    log = read(tmp_path, dlis(("A-1", [coarse, TIMED, fine])), "a.dlis")
    assert_curves(log, md=[1000, 1000.5, 1001], rt=[1, 2, 3], gr=[50, 60, 70])
    assert "frame F1, it is indexed by time" in said(log)


def test_logical_files_are_grouped_by_well(tmp_path):
    deeper = (DEPTH, {("TDEP", "m"): [1100, 1100.2], ("GR", "gAPI"): [80, 90]})
    first, second = read_all(tmp_path, dlis(("A-1", [GAMMA]), ("B-2", [deeper]), ("A-1", [deeper])), "a.dlis")
    assert_curves(first, gr=[50, np.nan, 70, 80, 90])
    assert (first.well, second.well, len(second.curves)) == ("A-1", "B-2", 2)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (dlis(("A-1", [TIMED])), "indexed by time"),
        (dlis(("A-1", [GAMMA]))[:-9], "cut short, damaged"),
        (dlis(("A-1", [GAMMA]))[:90], "cut short, damaged"),
        (dlis(("A-1", [])), "no frames"),
        (b"Dear colleague", "not DLIS"),
    ],
    ids=["time", "cut in the data", "cut in the header", "no frames", "text"],
)
def test_refusals(tmp_path, content, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, content, "a.dlis")


def test_a_crash_of_the_library_refuses_only_that_file(tmp_path, monkeypatch):
    (script := tmp_path / "crash.py").write_text("import os\nos.abort()\n")
    monkeypatch.setattr("wellsat.petrolib.io.logs.dlis._SCRIPT", script)
    with pytest.raises(InputError, match=r"a\.dlis: .*crashes the DLIS reader"):
        read(tmp_path, dlis(("A-1", [GAMMA])), "a.dlis")


def test_a_depth_unit_may_carry_any_multiplier(tmp_path):
    frame = (DEPTH, {("TDEP", "0.5 ft"): [2000, 2001], ("GR", "gAPI"): [50, 70]})
    assert_curves(read(tmp_path, dlis(("A-1", [frame])), "a.dlis", depth_unit="ft"), md=[304.8, 304.9524])


def test_a_frame_in_an_unknown_unit_costs_only_itself(tmp_path):
    odd = (DEPTH, {("TDEP", "2 fathom"): [1, 2], ("TENS", "lbf"): [5, 7]})
    log = read(tmp_path, dlis(("A-1", [odd, GAMMA])), "a.dlis", depth_unit="ft")
    assert_curves(log, gr=[50, np.nan, 70])
    assert "'2 fathom', is not a known unit" in said(log)


@pytest.mark.parametrize("index", ["RADIAL-DRIFT", "VERTICAL-DEPTH"])
def test_a_depth_channel_comes_before_an_index_of_another_length(tmp_path, index):
    frame = (index, {("IDX", "m"): [900, 900.5], ("DEPT", "m"): [1000, 1001], ("GR", "gAPI"): [50, 70]})
    log = read(tmp_path, dlis(("A-1", [frame])), "a.dlis")
    assert_curves(log, md=[1000, 1001], gr=[50, 70])
    assert ("tvd" in log.curves) == (index == "VERTICAL-DEPTH")
