"""Porosity and saturation against the operator's own interpretation."""

import pandas as pd
import pytest

OPERATOR_FILES = {
    "15/9-19 SR": "15_9-19_SR.las",
    "15/9-19 A": "15_9-19_A.las",
    "15/9-19 BT2": "15_9-19_BT2.las",
    "15/9-F-12": "15_9-F-12.LAS",
    "15/9-F-4": "15_9-F-4.DLIS",
    "15/9-F-15 A": "15_9-F-15_A.DLIS",
    "15/9-F-15 C": "15_9-F-15_C.DLIS",
    "15/9-F-11 A": "15_9-F-11_A.LAS",
    "15/9-F-1 C": "15_9-F-1_C.LAS",
}
SW_LIMITS = {"15/9-19 BT2": 0.07, "15/9-F-1 C": 0.05}


def test_every_well_of_both_fields_runs(volve, costa):
    assert [well["status"] for well in volve.run["wells"].values()] == ["ok"] * 10
    assert [well["status"] for well in costa.run["wells"].values()] == ["ok"] * 11
    assert not volve.run["failed_stages"] and not costa.run["failed_stages"]


@pytest.mark.parametrize("well", OPERATOR_FILES)
def test_porosity_and_saturation_agree_with_the_operator(volve, shared_data, real_wells, well):
    theirs = real_wells.operator_curves(shared_data / "volve" / "operator" / OPERATOR_FILES[well])
    ours = volve.curves(well).query("zone == 'Hugin'")
    both = pd.merge_asof(ours, theirs, on="md", direction="nearest", tolerance=0.1)
    both = both.query("PHIF > 0.10 and VSH < 0.5")
    differences = (both.phi - both.PHIF).abs().mean(), (both.sw - both.SW.clip(upper=1)).abs().mean()
    print(f"{well}: porosity {differences[0]:.3f}, Sw {differences[1]:.3f}")
    assert both.sw.notna().mean() > 0.95
    assert differences[0] <= 0.015
    assert differences[1] <= SW_LIMITS.get(well, 0.03)
