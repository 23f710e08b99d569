import numpy as np
import pydantic
import pytest
from log_samples import assert_curves, las, one_curve, read, said

from wellsat.petrolib.errors import SettingsError
from wellsat.petrolib.io.logs import ROLES
from wellsat.petrolib.io.units import UNITS, find_unit
from wellsat.settings.curves import CurveSettings

TWO_DEEP = las("1000 1 2\n1001 3 4\n", ("DEPT.M", "ILD.OHMM", "RT.OHMM"))


@pytest.mark.parametrize(
    ("curve", "written", "role", "inside"),
    [
        ("NEU.%", 25, "nphi", 0.25),
        ("TNPH.PU", 25, "nphi", 0.25),
        ("NPHI.v/v_decimal", 0.25, "nphi", 0.25),
        ("ZDEN.K/M3", 2450, "rhob", 2.45),
        ("DRHO.kg/m³", -20, "drho", -0.02),
        ("CILD.MMHO/M", 250, "rt", 4),
        ("RT.S/m", 0.25, "rt", 4),
        ("RPCEHM.Ω·m", 4, "rt", 4),
        ("RDEP.-", 4, "rt", 4),
        ("AC.µs/m", 250, "dt", 76.2),
        ("VP.m/s", 3048, "dt", 100),
        ("HCAL.MM", 215.9, "cali", 8.5),
        ("TEMP.deg F", 212, "temp", 100),
        ("TVD.FT", 1000, "tvd", 304.8),
        ("GR_EDTC.GAPI", 40, "gr", 40),
    ],
)
def test_vendor_names_and_units(tmp_path, curve, written, role, inside):
    log = read(tmp_path, one_curve(curve, [written] * 2))
    assert_curves(log, **{role: [inside] * 2})
    assert said(log) == ""


@pytest.mark.parametrize(
    ("curve", "written", "role", "inside"),
    [
        ("NPHI.V/V", [0.5, 25, 30], "nphi", [0.005, 0.25, 0.3]),
        ("NPHI.%", [0.2, 0.3], "nphi", [0.2, 0.3]),
        ("NPHI.", [20, 30], "nphi", [0.2, 0.3]),
        ("CORE_POR.ft3/ft3", [0.4, 0.4, 0.5, 20], "core_phi", [0.004, 0.004, 0.005, 0.2]),
        ("RHOB.G/C3", [2300, 2400], "rhob", [2.3, 2.4]),
        ("RHOB.K/M3", [2.3, 2.4], "rhob", [2.3, 2.4]),
        ("RHOB.g/kubikk", [2.3, 2.4], "rhob", [2.3, 2.4]),
        ("DT.US/F", [250, 300], "dt", [76.2, 91.44]),
        ("DT.US/M", [60, 80], "dt", [60, 80]),
        ("DT.", [150, 160], "dt", [150, 160]),
        ("CALI.IN", [254, 254], "cali", [10, 10]),
        ("CILD.", [500, 0], "rt", [2, np.nan]),
        ("RHOB.G/C3", [45, 60], "rhob", [45, 60]),
    ],
)
def test_wrong_or_missing_labels_name_the_setting(tmp_path, curve, written, role, inside):
    log = read(tmp_path, one_curve(curve, written))
    assert_curves(log, **{role: inside})
    assert "[curves.units]" in said(log)


def test_a_doubt_about_a_minor_curve_is_only_noted(tmp_path):
    log = read(tmp_path, one_curve("TEMP.", [90, 95]))
    assert_curves(log, temp=[90, 95])
    assert "degC or degF" in said(log, "info")


def test_the_users_unit_is_final(tmp_path):
    log = read(tmp_path, one_curve("NPHI.V/V", [0.2, 0.3]), units={"NPHI": "%"})
    assert_curves(log, nphi=[0.002, 0.003])
    assert said(log) == ""


def test_spikes_do_not_make_a_fraction_percent(tmp_path):
    values = [0.2] * 97 + [15.7, 8.8, 6.9]
    assert_curves(read(tmp_path, one_curve("NPHI.V/V", values)), nphi=values)


def test_tight_rock_in_percent_stays_percent(tmp_path):
    values = np.array([0.5] * 200 + [2, 8] + [22] * 40)
    assert_curves(read(tmp_path, one_curve("NPHI.%", values)), nphi=values / 100)


def test_a_curve_that_changes_unit_loses_its_shorter_part(tmp_path):
    log = read(tmp_path, one_curve("NPHI.V/V", [0.2] * 60 + [20] * 40))
    assert_curves(log, nphi=[0.2] * 60 + [np.nan] * 40)
    assert "fraction at one end" in said(log)


@pytest.mark.parametrize("curve", ["NEUT.CPS", "NEU.API", "RT.MIN", "CILD.OHMM", "DEN.psi"])
def test_a_curve_that_measures_something_else_is_not_used(tmp_path, curve):
    log = read(tmp_path, one_curve(curve, [20, 30]))
    assert list(log.curves) == ["md"]
    assert "Did not use it" in said(log)


@pytest.mark.parametrize("null", [-9999, -999, -999.2519985, -32767, 9999, 999.25])
def test_undeclared_nulls(tmp_path, null):
    log = read(tmp_path, one_curve("RT.OHMM", [2, null, 3]), nulls=[-1] if null != -999.2519985 else [])
    assert_curves(log, rt=[2, np.nan, 3])
    assert ("not declared" in said(log)) == (null != -999.2519985)


