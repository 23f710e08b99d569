import numpy as np
import pandas as pd
import pytest

from wellsat.petrolib.io.tables import detect_kind, read_table
from wellsat.petrolib.pressure import free_water_level, pressure_units
from wellsat.petrolib.pressure.screening import screen

LEVEL = 3010.0


def survey(rng, hydrocarbon=0.07, noise=0.02):
    tvdss = np.linspace(2950, 3070, 20) + rng.uniform(-2, 2, 20)
    return tvdss, 300 + np.where(tvdss < LEVEL, hydrocarbon, 0.105) * (tvdss - LEVEL) + rng.normal(
        0, noise, 20
    )


@pytest.mark.parametrize(("gradient", "fluid"), [(0.07, "oil"), (0.02, "gas")])
def test_the_free_water_level_is_found_within_two_metres_among_bad_tests(gradient, fluid):
    rng, held = np.random.default_rng(0), 0
    for _ in range(15):
        tvdss, pressure = survey(rng, gradient)
        bad = rng.choice(20, 3, replace=False)
        pressure[bad] += [*rng.uniform(1, 10, 2), -np.inf]
        order = rng.permutation(20)
        units = pressure_units(tvdss[order], pressure[order].clip(0))
        assert [unit.fluid for unit in units] == [fluid, "water"]
        assert not set(bad) & {point for unit in units for point in order[unit.points]}
        level = free_water_level(*units)
        assert level.tvdss == pytest.approx(LEVEL, abs=2)
        held += level.shallowest < LEVEL < level.deepest
    assert held >= 12


@pytest.mark.parametrize("step", [-3, -0.6, 0.6, 3])
def test_no_level_is_drawn_across_a_seal(step):
    tvdss, pressure = survey(np.random.default_rng(1))
    units = pressure_units(tvdss, pressure + step * (tvdss > LEVEL))
    assert [unit.fluid for unit in units] == ["oil", "water"]
    assert free_water_level(*units) is None


def test_a_step_in_one_fluid_does_not_bend_its_gradient():
    tvdss = np.arange(3000.0, 3100, 10)
    units = pressure_units(tvdss, 0.072 * tvdss + 2.9 * (tvdss > 3045))
    assert [round(unit.gradient, 3) for unit in units] == [0.072, 0.072]


def test_scattered_or_too_few_tests_give_no_line():
    assert pressure_units(np.array([3000.0, 3010]), np.array([300.0, 301])) == []
    assert pressure_units(np.full(4, 3000.0), np.full(4, 300.0)) == []
    assert pressure_units(np.arange(3000.0, 3040, 10), np.array([300.0, 309, 303, 320])) == []


def test_a_scale_of_grades_may_run_either_way():
    pressure, mobility = pd.Series([300.0] * 3), pd.Series([900.0, 200, 20])
    for grades in (["4", "3", "1"], ["1", "2", "4"]):
        assert screen(pressure, mobility, pd.Series(grades)).tolist() == ["good", "good", "doubtful"]


@pytest.mark.parametrize(
    ("header", "value", "warned"),
    [("Pressure (bar)", 300, False), ("Formation pressure (psi)", 4351.1, False), ("Pressure", 30_000, True)],
)
def test_pressures_are_read_in_bar(tmp_path, header, value, warned):
    path = tmp_path / "rft.csv"
    path.write_text(f"Well,MD,TVDSS,{header}\nA,3100,-3000,{value}\n")
    table = read_table(detect_kind(path), path, depth_unit="m")
    assert table.frame[["tvdss", "pressure"]].iloc[0].tolist() == pytest.approx([3000, 300], abs=0.01)
    assert any(finding.severity == "warning" for finding in table.findings) == warned
