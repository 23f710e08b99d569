"""assumptions.csv against runs in which the setting is really changed."""

import fields
import numpy as np
import pytest
from beds import run_beds, sand, shale

# With no correction for bias, which would take up part of each change.
SETTINGS = fields.SETTINGS + "[fluids]\nsystematic_error = 0\n"
# Marginal oil sands on a long transition zone, in which every assumption moves the base of the pay.
# The water leg is long enough to be left out of the recomputing.
BEDS = [
    shale(8),
    sand(4, phi=0.07, sw=0.25),
    sand(4, GR=65),
    *(sand(0.5, sw=sw) for sw in np.linspace(0.2, 1, 80)),
    sand(100, sw=1),
    shale(5),
]


def pay(results):
    return results.table("summary").pay_vertical_thickness.sum()


@pytest.fixture(scope="module")
def central(tmp_path_factory):
    return run_beds(tmp_path_factory.mktemp("central"), BEDS, SETTINGS)


@pytest.mark.parametrize(
    ("setting", "way", "old", "new"),
    [
        ("water.rw", "up", "rw = 0.05", "rw = 0.06"),
        ("saturation.m", "down", "m = 2.0", "m = 1.9"),
        ("saturation.n", "up", "n = 2.0", "n = 2.2"),
        ("swir.value", "up", "value = 0.2", "value = 0.24"),
        ("cutoffs.porosity", "up", "[output]", "[cutoffs]\nporosity = 0.08\n[output]"),
        ("cutoffs.shale", "down", "[output]", "[cutoffs]\nshale = 0.4\n[output]"),
        ("fluids.swn_oil", "down", "[fluids]", "[fluids]\nswn_oil = 0.15"),
    ],
)
def test_the_stated_change_is_what_changing_the_setting_gives(tmp_path, central, setting, way, old, new):
    stated = central.table("assumptions").set_index("setting").loc[setting, f"pay_change_{way}"]
    assert abs(stated) >= 0.5
    assert stated == pytest.approx(pay(run_beds(tmp_path, BEDS, SETTINGS.replace(old, new))) - pay(central))


def test_setting_a_default_swir_gives_the_stated_change(tmp_path):
    def run(swir):
        return run_beds(tmp_path, BEDS, SETTINGS.replace('method = "constant"\nvalue = 0.2', swir))

    unset = run("")
    before, stated = pay(unset), unset.table("assumptions").set_index("assumption").loc["Swir"]
    assert (stated.source, stated.setting) == ("default", "swir.bulk_volume_water")
    assert pay(run(f"bulk_volume_water = {0.03 * 1.6}")) - before == pytest.approx(stated.pay_change_up)


def test_a_lower_swir_makes_no_pay_of_rock_whose_water_is_all_bound(tmp_path):
    settings = SETTINGS.replace('method = "constant"\nvalue = 0.2', "bulk_volume_water = 0.07")
    beds = [shale(8), sand(10, phi=0.3), sand(3, phi=0.075, sw=0.6), sand(10, phi=0.3), shale(8)]
    swir = run_beds(tmp_path, beds, settings).table("assumptions").set_index("assumption").loc["Swir"]
    assert swir.pay_change_down == 0


def test_a_cutoff_that_was_chosen_is_no_assumption(tmp_path):
    table = run_beds(tmp_path, BEDS, SETTINGS + "[cutoffs]\nporosity = 0.06\n").table("assumptions")
    assert {"cutoffs.porosity", "cutoffs.shale"} & set(table.setting) == {"cutoffs.shale"}


def test_a_dry_well_says_what_would_give_it_pay(tmp_path):
    results = run_beds(tmp_path, [shale(8), sand(10, sw=0.42), shale(8)], SETTINGS)
    rw = results.table("assumptions").set_index("setting").loc["water.rw"]
    assert (pay(results), rw.pay_change_down, rw.pay_change_up) == pytest.approx((0, 10, 0))


def test_a_picked_rw_follows_m_so_that_the_water_leg_stays_water(tmp_path):
    settings = SETTINGS.replace("rw = 0.05", "")
    table = run_beds(tmp_path, BEDS[3:], settings).table("assumptions").set_index("setting")
    assert table.loc["water.rw", "source"] == "picked"
    assert table.loc["water.rw", "pay_change_up"] < -2
    assert table.loc["saturation.m", "pay_change_up"] == pytest.approx(0, abs=0.5)
