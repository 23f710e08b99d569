import json

from fields import edit, log_curves, make_field, write

import wellsat


def test_a_folder_gives_its_json_logs_and_not_its_other_json(tmp_path):
    field = make_field(tmp_path, ["A-1"])
    edit(field, "logs/*.las", "logs")
    curves = log_curves()
    log = {
        "header": {"well": "B-2", "elevation": 25},
        "curves": [{"name": name} for name in curves],
        "data": [list(row) for row in zip(*curves.values(), strict=True)],
    }
    write(tmp_path / "logs/b.json", json.dumps([log]))
    write(tmp_path / "logs/manifest.json", '{"files": ["0.las", "b.json"]}')
    wells = wellsat.run(field, tmp_path / "out").run["wells"]
    assert {name: well["status"] for name, well in wells.items()} == {"A-1": "ok", "B-2": "ok"}
