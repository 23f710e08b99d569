"""Layers and picks on synthetic columns whose answer is known by construction."""

import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from wellsat.petrolib.fluids import Rules, build_column, fluid_names, interpret
from wellsat.petrolib.fluids.column import OIL, TIGHT, TRANSITION, UNKNOWN, WATER
from wellsat.petrolib.fluids.contacts import Pick
from wellsat.petrolib.fluids.overrides import LayerOverride, Overrides
from wellsat.petrolib.fluids.qc_messages import remarks
from wellsat.petrolib.fluids.segmentation import split
from wellsat.petrolib.fluids.tables import summary_cells

STEP, SWIR = 0.1, 0.2
SEAL, MISSING = -9.0, np.nan


def beds(*parts):
    """Mobile water down the hole, from (thickness, value) or (thickness, first, last)."""
    return np.concatenate([np.linspace(ends[0], ends[-1], round(size / STEP)) for size, *ends in parts])


def column(mobile, *, tvdss=None, noise=0.0, sw_factor=1.0, swir_shift=0.0, washed=(), keep=None):
    md = STEP * (np.arange(len(mobile)) + 0.5)
    sw = (SWIR + mobile * (1 - SWIR)) * np.exp(noise * np.random.default_rng(1).standard_normal(len(md)))
    curves = {"phi": 0 * md + 0.25, "sw": sw * sw_factor, "swir": 0 * md + SWIR + swir_shift}
    bad_hole = (md > washed[0]) & (md < washed[1]) if washed else md < 0
    keep = np.ones(len(md), bool) if keep is None else keep(md)
    return build_column(
        md[keep],
        (md if tvdss is None else tvdss(md))[keep],
        {name: values[keep] for name, values in curves.items()},
        net=(mobile != SEAL)[keep],
        tight=(mobile == SEAL)[keep],
        bad_hole=bad_hole[keep],
    )


def sequence(zone):
    return [name for name, _ in itertools.groupby(fluid_names()[code] for code in zone.layers.fluid)]


def near(depth, within=0.15):
    return pytest.approx(depth, abs=within)


COLUMN = beds((30, 0), (20, 0, 1), (20, 1))


@given(
    st.lists(
        st.tuples(st.integers(-4, 4), st.sampled_from([0, 1, 3]), st.sampled_from([1, 3])),
        min_size=1,
        max_size=9,
    )
)
def test_a_split_is_as_cheap_as_the_best_of_all_possible(cells):
    evidence, turn_on, turn_off = np.array(cells, float).T

    def cost(states):
        change = np.diff(np.array(states, int), prepend=int(states[0]))
        return -evidence[np.array(states)].sum() + turn_on[change > 0].sum() + turn_off[change < 0].sum()

    best = min(map(cost, itertools.product([False, True], repeat=len(cells))))
    assert cost(split(evidence, turn_on, turn_off)) == best


def test_picks_are_where_mobile_water_crosses_the_thresholds():
    zone = interpret(column(COLUMN, noise=0.05))
    assert sequence(zone) == ["oil", "transition", "water"]
    assert zone.deepest.odt == Pick(
        near(30 + 20 * Rules.oil_below, 0.5), near(zone.deepest.odt.md), "contact"
    )
    assert (zone.deepest.wut.md, zone.deepest.wut.kind) == (near(30 + 20 * Rules.water_above, 0.7), "contact")


@pytest.mark.parametrize(
    "fault", [{"sw_factor": 0.88}, {"sw_factor": 1.12}, {"swir_shift": -0.08}, {"swir_shift": 0.08}]
)
def test_a_steady_error_moves_no_pick(fault):
    def picks(rules, **fault):
        system = interpret(column(COLUMN, **fault), rules).deepest
        return [system.odt.md, system.wut.md]

    true = picks(Rules())
    assert picks(Rules(), **fault) == near(true, 0.25)
    assert picks(Rules(steady_error=0), **fault) != near(true, 1.0)


@pytest.mark.parametrize("level", [0.35, 0.5, 0.6])
def test_a_level_transition_zone_is_not_taken_for_a_steady_error(level):
    assert sequence(interpret(column(beds((40, level))))) == ["transition"]


def test_a_sharp_contact_has_no_transition_zone():
    zone = interpret(column(beds((10, 0), (10, 1))))
    assert zone.deepest.odt.md == zone.deepest.wut.md == near(10)


@pytest.mark.parametrize(
    ("below", "kind"),
    [
        ([], "limit"),
        ([(3, SEAL), (9, 1)], "limit"),
        ([(3, MISSING), (9, 1)], "limit"),
        ([(0.3, SEAL), (9, 1)], "contact"),
    ],
)
def test_a_pick_is_a_limit_unless_the_change_is_seen(below, kind):
    odt = interpret(column(beds((10, 0), *below))).deepest.odt
    assert (odt.md, odt.kind) == (near(10), kind)


