"""Volve's four cased-hole runs, its formation pressures, and the operator's flooded intervals."""

import json

import numpy as np
import pandas as pd
import pytest

import wellsat

pytestmark = pytest.mark.slow
F4, F14, F1C = "15/9-F-4", "15/9-F-14", "15/9-F-1 C"


def repeat_field(shared_data, folder, measured, only=None):
    """Volve's own field file, with a row more for each run that has that curve."""
    volve, repeat = shared_data / "volve", shared_data / "volve_repeat"
    wells = pd.read_csv(volve / "wells.csv", dtype=str)
    wells = wells[wells["well"].isin(only or wells["well"])]
    for column in ("logs", "survey"):
        wells[column] = [str(volve / name) for name in wells[column]]
    runs = pd.read_csv(repeat / "runs.csv").dropna(subset=f"{measured}_file")
    later = runs[["well", "logged"]].assign(logs=[str(repeat / name) for name in runs[f"{measured}_file"]])
    later[f"curves.{measured}"] = runs[f"{measured}_curve"]
    pd.concat([wells, later]).to_csv(folder / "wells.csv", index=False)
    tables = "".join(f"\n{kind} = '{repeat / kind}.csv'" for kind in ("pressures", "perforations"))
    text = (volve / "field.toml").read_text()
    text = text.replace('"tops.csv"', f"'{volve / 'tops.csv'}'{tables}").replace('"core/', f'"{volve}/core/')
    (folder / "field.toml").write_text(f"{text}\n[output]\nlas = false\nexcel = false\n")
    return folder / "field.toml"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("volve-repeat")


@pytest.fixture(scope="module")
def results(shared_data, folder):
    return wellsat.run(repeat_field(shared_data, folder, "sw"), folder / "out")


def share_covered(rows, top, base):
    return (rows["base_md"].clip(top, base) - rows["top_md"].clip(top, base)).sum() / (base - top)


def test_the_mean_sw_of_the_injector_through_the_years(results):
    net = results.curves().query("well == @F4 and net and md < 3397")
    assert net.groupby("logged")["sw"].mean().tolist() == pytest.approx([0.18, 0.47, 0.67], abs=0.03)


def test_the_top_of_the_sweep_in_the_injector(results):
    swept = results.table("flooding").query("well == @F4 and state == 'swept'")
    assert swept.groupby("logged")["top_md"].min().tolist() == pytest.approx([3293, 3252], abs=5)


@pytest.mark.parametrize(("well", "top", "base"), [(F14, 3525, 3575), (F1C, 3705, 3755)])
def test_the_unswept_sands_lead_the_remaining_oil(results, well, top, base):
    assert (
        share_covered(results.table("flooding").query("well == @well and state == 'unswept'"), top, base)
        > 0.9
    )
    assert share_covered(results.table("remaining_oil").head(2).query("well == @well"), top, base) > 0.9


def test_the_sweep_is_along_layers_and_no_field_contact_is_claimed(results):
    assert set(results.table("flooding_zones")["pattern"]) == {"layers"}
    assert json.loads((results.folder / "timelapse.json").read_text())["groups"][0]["odt"]["rise"] is None
    findings = (
        (results.folder / "report.html").read_text().partition("What was found")[2].partition("</ul>")[0]
    )
    assert "No field-wide contact is seen" in findings
    assert not any(depth in findings for depth in ("2912", "3020", "3021"))


def test_possibly_swept_against_the_operators_flooded_intervals(results, shared_data):
    md = results.curves().query("well == @F1C and logged == '2014-03' and net")["md"].to_numpy()[:, None]
    layers = results.table("layers").query("well == @F1C and logged == '2014-03'")
    flagged, flooded = (
        ((md >= rows["top_md"].to_numpy()) & (md <= rows["base_md"].to_numpy())).any(axis=1)
        for rows in (
            layers[layers["flags"].str.contains("possibly_swept")],
            pd.read_csv(shared_data / "answers" / "volve_flooded.csv"),
        )
    )
    assert flagged[flooded].mean() >= 0.85
    assert flooded[flagged].mean() >= 0.70


def test_the_pressure_gradients(results):
    units = results.table("pressure_gradients")
    water = units.query("well == '15/9-19 BT2' and zone == 'Hugin'")
    assert water["gradient_bar_per_m"].tolist() == pytest.approx([0.105], abs=0.003)
    oil = units.query("well == @F1C")
    assert oil["fluid"].tolist() == ["oil", "oil"]
    assert oil["gradient_bar_per_m"].between(0.070, 0.077).all()
    assert units.query("well == '15/9-F-1 A'")["fluid"].tolist() == ["water"]
    assert results.table("free_water_levels").empty


def test_sigma_reports_no_oil_in_flooded_rock_without_a_warning(shared_data, tmp_path):
    results = wellsat.run(
        repeat_field(shared_data, tmp_path, "sigma", [F4, F1C, "15/9-19 A"]), tmp_path / "out"
    )
    warnings = results.table("qc").query("severity == 'warning' and message.str.contains('reads as oil')")
    assert {F4, F1C} <= set(warnings["well"])
    assert np.all(results.table("remaining_oil")["note"].str.contains("fresh flood water"))
