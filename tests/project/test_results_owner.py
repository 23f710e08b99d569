"""A results folder belongs to one field."""

import json
import shutil

import pytest
from fields import log_curves, make_field, write, write_log

import wellsat
from wellsat.petrolib.errors import SettingsError


def test_a_second_field_does_not_replace_the_first_but_a_moved_one_reruns(tmp_path):
    out, north = tmp_path / "out", make_field(tmp_path / "north", ["A"])
    wellsat.run(north, out)
    south = make_field(tmp_path / "south", [])
    write_log(tmp_path / "south" / "logs" / "0.las", "A", log_curves(7))
    with pytest.raises(SettingsError, match=r"another field, .*north.*--out"):
        wellsat.run(south, out)
    variant = write(north.with_name("fresh.toml"), north.read_text().replace("rw = 0.05", "rw = 0.06"))
    wellsat.run(variant, out)
    moved = shutil.move(tmp_path / "north", tmp_path / "moved")
    write_log(moved / "logs" / "0.las", "A", log_curves(8))
    wellsat.run(moved / "field.toml", out)
    assert json.loads((out / "run.json").read_text())["field_file"] == str(moved / "field.toml")
