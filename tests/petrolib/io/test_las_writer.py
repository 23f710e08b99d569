import lascheck
import lasio
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from wellsat.petrolib.io.las_writer import LasCurve, LasItem, las_bytes


def write(tmp_path, values, *, well="A-1", depth=None, decimals=4, **more):
    depth = 1000 + 0.125 * np.arange(len(values)) if depth is None else np.array(depth)
    curves = [LasCurve("DEPT", "M", depth), LasCurve("RT", "ohm.m", np.array(values), "Deep: true", decimals)]
    path = tmp_path / "out.las"
    path.write_bytes(las_bytes(well, curves, **more))
    return path


def test_reads_back_through_lasio(tmp_path):
    values = [0.0, -0.00004, -0.5, 12.3456, np.nan, 99999.99996, -1234.5, np.inf]
    parameters = [LasItem("RW", 0.035, "ohm.m", "Zone A: water")]
    las = lasio.read(write(tmp_path, values, logged="2014-03-02", parameters=parameters))
    np.testing.assert_array_equal(las["RT"], [0, 0, -0.5, 12.3456, np.nan, 100000, -1234.5, np.nan])
    assert (las.well.STRT.value, las.well.STOP.value, las.well.STEP.value) == (1000, 1000.875, 0.125)
    assert (las.well.DATE.value, las.curves.RT.unit, las.params.RW.value) == ("2014-03-02", "ohm.m", 0.035)


numbers = (st.floats(-1e18, 1e18) | st.floats(-20, 20)).filter(lambda value: abs(value + 999.25) > 1)


@given(st.lists(numbers, min_size=1, max_size=8), st.integers(0, 6))
def test_numbers_are_written_to_their_decimals(values, decimals):
    curves = [
        LasCurve("DEPT", "M", np.arange(len(values))),
        LasCurve("X", "", np.array(values), "", decimals),
    ]
    rows = las_bytes("A", curves).split(b"~ASCII\r\n")[1].splitlines()
    written = [float(row.split()[1]) for row in rows]
    np.testing.assert_allclose(written, values, atol=0.5001 * 10**-decimals, rtol=1e-9)


def test_passes_lascheck(tmp_path):
    path = write(tmp_path, [1.0, 2.0, np.nan], parameters=[LasItem("M", 2)], notes=["", "~A note"])
    las = lascheck.read(str(path))
    assert las.check_conformity(), las.get_non_conformities()


def test_uneven_sampling_has_step_zero(tmp_path):
    assert lasio.read(write(tmp_path, [1, 2, 3], depth=[10, 10.5, 12])).well.STEP.value == 0


def test_a_true_value_equal_to_the_null_stays_a_value(tmp_path):
    assert lasio.read(write(tmp_path, [-999.25, 1]))["RT"][0] == pytest.approx(-999.25, abs=2e-4)


@pytest.mark.parametrize("well", ["<b>A&B</b>", "=1+1", "../x", "井-1", "A: 1.5", "~A", "#7"])
def test_any_well_name_stays_text(tmp_path, well):
    assert lasio.read(write(tmp_path, [1, 2], well=well)).well.WELL.value == well


def test_line_breaks_in_text_cannot_start_a_section(tmp_path):
    las = lasio.read(write(tmp_path, [1, 2], well="A\n~A\r1 2", notes=["~Curve", "x\u2028~A"]))
    assert las.well.WELL.value == "A ~A 1 2"
    assert las["RT"].tolist() == [1, 2]


@pytest.mark.parametrize(
    ("step", "stated"), [(0.1875 * 0.3048, 0.05715), (0.1 / 0.3048, 0), (0.1524, 0.1524)]
)
def test_the_step_gives_every_depth_or_is_zero(tmp_path, step, stated):
    las = lasio.read(write(tmp_path, np.ones(2000), depth=1000 + step * np.arange(2000)))
    assert las.well.STEP.value == stated
    np.testing.assert_allclose(
        las.index, 1000 + step * np.arange(2000), rtol=0, atol=1e-9 if stated else 1e-4
    )


def test_every_line_ends_with_cr_lf(tmp_path):
    content = write(tmp_path, [1, 2], notes=["a note"]).read_bytes()
    assert content.count(b"\r\n") == content.count(b"\n") > 10
