"""QC links the curves that it leaves as they were read, and stores only the others."""

import errno
import os

import pandas as pd
import pyarrow.parquet as pq
import pytest
from fields import computed, log_curves, make_field, write_log

import wellsat
from wellsat.pipeline.clean import clean_results
from wellsat.pipeline.layout import Layout
from wellsat.pipeline.progress import Progress

SPIKE_ROW = 60


@pytest.fixture
def field(tmp_path):
    field, curves = make_field(tmp_path, wells=["A-1"]), log_curves()
    curves["GR"][SPIKE_ROW] = 200
    write_log(tmp_path / "logs" / "0.las", "A-1", curves, kb=25.0)
    return field


def qc_entry(out):
    (entry,) = Layout(out).store.glob("qc/*")
    return entry


def bytes_on_disk(folder):
    return sum(
        {path.stat().st_ino: path.stat().st_size for path in folder.rglob("*.*") if path.is_file()}.values()
    )


def test_a_corrected_curve_stands_in_place_of_the_one_read(field, tmp_path):
    curves = wellsat.run(field, tmp_path / "out").curves()
    assert curves.gr[SPIKE_ROW] == pytest.approx(25, abs=3)
    assert curves.rhob.to_numpy() == pytest.approx(log_curves()["RHOB"], abs=1e-3)
    stored_again = pq.read_schema(qc_entry(tmp_path / "out") / "curves.parquet").names
    assert "gr" in stored_again and not {"md", "rhob"} & set(stored_again)


def test_damage_to_the_shared_file_rebuilds_both_entries(field, tmp_path):
    before = wellsat.run(field, tmp_path / "out").curves()
    os.truncate(qc_entry(tmp_path / "out") / "kept.parquet", 40)
    results = wellsat.run(field, tmp_path / "out")
    assert computed(results) == {"ingest": 1, "qc": 1}
    pd.testing.assert_frame_equal(results.curves(), before)


def test_a_file_system_without_links_gives_the_same_results_and_cache(field, tmp_path, monkeypatch):
    linked = wellsat.run(field, tmp_path / "linked").curves()

    def refuse(*paths):
        raise OSError(errno.EPERM, "Operation not permitted")

    monkeypatch.setattr("wellsat.pipeline.store.os.link", refuse)
    pd.testing.assert_frame_equal(wellsat.run(field, tmp_path / "copied").curves(), linked)
    assert (qc_entry(tmp_path / "copied") / "kept.parquet").stat().st_nlink == 1
    assert computed(wellsat.run(field, tmp_path / "copied")) == {}


def test_clean_counts_a_shared_file_once(field, tmp_path):
    out = tmp_path / "out"
    wellsat.run(field, out)
    write_log(tmp_path / "logs" / "0.las", "A-1", log_curves(1), kb=25.0)
    wellsat.run(field, out)
    before = bytes_on_disk(out)
    cleaned = clean_results(out, keep=1, forget=False, dry_run=False, progress=Progress())
    assert cleaned.bytes == before - bytes_on_disk(out) > 0


def test_clean_works_where_the_file_system_gives_no_link_count(field, tmp_path, monkeypatch):
    out = tmp_path / "out"
    wellsat.run(field, out)
    write_log(tmp_path / "logs" / "0.las", "A-1", log_curves(1), kb=25.0)
    wellsat.run(field, out)

    def uncounted(path):
        status = tuple(os.lstat(path))
        return os.stat_result((*status[:3], 0, *status[4:]))

    monkeypatch.setattr("pathlib.Path.lstat", uncounted)
    assert clean_results(out, keep=1, forget=False, dry_run=False, progress=Progress()).entries > 0
    assert len(list(Layout(out).store.glob("qc/*"))) == 1
