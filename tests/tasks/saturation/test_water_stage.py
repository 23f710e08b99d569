"""The made-up field's water has Rw = 0.05 in place, and its contact is at 1030 m."""

import numpy as np
import pytest
from fields import SETTINGS, computed, log_curves, make_field, write, write_log

import wellsat
from wellsat.petrolib.errors import WellsatError
from wellsat.petrolib.water import rw_from_salinity

WARM = "\n[temperature]\nvalue = 71.5"  # where Rw is half that at 25 C
CORE = "well,md,phi,sw\n" + "".join(f"A-1,{md},0.2,0.2\n" for md in range(1012, 1028, 2))


def field(folder, section, wells=("A-1",), **tables):
    return make_field(folder, wells, SETTINGS.replace("rw = 0.05", section), **tables)


def run(folder, section, wells=("A-1",), **tables):
    return wellsat.run(field(folder, section, wells, **tables), folder / "out")


def rw(results, well="A-1"):
    return results.curves(well)["rw"].median()


@pytest.mark.parametrize(
    ("section", "tables", "expected"),
    [
        ("rw = 0.1" + WARM, {}, 0.1),
        ("rw = 0.1\nrw_temperature = 25" + WARM, {}, 0.05),
        ("salinity = 60000" + WARM, {}, float(rw_from_salinity(60_000, 71.5))),
        (WARM, {"water": "well,rw,temperature\nX,0.09,25\nY,0.11,25\n"}, 0.05),
        (WARM, {"water": "well,rw,temperature\nX,0.09,25\nA-1,0.12,25\n"}, 0.06),
        ('method = "water_leg"\nleg_top_tvdss = 1007' + WARM, {}, 0.05),
        ('method = "water_leg"', {"wells_table": "well,water.leg_top_md\nA-1,1031\n"}, 0.05),
        ('method = "core"', {"core": CORE}, 0.05),
    ],
)
def test_each_source_of_rw(tmp_path, section, tables, expected):
    assert rw(run(tmp_path, section, **tables)) == pytest.approx(expected, rel=0.02)


def test_a_supplied_curve(tmp_path):
    path = field(tmp_path, '[curves]\nrw = "RWX"')
    logs = log_curves()
    write_log(tmp_path / "logs" / "0.las", "A-1", logs | {"RWX": np.linspace(0.04, 0.06, len(logs["RT"]))})
    assert wellsat.run(path, tmp_path / "out").curves("A-1")["rw"].iloc[[0, -1]].tolist() == pytest.approx(
        [0.04, 0.06]
    )


@pytest.mark.parametrize(
    ("section", "said"),
    [
        ("rw = 0.1\nrw_temperature = 25", "formation temperature is not"),
        ("rw = 0.1\nsalinity = 50000", "both given"),
        ('method = "water_leg"', "where the water leg is"),
        ('method = "analyses"', "water table"),
        ('method = "curve"', "no Rw curve"),
    ],
)
def test_no_rw_is_a_settings_error(tmp_path, section, said):
    with pytest.raises(WellsatError, match=said) as raised:
        run(tmp_path, section)
    assert raised.value.exit_status == 2


def test_oil_in_the_water_leg_is_warned_of(tmp_path):
    qc = run(tmp_path, 'method = "water_leg"\nwells = ["A-1"]').qc
    assert qc.query("severity == 'warning'")["action"].str.contains("holds no oil").any()


def test_the_water_leg_is_learnt_from_its_own_well_only(tmp_path):
    path = field(tmp_path, 'method = "water_leg"\nwells = ["a 1"]\nleg_top_md = 1031', ("A-1", "B-2"))
    assert rw(wellsat.run(path, tmp_path / "out"), "B-2") == pytest.approx(0.05, rel=0.02)
    write_log(tmp_path / "logs" / "1.las", "B-2", log_curves(9), kb=25.0)
    assert "water" not in computed(wellsat.run(path, tmp_path / "out"))

    write(tmp_path / "logs" / "0.las", "garbled")
    with pytest.warns(UserWarning, match="not a LAS file|water"):
        results = wellsat.run(path, tmp_path / "out")
    assert results.curves("B-2")["sw"].isna().all()
    assert results.qc.query("well == 'B-2' and severity == 'error'")["message"].str.contains("no Rw").any()
    assert "water.wells names a 1" in str(results.run["failed_stages"])
