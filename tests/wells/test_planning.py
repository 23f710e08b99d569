"""Which logs, rows and settings end up with which well."""

import numpy as np
import pandas as pd
import pytest
from fields import SETTINGS, edit, log_curves, make_field, write, write_log

import wellsat


def run(field):
    return wellsat.run(field, field.parent / "out")


def run_with_failures(field):
    with pytest.warns(UserWarning, match="failed"):
        return run(field)


def test_a_setting_rises_from_field_to_zone_to_well(tmp_path):
    tops = "well,zone,top,base\n" + "".join(f"{w},Upper,1010,1020\n{w},Lower,1020,1050\n" for w in "AB")
    settings = SETTINGS + '[porosity]\nmethod = "neutron_density_weighted"\noffset = 0.01\n'
    settings += "[zones.upper.porosity]\noffset = 0.02"
    field = make_field(
        tmp_path, ["A", "B"], settings, tops=tops, wells_table="well,porosity.offset\nA,\nB,0.04\n"
    )
    curves = run(field).curves()
    assert curves.groupby(["well", "zone"]).phi.mean().round(2).to_dict() == {
        ("A", "Lower"): 0.21,
        ("A", "Upper"): 0.22,
        ("B", "Lower"): 0.24,
        ("B", "Upper"): 0.24,
    }
    outside = curves[curves.zone.isna()]
    assert len(outside) and outside.sw.isna().all() and outside.gr.notna().all()


def test_wells_are_spelt_as_in_the_wells_table(tmp_path):
    wells = "well,kb\n15/9-F-1 C,30\n007,30\nNot logged,30\n"
    results = run(make_field(tmp_path, ["NO 15_9-F-1_C", "007", "New"], wells_table=wells))
    assert results.contacts.well.tolist() == ["15/9-F-1 C", "007", "New"]
    assert (results.contacts.odt_md - results.contacts.odt_tvdss).round(3).tolist() == [30, 30, 25]
    said = results.qc.groupby("well").message.sum()
    assert "no log" in said["Not logged"] and "not in the wells table" in said["New"]
    assert "30.00 m in the wells table, but 25.00 m" in said["007"]


def test_files_of_a_campaign_are_spliced_and_a_relogging_stays_apart(tmp_path):
    field = make_field(tmp_path, [])
    first = log_curves()
    for name, rows in {"upper": slice(0, 130), "lower": slice(110, None)}.items():
        write_log(
            tmp_path / "logs" / f"{name}.las", "A", {k: v[rows] for k, v in first.items()}, "2011-03-02"
        )
    write_log(tmp_path / "logs" / "later.las", "A", log_curves(1, contact=1022), "2019-08-20")
    results = run(field)
    assert results.contacts.logged.tolist() == ["2011-03-02", "2019-08-20"]
    assert results.contacts.odt_md.tolist() == pytest.approx([1030, 1022], abs=0.5)
    assert results.curves().groupby("logged").size().tolist() == [241, 241]


def test_a_well_matched_by_its_header_gets_its_own_choice_of_curve(tmp_path):
    field = make_field(tmp_path, ["A"], wells_table="well,curves.rt\nA,\nB,MINE\n")
    write_log(tmp_path / "logs" / "b.las", "B", log_curves() | {"MINE": log_curves(contact=1040)["RT"]})
    assert run(field).contacts.odt_md.tolist() == pytest.approx([1030, 1040], abs=0.5)


def test_a_survey_gives_true_vertical_depth(tmp_path):
    survey = "well,md,inclination,azimuth\nA,0,60,90\nA,1100,60,90\n"
    results = run(make_field(tmp_path, ["A", "B"], surveys=survey))
    np.testing.assert_allclose(results.curves("A").tvdss, results.curves("A").md / 2 - 25, atol=1e-4)
    assert results.qc.query("action == 'taken as vertical'").well.tolist() == ["B"]


def test_a_logs_own_vertical_depth_serves_where_there_is_no_survey(tmp_path):
    field, curves = make_field(tmp_path, []), log_curves()
    write_log(tmp_path / "logs" / "a.las", "A", curves | {"TVDSS": -curves["DEPT"] / 2})
    np.testing.assert_allclose(run(field).curves().tvdss, curves["DEPT"] / 2)


def test_a_well_without_tops_is_not_interpreted_and_the_run_says_so(tmp_path):
    settings = SETTINGS.replace("false", "true") + "[uncertainty]\nenabled = true"
    results = run(make_field(tmp_path, ["A", "B"], settings, tops="well,zone,top,base\nA,Sand,1005,1055\n"))
    assert results.contacts.well.tolist() == ["A"]
    assert results.curves("B").sw.isna().all()
    assert results.qc.query("well == 'B'").message.str.contains("no zone").any()


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        ({"wells_table": "well,saturation.n\nA,\nB,two\n"}, "saturation.n is 'two'"),
        (
            {"wells_table": "well,logs\nA,logs/0.las\nB,logs/1.las;logs/lost.las\n"},
            "lost.las: there is no such",
        ),
        ({"wells_table": "well,survey\nA,\nB,lost.csv\n"}, "lost.csv: there is no such"),
        ({"tops": "well,zone,top,base\nA,Sand,1005,1055\nB,Sand,1055,1005\n"}, "tops.csv"),
    ],
)
def test_a_fault_in_one_wells_inputs_fails_that_well_alone(tmp_path, tables, cause):
    results = run_with_failures(make_field(tmp_path, ["A", "B"], **tables))
    assert list(results.failed) == ["B"] and cause in results.failed["B"]
    assert results.contacts.well.tolist() == results.curves().well.unique().tolist() == ["A"]
    assert results.qc.query("severity == 'error'").well.tolist() == ["B"]


def test_an_unreadable_tops_table_stops_the_run(tmp_path):
    with pytest.raises(wellsat.WellsatError, match=r"tops\.csv"):
        run(make_field(tmp_path, tops="nothing,that,fits\n1,2,3\n"))


def test_a_zone_that_the_tops_lack_is_refused(tmp_path):
    field = make_field(
        tmp_path, ["A"], SETTINGS + "[zones.Snad.shale]\n", tops="well,zone,top,base\nA,Sand,1,2\n"
    )
    with pytest.raises(wellsat.WellsatError, match='Did you mean "Sand"'):
        run(field)


def test_a_wide_pattern_does_not_take_our_exports_for_logs(tmp_path):
    field = make_field(tmp_path, ["A"], SETTINGS.replace("las = false", "las = true"))
    edit(field, "logs/*.las", "**/*.LAS")
    write(tmp_path / "logs" / "._0.las", b"\x00a resource fork")
    run(field)
    assert list(run(field).run["inputs"]) == ["logs/0.las"]


@pytest.mark.parametrize("wells", ["well\nA\nB\n", "well,logs\nA,both.csv\nB,both.csv\n"])
def test_an_unreadable_well_of_a_shared_file_fails_and_never_gets_the_others_log(tmp_path, wells):
    field = make_field(tmp_path, [], wells_table=wells)
    good = pd.DataFrame(log_curves()).assign(WELL="A")
    write(tmp_path / "both.csv", pd.concat([good, good.assign(WELL="B", DEPT=np.nan)]).to_csv(index=False))
    edit(field, "logs/*.las", "both.csv")
    results = run_with_failures(field)
    assert list(results.failed) == ["B"] and "both.csv" in results.failed["B"]
    assert results.contacts.well.tolist() == ["A"]
