import pytest
from beds import run_beds, sand, shale
from fields import SETTINGS


def test_the_sweeps_of_m_and_n_are_weighted_by_pore_volume(tmp_path):
    settings = SETTINGS.replace("n = 2.0", "n = 2.0\nsweep_m = [1.8]\nsweep_n = [3.0]")
    results = run_beds(tmp_path, [shale(5), sand(10, 0.3, 0.1), sand(10, 0.1, 0.6)], settings)
    sw = results.table("sweep").set_index("parameter").sw
    assert sw["m"] == pytest.approx((0.3 * 0.1 * 0.3**0.1 + 0.1 * 0.6 * 0.1**0.1) / 0.4, abs=0.002)
    assert sw["n"] == pytest.approx((0.3 * 0.1 ** (2 / 3) + 0.1 * 0.6 ** (2 / 3)) / 0.4, abs=0.002)
