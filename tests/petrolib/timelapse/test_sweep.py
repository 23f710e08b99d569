import numpy as np
import pandas as pd
import pytest
from scipy.ndimage import gaussian_filter1d

from wellsat.petrolib.timelapse import find_sweep
from wellsat.petrolib.timelapse.flooding import intervals, perforated, pore_thickness_by_zone
from wellsat.petrolib.timelapse.sweep import State, sweep_pattern

STEP = 0.1524
MD = np.arange(3000, 3150, STEP)
OIL = np.full(len(MD), 0.25)


def smooth(rng, metres):
    width = metres / STEP
    return gaussian_filter1d(rng.standard_normal(len(MD) + 600), width)[300:-300] * np.sqrt(3.545 * width)


# Two ways to make one run's noise, such that two runs differ as Volve's do.
NOISES = {
    "correlated": lambda rng: 0.165 * smooth(rng, 0.38),
    "white and slow": lambda rng: 0.145 * rng.standard_normal(len(MD)) + 0.083 * smooth(rng, 3),
}


def between(top, base):
    return (top <= MD) & (base > MD)


@pytest.mark.parametrize("noise", NOISES.values(), ids=NOISES)
def test_where_nothing_moved_volves_noise_gives_under_two_percent_of_false_sweep(noise):
    rng, rows = np.random.default_rng(0), []
    for _ in range(30):
        before, after = ((OIL + noise(rng)).clip(0, 1) for _ in range(2))
        means = np.convolve(after - before, np.full(33, 1 / 33), "valid")
        state = find_sweep(MD, before, after).state
        rows.append([np.abs(after - before), np.abs(means), state == State.SWEPT, state == State.UNSWEPT])
    samples, means, swept, unswept = (np.mean(column) for column in zip(*rows, strict=True))
    assert (samples, means) == pytest.approx((0.18, 0.09), abs=0.01)
    assert swept < 0.02
    assert unswept > 0.9


@pytest.mark.parametrize("noise", NOISES.values(), ids=NOISES)
def test_a_layer_is_found_through_that_noise(noise):
    rng, layer = np.random.default_rng(1), between(3050, 3070)
    runs = ((np.where(layer, 0.75, OIL) + noise(rng)).clip(0, 1) for _ in range(10))
    swept = np.array([find_sweep(MD, OIL, after).state == State.SWEPT for after in runs])
    assert swept[:, layer].mean() > 0.9
    assert swept[:, ~layer].mean() < 0.03


def test_the_threshold_follows_the_noise():
    rng, rise = np.random.default_rng(2), OIL + 0.2 * between(3050, 3056)
    quiet, noisy = (find_sweep(MD, OIL, rise + size * smooth(rng, 0.4)) for size in (0.01, 0.2))
    assert quiet.threshold == 0.15
    assert noisy.threshold > 0.3
    assert (quiet.state[between(3051, 3055)] == State.SWEPT).all()
    assert (noisy.state != State.SWEPT).all()


def test_many_thin_layers_are_not_taken_for_noise():
    layers = (MD // 6) % 2 == 0
    after = OIL + 0.5 * layers + np.random.default_rng(3).normal(0, 0.03, len(MD))
    assert np.mean((find_sweep(MD, OIL, after).state == State.SWEPT) == layers) > 0.97


def test_a_well_swept_throughout():
    after = 0.8 + NOISES["correlated"](np.random.default_rng(4))
    assert np.mean(find_sweep(MD, OIL, after.clip(0, 1)).state == State.SWEPT) > 0.95


def test_a_fall_in_sw_is_no_proof_of_oil():
    assert set(find_sweep(MD, OIL + 0.4, OIL - 0.2).state) == {State.UNCERTAIN}


@pytest.mark.parametrize("samples", [0, 1, 3])
def test_next_to_no_samples_prove_nothing(samples):
    after = np.where(np.arange(len(MD)) < samples, 0.9, np.nan)
    assert set(find_sweep(MD, OIL, after).state) <= {State.NONE, State.UNCERTAIN}


@pytest.mark.parametrize(
    ("swept", "logged_to", "toe_up", "pattern"),
    [
        ((3120, 3150), 3150, False, "contact"),
        ((3050, 3070), 3150, False, "layers"),
        ((3120, 3150), 3150, True, "layers"),
        ((3000, 3030), 3150, True, "contact"),
        ((3050, 3070), 3070, False, "unclear"),
        ((3000, 3150), 3150, False, "unclear"),
        ((0, 0), 3150, False, "none"),
    ],
)
def test_how_the_water_came(swept, logged_to, toe_up, pattern):
    after = np.where(logged_to > MD, OIL + 0.5 * between(*swept), np.nan)
    assert sweep_pattern(MD, -MD if toe_up else MD, find_sweep(MD, OIL, after), MD > 0) == pattern


def test_perforations_are_open_between_their_dates():
    table = pd.DataFrame(
        {"top_md": [1, 3], "base_md": [2, 4], "date": ["2012-05", ""], "closed": ["", "2014"]}
    )
    md = np.array([1.5, 2.5, 3.5])
    seen = [perforated(md, table, date).tolist() for date in ("2011", "2012", "2015-01-01", "")]
    assert seen == [[0, 0, 1], [1, 0, 1], [1, 0, 0], [1, 0, 0]]
    assert np.isnan(perforated(md, table[:0])).all()


def test_pore_thickness_is_vertical_and_keeps_what_was_not_logged_again():
    md = np.arange(-0.5, 41)
    samples = pd.DataFrame(
        {"md": md, "tvdss": md / 2, "zone": "Z", "phi": 0.2, "pay": np.abs(md - 20) < 20, "sw_before": 0.25}
    )
    samples["state"] = np.select(
        [md < 0, md < 10, md < 30], [State.NONE, State.SWEPT, State.UNSWEPT], State.NONE
    )
    samples = samples.assign(sw_after=np.select([md < 10, md < 30], [0.75, 0.25], np.nan), perforated=np.nan)
    assert pore_thickness_by_zone(samples).iloc[0, 1:].tolist() == pytest.approx([3.0, 2.5, 1.5, 0.75])
    beds = intervals(samples)
    assert beds[["top_md", "base_md", "base_tvdss"]].to_numpy().tolist() == [[0, 10, 5], [10, 30, 15]]
    assert beds["hydrocarbon_pore_thickness"].tolist() == pytest.approx([0.25, 1.5])


def test_rock_too_wet_to_show_a_sweep_is_not_called_unswept():
    assert set(find_sweep(MD, OIL + 0.5, OIL + 0.55).state) == {State.UNCERTAIN}
