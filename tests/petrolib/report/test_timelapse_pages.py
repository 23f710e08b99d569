import re

import pytest
from fields import SETTINGS, log_curves, make_field, write, write_log
from repeat_logs import cased_curves, cased_field
from typer.testing import CliRunner

import wellsat
from wellsat.cli.main import app
from wellsat.petrolib.report.log.layout import interpreted_log
from wellsat.petrolib.report.log.repeat_tracks import repeat_tracks
from wellsat.petrolib.report.pages.field_contacts import contact_lines
from wellsat.petrolib.report.results import ResultFiles


@pytest.fixture(scope="module")
def swept(tmp_path_factory):
    folder = tmp_path_factory.mktemp("swept")
    pressures = "".join(
        f"A-1,{md},{100 + max(0.07 * (md - 1040), 0.105 * (md - 1040))}\n" for md in range(1012, 1050, 2)
    )
    field = cased_field(
        folder,
        {"2015": cased_curves((1018, 1024)), "2018": cased_curves((1014, 1024), seed=2)},
        settings=SETTINGS.replace("report = false", ""),
        perforations="well,top,base,date\nA-1,1016,1022,2011\n",
        pressures="well,md,pressure (bar)\n" + pressures,
    )
    return wellsat.run(field, folder / "out").folder


def test_the_pages_name_the_workover(swept):
    assert "The largest bypassed pay is in A-1, 1024 to 1040 m MD" in (swept / "report.html").read_text()
    page = (swept / "report" / "timelapse.html").read_text()
    assert re.findall("<h2>(.*)</h2>", page)[:2] == ["Remaining oil", "Swept perforations"]
    assert "Free-water level TVDSS" in page


def test_a_printed_log_has_every_dates_sw(swept, tmp_path):
    files = ResultFiles.in_folder(swept)
    log = repeat_tracks(files)["A-1"].added_to(interpreted_log(files.well(files.records[0])))
    at = log.samples.set_index("md").loc[1016]
    assert [at[f"sw {year}"] for year in (2010, 2015, 2018)] == pytest.approx([0.2, 0.2, 0.8], abs=0.06)
    out = tmp_path / "log.png"
    assert CliRunner().invoke(app, ["plot", "A-1", "--results", str(swept), "--out", str(out)]).exit_code == 0


@pytest.mark.slow
def test_the_reader_steps_through_the_years_and_sees_every_date_on_the_log(swept, visit):
    page = visit.page
    page.goto((swept / "report" / "timelapse.html").as_uri())
    page.wait_for_function("document.getElementById('years').data")
    top_of_sweep = "Math.min(...(years.data.find((t) => t.name === 'Swept')?.y.filter(Boolean) ?? [0]))"
    tops = [page.evaluate(top_of_sweep)]
    for year in ("2015", "2010"):
        page.click("#years-previous")
        assert page.inner_text("#years-shown") == year
        tops.append(page.evaluate(top_of_sweep))
    assert tops == pytest.approx([989, 993, 0], abs=0.3)
    page.goto((swept / "report" / "wells" / "A-1+2010.html").as_uri())
    page.wait_for_function("document.getElementById('log').data")
    header = page.inner_text("#log-header")
    assert all(word in header for word in ("Sw by date", "2015", "2018", "Swept", "Perf."))


def test_a_perched_contact_is_not_given_as_the_fields(tmp_path):
    for name, contact in (("A", 1020), ("B", 1044), ("C", 1045)):
        write_log(tmp_path / f"{name}.las", name, log_curves(contact=contact), kb=25)
    field = write(tmp_path / "field.toml", f'[inputs]\nlogs = "*.las"\n{SETTINGS}')
    odt, _, local = contact_lines(ResultFiles.in_folder(wellsat.run(field, tmp_path / "out").folder))
    assert odt == "ODT is a contact in 2 wells (1018.9 to 1019.9 m TVDSS)."
    assert local.startswith("The water in A lies in another compartment or field, or is perched: C has oil")


@pytest.fixture(scope="module")
def zoned(tmp_path_factory):
    """The contact is in Middle. Only B has a survey, and its hole is at 60 degrees."""
    folder = tmp_path_factory.mktemp("zoned")
    zones = (("Cap", 1000, 1010), ("Upper", 1010, 1020), ("Middle", 1020, 1040), ("Wet", 1040, 1060))
    field = make_field(
        folder,
        ("A", "B", "C"),
        SETTINGS.replace("report = false", ""),
        wells_table="well,logged,x,y\nA,2010,500,0\nB,2012,9000,0\nC,2014,100,0\n",
        tops="well,zone,top,base\n"
        + "".join(f"{w},{z},{top},{base}\n" for w in "ABC" for z, top, base in zones),
        surveys="well,md,inclination,azimuth\nB,0,60,90\nB,1100,60,90\n",
    )
    said = CliRunner().invoke(app, ["run", str(field), "--out", str(folder / "out"), "--no-server"]).output
    return folder / "out", said


def test_the_timelapse_page_leads_with_the_contacts_and_leaves_out_wet_zones(zoned):
    page = (zoned[0] / "report" / "timelapse.html").read_text()
    assert re.findall("<h2>Contacts: (.*)</h2>", page) == ["Middle", "Upper"]
    assert re.findall(r'"well":"(\w)"', page) == ["C", "A", "B"]  # from west to east


def test_a_wells_page_folds_the_layers_of_zones_without_pay(zoned):
    layers = (zoned[0] / "report" / "wells" / "A+2010.html").read_text().partition("<h2>Layers")[2]
    shown, _, folded = layers.partition("Zones without pay")
    assert ("<td>Middle" in shown, "<td>Wet" in shown, "<td>Wet" in folded) == (True, False, True)


def test_the_pay_of_a_high_angle_hole_is_marked(zoned):
    out, said = zoned
    assert {line[0] for line in said.splitlines() if re.search(r"~\d", line)} == {"B"}
    assert (out / "report.html").read_text().count("<small>high angle") == 2
