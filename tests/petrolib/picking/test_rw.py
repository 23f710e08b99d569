"""Rw from made-up water legs. All are at 25 degC."""

import numpy as np
import pytest

from wellsat.petrolib.picking.rw import BORROWED, OWN, SEA, SHALE, SP, Neighbour, RwPicker
from wellsat.petrolib.picking.temperature import geotherm
from wellsat.petrolib.picking.water_legs import Leg, lowest_levels, water_legs
from wellsat.petrolib.water.brine import rw_from_sp


def leg(depth, rw, in_shale=0.1, shale_above=0.0, thickness=15.0):
    return Leg("Sand", depth, depth + thickness, depth, thickness, 0.25, rw, in_shale, shale_above)


def pick(legs, neighbours=(), depth=2000.0, in_shale=np.nan, by_sp=np.nan):
    md = depth + np.arange(3.0)
    picked = RwPicker(legs, neighbours).along("Sand", md, md, in_shale + 0 * md, by_sp + 0 * md)
    return pytest.approx(picked.rw[0]), picked.source[0]


def test_an_oil_leg_over_water_is_no_water_leg():
    assert [each.rw for each in water_legs([leg(2000, 3.0), leg(2020, 0.25), leg(2040, 0.08)])] == [0.08]


def test_water_may_change_with_depth():
    legs = water_legs([leg(1500, 0.05), leg(2500, 0.3)])
    assert (pick(legs, depth=1480.0), pick(legs, depth=2480.0)) == ((0.05, OWN), (0.3, OWN))


def test_fresh_water_is_believed_only_beside_resistive_shale():
    assert not water_legs([leg(2000, 1.5)])
    assert water_legs([leg(2000, 1.5, in_shale=0.9)])


@pytest.mark.parametrize(("above", "found"), [(16.0, [1.0]), (1.0, [])])
def test_a_flat_level_under_a_contact_may_be_fresher_still(above, found):
    md = np.arange(2000, 2020, 0.25)
    rt = np.where(md < 2010, above, 1.0) / 0.2**2
    levels = lowest_levels(md, md, [("Sand", md > 0)], rt, 0.2 + 0 * md, 0.15 + 0 * md, md < 0)
    assert [each.rw for each in water_legs(levels)] == pytest.approx(found)


def test_a_shallow_sand_over_a_shale_may_be_fresh():
    assert len(water_legs([leg(280, 1.5, 0.4), leg(340, 0.2, 0.4, shale_above=50)])) == 2
    assert len(water_legs([leg(280, 1.5, 0.4), leg(340, 0.2, 0.4)])) == 1


def test_the_better_rock_decides_a_level():
    """Hydrocarbon at one bulk volume of water: the tight beds alone would pass for a water leg."""
    md = np.arange(2000, 2020, 0.25)
    phi = np.where(md % 4 < 2, 0.09, 0.2)
    (level,) = lowest_levels(md, md, [("Sand", md > 0)], 20 + 0 * md, phi, md * np.nan, md < 0)
    assert level.rw == pytest.approx(0.8)


def test_the_sources_are_taken_in_order():
    near = [Neighbour("B", 2000.0, [leg(2010, 0.07)])]
    assert pick([leg(2020, 0.09)], near, in_shale=0.12, by_sp=0.1) == (0.09, OWN)
    assert pick([], near, in_shale=0.12, by_sp=0.1) == (0.07, BORROWED)
    assert pick([], in_shale=0.12, by_sp=0.1) == (0.1, SP)
    assert pick([], in_shale=0.12) == (0.12, SHALE)
    assert pick([]) == (0.18, SEA)


def test_a_well_in_another_basin_lends_nothing():
    assert pick([], [Neighbour("B", 200_000.0, [leg(2010, 0.07)])], in_shale=0.12) == (0.12, SHALE)


def test_the_foot_of_an_oil_column_gives_way_to_the_water_of_the_next_wells():
    wet = [Neighbour(name, np.nan, [leg(2030, 0.04)]) for name in "BC"]
    assert pick([leg(2020, 0.3, in_shale=np.nan)], wet) == (0.04, BORROWED)
    assert pick([leg(2020, 0.3, in_shale=0.25)], wet) == (0.3, OWN)


def test_a_distant_leg_is_less_sure():
    md = np.array([2000.0, 2300.0])
    error = RwPicker([leg(2000, 0.2)]).along("Sand", md, md, md * np.nan, md * np.nan).error
    assert error[0] < 1.4 and error[1] > 2


def test_no_sp_means_water_like_the_filtrate():
    assert rw_from_sp(0.0, 0.5, 60.0) == pytest.approx(0.5, rel=0.15)
    assert rw_from_sp(-60.0, 0.5, 60.0) < 0.12


def test_an_impossible_bottom_hole_temperature_is_not_believed():
    temperature, believed = geotherm(np.array([2000.0]), False, bht=15.0, bht_burial=2000.0)
    assert (temperature[0], believed) == (72, False)
