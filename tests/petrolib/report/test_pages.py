"""What the field-wide pages say, read without a browser."""

import html
import re
import shutil

import pandas as pd
import pytest

import wellsat
from wellsat.petrolib.report.charts.timelapse import contacts_by_year, leading_groups
from wellsat.petrolib.report.outline import outline
from wellsat.petrolib.report.pages.calibration import calibration_sections
from wellsat.petrolib.report.pages.headlines import headlines
from wellsat.petrolib.report.results import Field, ResultFiles
from wellsat.petrolib.report.site import field_pages
from wellsat.petrolib.synthetic import write_field


def text_of(path):
    return html.unescape(path.read_text(encoding="utf-8"))


def test_the_headlines_count_what_was_found_and_what_was_not(awkward):
    said = " ".join(headlines(ResultFiles.in_folder(awkward)))
    assert "7 wells interpreted, logged 2010 to 2016; 1 well failed." in said
    assert "Oil pay in 6 wells" in said
    assert "The fluid type is undetermined in 1 well." in said
    assert "ODT is a contact in 6 wells (1004.9 m TVDSS)" in said


def test_a_synthetic_field_is_called_so_whatever_its_name(demo, awkward):
    assert Field("North", "m", "oil", True).title == "North (synthetic)"
    assert all("Synthetic data" in text_of(page) for page in demo.glob("report/**/*.html"))
    assert "Synthetic data" not in text_of(awkward / "report.html")


def test_the_timelapse_chart_keeps_limits_apart_from_contacts(demo):
    files = ResultFiles.in_folder(demo)
    series = {
        found.name.split(" (")[0]: found for found in contacts_by_year(files, leading_groups(files)[0]).series
    }
    picks = pd.read_csv(demo / "timelapse.csv")
    for kind, name in (("contact", "ODT"), ("limit", "ODT limit")):
        assert list(series[name].y) == picks.loc[picks["odt_kind"] == kind, "odt_tvdss"].tolist()
    assert series["ODT limit"].hollow
    assert any(series["ODT"].error[1])


def test_a_stage_that_failed_is_not_passed_off_as_missing_data(awkward):
    files = ResultFiles.in_folder(awkward)
    failed = ResultFiles(files.paths, files.run | {"failed_stages": {"validation": {"error": "It broke."}}})
    assert calibration_sections(files)[-1].blocks[0].text.startswith("No well tests were given")
    assert calibration_sections(failed)[-1].blocks[0].lines == ["It broke."]


def test_the_inputs_page_names_every_file_with_its_hash(awkward):
    page, run = text_of(awkward / "report" / "inputs.html"), ResultFiles.in_folder(awkward).run
    assert run["inputs"]
    assert all(name in page and digest in page for name, digest in run["inputs"].items())


@pytest.mark.parametrize(
    ("rock", "calibration", "well"),
    [
        ("tight-gas", "Classes on core", "GDT"),
        ("low-contrast", "Water spectra of the tests", "Water spectra"),
    ],
)
def test_the_other_methods_have_their_charts(tmp_path, rock, calibration, well):
    out = wellsat.run(write_field(tmp_path / "field", wells=4, rock=rock), tmp_path / "out").folder
    assert calibration in text_of(out / "report" / "calibration.html")
    assert well in text_of(min((out / "report" / "wells").iterdir()))


def test_the_headline_says_that_the_thickest_pay_is_in_a_high_angle_hole(volve):
    assert "in 15/9-F-14. That hole is far from vertical" in " ".join(
        headlines(ResultFiles.in_folder(volve.folder))
    )


def test_the_real_fields_have_a_page_for_every_well(volve, costa):
    for results, wells, unit in ((volve, 10, "m"), (costa, 11, "ft")):
        assert len(list((results.folder / "report" / "wells").iterdir())) == wells
        assert f"ODT TVDSS ({unit})" in text_of(results.folder / "report.html")
    assert "Sw from logs against core" in text_of(volve.folder / "report" / "calibration.html")


@pytest.mark.parametrize("zones", [1, 8])
def test_the_field_page_of_1000_wells_is_under_10_mb_with_all_that_it_loads(demo, tmp_path, zones):
    files = ResultFiles.in_folder(demo)
    record, names = files.records[0], [f"Platform {number // 40} well {number}" for number in range(1000)]
    shutil.copy(demo / "timelapse.json", tmp_path)
    zone_names = ["Main", *(f"Zone {number}" for number in range(1, zones))]
    for table in ("contacts", "summary", "timelapse", "uncertainty", "layers", "qc"):
        rows = pd.read_csv(demo / f"{table}.csv").query("well == @record.well and logged == @record.logged")
        copies = pd.DataFrame({"well": names}).merge(rows.drop(columns="well").head(5), how="cross")
        if table in ("contacts", "summary"):
            copies = copies.drop(columns="zone").merge(pd.DataFrame({"zone": zone_names}), how="cross")
        copies.to_csv(tmp_path / f"{table}.csv", index=False)
    first = files.run["wells"][record.well]
    wells = {name: first | {"records": [first["records"][0] | {"stem": name}]} for name in names}
    large = ResultFiles({path.name: path for path in tmp_path.iterdir()}, files.run | {"wells": wells})

    pages = field_pages(large, dict.fromkeys(names, outline(files.well(record))))
    loaded = re.findall(r'(?:src|href)="(report/[^"]+\.(?:js|css))"', pages["report.html"].decode())
    assert names[-1].encode() in pages["report.html"]
    assert "report/assets/plotly.min.js" in loaded
    assert sum(len(pages[name]) for name in ["report.html", *loaded]) < 10_000_000
