import os
import shutil

import pandas as pd
import pytest
from fields import SETTINGS, computed, edit, log_curves, make_field, write, write_log

import wellsat
from wellsat.project import run

TOPS = "well,zone,top,base\nA-1,Sand,1005,1055\nB-2,Sand,1005,1055\nC-3,Sand,1005,1055\n"
WELLS = "well,saturation.n\nA-1,\nB-2,\nC-3,2.0\n"


@pytest.fixture
def rerun(tmp_path):
    field = make_field(tmp_path, tops=TOPS, wells_table=WELLS)

    def again():
        return wellsat.run(field, tmp_path / "out")

    assert computed(again())["qc"] == 3
    return again


def test_a_second_run_computes_nothing(rerun, tmp_path):
    assert computed(rerun()) == {}
    os.utime(tmp_path / "logs" / "0.las", (1e9, 1e9))
    assert computed(rerun()) == {}


def test_changing_n_recomputes_saturation_and_what_follows(rerun, tmp_path):
    edit(tmp_path / "field.toml", "n = 2.0", "n = 2.4")
    results = rerun()
    assert computed(results)["saturation"] == computed(results)["fluids"] == 2  # C-3 has its own n
    assert not computed(results).keys() & {"ingest", "qc", "porosity", "swir", "calibration"}
    oil = results.curves().query("1012 < md < 1028").groupby("well").sw.median()
    assert oil.tolist() == pytest.approx([0.04 ** (1 / 2.4)] * 2 + [0.2], abs=0.003)


def test_changing_one_wells_log_recomputes_that_well(rerun, tmp_path):
    log = tmp_path / "logs" / "1.las"
    before = log.stat()
    write_log(log, "B-2", log_curves(contact=1020), kb=25.0)
    os.utime(log, ns=(before.st_atime_ns, before.st_mtime_ns))
    results = rerun()
    assert [computed(results)[stage] for stage in ("ingest", "qc", "saturation", "fluids")] == [1] * 4
    assert results.contacts.odt_md.tolist() == pytest.approx([1030, 1020, 1030], abs=0.5)


def test_changing_one_wells_rows_of_a_table_recomputes_that_well(rerun, tmp_path):
    edit(tmp_path / "tops.csv", "B-2,Sand,1005", "B-2,Sand,1015")
    assert computed(rerun())["qc"] == 1
    edit(tmp_path / "wells.csv", "C-3,2.0", "C-3,2.2")
    assert computed(rerun())["saturation"] == 1


def test_other_code_recomputes_everything(rerun, monkeypatch):
    monkeypatch.setattr(run, "code_digest", lambda: "another version")
    assert not any(counts["cached"] for counts in rerun().run["stages"].values())


def flip_a_byte(path):
    content = bytearray(path.read_bytes())
    content[len(content) // 2] ^= 1
    path.write_bytes(content)


@pytest.mark.parametrize("name", ["curves.parquet", "entry.json"])
@pytest.mark.parametrize("damage", [os.unlink, lambda path: os.truncate(path, 40), flip_a_byte])
def test_a_damaged_entry_is_rebuilt(rerun, tmp_path, name, damage):
    before = wellsat.load_results(tmp_path / "out").curves()
    damage(next((tmp_path / "out" / ".wellsat" / "store" / "porosity").glob(f"*/{name}")))
    results = rerun()
    assert computed(results) == {"porosity": 1}
    pd.testing.assert_frame_equal(results.curves(), before)


def test_a_result_that_the_user_edited_or_deleted_comes_back(rerun, tmp_path):
    contacts = tmp_path / "out" / "contacts.csv"
    before = contacts.read_bytes()
    flip_a_byte(contacts)
    shutil.rmtree(tmp_path / "out" / "curves")
    assert rerun().curves().well.nunique() == 3
    assert contacts.read_bytes() == before


def test_results_outlive_their_store(rerun, tmp_path):
    shutil.rmtree(tmp_path / "out" / ".wellsat")
    assert wellsat.load_results(tmp_path / "out").curves().well.nunique() == 3
    assert computed(rerun())["qc"] == 3


def test_only_a_well_that_the_forest_learns_from_reaches_the_others(tmp_path):
    plugs = "".join(f"A-1,{1011 + 0.5 * n},20,{18 + n % 5}\n" for n in range(36))
    forest = SETTINGS.replace('"constant"\nvalue = 0.2', '"random_forest"\nlabels = "core_sw"')
    field = make_field(tmp_path, settings=forest, core="well,depth,porosity (%),sw (%)\n" + plugs)
    wellsat.run(field, tmp_path / "out")
    write_log(tmp_path / "logs" / "1.las", "B-2", log_curves(7))
    changed = computed(wellsat.run(field, tmp_path / "out"))
    assert "swir_training" not in changed and changed["swir"] == 1
    write_log(tmp_path / "logs" / "0.las", "A-1", log_curves(8))
    changed = computed(wellsat.run(field, tmp_path / "out"))
    assert (changed["qc"], changed["swir_training"], changed["swir"]) == (1, 1, 3)
    write(tmp_path / "logs" / "0.las", b"\x00garbled")
    with pytest.warns(UserWarning):
        results = wellsat.run(field, tmp_path / "out")
    assert results.curves("B-2").query("net").sw.notna().all()
    assert results.curves("B-2").swir.isna().all()
    assert "swir" in results.run["failed_stages"]