def test_a_wet_zone_has_a_wut_and_no_odt():
    zone = interpret(column(beds((2, SEAL), (20, 1))))
    assert (zone.deepest.odt.kind, zone.deepest.wut.md, zone.deepest.wut.kind) == ("", near(2), "limit")


def test_missing_logs_are_unknown_and_give_no_pay_figure():
    zone = interpret(column(beds((10, MISSING))))
    assert (sequence(zone), zone.systems) == (["unknown"], [])
    assert np.isnan(summary_cells(zone)["pay_thickness"])


def test_hole_that_was_not_logged_is_unknown_and_hides_the_contact():
    zone = interpret(column(beds((15, 0), (15, 1)), keep=lambda md: (md < 10) | (md > 20)))
    assert sequence(zone) == ["oil", "unknown", "water"]
    assert (zone.deepest.odt.md, zone.deepest.odt.kind, zone.deepest.wut.kind) == (near(10), "limit", "limit")


@pytest.mark.parametrize("streak", [[(1, 0)], [(2.5, 0)], [(3, SEAL), (1, 0), (3, SEAL)]])
def test_a_resistive_streak_in_the_water_sets_no_odt(streak):
    zone = interpret(column(beds((10, 0), (30, 1), *streak, (10, 1))))
    assert zone.deepest.odt.md == near(10)
    assert zone.layers.streak.sum() == 1


def test_thin_oil_under_a_seal_is_believed():
    zone = interpret(column(beds((10, 1), (12, SEAL), (2, 0), (4, SEAL), (10, 1))))
    assert (zone.deepest.odt.md, zone.deepest.odt.kind) == (near(24), "limit")
    assert not zone.swept.any()


def test_a_thin_fine_bed_does_not_break_the_oil():
    assert sequence(interpret(column(beds((10, 0), (0.8, 0.7), (10, 0))))) == ["oil"]


def test_a_resolved_bed_of_water_in_the_oil_is_shown_and_leaves_the_oil_under_it():
    zone = interpret(column(beds((10, 0), (1.2, 0.9), (2.5, 0))))
    assert (sequence(zone), zone.swept.tolist()) == (["oil", "water", "oil"], [False, True, False])


def test_a_damp_bed_in_the_oil_is_marked():
    zone = interpret(column(beds((10, 0), (1.5, 0.6), (10, 0))))
    assert (sequence(zone), zone.layers.streak.tolist()) == (["oil"], [False, True, False])


def test_stacked_systems_each_have_their_picks():
    zone = interpret(column(beds((10, 0), (10, 1), (5, SEAL), (8, 0), (10, 1))))
    assert [system.odt.md for system in zone.systems] == near([10, 33])
    assert [system.wut.md for system in zone.systems] == near([10, 33])
    assert not zone.swept.any()


@pytest.mark.parametrize("above", [[(8, 1)], [(10, 0), (2, 1)], [(10, 0), (8, 0.55)]])
def test_water_above_oil_is_flagged_and_sets_no_wut(above):
    zone = interpret(column(beds(*above, (20, 0))))
    assert zone.layers.fluid[zone.swept].tolist() == [WATER if above[-1][1] == 1 else TRANSITION]
    assert (zone.deepest.odt.md, zone.deepest.wut.kind) == (near(zone.column.md[-1]), "")


def test_a_well_that_falls_into_the_water_and_climbs_out_has_one_contact():
    def tvdss(md):
        return 30 - np.abs(md - 60) / 2

    depth = tvdss(STEP * (np.arange(1200) + 0.5))
    zone = interpret(column(np.interp(depth, [15, 25], [0, 1]), tvdss=tvdss))
    assert sequence(zone) == ["oil", "transition", "water", "transition", "oil"]
    (system,) = zone.systems
    assert (system.odt.tvdss, system.odt.kind) == (near(15 + 10 * Rules.oil_below), "contact")
    assert system.wut.tvdss == near(15 + 10 * Rules.water_above, 0.25)
    assert not zone.swept.any()


def test_a_well_that_turns_up_in_the_oil_has_its_odt_at_the_low_point():
    odt = interpret(column(beds((100, 0)), tvdss=lambda md: -np.abs(md - 60) / 4)).deepest.odt
    assert (odt.md, odt.kind) == (near(60), "limit")


