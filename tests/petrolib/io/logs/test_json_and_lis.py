import json

import numpy as np
import pytest
from log_samples import assert_curves, read, read_all, said

from wellsat.petrolib.errors import InputError
from wellsat.petrolib.io.logs import model, read_logs

CURVES = [{"name": "MD", "unit": "ft"}, {"name": "GR", "unit": "gAPI"}]
LOG = {"header": {"well": "A-1"}, "curves": CURVES, "data": [[1000, 50], [1001, None], [1002, 70.5]]}


def document(**changes):
    return json.dumps([LOG | changes])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_json_log_is_known_by_its_content(tmp_path, encoding):
    log = read(tmp_path, document().encode(encoding), "log.txt")
    assert_curves(log, md=[304.8, 305.1048, 305.4096], gr=[50, np.nan, 70.5])
    assert (log.well, said(log)) == ("A-1", "")


def test_the_header_and_its_tables(tmp_path):
    table = {"attributes": ["value", "unit", "description"], "objects": {"BS": [8.5, "in", "Bit size"]}}
    header = {"well": "A-1", "date": "2012-09-12T22:00:00Z", "elevation": 30, "PARAMETER": table}
    log = read(tmp_path, document(header=header), "a.json")
    assert (log.logged, log.kb, log.header_values) == ("2012-09-12", 30, {"bit_size": 8.5})


def test_images_and_text_are_left_and_wells_kept_apart(tmp_path):
    curves = [*CURVES, {"name": "RT", "dimensions": 2}, {"name": "NOTE", "valueType": "string"}]
    other = {"header": {"well": "B-2"}, "curves": curves, "data": [[9, 1, [1, 2], "a"], [10, 2, [3, 4], "b"]]}
    first, second = read_all(tmp_path, json.dumps([LOG, other]), "a.json")
    assert (first.well, second.well, list(second.curves)) == ("A-1", "B-2", ["md", "gr"])


REFUSED = {
    "cut short": document()[:-9],
    "row 2 of log 1": document(data=[[1, 2], [3]]),
    "no rows": document(data=[]),
    "another file": document(header={"dataUri": "file:log.bin"}, data=None),
    "not a list of logs": '{"name": "a package"}',
    "not a list of definitions": document(curves=["MD", "GR"]),
    "nested deeper": "[" * 100_000,
    "indexed by time": document(curves=[{"name": "TIME", "unit": "ms"}, CURVES[1]]),
    "thousands of digits": document().replace("70.5", "7" * 5000),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refusals(tmp_path, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, REFUSED[cause], "a.json")


def test_the_limit_on_rows_holds(tmp_path, monkeypatch):
    monkeypatch.setattr(model, "MAX_ROWS", 2)
    with pytest.raises(InputError, match="past the limit"):
        read(tmp_path, document(), "a.json")


def test_every_json_log_of_volve_is_read(shared_data):
    files = sorted((shared_data / "volve_repeat").rglob("*.json"))
    assert len(files) == 14
    assert all("15/9-" in log.well for file in files for log in read_logs(file))


def test_the_lis_sample(shared_data):
    (log,) = read_logs(shared_data / "formats/lis/L916CPI.LTI")
    curves = log.curves
    assert (log.well, len(curves)) == ("15/9-19 BT2", 1220)
    assert curves["md"].iloc[[0, -1]].tolist() == pytest.approx([3994.1, 4179.9], abs=0.05)
    assert curves[["gr", "rt"]].median().tolist() == pytest.approx([26.5, 0.363], rel=0.003)
    assert 0.1 < curves["nphi"].median() < 0.25
    assert "NPHI" in said(log)
    # From the well path, a logical file of its own, whose "TVD" is -25 m at the rig.
    assert np.interp(4036, curves["md"], curves["tvdss"]) == pytest.approx(3149, abs=3)


def test_a_damaged_lis_file_is_refused(shared_data, tmp_path):
    content = (shared_data / "formats/lis/L916CPI.LTI").read_bytes()
    with pytest.raises(InputError, match="cut short, damaged or not LIS"):
        read(tmp_path, content[:30_001], "a.lis")
