import lascheck
import lasio
import numpy as np
import pytest
from fields import SETTINGS, make_field

import wellsat
from wellsat.tasks.outputs.las import FLUID_CODES

WITH_LAS = SETTINGS.replace("las = false", "las = true")
WELLS = ("A-1", "../井 <b>=1")
TOPS = "well,zone,top (m),base (m)\n" + "".join(
    f"{well},Sand: upper,1005,1020\n{well},Lower,1020,1055\n" for well in WELLS
)


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    folder = tmp_path_factory.mktemp("field")
    settings = WITH_LAS + '[zones.Lower.saturation]\nn = 2.2\n[field]\ndepth_unit = "m"\nsynthetic = true\n'
    return wellsat.run(make_field(folder, WELLS, settings, tops=TOPS), folder / "out")


def exported(results):
    files = (lasio.read(path) for path in (results.folder / "las").iterdir())
    return {las.well.WELL.value: las for las in files}


@pytest.mark.parametrize("well", WELLS)
def test_curves_read_back_as_the_results_have_them(results, well):
    las, curves = exported(results)[well], results.curves(well)
    np.testing.assert_array_equal(las.index, curves.md)
    for name in (
        "tvdss",
        "gr",
        "rhob",
        "nphi",
        "rt",
        "vsh",
        "phi",
        "sw",
        "swir",
        "rtpw",
        "rtso",
        "rtsw",
        "net",
    ):
        np.testing.assert_allclose(las[name.upper()], curves[name].astype(float), atol=5.1e-4, err_msg=name)
    assert [FLUID_CODES[int(code)] for code in las["FLUID"]] == curves.fluid.tolist()
    assert {"oil", "water"} <= set(curves.fluid)
    assert np.isnan(las["SW"][0]) and np.isnan(las["ZONE"][0])
    assert all(curve.descr for curve in las.curves)


def test_each_zone_has_the_parameters_it_used(results):
    las = exported(results)["A-1"]
    values = {item.mnemonic: item.value for item in las.params}
    assert [values[name] for name in ("ZONE_1", "ZONE_2", "N_1", "N_2")] == ["Sand; upper", "Lower", 2, 2.2]
    assert (values["GR_CLEAN_1"], values["MEDIAN_RW_2"], las.well.EKB.value) == (20, 0.05, 25)
    assert "SYNTHETIC" in las.other


def test_passes_lascheck(results):
    las = lascheck.read(str(results.folder / "las" / "A-1.las"))
    assert las.check_conformity(), las.get_non_conformities()


def test_depths_are_in_the_fields_unit_and_the_switch_removes_the_files(tmp_path):
    in_feet = '[field]\ndepth_unit = "ft"\n'
    (las,) = exported(
        wellsat.run(make_field(tmp_path, ["A-1"], WITH_LAS + in_feet), tmp_path / "out")
    ).values()
    assert las.curves[0].unit == "FT"
    assert (las.index[0], las["TVDSS"][0]) == pytest.approx((1000 / 0.3048, 975 / 0.3048))
    wellsat.run(make_field(tmp_path, ["A-1"], SETTINGS + in_feet), tmp_path / "out")
    assert not list((tmp_path / "out").glob("las/*"))
