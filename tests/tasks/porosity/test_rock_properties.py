import numpy as np
import pytest
from fields import SETTINGS, log_curves, make_field, write_log

import wellsat


def run(tmp_path, settings=SETTINGS, curves=None):
    field = make_field(tmp_path, ["A-1"], settings)
    if curves:
        write_log(tmp_path / "logs" / "0.las", "A-1", curves)
    return wellsat.run(field, tmp_path / "out")


def sand(results):
    return results.curves().query("1012 < md < 1048")


def test_end_points_are_picked_from_the_log_and_reported(tmp_path):
    results = run(tmp_path, SETTINGS.replace("gr_clean = 20\ngr_shale = 120", 'method = "linear"'))
    used = results.table("parameters").set_index("parameter").value
    assert (float(used["gr_clean"]), float(used["gr_shale"])) == pytest.approx((23.5, 121), abs=1)
    assert results.qc.message.str.contains("end points picked").any()


def test_a_log_with_no_shale_is_not_stretched_into_some(tmp_path):
    curves = log_curves()
    curves["GR"] = np.random.default_rng(0).normal(25, 4, len(curves["GR"]))
    results = run(tmp_path, SETTINGS.replace("gr_clean = 20\ngr_shale = 120", 'method = "linear"'), curves)
    assert sand(results).net.all()
    assert results.qc.query("severity == 'warning'").message.str.contains("end points assumed").any()


def test_the_shale_correction_takes_all_porosity_from_shale(tmp_path):
    curves = run(tmp_path, SETTINGS + "[porosity]\nshale_correction = true").curves()
    assert curves.query("md < 1009").phi.mean() < 0.005
    assert curves.query("1012 < md < 1048").phi.mean() == pytest.approx(0.2 - 0.05 * 0.18, abs=0.002)


@pytest.mark.parametrize(
    ("absent", "lost", "said"),
    [
        ("GR", "vsh", "no gr"),
        ("NPHI", "phi", "no nphi"),
        ("RHOB", "sw", "no rhob"),
        ("RT", "sw", "resistivity"),
    ],
)
def test_an_absent_log_leaves_its_results_missing(tmp_path, absent, lost, said):
    results = run(tmp_path, curves={name: values for name, values in log_curves().items() if name != absent})
    assert sand(results)[lost].isna().all()
    assert set(sand(results).fluid) == {"unknown"}
    assert results.contacts[["odt_md", "wut_md"]].isna().all().all()
    assert results.qc.query("severity != 'info'").message.str.contains(said).any()


def test_temperature_follows_its_gradient_in_the_fields_unit(tmp_path):
    feet = '[field]\ndepth_unit = "ft"\n[temperature]\nvalue = 50\ntvdss = 3000\ngradient = 0.01'
    curves = run(tmp_path, SETTINGS + feet).curves()
    assert curves.md.iloc[0] == pytest.approx(1000 / 0.3048)
    np.testing.assert_allclose(curves.temperature, 50 + 0.01 * (curves.tvdss - 3000))


def test_a_supplied_curve_is_used_only_when_asked_for(tmp_path):
    curves = log_curves() | {"PHIE": np.full(241, 0.3)}
    assert sand(run(tmp_path, curves=curves)).phi.mean() == pytest.approx(0.2, abs=0.002)
    asked = SETTINGS + '[curves]\nphi = "PHIE"\n[porosity]\nmethod = "curve"'
    assert sand(run(tmp_path, asked, curves)).phi.mean() == pytest.approx(0.3)
