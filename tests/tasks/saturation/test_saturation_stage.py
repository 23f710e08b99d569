"""Which parameters a zone gets, what is said of them, and what the cache recomputes."""

import json

import numpy as np
import pytest
from fields import SETTINGS, computed, edit, log_curves, make_field, write_log

import wellsat
from wellsat.petrolib import saturation
from wellsat.petrolib.errors import WellsatError

GIVEN = 'model = "archie"\na = 1.0\nm = 2.0\nn = 2.0\n'
TOPS = "well,zone,top_md,base_md\n" + "".join(
    f"{well},Upper,1010,1020\n{well},Lower,1020.1,1050\n" for well in ("A-1", "B-2")
)


def plugs(factor, n=2.3, well="A-1", md=1012, porosities=(0.1, 0.13, 0.16, 0.19, 0.22, 0.25)):
    return "".join(
        f"{well},P{md}-{k},{md + k},{phi},{sw},{0.1 * factor(phi) / sw**n},0.1\n"
        for k, phi in enumerate(porosities)
        for sw in (1.0, 0.6, 0.3, 0.1)
    )


def lab(*rows):
    return "well,plug,md,phi,sw,rt,rw\n" + "".join(rows)


POWER = lab(plugs(lambda phi: 1.3 / phi**1.8))
EXPONENTIAL = lab(plugs(lambda phi: 400 * np.exp(-14 * phi)))


def field(folder, section, wells=("A-1",), **tables):
    return make_field(folder, wells, SETTINGS.replace(GIVEN, section + "\n"), **tables)


def run(folder, section, wells=("A-1",), **tables):
    return wellsat.run(field(folder, section, wells, **tables), folder / "out")


def sand(results, well="A-1", zone=None):
    curves = results.curves(well)
    return curves[curves["net"] & ((curves["zone"] == zone) if zone else True)]


def assert_archie(rows, **parameters):
    assert len(rows)
    expected = np.minimum(saturation.archie(rows["rt"], rows["phi"], 0.05, **parameters), 1)
    np.testing.assert_allclose(rows["sw"], expected, rtol=1e-5)


def warnings(results):
    return " | ".join(results.qc.query("severity == 'warning'")["message"])


def published(results, name):
    return json.loads((results.folder / f"{name}.json").read_text())


def test_given_parameters_skip_the_calibration(tmp_path):
    results = run(tmp_path, GIVEN, resistivity_index=POWER)
    rows = sand(results)
    assert_archie(rows, a=1, m=2, n=2)
    np.testing.assert_allclose(rows["rtsw"], 4 * 0.05 / rows["phi"] ** 3, rtol=1e-6)
    np.testing.assert_allclose(rows["rtso"], rows["rtsw"] / 0.2**3, rtol=1e-6)
    np.testing.assert_allclose(rows["rtpw"], rows["rtsw"] / rows["sw"] ** 3, rtol=1e-6)
    assert "the calibration is not used" in set(results.qc["action"])


def test_with_no_model_set_the_best_calibration_brings_its_own(tmp_path):
    results = run(tmp_path, "", resistivity_index=EXPONENTIAL)
    assert published(results, "calibration")["groups"][0]["chosen"] == "exponential"
    oil = sand(results).query("md < 1029")
    np.testing.assert_allclose(
        oil["sw"], saturation.exponential(oil["rt"], oil["phi"], 0.05, c1=400, c2=14, n=2.3), rtol=1e-5
    )


def test_a_model_that_is_set_is_kept(tmp_path):
    results = run(tmp_path, 'model = "archie"', resistivity_index=EXPONENTIAL)
    group = published(results, "calibration")["groups"][0]
    used = results.table("parameters").query("stage == 'saturation'").set_index("parameter")["value"]
    assert (used["model"], used["method"]) == ("archie", group["chosen"])
    assert "exponential scores" in group["why"]


@pytest.mark.parametrize(
    ("section", "tables", "expected", "said"),
    [
        ("", {}, {"a": 1, "m": 2, "n": 2}, "a = 1, m = 2, n = 2 by default"),
        ("m = 1.7", {}, {"m": 1.7}, "m = 1.7 given; a = 1, n = 2 by default"),
        (
            "n = 3",
            {"resistivity_index": POWER},
            {"a": 1.3, "m": 1.8, "n": 3},
            "n = 3 given; a = 1.3, m = 1.8 from",
        ),
        ("m = 1.7", {"resistivity_index": POWER}, {"m": 1.7, "n": 2.3}, "a = 1 by default"),
        (
            "a = 1",
            {"resistivity_index": POWER},
            {"m": 1.8 - np.log(1.3) / np.log(0.025**0.5), "n": 2.3},
            "moved so",
        ),
    ],
)
def test_a_mixture_is_never_silent(tmp_path, section, tables, expected, said):
    results = run(tmp_path, section, **tables)
    assert_archie(sand(results), **expected)
    assert said in warnings(results)


