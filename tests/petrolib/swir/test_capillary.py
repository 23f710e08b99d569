import numpy as np
import pytest

from wellsat.petrolib.swir import capillary_pressure_at, mercury_equivalent, swir_from_micp

PRESSURE = np.geomspace(1, 30_000, 80)


def thomeer(entry, geometry=0.3):
    return np.exp(-geometry / np.maximum(np.log10(PRESSURE / entry), 1e-9))


def with_closure(saturation, share):
    return share * (1 - np.exp(-PRESSURE / 3)) + (1 - share) * saturation


def test_a_height_becomes_a_mercury_pressure():
    # 0.25 g/cm3 over 100 m is 245.2 kPa; mercury's 371.5 mN/m against oil's 26.0 multiplies it by 14.3.
    in_reservoir = capillary_pressure_at(100, 1.05, 0.8)
    assert in_reservoir * 6.894757 == pytest.approx(245.17, abs=0.01)
    assert mercury_equivalent(in_reservoir, 30, 30) == pytest.approx(508.5, abs=0.1)


@pytest.mark.parametrize("share", [0.0, 0.04, 0.1])
@pytest.mark.parametrize("closure", ["auto", 30.0])
def test_closure_is_taken_off(share, closure):
    truth = 1 - np.exp(-0.3 / np.log10(200 / 50))
    assert swir_from_micp(PRESSURE, with_closure(thomeer(50), share), 200, closure=closure) == pytest.approx(
        truth, abs=0.005
    )


def test_closure_is_kept_on_request():
    measured = with_closure(thomeer(50), 0.1)
    assert swir_from_micp(PRESSURE, measured, 40, closure="none") == pytest.approx(0.9, abs=1e-3)


@pytest.mark.parametrize(
    "saturation", [0.3 * thomeer(3) + 0.7 * thomeer(800), thomeer(0.75)], ids=["two pore systems", "coarse"]
)
def test_large_pores_are_not_taken_for_closure(saturation):
    corrected, raw = (swir_from_micp(PRESSURE, saturation, 300, closure=way) for way in ("auto", "none"))
    assert corrected == pytest.approx(raw, abs=0.005)


def test_a_curve_is_not_extrapolated():
    assert np.isnan(swir_from_micp(PRESSURE[:40], thomeer(50)[:40], 2000))


def test_order_and_withdrawal_points_change_nothing():
    intrusion = thomeer(50)
    pressure = np.concatenate([PRESSURE, PRESSURE[-2::-3] * 1.01])
    saturation = np.concatenate([intrusion, (intrusion[-2::-3] + intrusion[-1]) / 2])
    order = np.random.default_rng(0).permutation(len(pressure))
    assert swir_from_micp(pressure[order], saturation[order], 300) == pytest.approx(
        swir_from_micp(PRESSURE, intrusion, 300), abs=0.01
    )