def test_a_well_drilled_upwards_reads_like_one_drilled_downwards():
    down = interpret(column(COLUMN)).deepest
    up = interpret(column(COLUMN[::-1], tvdss=lambda md: 70 - md)).deepest
    assert [up.odt.tvdss, up.wut.tvdss] == near([down.odt.tvdss, down.wut.tvdss])


def test_bad_hole_feigns_no_oil():
    washed = column(beds((10, 1), (6, 0), (10, 1)), washed=(10, 16))
    assert sequence(interpret(washed)) == ["water", "unknown", "water"]
    assert sequence(interpret(washed, Rules(trust_bad_hole=True))) == ["water", "oil", "water"]


def test_bad_hole_that_reads_like_its_neighbours_shares_their_fluid():
    assert sequence(interpret(column(beds((30, 0)), washed=(10, 16)))) == ["oil"]


def test_an_overridden_odt_moves_the_layers_and_the_pay():
    zone = interpret(column(COLUMN), overrides=Overrides(odt=Pick(25.0)))
    assert zone.deepest.odt == Pick(25.0, near(25), "contact", overridden=True)
    assert zone.layers.fluid.tolist() == [OIL, TRANSITION, TRANSITION, WATER]
    assert summary_cells(zone)["pay_thickness"] == near(25)
    assert not interpret(column(COLUMN), overrides=Overrides(odt=Pick(38.0))).deepest.wut.overridden


def test_an_overridden_wut_can_lift_the_odt():
    system = interpret(column(COLUMN), overrides=Overrides(wut=Pick(20.0))).deepest
    assert [system.odt.md, system.wut.md] == near([20, 20])
    assert system.odt.overridden and system.wut.overridden


def test_a_pick_can_be_removed():
    zone = interpret(column(COLUMN), overrides=Overrides(odt=Pick(kind="none")))
    assert (sequence(zone), zone.deepest.odt.kind) == (["transition", "water"], "")


def test_an_overridden_layer_keeps_its_tight_rock_and_sets_the_pick():
    overrides = Overrides([LayerOverride(0, 20, OIL)])
    zone = interpret(column(beds((9, 1), (2, SEAL), (19, 1))), overrides=overrides)
    assert zone.layers.fluid.tolist() == [OIL, TIGHT, OIL, WATER]
    assert (zone.deepest.odt.md, zone.deepest.odt.overridden) == (near(20), True)


def test_summary_of_a_slanted_well():
    zone = interpret(column(beds((20, 0), (10, SEAL), (10, 1)), tvdss=lambda md: md / 2))
    expected = {
        "gross_thickness": 40,
        "net_thickness": 30,
        "pay_thickness": 20,
        "pay_vertical_thickness": 10,
        "net_to_gross": 0.75,
        "phi": 0.25,
        "sw": (20 * 0.2 + 10) / 30,
        "hydrocarbon_pore_thickness": 10 * 0.25 * 0.8,
    }
    assert {name: summary_cells(zone)[name] for name in expected} == pytest.approx(expected, rel=0.01)


def test_pay_by_a_saturation_cutoff_reaches_into_the_transition_zone():
    assert summary_cells(interpret(column(COLUMN), Rules(pay_sw=0.6)))["pay_thickness"] == near(40)


@given(
    st.lists(
        st.tuples(st.sampled_from([0.1, 0.5, 4]), st.sampled_from([0, 0.5, 1, SEAL, MISSING])),
        min_size=1,
        max_size=12,
    ),
    st.sampled_from([lambda md: md, lambda md: 0 * md, lambda md: -md, lambda md: 3 * np.sin(md / 4)]),
)
def test_any_column_gives_picks_that_agree_with_its_layers(parts, tvdss):
    mobile = beds(*parts)
    zone = interpret(column(mobile, tvdss=tvdss))
    fluid, odt = zone.reading.fluid, zone.deepest.odt
    assert ((fluid == UNKNOWN) == np.isnan(mobile)).all()
    assert ((fluid == TIGHT) == (mobile == SEAL)).all()
    assert bool(odt.kind) == (fluid == OIL).any()
    assert (zone.column.centre_tvdss[fluid == OIL] <= odt.tvdss).all()
    assert not zone.swept[zone.layers.fluid == OIL].any()


@pytest.mark.parametrize(
    ("hydrocarbon", "rules", "warned"),
    [("gas", Rules(), True), ("gas", Rules(oil_below=0.5), False), ("oil", Rules(), False)],
)
def test_a_gas_field_is_warned_of_thresholds_that_suit_oil(hydrocarbon, rules, warned):
    findings = remarks(interpret(column(COLUMN), rules), "Main", hydrocarbon)
    assert any("thresholds suit oil" in finding.message for finding in findings) == warned
