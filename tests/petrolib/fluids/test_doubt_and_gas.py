"""Doubt, specks, gas and confidence, in made-up columns of (thickness, Sw) beds. None is shale."""

import numpy as np
import pytest

from wellsat.petrolib.fluids import Rules, build_column, interpret
from wellsat.petrolib.fluids.gas import GasLogs, crossover, find_gas
from wellsat.petrolib.fluids.tables import layer_columns, summary_cells
from wellsat.petrolib.fluids.whole_well import joined
from wellsat.petrolib.lithology.logs import COAL, SHALE

STEP = 0.25


def along(beds):
    values = np.repeat(
        [np.nan if value is None else value for _, value in beds], [int(h / STEP) for h, _ in beds]
    )
    return 2000 + STEP * np.arange(len(values)), values


def zone(*beds, phi=0.25, swir=0.15, tvdss=None, rows=None, **curves):
    md, sw = along(beds)
    curves |= {"phi": phi, "swir": swir, "vsh": 0, "outside_calibration": 0, "swir_extrapolated": 0}
    curves = {name: value + 0 * md for name, value in curves.items()} | {"sw": sw}
    depth, inside = tvdss(md) if tvdss else md, rows(md) if rows else None
    column = build_column(md, depth, curves, net=np.isfinite(sw), tight=np.isnan(sw), zone=inside)
    return interpret(column, Rules(thinnest_bed=0.5))


def layers(interpreted, column="fluid"):
    return layer_columns(interpreted, "oil")[column].tolist()


def test_wet_tight_rock_with_too_low_an_m_is_water():
    assert layers(zone((60, 0.81), phi=0.065, swir=0.77)) == ["water"]
    assert layers(zone((60, 0.45), phi=0.065, swir=0.45)) == ["oil"]


def test_rock_that_may_be_wet_proves_no_water_where_it_runs_on_from_clear_pay():
    tight = {"phi": 0.12, "swir": 0.25, "rw_error": 1.5}
    attached = zone((10, 0.25), (5, 0.7), (10, 1), **tight)
    assert layers(attached) == ["oil", "transition", "water"]
    assert attached.deepest.wut.md == pytest.approx(2015, abs=0.3)
    assert layers(zone((10, 0.25), (3, None), (5, 0.7), (10, 1), **tight)) == ["oil", "tight", "water"]


@pytest.mark.parametrize(
    ("wet", "under", "is_shale", "kind"),
    [
        (1, [(5, None), (5, 1)], True, "limit"),
        (1, [(0.5, None)], True, "limit"),  # the zone ends in the shale
        (3, [(5, None)], True, "contact"),
        (1, [(5, None)], False, "contact"),  # cemented rock raises Rt
        (1, [(0.5, None), (5, 1)], True, "contact"),
    ],
)
def test_the_wet_foot_of_a_sand_on_shale_is_no_contact(wet, under, is_shale, kind):
    beds = [(10, 0.15), (wet, 1), *under]
    picks = zone(*beds, lithology=SHALE * is_shale * np.isnan(along(beds)[1])).deepest
    assert (picks.odt.md, picks.odt.kind, picks.wut.kind) == (pytest.approx(2010, abs=0.3), kind, kind)


def test_with_a_picked_rw_transition_needs_hydrocarbon_near_it():
    assert layers(zone((10, 0.15), (10, 0.55), (10, 1), rw_error=1.3)) == ["oil", "transition", "water"]
    lone = zone((10, 0.55), (20, None), (10, 1), rw_error=1.3)
    assert list(zip(layers(lone), layers(lone, "confidence"), strict=True))[::2] == [
        ("water", "low"),
        ("water", "high"),
    ]
    assert layers(zone((10, 0.55), (10, 1))) == ["transition", "water"]


def test_a_transition_zone_goes_on_across_a_top():
    beds = (10, 0.15), (10, 0.55), (10, 1)
    parts = {"upper": lambda md: md < 2010, "lower": lambda md: md >= 2010}
    alone = {name: zone(*beds, rows=rows, rw_error=1.3) for name, rows in parts.items()}
    assert layers(alone["lower"]) == ["water"]
    assert layers(joined(alone, along(beds)[0])["lower"]) == ["transition", "water"]


def test_with_a_picked_rw_pay_must_somewhere_be_convincing():
    picked = {"rw_error": 1.5, "hidden_bound_water": 0.4}
    assert "oil" not in layers(zone((8, 0.55), (10, 1), **picked))
    both = zone((4, 0.2), (8, 0.55), (10, 1), **picked)
    assert summary_cells(both)["pay_thickness"] == pytest.approx(12, abs=0.3)


