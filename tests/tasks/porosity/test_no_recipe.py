"""Whole runs of made-up wells, with little or nothing in the field file."""

import numpy as np
import pytest
from beds import bed_logs, parameter, run_beds, sand, shale
from fields import SETTINGS, make_field, write_log

import wellsat

NOTHING = "[output]\nlas = false\nreport = false\nexcel = false\n"
KNOWN_RW = "[water]\nrw = 0.05\n" + NOTHING
GAS = sand(10, 0.25, RHOB=2.11, NPHI=0.1)


def at(results, md, column="fluid"):
    return results.layers.query("top_md < @md < base_md")[column].item()


def run_wells(folder, settings, **wells):
    field = make_field(folder, list(wells), settings)
    for number, (name, beds) in enumerate(wells.items()):
        write_log(folder / "logs" / f"{number}.las", name, bed_logs(*beds), kb=25.0)
    return wellsat.run(field, folder / "out")


@pytest.mark.parametrize(
    ("logs", "lithology", "reason"),
    [
        ({"GR": 40, "RHOB": 1.68, "NPHI": 0.5, "RT": 140}, "coal", "coal"),
        ({"GR": 21, "RHOB": 2.75, "NPHI": 0.27, "RT": 90}, "igneous", "igneous"),
        ({"GR": 8, "RHOB": 2.05, "NPHI": 0.01, "RT": 900}, "halite", "halite"),
        ({"GR": 64, "RHOB": 2.12, "NPHI": 0.47, "RT": 1.1}, "shale", "shale"),
        ({"GR": 40, "RHOB": 1.85, "NPHI": 0.45, "RT": 4, "CALI": 16}, "sandstone", "bad hole"),
    ],
)
def test_what_only_looks_like_pay_is_none_and_sets_no_contact(tmp_path, logs, lithology, reason):
    results = run_beds(tmp_path, [shale(10), sand(10), sand(10, sw=1), shale(10), sand(10, **logs)], KNOWN_RW)
    assert results.table("summary").pay_thickness.item() == pytest.approx(10, abs=0.3)
    assert results.contacts.odt_md.item() == pytest.approx(1020, abs=0.3)
    assert set(results.curves().query("md > 1042").lithology) == {lithology}
    assert reason in at(results, 1045, "reason")


def test_a_radioactive_oil_sand_is_pay_unless_the_field_file_goes_by_the_gamma_ray(tmp_path):
    beds = [shale(10), sand(10), sand(10, GR=135), sand(10, sw=1), shale(10)]
    assert at(run_beds(tmp_path / "auto", beds, KNOWN_RW), 1025) == "oil"
    assert at(run_beds(tmp_path / "given", beds, SETTINGS), 1025) == "tight"


def test_the_casing_table_ends_the_casing(tmp_path):
    beds = [sand(15, CALI=8.7), shale(10), sand(10, sw=1)]
    results = run_beds(tmp_path, beds, KNOWN_RW, casing="well,shoe_md,diameter_in\nA-1,1015,9 5/8\n")
    assert (at(results, 1005), at(results, 1005, "reason")) == ("unknown", "logged through casing")
    assert np.isnan(results.contacts.odt_md.item())


def test_gas_lies_on_oil_unless_the_field_file_names_the_hydrocarbon(tmp_path):
    beds = [shale(10), GAS, sand(10, 0.25), sand(10, 0.25, 1), shale(10)]
    results = run_beds(tmp_path / "found", beds, NOTHING)
    assert results.layers.fluid.tolist() == ["tight", "gas", "oil", "water", "tight"]
    for picks in (results.contacts, results.table("systems")):
        assert [picks.goc_md[0], picks.goc_tvdss[0], picks.odt_md[0]] == pytest.approx(
            [1020, 995, 1030], abs=0.5
        )
        assert picks.goc_kind[0] == "contact"
    stated = run_beds(tmp_path / "stated", beds, '[field]\nhydrocarbon = "oil"\n' + NOTHING)
    assert stated.layers.fluid.tolist() == ["tight", "oil", "water", "tight"]


def test_an_override_names_the_phase(tmp_path):
    overrides = "well,top_md,base_md,fluid\nA-1,1010,1015,gas\n"
    results = run_beds(tmp_path, [shale(10), sand(10), sand(10, sw=1)], KNOWN_RW, overrides=overrides)
    assert (at(results, 1012), at(results, 1017)) == ("gas", "oil")


def test_a_density_porosity_serves_for_the_density(tmp_path):
    curves = bed_logs(shale(10), sand(10, 0.22), shale(10))
    curves["DPHI"] = (2.65 - curves.pop("RHOB")) / 1.65
    field = make_field(tmp_path, ["A-1"], KNOWN_RW)
    write_log(tmp_path / "logs" / "0.las", "A-1", curves)
    assert at(wellsat.run(field, tmp_path / "out"), 1015, "phi") == pytest.approx(0.22, abs=0.005)


