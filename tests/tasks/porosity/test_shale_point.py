"""The shale point comes from true shale in good hole."""

import pytest
from beds import parameter, run_beds, sand, shale
from fields import SETTINGS

SILT = shale(20, GR=65, RHOB=2.35, NPHI=0.24)
WASHED_OUT = shale(20, RHOB=2.0, NPHI=0.5, CALI=14)


@pytest.mark.parametrize("other", [SILT, WASHED_OUT], ids=["silt", "washout"])
def test_other_rock_does_not_move_the_shale_point(tmp_path, other):
    settings = SETTINGS + "[porosity]\nshale_correction = true\n"
    results = run_beds(tmp_path, [shale(8), other, sand(10)], settings)
    assert parameter(results, "apparent_shale_porosity") == pytest.approx((0.1 + 0.34) / 2, abs=0.002)
