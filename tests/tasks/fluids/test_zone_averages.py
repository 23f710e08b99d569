"""The figures of summary.csv and layers.csv, against sums done by hand."""

import pytest
from beds import run_beds, sand, shale
from fields import SETTINGS

TWO_OIL_SANDS_ON_WATER = [shale(5), sand(10, 0.3, 0.1), sand(10, 0.1, 0.35), sand(10, 0.25, 1), shale(5)]


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    return run_beds(tmp_path_factory.mktemp("averages"), TWO_OIL_SANDS_ON_WATER)


def test_zone_and_pay_sw_are_weighted_by_pore_volume(results):
    zone = results.table("summary").iloc[0]
    assert (zone.net_thickness, zone.pay_thickness) == pytest.approx((30, 20))
    assert zone.pay_sw == pytest.approx((0.3 * 0.1 + 0.1 * 0.35) / 0.4, abs=0.002)
    assert zone.sw == pytest.approx((0.3 * 0.1 + 0.1 * 0.35 + 0.25) / 0.65, abs=0.002)


def test_rock_below_the_permeability_cutoff_is_non_net_and_not_undetermined(tmp_path):
    law = '[permeability]\nmethod = "log_linear"\nintercept = -3\nporosity = 20\n'
    results = run_beds(tmp_path, TWO_OIL_SANDS_ON_WATER, SETTINGS + law + "[cutoffs]\npermeability = 1\n")
    assert set(results.curves().query("1015 < md < 1025").fluid) == {"tight"}
    zone = results.table("summary").iloc[0]
    assert (zone.pay_thickness, zone.unknown_thickness) == pytest.approx((10, 0))


def test_a_layers_sw_is_weighted_by_pore_volume(results):
    (sw,) = results.layers.query("fluid == 'oil'").sw
    assert sw == pytest.approx((0.3 * 0.1 + 0.1 * 0.35) / 0.4, abs=0.002)


def test_sw_above_1_counts_as_1(tmp_path):
    results = run_beds(tmp_path, [shale(5), sand(10, sw=0.2), sand(10, sw=1.2), shale(5)])
    assert results.table("summary").sw.item() == pytest.approx(0.6, abs=0.002)
