import tomllib

import pytest
from fields import CONTACT, command, log_curves, write, write_log

import wellsat
from wellsat.petrolib.errors import InputError, SettingsError
from wellsat.project.init.draft import draft_field_file


def run(drafted, out):
    """Without the report and the exports, which take most of a small run's time."""
    quiet = "\n[output]\nlas = false\nreport = false\nexcel = false\n"
    write(drafted.path, drafted.path.read_text(encoding="utf-8") + quiet)
    return wellsat.run(drafted.path, out)


def settings(drafted):
    return tomllib.loads(drafted.path.read_text(encoding="utf-8"))


@pytest.fixture
def folder(tmp_path):
    for well in ("A-1", "B-2"):
        write_log(tmp_path / "field [1]" / "logs" / f"{well}.las", well)
    return tmp_path / "field [1]"


def test_the_draft_runs_and_finds_the_contact(folder, tmp_path):
    drafted = draft_field_file(folder)
    results = run(drafted, tmp_path / "out")
    assert results.contacts["odt_md"].tolist() == pytest.approx([CONTACT] * 2, abs=1)
    used = results.table("parameters").query("well == 'A-1'").set_index("parameter")
    assert used.value[["rw", "matrix_density"]].astype(float).tolist() == pytest.approx([0.05, 2.65], rel=0.1)
    assert set(used.source[["rw", "matrix_density"]]) == {"picked"}


def test_the_command_shows_the_curves_and_writes_no_guess(folder):
    curves = log_curves()
    curves["ILD"] = curves.pop("RT")
    del curves["RHOB"], curves["NPHI"]
    write_log(folder / "logs" / "C.las", "C-3", curves)
    done = command("init", folder)
    assert done.returncode == 0
    assert ["C-3", "GR", "-", "-", "ILD", "-"] in [line.split() for line in done.stdout.splitlines()]
    assert "no rhob or dphi or nphi or dt curve, so no fluids: C-3" in done.stdout
    assert "water.rw: picked in each run" in done.stdout
    written = tomllib.loads((folder / "field.toml").read_text())
    assert not any(written[section] for section in ("shale", "water", "saturation", "swir", "cutoffs"))


def test_a_file_is_never_overwritten(folder):
    write(folder / "field.toml", "mine")
    with pytest.raises(SettingsError, match="--out"):
        draft_field_file(folder)
    assert (folder / "field.toml").read_text() == "mine"


def test_a_place_that_cannot_be_written_is_explained(folder):
    with pytest.raises(InputError, match=r"cannot be written.*--out"):
        draft_field_file(folder, folder / "logs" / "A-1.las" / "field.toml")


def test_a_folder_without_logs_is_refused_with_the_reasons(tmp_path):
    write(tmp_path / "a.las", "not a log")
    with pytest.raises(InputError, match=r"no log that can be read\. a\.las: "):
        draft_field_file(tmp_path)
    assert not (tmp_path / "field.toml").exists()


@pytest.mark.parametrize("out", [None, "elsewhere/draft.toml"])
def test_tables_are_picked_up_and_bad_files_left_out(folder, tmp_path, out):
    write(folder / "heads.csv", "Well;KB;Logs\nAlpha;25,5;logs/A-1.las\nB-2;30;\n")
    write(folder / "picks.csv", "Well,Surface,MD\nAlpha,Sand,1010\nB 2,Sand,1010\n")
    write(folder / "other field picks.csv", "Well,Surface,MD\nZ-9,Sand,1\n")
    write(folder / "dev" / "B-2_survey.txt", "MD INC AZI\n0 0 0\n1100 0 0\n")
    write(folder / "old" / "contacts.csv", "well,odt_md\nB-2,1020\n")
    write(folder / "logs" / "broken.las", "~V\n~A\nxx")
    drafted = draft_field_file(folder, out and tmp_path / out)
    assert {"wells", "tops", "surveys", "logs"} == set(settings(drafted)["inputs"])
    left_out = [line.split(":")[0] for line in drafted.left_out]
    assert left_out == ["logs/broken.las", "old/contacts.csv", "other field picks.csv"]
    contacts = run(drafted, tmp_path / "out").contacts
    assert contacts[["well", "zone"]].values.tolist() == [["Alpha", "Sand"], ["B-2", "Sand"]]
    assert (contacts["odt_md"] - contacts["odt_tvdss"]).tolist() == pytest.approx([25.5, 30])


def test_earlier_results_are_not_taken_for_inputs(folder):
    write(folder / "results" / "run.json", "{}")
    write_log(folder / "results" / "las" / "Z.las", "Z")
    assert [line.split()[0] for line in draft_field_file(folder).curve_table] == ["well", "A-1", "B-2"]


def test_names_stay_text_in_the_draft(tmp_path):
    name = 'A "1" \\ [x]'
    write_log(tmp_path / f"{name.replace(chr(92), '')}.las", name)
    assert settings(draft_field_file(tmp_path))["inputs"]["logs"] == ['A "1"  [x].las']


def test_wells_without_a_neutron_log_get_density_porosity(tmp_path):
    curves = log_curves()
    del curves["NPHI"]
    write_log(tmp_path / "a.las", "A", curves)
    curves = run(draft_field_file(tmp_path), tmp_path / "out").curves()
    assert curves.query("1012 < md < 1048").phi.mean() == pytest.approx(0.2, abs=0.002)


def test_costa_logs_alone_give_oil_where_the_authors_have_it(shared_data, tmp_path):
    drafted = draft_field_file(shared_data / "costa" / "logs", tmp_path)
    assert settings(drafted)["field"]["depth_unit"] == "ft"
    contacts = run(drafted, tmp_path / "out").contacts
    assert len(contacts) == 11
    assert set(contacts.dropna(subset="odt_md")["well"]) == {"HW-3", "HW-24", "HW-29", "HW-30", "HW-32"}
