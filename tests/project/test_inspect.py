import json
import subprocess
import sys

import pytest
from log_samples import CURVES, ROWS, las
from typer.testing import CliRunner

from wellsat.cli.main import app
from wellsat.petrolib.errors import InputError


def inspect(folder, content, *flags, name="log.las"):
    (folder / name).write_text(content, encoding="utf-8")
    result = CliRunner().invoke(
        app, ["inspect", str(folder / name), *map(str, flags)], catch_exceptions=False
    )
    return json.loads(result.stdout) if "--json" in flags else result.stdout


def test_json_of_a_log(tmp_path):
    content = las("1000 25 -999.25\n1010 -999.25 -999.25\n", ("DEPT.FT", "NPHI.V/V", "ROP.M/H"))
    found = inspect(tmp_path, content, "--json")
    assert [found[key] for key in ("well", "rows", "top", "base")] == ["A-1", 2, 304.8, 307.848]
    assert [
        [c[key] for key in ("mnemonic", "role", "unit", "valid", "min", "max")] for c in found["curves"]
    ] == [
        ["DEPT", "md", "m", 2, 304.8, 307.848],
        ["NPHI", "nphi", "v/v", 1, 0.25, 0.25],
        ["ROP", None, "M/H", 0, None, None],
    ]
    assert len(found["warnings"]) == 1 and found["warnings"][0].startswith("NPHI: It is labelled V/V")


def test_several_logs_keep_the_keys_of_one(tmp_path):
    content = las() + las(ROWS[:34], name="WELL. B-2 :")
    found = inspect(tmp_path, content, "--json")
    assert (found["well"], found["rows"]) == ("A-1", 3)
    assert [(log["well"], log["rows"]) for log in found["logs"]] == [("A-1", 3), ("B-2", 2)]
    assert "2 logs: A-1, B-2" in found["warnings"][0]
    assert inspect(tmp_path, content).count("Well ") == 2


def test_a_files_text_stays_text(tmp_path):
    shown = inspect(tmp_path, las(name="WELL. [bold]A\x1b[2J :"))
    assert "[bold]A?[2J" in shown and "1000.00 to 1001.00 m, 3 rows" in shown


def test_a_field_files_settings_apply(tmp_path):
    field = tmp_path / "field.toml"
    field.write_text('[field]\ndepth_unit = "ft"\n[inputs]\nlogs = ["*.las"]\n[curves]\nrt = "X"\n')
    found = inspect(tmp_path, las(curves=("DEPT.", *CURVES[1:3], "X.OHMM")), "--json", "--field", field)
    assert (found["top"], found["curves"][3]["role"]) == (304.8, "rt")


def test_a_table(tmp_path):
    content = "well,zone,top (m),base (m)\nA-1,Upper,1000,1010\nB-2,Upper,1100,1120\n"
    found = inspect(tmp_path, content, "--json", name="tops.csv")
    assert (found["kind"], found["rows"], found["wells"]) == ("tops", 2, ["A-1", "B-2"])
    assert {"name": "base_md", "header": "base (m)", "valid": 2, "min": 1010, "max": 1120} in found["columns"]
    assert "tops" in inspect(tmp_path, content, name="tops.csv")


def test_a_log_with_core_columns_is_a_log(tmp_path):
    content = "WELL,DEPTH,GR,RT,CPOR,CKHG\nA,10,50,2,20,100\nA,11,60,3,21,120\n"
    assert inspect(tmp_path, content, "--json", name="a.csv")["kind"] == "log"


def test_a_missing_file(tmp_path):
    with pytest.raises(InputError, match=r"nowhere\.las: it cannot be opened"):
        CliRunner().invoke(app, ["inspect", str(tmp_path / "nowhere.las")], catch_exceptions=False)


def test_prefect_is_not_imported(tmp_path):
    (tmp_path / "a.las").write_text(las())
    line = [sys.executable, "-X", "importtime", "-m", "wellsat", "inspect", tmp_path / "a.las"]
    done = subprocess.run(line, capture_output=True, text=True, check=True)
    assert "A-1" in done.stdout and "prefect" not in done.stderr