def test_a_resistive_spike_or_the_shoulder_of_a_coal_convinces_nobody():
    picked = {"rw_error": 1.5, "hidden_bound_water": 0.4}
    assert "oil" not in layers(zone(*[(2, 0.58), (0.5, 0.05)] * 3, **picked))
    beds = (5, 0.56), (1.25, 0.05), (2, None)
    assert "oil" in layers(zone(*beds, **picked))
    assert "oil" not in layers(zone(*beds, **picked, lithology=np.where(np.isnan(along(beds)[1]), COAL, 0)))


def test_a_speck_on_the_shoulder_of_a_shale_is_dropped_but_not_the_beds_inside_thin_bedded_pay():
    assert layers(zone((0.25, 0.15), (0.5, None), (10, 0.15))) == ["tight", "oil"]
    assert layers(zone(*[(0.25, 0.15), (0.5, None)] * 6)).count("oil") == 4


def test_confidence_falls_with_the_margin_and_the_thickness():
    assert layers(zone((10, 0.15), (10, 1)), "confidence") == ["high", "high"]
    assert layers(zone((10, 0.66), swir=0.6), "confidence") == ["medium"]
    assert "thinner" in layers(zone((5, None), (1.5, 0.15), (5, None)), "reason")[1]


def test_a_hole_that_passes_the_same_depths_again_counts_them_once():
    summary = summary_cells(zone((300, 0.2), tvdss=lambda md: 2000 + np.abs((md % 100) - 50) / 5))
    assert summary["pay_thickness"] == pytest.approx(300, abs=1)
    assert summary["pay_vertical_thickness"] == pytest.approx(10, abs=0.1)
    assert summary["hydrocarbon_pore_thickness"] == pytest.approx(10 * 0.25 * 0.8, abs=0.05)


def gas_length(*beds, sonic=np.nan, water_from=np.inf, temperature=80.0, shaliness=lambda md: 0 * md):
    """Beds by their neutron-density separation at a porosity of 0.25; `sonic` is the neutron-sonic one."""
    md, separation = along(beds)
    by_density, by_sonic = crossover(separation, 0.25), crossover(sonic + 0 * md, 0.25)
    logs = GasLogs(md, md, by_density, by_sonic, shaliness(md), temperature + 0 * md)
    wet = md >= water_from
    return find_gas(logs, STEP + 0 * md, np.isfinite(separation) & ~wet, wet).sum() * STEP


def test_gas_needs_more_crossover_than_light_oil_gives():
    assert gas_length((20, -0.07)) == 0
    assert gas_length((12, -0.2), (20, -0.03)) == 12


def test_a_slow_sonic_tells_dense_gas_from_a_light_oil_with_the_same_crossover():
    assert gas_length((20, -0.095), sonic=-0.11) == 20
    assert gas_length((20, -0.095), sonic=-0.05) == 0
    assert gas_length((20, -0.095)) == 0


def test_a_slow_sonic_alone_is_loose_sand():
    assert gas_length((20, -0.04), sonic=-0.15) == 0


def test_a_neutron_that_reads_low_in_the_water_leg_too_shows_no_gas():
    assert gas_length((20, -0.095), (20, -0.06), sonic=-0.11, water_from=2020) == 0
    assert gas_length((20, -0.095), (20, -0.01), sonic=-0.11, water_from=2020) == 20


def test_oil_with_one_bed_of_strong_crossover_may_be_gas():
    def may_be_gas(bed, sonic):
        crossed = along([(8, 0.1), (bed, 0.4), (12 - bed, 0.1)])[1]
        (reason,) = layers(zone((20, 0.15), crossover=crossed, sonic_crossover=sonic), "reason")
        return reason.startswith("oil or gas")

    assert may_be_gas(2, sonic=0.4) and not may_be_gas(2, sonic=0.1) and not may_be_gas(0.5, sonic=0.4)


def test_gas_goes_on_down_through_a_faint_crossover():
    assert gas_length((10, -0.2), (10, -0.08), (10, 0.0)) == 20


def test_gas_fills_the_shaly_rock_above_it():
    assert gas_length((10, 0.03), (10, -0.2), shaliness=lambda md: 0.8 * (md < 2010)) == 20


def test_gas_lies_under_clean_oil_only_across_a_seal():
    assert gas_length((20, -0.02), (3, -0.2)) == 0
    assert gas_length((20, -0.02), (15, None), (3, -0.2)) == 3


def test_hot_hydrocarbon_is_gas_with_little_crossover():
    assert gas_length((20, -0.02), temperature=160.0) == 20
