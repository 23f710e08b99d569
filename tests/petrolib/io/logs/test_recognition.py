import numpy as np
import pytest
from log_samples import assert_curves, las, one_curve, read, said

from wellsat.petrolib.io.logs import ROLES
from wellsat.petrolib.io.logs.model import RawCurve
from wellsat.petrolib.io.logs.recognition import is_belied


def roles(log):
    return [role for role in log.curves if role != "md"]


@pytest.mark.parametrize(
    ("curve", "values", "role"),
    [
        ("XG1.GAPI : Natural gamma-ray, corrected", [30, 90], "gr"),
        ("XG1. : Gamma Ray", [30, 90], "gr"),
        ("QQ.API :", [30, 90], "gr"),
        ("L1_RHOB.G/C3 :", [2.3, 2.4], "rhob"),
        ("XD.K/M3 : 3  BULK DENSITY", [2300, 2400], "rhob"),
        ("XD.G/CC : LDS High Resolution Corrected Bulk Density", [2.3, 2.4], "rhob"),
        ("XC.G/CC : Bulk density correction", [0.01, 0.02], "drho"),
        ("XN.PU : Thermal Neutron Porosity (Ratio Method) in Selected Lithology", [20, 25], "nphi"),
        ("XP.V/V : Density porosity, sandstone", [0.2, 0.3], "dphi"),
        ("XS.USEC/F : Compressional Sonic", [70, 80], "dt"),
        ("XH.IN : Hole Diameter from Area", [8.5, 9], "cali"),
        ("XR.OHMM : Deep (true) formation resistivity", [2, 20], "rt"),
        ("XR.OHMM : Array Induction Two Foot Rt", [2, 20], "rt"),
        ("XR.OHMM : (6in) Phase Shift Resistivity 40 inch Spacing", [2, 20], "rt"),
        ("XR.MMHO/M : Deep induction conductivity", [50, 500], "rt"),
        ("XG.GAPI : Gamma ray, up log, mud corrected", [30, 90], "gr"),
        ("XD.G/CC : ALD Comp Density", [2.3, 2.4], "rhob"),
        ("XH.IN : Density caliper", [8.5, 9], "cali"),
        ("XN.V/V : Neutron porosity (limestone matrix)", [0.2, 0.3], "nphi"),
        ("XR.OHMM : True flushed-zone resistivity", [2, 20], "rxo"),
        ("RT.OHMM : True resistivity, from LLD and MSFL", [2, 20], "rt"),
        ("M2RX.OHMM :", [2, 20], "rt"),
        ("NPHI.V/V : Density porosity", [0.2, 0.3], "dphi"),
        ("AHT60.OHMM :", [2, 20], "rt"),
        ("XR.OHMM : 30in Resistivity 2ft Res", [2, 20], "rmed"),
        ("XR.OHMM : Array Induction Two Foot Rxo", [2, 20], "rxo"),
        ("P16H_RT.OHMM :", [2, 20], "rxo"),
        ("RES.OHMM : Flushed zone resistivity", [2, 20], "rxo"),
        ("XV.M : True vertical depth below sea level", [950, 950.4], "tvdss"),
    ],
)
def test_a_curve_is_known_by_its_name_description_unit_and_values(tmp_path, curve, values, role):
    assert roles(read(tmp_path, one_curve(curve, values))) == [role]