def test_each_zone_and_well_has_its_own_model_and_plugs(tmp_path):
    table = lab(plugs(lambda phi: 1.3 / phi**1.8), plugs(lambda phi: 0.8 / phi**2.1, 1.9, md=1030))
    section = '[calibration]\nplugs = "zone"\nmethod = "cape"'
    wells = "well,saturation.m,saturation.n,calibration.method\nA-1,,,\nB-2,2.2,2.1,auto\n"
    results = run(tmp_path, section, ("A-1", "B-2"), resistivity_index=table, tops=TOPS, wells_table=wells)
    assert_archie(sand(results, zone="Upper"), a=1.3, m=1.8, n=2.3)
    assert_archie(sand(results, zone="Lower"), a=0.8, m=2.1, n=1.9)
    assert_archie(sand(results, "B-2"), m=2.2, n=2.1)


def test_a_well_without_plugs_takes_the_fields_fit_and_says_so(tmp_path):
    results = run(tmp_path, '[calibration]\nplugs = "well"', ("A-1", "B-2"), resistivity_index=POWER)
    assert_archie(sand(results, "B-2"), a=1.3, m=1.8, n=2.3)
    assert results.qc[results.qc["message"].str.contains("no fit of its own")]["well"].tolist() == ["B-2"]


def test_samples_beyond_the_plugs_are_flagged(tmp_path):
    tight = lab(plugs(lambda phi: 1 / phi**2, porosities=(0.05, 0.07, 0.09, 0.11, 0.13, 0.15)))
    assert sand(run(tmp_path / "a", "", resistivity_index=tight))["outside_calibration"].all()
    assert not sand(run(tmp_path / "b", "", resistivity_index=POWER))["outside_calibration"].any()


def test_rsh_is_read_from_the_shale_beside_the_zone(tmp_path):
    rows = sand(run(tmp_path, 'model = "simandoux"\nm = 2\nn = 2', tops=TOPS)).query("md < 1029")
    expected = saturation.simandoux(rows["rt"], rows["phi"], 0.05, vsh=rows["vsh"], rsh=2.0)
    np.testing.assert_allclose(rows["sw"], expected, rtol=0.01)


def test_an_impossible_laminated_solution_is_warned_of(tmp_path):
    assert "more resistive than poupon allows" in warnings(
        run(tmp_path, 'model = "poupon"\nm = 2\nn = 2\nrsh = 0.5')
    )


def test_a_log_without_resistivity_has_no_saturation(tmp_path):
    path = field(tmp_path, 'model = "indonesia"\nm = 2\nn = 2')
    write_log(tmp_path / "logs" / "0.las", "A-1", {k: v for k, v in log_curves().items() if k != "RT"})
    results = wellsat.run(path, tmp_path / "out")
    assert results.curves("A-1")["sw"].isna().all()
    assert "no deep resistivity" in warnings(results)


@pytest.mark.parametrize(
    ("section", "tables", "said"),
    [
        ('model = "simandou"', {}, 'Did you mean "simandoux"'),
        ('model = "exponential"', {}, "Give saturation.c1"),
        ("c1 = 400", {}, "belong together"),
        ('model = "waxman_smits"', {}, "needs Qv"),
        ('model = "waxman_smits"\nqv = 0.3', {}, "formation temperature"),
        ('[calibration]\nmethod = "cape"', {}, "needs laboratory plugs"),
        (
            'model = "archie"\n[calibration]\nmethod = "exponential"',
            {"resistivity_index": POWER},
            "no parameters for",
        ),
        (
            "",
            {"resistivity_index": lab(plugs(lambda phi: 1 / phi**2, porosities=(0.1, 0.2)))},
            "too few plugs",
        ),
        ("[saturation.classes.I]\nm = 2\nn = 2", {}, "rock_classes.method"),
    ],
)
def test_what_a_model_lacks_is_a_settings_error(tmp_path, section, tables, said):
    with pytest.raises(WellsatError, match=said) as raised:
        run(tmp_path, section, **tables)
    assert raised.value.exit_status == 2


def core(md=range(1012, 1048, 3), well="A-1", model=saturation.archie, **parameters):
    logs = log_curves()
    rows = [
        (d, min(float(model(np.interp(d, logs["DEPT"], logs["RT"]), 0.2, 0.05, **parameters)), 1)) for d in md
    ]
    return "well,md,phi,sw\n" + "".join(f"{well},{d},0.2,{sw:.4f}\n" for d, sw in rows)