def test_a_true_reading_of_9999_stays(tmp_path):
    values = [5, 5, 5, 5, 8000, 9999, 12000]
    assert_curves(read(tmp_path, one_curve("RT.OHMM", values)), rt=values)


def test_the_user_can_add_nulls(tmp_path):
    assert_curves(read(tmp_path, one_curve("GR.API", [0, 40]), nulls=[0]), gr=[np.nan, 40])


def test_the_choice_among_several_is_stated_and_can_be_overridden(tmp_path):
    log = read(tmp_path, TWO_DEEP)
    assert_curves(log, rt=[2, 4])
    assert 'Took RT. For another, set `rt = "ILD"`' in said(log, "info")
    assert_curves(read(tmp_path, TWO_DEEP, choices={"rt": ["AT90", "ild"]}), rt=[1, 3])
    assert "rt" not in read(tmp_path, TWO_DEEP, choices={"rt": "none"}).curves


def test_a_file_without_the_named_curve_keeps_its_usual_one(tmp_path):
    log = read(tmp_path, one_curve("RT.OHMM", [2, 4]), choices={"rt": "XQ7"})
    assert_curves(log, rt=[2, 4])
    assert (log.stand_ins, said(log)) == (("rt",), "")
    assert "Took its usual curve, RT" in said(read(tmp_path, TWO_DEEP, choices={"rt": "AT90"}))


def test_an_unknown_role_is_refused(tmp_path):
    with pytest.raises(SettingsError, match="'resistivity'"):
        read(tmp_path, TWO_DEEP, choices={"resistivity": "RT"})


def test_a_nearly_empty_curve_gives_way(tmp_path):
    rows = "".join(f"{1000 + at} 5 {-999.25 if at else 9}\n" for at in range(10))
    assert_curves(read(tmp_path, las(rows, ("DEPT.M", "ILD.OHMM", "RT.OHMM"))), rt=[5] * 10)


def test_duplicate_mnemonics(tmp_path):
    content = las("1000 10 20\n1001 11 21\n", ("DEPT.M", "GR.API", "GR.API"))
    assert "Took GR:1" in said(read(tmp_path, content))
    assert_curves(read(tmp_path, content, choices={"gr": "GR:2"}), gr=[20, 21])


def test_a_medium_resistivity_is_offered_but_not_promoted(tmp_path):
    log = read(tmp_path, one_curve("ILM.OHMM", [2, 3]))
    assert "rt" not in log.curves
    assert 'set `rt = "ILM"`' in said(log)


def test_results_are_inputs_only_on_request(tmp_path):
    content = las("1000 20 0.3 0.02\n1001 25 0.4 0.02\n", ("DEPT.M", "PHIE.%", "SW.V/V", "RW.OHMM"))
    assert list(read(tmp_path, content).curves) == ["md"]
    asked = read(tmp_path, content, **CurveSettings(phi="PHIE", rw="RW").reader_options())
    assert_curves(asked, phi_given=[0.2, 0.25], rw_given=[0.02, 0.02])
    assert "somebody's results: SW." in said(asked, "info")


def test_the_matrix_of_a_neutron_curve_is_handed_on(tmp_path):
    log = read(tmp_path, one_curve("NPHI_SAN.V/V", [0.2, 0.3]))
    assert log.header_values == {"neutron_matrix": "sandstone"}


@pytest.mark.parametrize(
    ("written", "inside"), [([-950, -951], [950, 951]), ([950, 951], [950, 951]), ([-90, -89], [-90, -89])]
)
def test_subsea_depth_is_positive_downwards(tmp_path, written, inside):
    assert_curves(read(tmp_path, one_curve("TVDSS.M", written)), tvdss=inside)


def test_settings_refuse_an_unknown_unit():
    with pytest.raises(pydantic.ValidationError, match="'furlong', is not known"):
        CurveSettings(units={"DEPT": "furlong"})


def test_no_alias_has_two_roles():
    aliases = [alias for role in ROLES.values() for alias in role.aliases.split()]
    assert len(aliases) == len(set(aliases))


def test_no_spelling_has_two_units():
    for quantity, units in UNITS.items():
        for unit in units:
            assert {find_unit(text, quantity) for text in (unit.name, *unit.spellings.split())} == {unit}


def test_an_elevation_may_run_through_a_null_value(tmp_path):
    log = read(tmp_path, one_curve("Z_LOC.M", [-998.5, -999, -999.5, -9999]))
    assert_curves(log, tvdss=[998.5, 999, 999.5, np.nan])


def test_rubbish_in_a_delivered_saturation_does_not_make_it_percent(tmp_path):
    values = [1000] * 30 + [20] * 10 + [0.4] * 60
    assert_curves(read(tmp_path, one_curve("SW.", values), choices={"sw": "SW"}), sw_given=values)


def test_a_sonic_too_fast_for_us_per_metre_is_in_us_per_foot(tmp_path):
    log = read(tmp_path, one_curve("DT.", [70, 150, 160]))
    assert_curves(log, dt=[70, 150, 160])
    assert said(log) == ""
