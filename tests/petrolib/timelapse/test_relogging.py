import numpy as np
import pandas as pd
import pytest

from wellsat.petrolib.timelapse import contact_moves, sw_change

NONE = (np.nan, "")


def log(md, sw):
    return pd.DataFrame({"md": md, "tvdss": md - 20, "zone": "Z", "net": True, "sw": sw})


def test_sw_is_compared_at_the_earlier_depths_and_only_where_both_logs_have_it():
    later_md = np.r_[np.arange(102, 104.1, 0.2), np.arange(107, 112.1, 0.2)].round(1)
    earlier = log(np.arange(100, 110, 0.5), 0.2)
    earlier.loc[earlier["md"] == 108, "sw"] = np.nan
    change = sw_change(earlier, log(later_md, (later_md - 100) / 20))
    assert change["md"].tolist() == [102, 102.5, 103, 103.5, 104, 107, 107.5, 108.5, 109, 109.5]
    assert np.allclose(change["sw_change"], (change["md"] - 100) / 20 - 0.2)


def test_a_higher_rig_floor_is_not_a_change_of_saturation():
    md = np.arange(100, 110, 0.5)
    sw = np.where(md < 105, 0.2, 1.0)
    assert sw_change(log(md, sw), log(md + 3, sw), datum_shift=3)["sw_change"].tolist() == [0] * len(md)


@pytest.mark.parametrize(
    ("before", "after", "rise"),
    [
        ((2000, "contact", *NONE), (1990, "contact", *NONE), (10, "measured")),
        ((2000, "limit", *NONE), (1990, "contact", *NONE), (10, "at least")),
        ((2000, "contact", *NONE), (1990, "limit", *NONE), (10, "at most")),
        ((2000, "contact", *NONE), (*NONE, 1970, "limit"), (30, "at least")),
        ((2000, "limit", *NONE), (1990, "limit", *NONE), NONE),
    ],
)
def test_a_limit_only_bounds_the_movement(before, after, rise):
    picks = pd.DataFrame([after, before, before], columns=["odt_tvdss", "odt_kind", "wut_tvdss", "wut_kind"])
    moves = contact_moves(picks.assign(well=["A", "A", "B"], logged=["2015", "2010", "2010"], zone="Z"))
    assert moves[["well", "before", "after", "years"]].to_numpy().tolist() == [["A", "2010", "2015", 5]]
    assert moves["odt_rise_tvd"][0] == pytest.approx(rise[0], nan_ok=True)
    assert moves["odt_rise_kind"][0] == rise[1]