def test_the_comparison_finds_the_model_that_made_the_core(tmp_path):
    cored = core(model=saturation.indonesia, vsh=0.05, rsh=0.5)
    result = published(run(tmp_path, GIVEN + "rsh = 0.5\nsweep_n = [1.5, 2, 4]", core=cored), "comparison")
    assert result["ranking"][0]["model"] == "indonesia"
    archie = next(row for row in result["ranking"] if row["model"] == "archie")
    assert archie["bias"] == pytest.approx(
        np.mean(result["points"]["sw"]["archie"]) - np.mean(result["points"]["core_sw"]), abs=1e-5
    )
    assert {row["model"] for row in result["skipped"]} == {"exponential", "rock_class", "waxman_smits"}
    low, same, high = (step["bias"] for step in result["sweep"]["n"])
    assert low < same == pytest.approx(result["run"]["bias"]) and same < high


def test_a_sweep_needs_no_core(tmp_path):
    results = run(tmp_path, GIVEN + "sweep_m = [1.8, 2.0]")
    rows = sand(results)
    lower, same = results.table("sweep")["sw"]
    assert lower < same == pytest.approx(np.average(rows["sw"], weights=rows["phi"]))
    assert published(results, "comparison")["ranking"] == []


def test_only_what_learns_from_a_change_is_recomputed(tmp_path):
    path = field(tmp_path, "n = 2.0", ("A-1", "B-2"), resistivity_index=POWER, core=core())
    wellsat.run(path, tmp_path / "out")
    edit(path, "n = 2.0", "n = 2.2")
    stages = computed(wellsat.run(path, tmp_path / "out"))
    assert stages["saturation"] == 2
    assert {"ingest", "qc", "porosity", "calibration", "swir", "water"}.isdisjoint(stages)
    write_log(tmp_path / "logs" / "1.las", "B-2", log_curves(9), kb=25.0)
    stages = computed(wellsat.run(path, tmp_path / "out"))
    assert stages["saturation"] == 1
    assert {"calibration", "comparison"}.isdisjoint(stages)


def test_volve_ranks_the_models_against_the_core_of_19_a(volve):
    result = published(volve, "comparison")
    errors = [row["mean_absolute_error"] for row in result["ranking"]]
    assert result["wells"] == ["15/9-19 A"]
    assert result["plugs"] >= 60
    assert len(errors) >= 8
    assert errors == sorted(errors)
    assert result["run"]["mean_absolute_error"] < 0.08


def test_waxman_smits_takes_corrected_parameters_and_qv_from_the_plugs(tmp_path):
    def rt(sw, phi):
        conductance = saturation.cation_conductance(25, 0.1)
        return saturation.waxman_smits_rt(
            sw, phi, 0.1, qv=0.02 / phi**2, conductance=conductance, m=2.1, n=2.2
        )

    rows = [
        f"A-1,{k},{phi},{sw},{rt(sw, phi)},0.1,25,{0.02 / phi**2}\n"
        for k, phi in enumerate((0.1, 0.14, 0.18, 0.22, 0.26, 0.3))
        for sw in (1.0, 0.5, 0.2)
    ]
    table = "well,plug,phi,sw,rt,rw,temperature,qv\n" + "".join(rows)
    oil = sand(
        run(tmp_path, 'model = "waxman_smits"\n[temperature]\nvalue = 60', resistivity_index=table)
    ).query("md < 1029")
    clay = {"qv": 0.02 / oil["phi"] ** 2, "conductance": saturation.cation_conductance(60, 0.05)}
    np.testing.assert_allclose(
        oil["sw"], saturation.waxman_smits(oil["rt"], oil["phi"], 0.05, m=2.1, n=2.2, **clay), rtol=1e-4
    )


def test_given_c1_and_c2_take_n_from_plugs_that_have_no_f(tmp_path):
    table = "plug,sw,resistivity_index\n" + "".join(
        f"{k},{sw},{sw**-2.4}\n" for k in range(6) for sw in (0.7, 0.3)
    )
    oil = sand(run(tmp_path, "c1 = 400\nc2 = 14", resistivity_index=table)).query("md < 1029")
    np.testing.assert_allclose(
        oil["sw"], saturation.exponential(oil["rt"], oil["phi"], 0.05, c1=400, c2=14, n=2.4), rtol=1e-5
    )


def test_each_sample_takes_the_law_of_its_rock_class(tmp_path):
    from_plugs = plugs(lambda phi: 1.3 / phi**1.8, md=1012), plugs(lambda phi: 0.9 / phi**2.2, 1.9, md=1002)
    classed = [rows.replace("\n", f",{name}\n") for rows, name in zip(from_plugs, ("I", "II"), strict=True)]
    table = lab(*classed).replace("rw\n", "rw,rock_class\n")
    results = run(tmp_path, '[rock_classes]\nmethod = "given"', resistivity_index=table)
    curves = results.curves("A-1")
    assert published(results, "calibration")["groups"][0]["chosen"] == "rock_class"
    assert_archie(curves[curves["rock_class"] == "I"], a=1.3, m=1.8, n=2.3)
    assert_archie(curves[curves["rock_class"] == "II"], a=0.9, m=2.2, n=1.9)