def test_a_well_that_never_reaches_water_borrows_its_rw_and_says_so(tmp_path):
    results = run_wells(tmp_path, NOTHING, Full=[shale(10), sand(30)], Wet=[shale(10), sand(30, sw=1)])
    rw = results.table("parameters").query("parameter == 'rw'").set_index("well")
    assert rw.value.astype(float).tolist() == pytest.approx([0.05, 0.05], rel=0.05)
    assert (
        set(rw.source) == {"picked"} and "Wet" in rw.grounds["Full"] and "water leg at" in rw.grounds["Wet"]
    )
    assert results.qc.query("well == 'Full' and severity == 'warning'").message.str.contains("borrowed").any()
    assert results.table("summary").pay_thickness.tolist() == pytest.approx([30, 0], abs=0.3)


def test_pay_that_no_water_leg_bears_out_is_not_called_sure(tmp_path):
    results = run_beds(tmp_path, [shale(10), sand(30)], NOTHING)
    assert (at(results, 1020), at(results, 1020, "confidence")) == ("oil", "medium")
    assert "no water leg" in at(results, 1020, "reason")


def test_a_well_with_no_clay_indicator_is_taken_as_clean_with_a_warning(tmp_path):
    results = run_beds(tmp_path, [(10, {"RHOB": 2.32, "RT": 31.25})], KNOWN_RW)
    assert at(results, 1005) == "oil"
    assert results.qc.query("severity == 'warning'").message.str.contains("Vsh of 0 is assumed").any()


def test_a_picked_rw_belongs_to_the_zones_own_m(tmp_path):
    results = run_beds(tmp_path, [shale(10), sand(30, sw=1)], "[saturation]\nm = 1.7\n" + NOTHING)
    assert parameter(results, "rw") == pytest.approx(0.05 * 0.2**-0.3, rel=0.03)


def test_the_bottom_hole_temperature_sets_the_gradient(tmp_path):
    wells = "well,bht,td,water_depth\nA-1,65,1625,100\n"
    results = run_beds(tmp_path, [shale(10), sand(30, sw=1)], NOTHING, wells_table=wells)
    assert results.curves().query("1024.8 < md < 1025.2").temperature.mean() == pytest.approx(41, abs=0.1)


def test_analyses_at_several_depths_are_interpolated(tmp_path):
    water = "well,top_md,base_md,rw,temperature\nA-1,1009,1011,0.04,25\nA-1,1029,1031,0.08,25\n"
    results = run_beds(tmp_path, [sand(40, sw=1)], "[temperature]\nvalue = 25\n" + NOTHING, water=water)
    curves = results.curves()
    assert np.interp([1005, 1020, 1035], curves.md, curves.rw) == pytest.approx([0.04, 0.06, 0.08])


def test_a_shaly_model_gets_effective_porosity(tmp_path):
    """Wet, of effective porosity 0.15 and Vsh 0.35."""
    rt = 1 / (0.15**2 / 0.05 + 0.35 / 2)
    shaly = sand(20, GR=55, RHOB=2.65 - 1.65 * (0.15 + 0.35 * 0.1), NPHI=0.15 + 0.35 * 0.34, RT=rt)
    results = run_beds(tmp_path, [shale(10), shaly, shale(10)], SETTINGS.replace("archie", "simandoux"))
    assert (at(results, 1020), at(results, 1020, "phi")) == ("water", pytest.approx(0.15, abs=0.005))
    assert results.table("parameters").query("parameter == 'porosity_basis'").value.item() == "effective"


@pytest.mark.parametrize(("scale", "phi"), [("limestone", 0.20), ("sandstone", 0.18)])
def test_the_neutrons_scale_is_converted(tmp_path, scale, phi):
    results = run_beds(
        tmp_path, [sand(10, NPHI=0.16)], SETTINGS + f'[porosity]\nneutron_matrix = "{scale}"\n'
    )
    assert at(results, 1005, "phi") == pytest.approx(phi, abs=0.002)


def test_the_sonic_takes_the_matrix_of_the_density(tmp_path):
    settings = SETTINGS + '[porosity]\nmethod = "sonic"\nmatrix_density = 2.71\n'
    assert at(run_beds(tmp_path, [sand(10, DT=70)], settings), 1005, "phi") == pytest.approx(0.158, abs=0.002)


def test_a_zone_without_shale_borrows_from_its_well_or_from_another(tmp_path):
    settings = (
        SETTINGS.replace('"archie"', '"indonesia"\nshale_window = 5')
        + "[porosity]\nshale_correction = false\n"
    )
    beds = [shale(10, RT=3.0), sand(30, GR=30)]
    results = run_beds(tmp_path / "one", beds, settings, tops="well,zone,top,base\nA-1,Sand,1020,1040\n")
    assert parameter(results, "rsh") == pytest.approx(3, rel=0.01)
    results = run_wells(tmp_path / "two", settings, Shaly=beds, Clean=[sand(30, GR=30)])
    assert results.qc.query("well == 'Clean'").message.str.contains("rsh = 3, borrowed from Shaly").any()
    with pytest.raises(wellsat.WellsatError, match=r"Set saturation\.rsh"):
        run_wells(tmp_path / "alone", settings, Clean=[sand(30, GR=30)])


def test_a_recipe_for_shale_keeps_the_plain_porosity_method_without_calling_it_given(tmp_path):
    used = run_beds(tmp_path, [shale(10), sand(10)]).table("parameters").set_index("parameter")
    assert used.loc["porosity_method", ["value", "source"]].tolist() == ["neutron_density", "default"]
