"""The scores of benchmarks/real_wells.py, which must not fall."""

import pytest

pytestmark = pytest.mark.slow


def test_mcmurray(real_wells, shared_data, tmp_path):
    scores = real_wells.mcmurray(shared_data, tmp_path)
    assert scores["pay in the wet well, m"] == 0
    assert scores["share of the gas leg's pay that is gas"] > 0.9
    assert scores["contacts within 3 m, of 6"] >= 5


def test_poseidon(real_wells, shared_data, tmp_path):
    scores = real_wells.poseidon(shared_data, tmp_path)
    for well in ("Poseidon 1", "Kronos 1"):
        assert scores[f"{well}: pay, m"] > 30 and scores[f"{well}: share that is gas"] > 0.8
        assert scores[f"{well}: pay in the volcanics, m"] == 0


def test_wellington(real_wells, shared_data, tmp_path):
    assert real_wells.wellington(shared_data, tmp_path)["pay in the Arbuckle, ft"] == 0


def test_volve(real_wells, shared_data, tmp_path):
    scores = real_wells.volve(shared_data, tmp_path)
    assert scores["mean Sw error, median of the wells"] <= 0.045 and scores["gas, m"] == 0


def test_costa(real_wells, shared_data, tmp_path):
    oil = ["HW-24", "HW-29", "HW-3", "HW-30", "HW-32"]
    assert real_wells.costa(shared_data, tmp_path) == {"wells with oil": oil, "wells with gas": []}


def test_no_gas_is_found_with_the_field_files_of_two_oil_fields(volve, costa):
    assert "gas" not in {*volve.layers.fluid, *costa.layers.fluid}


def test_north_sea(real_wells, shared_data, tmp_path):
    scores = real_wells.north_sea(shared_data, tmp_path, ["all"])["all"]
    wells, tests, contacts = scores["wells"], scores["tests"], scores["contacts"]
    assert wells["discoveries"]["right"] >= 36 and wells["dry"]["right"] >= 23
    assert scores["false_pay_m"]["dry_wells"]["total"] <= 20
    wet = scores["wet_sandstone_called_m"]
    assert wet["water"] >= 0.99 * sum(wet.values())
    assert tests["hydrocarbon"]["right"] >= 39 and tests["water"]["right"] == 8
    assert tests["oil"]["right"] >= 16 and tests["gas"]["right"] >= 16
    assert contacts["all"]["within_2_m"]["right"] >= 15 and contacts["gas_oil"]["within_2_m"]["right"] >= 3
    assert scores["pay"]["not_reservoir_share"] <= 0.06 and scores["skill"]["mean"] >= 0.84
    assert scores["warnings_a_well"] <= 5
    sure = scores["confidence"].loc["high"]
    assert sure["right"] >= 0.95 * sure["tests"] and sure["tests"] >= scores["confidence"]["tests"].sum() / 2
    assert real_wells.agreement(scores["lithology"]) >= 0.82
