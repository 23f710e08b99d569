import numpy as np
import pandas as pd
import pytest
from sklearn.ensemble import RandomForestRegressor

from wellsat.petrolib.errors import FitError
from wellsat.petrolib.swir import swir_from_nmr, train_on_logs, train_on_plugs
from wellsat.petrolib.swir.forest import MAX_LEAVES, from_sklearn

LOGS = ["gr", "rhob", "nphi"]


def synthetic_samples(wells="ABC", each=40, seed=0):
    rng = np.random.default_rng(seed)
    samples = pd.DataFrame(rng.uniform([20, 2.1, 0.1], [120, 2.6, 0.3], (len(wells) * each, 3)), columns=LOGS)
    return samples.assign(
        well=np.repeat(list(wells), each),
        md=np.tile(np.arange(each, dtype=float), len(wells)),
        swir=samples["gr"] / 200 + rng.normal(0, 0.01, len(samples)),
    )


@pytest.mark.parametrize("rows", [1, 10, 2000])
def test_the_stored_forest_predicts_what_scikit_learn_does(rows):
    rng = np.random.default_rng(rows)
    features = rng.normal(size=(rows, 4)).round(2)
    regressor = RandomForestRegressor(9, max_leaf_nodes=MAX_LEAVES, random_state=0)
    forest = from_sklearn(regressor.fit(features, rng.normal(size=rows)))
    on_thresholds = np.repeat(forest.splits[:, [2]], 4, axis=1)
    asked = np.vstack([features, on_thresholds, rng.normal(0, 3, (3000, 4))])
    np.testing.assert_allclose(forest.predict(asked), regressor.predict(asked), atol=1e-12)


def test_wells_are_left_out_and_the_telling_log_is_named():
    training = train_on_logs(synthetic_samples(), LOGS, trees=16)
    assert (training.folds.scheme, len(training.folds.masks)) == ("leave_out_wells", 3)
    assert training.score.r2 > 0.9 > 0.05 > training.mean_score.r2
    assert training.importance["gr"] > 0.8


def test_a_forest_that_only_recognises_the_well_is_worse_than_the_mean():
    samples = synthetic_samples("ABCD")
    samples["gr"] = samples["well"].map({"A": 30, "B": 50, "C": 70, "D": 90}) + samples["gr"] / 100
    samples["swir"] = samples["well"].map({"A": 0.1, "B": 0.5, "C": 0.1, "D": 0.5})
    assert not train_on_logs(samples, LOGS, trees=16).better_than_mean


def test_one_well_is_scored_on_five_unbroken_blocks():
    training = train_on_logs(synthetic_samples("A", 50).sample(frac=1, random_state=0), LOGS, trees=4)
    assert training.folds.scheme == "depth_blocks"
    assert training.folds.index.tolist() == (training.held_out["md"] // 10).tolist()


def test_the_seed_alone_decides_the_forest():
    samples = synthetic_samples()
    first, again, other = (train_on_logs(samples, LOGS, trees=4, seed=seed).score for seed in (1, 1, 2))
    assert first == again != other


def test_gaps_stay_gaps_and_unknown_rock_is_flagged():
    model = train_on_logs(synthetic_samples(), LOGS, trees=8).model
    swir, flagged = model.predict(pd.DataFrame({"gr": [60, 300, np.nan], "rhob": 2.3, "nphi": 0.2}))
    assert np.isnan(swir).tolist() == [False, False, True]
    assert flagged.tolist() == [False, True, False]


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (lambda samples: samples[:10], "10 usable labels"),
        (lambda samples: samples.assign(nphi=np.nan), "lack nphi"),
        (lambda samples: samples.assign(swir=0.2), "nothing to learn"),
        (lambda samples: samples.assign(swir=samples["swir"] * 100), "fractions"),
        (lambda samples: samples.assign(gr=1.0, rhob=2.0, nphi=0.1), "no feature varies"),
    ],
)
def test_poor_data_is_refused(spoil, reason):
    with pytest.raises(FitError, match=reason):
        train_on_logs(spoil(synthetic_samples()), LOGS)