@pytest.mark.parametrize(
    ("curve", "values"),
    [
        ("XG.GAPI : Gamma ray shale value", [110, 120]),
        ("THOR.GAPI :", [10, 20]),
        ("XG.GAPI : Gamma ray", [50, 50]),
        ("XD.G/CC : Grain density", [2.6, 2.7]),
        ("XD.G/CC : Bulk density", [45, 60]),
        ("XN.CPS : Neutron, far detector", [0.2, 0.3]),
        ("XS.US/F : Delta-T Shear", [120, 130]),
        ("DT_SHEAR.US/F :", [120, 130]),
        ("XR.OHMM : Mud resistivity", [0.2, 0.3]),
        ("RWA.OHMM : Apparent water resistivity, from deep", [0.2, 0.3]),
        ("XR.OHMM : Deep attenuation resistivity, predicted", [2, 3]),
        ("RES.OHMM : Mud resistivity", [0.2, 0.3]),
        ("DT.US/F : Delta-T shear", [120, 130]),
        ("XQ7.OHMM :", [2, 20]),
    ],
)
def test_relatives_of_a_log_are_not_taken_for_it(tmp_path, curve, values):
    assert roles(read(tmp_path, one_curve(curve, values))) == []


@pytest.mark.parametrize(
    "curve", ["ATRX.OHMM :", "MSFL.OHMM :", "Q.OHMM : Micro log", "RT.OHMM : Invaded zone"]
)
@pytest.mark.parametrize("choices", [{}, {"rt": "ATRT"}])
def test_a_flushed_zone_curve_is_never_offered_as_deep(tmp_path, curve, choices):
    log = read(tmp_path, one_curve(curve, [2, 3]), choices=choices)
    assert roles(log) == ["rxo"]
    assert "rt = " not in said(log) + said(log, "info")
    assert "no deep resistivity" in said(log)


def test_a_listed_mnemonic_comes_before_a_description(tmp_path):
    log = read(tmp_path, las("1000 1 2\n1001 3 4\n", ("DEPT.M", "X.OHMM : Deep resistivity", "ILD.OHMM")))
    assert_curves(log, rt=[2, 4])


@pytest.mark.parametrize(
    "curve",
    [
        b"TEMP. : Temperature (deg F)",
        b"TEMP. : Temperature in degrees Fahrenheit {F}",
        b"TEMP.FAHR :",
        b"TEMP.DEG-F :",
        b"TEMP.\xf8F :",
        b"TEMP.\xa1F :",
        "TEMP.\ufffdF :".encode(),
        b"TEMP. :",
    ],
)
def test_fahrenheit_however_it_is_said(tmp_path, curve):
    content = one_curve("? :", [140, 149]).encode().replace(b"? :", curve)
    assert_curves(read(tmp_path, content), temp=[60, 65])


def test_header_values_reach_the_log_in_the_inside_units(tmp_path):
    header = (
        "BS.MM 215.9 :\nTMAX.DEGF 212 :\nTDL.FT 5000 :\nRMF.OHM-M 0.55 :\nRMFT.DEGF 68 :\nMATR. LIME :\n"
        "MUD. Novatec SBM :\nCSGL.FT -999.25 :\nCSGD.FT 1000 :\nMDEN.K/M3 2710 :"
    )
    curves = ("DEPT.M", "NPHI.V/V", "DPHI.V/V : Density porosity (sandstone)")
    log = read(tmp_path, las("1000 0.2 0.3\n1001 0.21 0.31\n", curves, well=header))
    assert log.header_values == {
        "bit_size": 8.5, "bht": 100, "bht_md": 1524, "rmf": 0.55, "rmf_temperature": 20,
        "casing_shoe_md": 304.8, "matrix_density": 2.71, "neutron_matrix": "limestone",
        "dphi_matrix_density": 2.65, "mud": "oil",
    }  # fmt: skip
    np.testing.assert_allclose(log.curves["dphi"], [0.3, 0.31])


def test_a_temperature_without_a_unit_is_not_guessed(tmp_path):
    assert read(tmp_path, las(well="BHT. 140 :\nTDL.M 2000 :\nRMF.OHMM 0 :")).header_values == {}


def test_no_listed_mnemonic_is_belied_by_its_name_alone():
    listed = [(alias, name) for name, role in ROLES.items() for alias in role.aliases.split()]
    assert [alias for alias, role in listed if is_belied(RawCurve(alias, "", None), role)] == []
