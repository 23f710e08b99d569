import os

import pytest
from fields import log_curves, make_field, write_log

import wellsat
from wellsat.engine.layout import Layout
from wellsat.engine.progress import Progress
from wellsat.project.clean import clean_results


@pytest.fixture
def field(tmp_path):
    return make_field(tmp_path, wells=["A-1"])


def bytes_on_disk(folder):
    return sum(
        {path.stat().st_ino: path.stat().st_size for path in folder.rglob("*.*") if path.is_file()}.values()
    )


def test_clean_says_how_much_it_frees(field, tmp_path):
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
