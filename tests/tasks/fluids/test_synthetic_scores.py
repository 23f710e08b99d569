"""Small seeded runs of the benchmarks on synthetic fields."""

import importlib

import pytest
from fields import CHECKOUT


@pytest.fixture
def benchmark_module(monkeypatch):
    monkeypatch.syspath_prepend(CHECKOUT / "benchmarks")
    return importlib.import_module


def test_accuracy_holds_with_a_wrong_rw_or_swir(benchmark_module, tmp_path):
    accuracy = benchmark_module("accuracy")
    scores, picks = accuracy.measure(tmp_path, seed=11, wells=10, faults=["none", "Rw +20 %", "Swir -0.05"])
    correct = scores.pivot(index="fault", columns="method", values="accuracy")
    assert correct.total_differential["none"] >= 0.95
    assert correct.total_differential.min() >= 0.90
    assert correct.saturation_derivative["Swir -0.05"] < correct.saturation_derivative["none"]
    assert scores.query("method == 'total_differential'").swapped.sum() == 0
    assert accuracy.pick_errors(picks[picks.fault == "none"])["odt median"] <= 1


def test_the_intervals_of_the_odt_mostly_hold_the_truth_and_are_narrow(benchmark_module, tmp_path):
    odts = (
        benchmark_module("coverage_of_picks")
        .measure(tmp_path, seed=12, wells=16, draws=30)
        .query("pick == 'odt'")
    )
    assert odts.held.mean() >= 0.6
    assert odts.width.median() < 6
