"""Wells known by UWI through a whole run, and runs that must not end as if all were well."""

import pandas as pd
import pytest
from fields import CONTACT, edit, log_curves, make_field, write, write_log

import wellsat

A, B = "42-235-87231", "05-394-81438"


def log_with_uwi(path, well, uwi, contact=CONTACT, logged=""):
    text = write_log(path, well, log_curves(contact=contact), logged).read_text(encoding="utf-8")
    lines = [line for line in text.splitlines() if not line.lstrip().startswith(("UWI", "API"))]
    at = next(number for number, line in enumerate(lines) if line.lstrip().startswith("WELL"))
    write(path, "\n".join([*lines[:at], f"UWI. {uwi} : Identifier", *lines[at:], ""]))


def test_namesakes_get_their_own_rows_by_uwi(tmp_path):
    tops = f"Well,API,Formation,Top\nSmith #1,{A}-00,Tarn,1010\nSmith #1,{B}-00,Ulve,1010\n"
    field = make_field(tmp_path, [], tops=tops)
    log_with_uwi(tmp_path / "logs" / "a.las", "SMITH 1", A, 1040, "2008-05-14")
    log_with_uwi(tmp_path / "logs" / "b.las", "SMITH 1", B, 1020, "2019-09-23")
    results = wellsat.run(field, tmp_path / "out")
    assert results.contacts[["well", "zone"]].values.tolist() == [
        [f"SMITH 1 ({A})", "Tarn"],
        [f"SMITH 1 ({B})", "Ulve"],
    ]
    assert results.contacts.odt_md.tolist() == pytest.approx([1040, 1020], abs=0.5)
    assert results.contacts.uwi.tolist() == [A, B]
    assert pd.read_csv(tmp_path / "out" / "contact_tops.csv").uwi.unique().tolist() == [A, B]
    assert [well["records"][0]["uwi"] for well in results.run["wells"].values()] == [A, B]


def test_rows_are_found_by_identifier_alias_and_file_name(tmp_path):
    wells = "Well,API,Aliases,KB\nAlder,539481438,,30\nBirch,,B-7; 1045,40\n"
    field = make_field(tmp_path, ["b 7"], wells_table=wells)
    log_with_uwi(tmp_path / "logs" / "a.las", "Operator Inc.", B)
    write(tmp_path / "tops" / "Alder_tops.csv", "Formation,MD\nTarn,1010\n")
    write(tmp_path / "tops" / "sites.csv", "SitID,Formation,MD\n1045,Ulve,1010\n")
    edit(field, "[inputs]", '[inputs]\ntops = "tops/*.csv"')
    contacts = wellsat.run(field, tmp_path / "out").contacts
    assert contacts[["well", "zone"]].values.tolist() == [["Alder", "Tarn"], ["Birch", "Ulve"]]
    assert (contacts.odt_md - contacts.odt_tvdss).tolist() == pytest.approx([30, 40])


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        ({"core": "well,depth,porosity\nZ-9,1020,0.2\n"}, r"core\.csv: .*gives nothing.*Z-9"),
        ({"surveys": "well,md,inclination\n"}, r"surveys\.csv: .*no rows"),
        ({"tops": "well,zone,top,base\nA,Sand,3300,3400\n"}, "none determined in any well"),
    ],
)
def test_a_table_or_a_run_that_gives_nothing_is_an_error(tmp_path, tables, cause):
    with pytest.warns(UserWarning, match=cause):
        results = wellsat.run(make_field(tmp_path, ["A"], **tables), tmp_path / "out")
    assert results.run["failed_stages"] and (results.qc.severity == "error").any()


def test_a_fault_in_the_tops_of_a_well_without_logs_fails_nothing(tmp_path):
    tops = "well,zone,top,base\nA,Sand,1005,1055\nZ,Sand,9,1\n"
    results = wellsat.run(
        make_field(tmp_path, ["A"], tops=tops, wells_table="well\nA\nZ\n"), tmp_path / "out"
    )
    assert not results.failed and not results.run["failed_stages"]