def test_resistivity_is_refused():
    with pytest.raises(FitError, match="teach the forest the fluid"):
        train_on_logs(synthetic_samples().assign(rt=1.0), ["gr", "rt"])


def plugs_without_depth(scatter):
    rng = np.random.default_rng(0)
    phi = rng.uniform(0.08, 0.3, 80)
    log_perm = -1 + 12 * phi + rng.normal(0, scatter, 80)
    swir = np.clip(0.5 - 0.1 * log_perm, 0.02, 1)
    return pd.DataFrame({"well": "", "md": np.nan, "phi": phi, "perm": 10**log_perm, "swir": swir})


def test_plugs_without_depth_reach_the_logs_by_porosity():
    model = train_on_plugs(plugs_without_depth(0.02), trees=16).model
    assert (model.poroperm.form, model.poroperm.slope) == ("exponential", pytest.approx(12, abs=0.2))
    assert model.predict(pd.DataFrame({"phi": [0.15, 0.25]}))[0] == pytest.approx([0.42, 0.30], abs=0.01)


def test_their_score_does_not_use_a_permeability_that_the_logs_lack():
    assert train_on_plugs(plugs_without_depth(1.5), trees=16).score.r2 < 0.4


def test_gulf_coast_nmr_is_predicted_without_resistivity(shared_data):
    logs = pd.read_excel(shared_data / "nmr" / "gulf_coast.xlsx", engine="calamine").rename(columns=str.lower)
    swir = swir_from_nmr(logs["mbvi"].to_numpy(), logs["mphi"].to_numpy())
    training = train_on_logs(logs.assign(well="", md=logs["depth"], swir=swir), LOGS)
    assert (training.folds.scheme, len(training.held_out)) == ("depth_blocks", 578)
    assert training.score.r2 >= 0.68


def test_telling_shale_from_sand_earns_no_score():
    samples = synthetic_samples()
    net = samples["gr"] < 100
    noise = np.random.default_rng(1).normal(0, 0.03, len(samples))
    samples["swir"] = np.where(net, 0.2, 0.9) + noise
    assert train_on_logs(samples, LOGS, trees=16).score.r2 > 0.8
    on_net = train_on_logs(samples.assign(net=net), LOGS, trees=16)
    assert on_net.score.r2 < 0
    assert (on_net.best, on_net.mean) == ("constant", pytest.approx(0.2, abs=0.01))


def test_buckles_rule_is_scored_without_the_labels_that_it_predicts():
    samples = synthetic_samples("AB").assign(phi=lambda rows: rows["nphi"])
    samples["swir"] = samples["well"].map({"A": 0.03, "B": 0.05}) / samples["phi"]
    training = train_on_logs(samples, LOGS, trees=4)
    assert training.errors["buckles"] == pytest.approx(np.sqrt(np.mean((0.02 / samples["phi"]) ** 2)))


def test_logs_that_are_each_in_range_but_were_never_seen_together_are_flagged():
    samples = synthetic_samples()
    samples["rhob"] = 2.65 - 1.65 * samples["nphi"] + np.random.default_rng(1).normal(0, 0.01, len(samples))
    model = train_on_logs(samples, LOGS, trees=4).model
    like, crossover = {"gr": 60, "rhob": 2.24, "nphi": 0.25}, {"gr": 60, "rhob": 2.24, "nphi": 0.12}
    assert model.predict(pd.DataFrame([like, crossover]))[1].tolist() == [False, True]


def test_plugs_of_another_rock_are_known_by_their_permeability():
    model = train_on_plugs(plugs_without_depth(0.2), trees=4).model
    assert model.predict(pd.DataFrame({"phi": 0.12, "perm": [3, 300, np.nan]}))[1].tolist() == [
        False,
        True,
        False,
    ]
