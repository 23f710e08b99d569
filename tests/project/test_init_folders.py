"""What init makes of folders that nobody prepared."""

import tomllib

import openpyxl
import pandas as pd
import pytest
from fields import log_curves, write, write_log

import wellsat
from wellsat.project.init.draft import draft_field_file

QUIET = "\n[output]\nlas = false\nreport = false\nexcel = false\n"


def inputs(drafted):
    return tomllib.loads(drafted.path.read_text(encoding="utf-8"))["inputs"]


def wells(drafted):
    return [line.split("  ")[0] for line in drafted.curve_table[1:]]


def run(drafted, out):
    write(drafted.path, drafted.path.read_text(encoding="utf-8") + QUIET)
    return wellsat.run(drafted.path, out)


def write_workbook(path, sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)


def test_every_other_file_is_listed_and_none_becomes_a_well(tmp_path):
    write_log(tmp_path / "a.las", "A-1")
    depths = [1010 + step for step in range(12)]
    gamma = [["Depth (m)", "Gamma"], *([md, 30 + md % 7] for md in depths)]
    write_workbook(
        tmp_path / "lab.xlsx", {"Spectral": gamma, "Plugs": [["Sample", "Depth", "RHOB"], [1, 1010, 2.1]]}
    )
    write_workbook(tmp_path / "scans.xlsx", {"Tray 1": gamma, "Tray 2": gamma})
    write(tmp_path / "A-1 core gamma.csv", "Well,Depth,GR\n" + "".join(f"A-1,{md},31\n" for md in depths))
    write(tmp_path / "production.csv", "Well,Date,Oil,Gas\nA-1,2014-04-07,10,200\n")
    write(tmp_path / "regional.csv", "Well,KB\nZ-9,30\n")
    write(tmp_path / "NOTICE.txt", "The Well Log files were converted.\nThey may not be resold.\n")
    write(tmp_path / "report.pdf", "%PDF")
    others = {path.name for path in tmp_path.iterdir()} - {"a.las"}
    drafted = draft_field_file(tmp_path)
    assert wells(drafted) == ["A-1"] and inputs(drafted) == {"logs": ["a.las"]}
    assert {line.split(": ")[0] for line in drafted.left_out} == others


def test_a_workbook_of_logs_still_gives_a_well_for_each_sheet(tmp_path):
    frame = pd.DataFrame(log_curves())
    rows = [list(frame), *frame.to_numpy().tolist()]
    write_workbook(tmp_path / "logs.xlsx", {"A-1": rows, "B-2": rows})
    assert wells(draft_field_file(tmp_path)) == ["A-1", "B-2"]


def test_each_table_of_a_workbook_is_used(tmp_path):
    write_log(tmp_path / "a.las", "A-1")
    sheets = {
        "Heads": [["Well", "KB"], ["A-1", 30]],
        "Picks": [["Well", "Surface", "MD"], ["A-1", "Tarn", 1010]],
    }
    write_workbook(tmp_path / "field.xlsx", sheets)
    found = inputs(draft_field_file(tmp_path))
    assert (found["wells"]["sheet"], found["tops"]["sheet"]) == ("Heads", "Picks")


def test_the_only_well_does_not_get_the_tops_of_another(tmp_path):
    write_log(tmp_path / "a.las", "Kestrel 1")
    for name in ("tern_2.csv", "formation_tops_final.csv"):
        write(tmp_path / name, "Formation,MD\nTarn,1010\n")
    assert inputs(draft_field_file(tmp_path))["tops"]["file"] == "formation_tops_final.csv"


def test_tables_of_wells_complete_each_other(tmp_path):
    folder = tmp_path / "field"
    write_log(folder / "a.las", "Kestrel 1")
    write(folder / "names.csv", "Well,API\nKestrel 1,42-235-87231\n")
    write(folder / "names_old.csv", "Well,API\nKESTREL-1,42-235-87231\n")
    write(folder / "elevations.csv", "API,KB\n42235872310000,30\n")
    write(folder / "sites.csv", "SitID,UWI\n17,4223587231\n")
    write(folder / "picks.csv", "SitID,Horizon,Pick\n17,Tarn,1010\n")
    drafted = draft_field_file(folder)
    assert [line.split(":")[0] for line in drafted.left_out] == ["names_old.csv"]
    (contact,) = run(drafted, tmp_path / "out").contacts.itertuples()
    assert (contact.well, contact.zone, round(contact.odt_md - contact.odt_tvdss)) == (
        "Kestrel 1",
        "Tarn",
        30,
    )


def test_misspelt_wells_numbered_zones_and_missing_tops_need_no_editing(tmp_path):
    folder = tmp_path / "field"
    for well in ("Kestrel 1", "Tern East 1", "Alder 1"):
        write_log(folder / f"{well}.las", well, kb=10)
    write(folder / "heads.csv", "Name,DFE\nKestrrel_1,21\nTern_East,22\nElder 1,23\n")
    write(folder / "kestrel1_strat.csv", "HorID,Pick\n100,1010\n")
    write(folder / "key.txt", "HorID\tDescription\n100\tTarn\n200\tUlve\n")
    drafted = draft_field_file(folder)
    assert any("Kestrrel_1 in heads.csv is the well Kestrel 1" in line for line in drafted.assumed)
    contacts = run(drafted, tmp_path / "out").contacts
    found = zip(contacts.well, contacts.zone, (contacts.odt_md - contacts.odt_tvdss).round(), strict=True)
    assert list(found) == [("Kestrel 1", "Tarn", 21), ("Tern East 1", "all", 22), ("Alder 1", "all", 10)]


@pytest.mark.slow
def test_poseidon_needs_no_editing(shared_data, tmp_path):
    results = run(draft_field_file(shared_data / "poseidon", tmp_path), tmp_path / "out")
    elevations = sorted(well["records"][0]["kb"] for well in results.run["wells"].values())
    assert elevations == pytest.approx([21.8, 21.8, 22.0, 22.9, 26.4])
    layers = results.layers
    assert layers[layers.fluid.isin(["oil", "gas", "water"])].well.nunique() == 5
    assert layers[layers.zone == "Plover Formation (Top Reservoir)"].well.nunique() == 2


@pytest.mark.slow
def test_mcmurrays_wells_get_their_picks_by_uwi(shared_data, tmp_path):
    summary = run(draft_field_file(shared_data / "mcmurray", tmp_path), tmp_path / "out").table("summary")
    assert summary[summary.zone == "mcmurray"].uwi.nunique() == summary.well.nunique() == 9


@pytest.mark.slow
def test_wellington_uses_the_tables_inside_its_log(shared_data, tmp_path):
    drafted = draft_field_file(shared_data / "wellington", tmp_path)
    assert {"tops", "tests", "water"} <= set(inputs(drafted))
    arbuckle = run(drafted, tmp_path / "out").table("summary").set_index("zone").loc["Arbuckle"]
    assert [arbuckle.top_md, arbuckle.base_md] == pytest.approx([4165.8, 5128], abs=1)
