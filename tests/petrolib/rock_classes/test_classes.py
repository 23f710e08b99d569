import numpy as np
import pandas as pd
import pytest
from fields import CHECKOUT
from hypothesis import given
from hypothesis import strategies as st

from wellsat.petrolib.errors import FitError
from wellsat.petrolib.rock_classes import classify_plugs, fractal_dimension, train_classifier

PUBLISHED = CHECKOUT / "data" / "wang2024_rock_class_logs.csv"
LOGS = ["gr", "rt", "rhob", "nphi"]


def published_logs():
    return (
        pd.read_csv(PUBLISHED).rename(columns={"nphi_percent": "nphi"}).set_index(["rock_class", "statistic"])
    )


def synthetic_plugs(each=30):
    """Drawn within the paper's log ranges of its two classes."""
    rng, ranges = np.random.default_rng(0), published_logs()[LOGS]
    logs = [rng.triangular(*ranges.loc[name].to_numpy(), (each, len(LOGS))) for name in ("I", "II")]
    plugs = pd.DataFrame(np.vstack(logs), columns=LOGS).assign(rock_class=np.repeat(["I", "II"], each))
    return plugs.assign(well=np.resize(list("ABC"), 2 * each), md=np.arange(2.0 * each))


@given(st.floats(2.1, 2.9), st.floats(5, 200))
def test_the_fractal_dimension_is_recovered(dimension, entry):
    pressure = np.geomspace(1, 20_000, 60)
    saturation = 1 - np.minimum((pressure / entry) ** (dimension - 3), 1)
    assert fractal_dimension(pressure, saturation) == pytest.approx(dimension, abs=1e-6)


def test_classes_are_numbered_from_the_best_rock_down():
    rng = np.random.default_rng(0)
    index = np.repeat([0.2, 0.8, 0.5], 8) + rng.normal(0, 0.02, 24)
    dimension = np.repeat([2.8, 2.3, 2.55], 8) + rng.normal(0, 0.02, 24)
    dimension[0] = np.nan
    classes = classify_plugs(index, dimension, 3)
    assert classes.names.tolist() == ["", *["III"] * 7, *["I"] * 8, *["II"] * 8]
    assert classes.silhouette > 0.7


def test_a_few_cemented_plugs_do_not_take_a_class():
    rng, sizes = np.random.default_rng(0), [70, 70, 5]
    index = np.repeat([0.7, 0.5, 0.1], sizes) + rng.normal(0, 0.03, 145)
    dimension = np.repeat([2.57, 2.53, 1.9], sizes) + rng.normal(0, 0.005, 145)
    assert classify_plugs(index, dimension).names.tolist() == np.repeat(["I", "II", ""], sizes).tolist()


def test_too_few_plugs_are_refused():
    with pytest.raises(FitError, match="5 distinct"):
        classify_plugs(np.linspace(0.2, 0.8, 5), np.linspace(2.8, 2.2, 5))


def test_the_logs_learn_the_papers_two_classes():
    training = train_classifier(synthetic_plugs(), LOGS)
    assert training.accuracy > 0.9
    assert training.majority_accuracy == 0.5
    assert training.classifier.predict(published_logs().xs("mean", level=1)).tolist() == ["I", "II"]


def test_every_sample_with_logs_gets_a_class_and_no_other():
    plugs = synthetic_plugs()
    anywhere = plugs[LOGS].apply(lambda log: np.random.default_rng(int(log.iloc[0])).permutation(log))
    anywhere.loc[0, "rhob"] = np.nan
    names = train_classifier(plugs, LOGS).classifier.predict(anywhere)
    assert names[0] == ""
    assert set(names[1:]) == {"I", "II"}


def test_classes_that_the_logs_cannot_see_score_as_chance():
    plugs = synthetic_plugs(90)
    shuffled = np.random.default_rng(0).permutation(plugs["rock_class"].to_numpy())
    assert train_classifier(plugs.assign(rock_class=shuffled), LOGS).accuracy < 0.6


def test_a_class_that_reaches_no_log_is_refused_by_name():
    plugs = synthetic_plugs()
    plugs.loc[plugs["rock_class"] == "II", "gr"] = np.nan
    with pytest.raises(FitError, match="class II has 0 plugs"):
        train_classifier(plugs, LOGS)
