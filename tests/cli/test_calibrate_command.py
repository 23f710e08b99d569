import json

import numpy as np
import pandas as pd
import pytest
from fields import CHECKOUT
from typer.testing import CliRunner

from wellsat.cli.main import app
from wellsat.petrolib.errors import InputError

HAMADA = sorted((CHECKOUT / "data" / "hamada2002").glob("*.csv"))


def calibrate(*arguments):
    return CliRunner().invoke(app, ["calibrate", *map(str, arguments)], catch_exceptions=False).stdout


def test_prints_the_pooled_fit_and_each_wells(shared_data):
    printed = calibrate(*(shared_data / "hamada2002").glob("*.csv"))
    pooled, rest = printed.split("well A: 10 plugs")
    a, b = rest.split("well B: 11 plugs")
    assert "all plugs" in pooled
    assert "1.613" in a and "Best: cape" in a
    assert "2.183" in b


def test_json_holds_intervals_ranges_and_lines():
    groups = {group["name"]: group for group in json.loads(calibrate(*HAMADA, "--json"))["groups"]}
    best = groups["well A"]["fits"][0]
    assert best["parameters"]["m"]["low"] < best["parameters"]["m"]["value"] < best["parameters"]["m"]["high"]
    assert best["valid_range"] == {"phi": [0.282, 0.38], "sw": [0.129, 1.0]}
    line = best["curves"][0]
    assert line["f"][0] == pytest.approx(1.613 / line["phi"][0] ** 1.868, rel=0.002)
    assert len(groups["well A"]["points"]["formation_factor"]["f"]) == 10


def test_a_wells_name_is_printed_as_text(tmp_path):
    (tmp_path / "f.csv").write_text(HAMADA[0].read_text().replace("A,", "[/bold] :x:,"))
    assert "well [/bold] :x:" in calibrate(tmp_path / "f.csv")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("phi,formation_factor\n0.1,90\n0.2,25\n", "too few plugs: 2"),
        ("well,zone,top_md,base_md\nA,Z,1,2\n", "no formation-factor"),
        (None, "no such file"),
    ],
)
def test_an_unusable_table_is_named_with_the_cause(tmp_path, text, said):
    if text:
        (tmp_path / "lab.csv").write_text(text)
    with pytest.raises(InputError, match=rf"lab\.csv.*{said}"):
        calibrate(tmp_path / "lab.csv")


def test_a_workbook_may_hold_both_tables(tmp_path):
    with pd.ExcelWriter(tmp_path / "scal.xlsx") as book:
        for name, path in zip(("FF", "RI"), HAMADA, strict=True):
            pd.read_csv(path).query("well == 'B'").to_excel(book, sheet_name=name, index=False)
    (group,) = json.loads(calibrate(tmp_path / "scal.xlsx", "--json"))["groups"]
    fitted = {name: estimate["value"] for name, estimate in group["fits"][0]["parameters"].items()}
    assert fitted == pytest.approx({"a": 0.992, "m": 1.824, "n": 2.183}, abs=0.001)


def test_a_method_that_reaches_only_some_plugs_is_compared_on_those(tmp_path):
    phi = np.linspace(0.1, 0.3, 12)
    has_qv = np.arange(12) % 2 == 0
    scatter = np.where(has_qv, 1 + 0.02 * np.cos(np.arange(12)), np.tile([1.5, 1.5, 0.6, 0.6], 3))
    plugs = {
        "phi": phi,
        "formation_factor": scatter / phi**2,
        "rw": 0.05,
        "qv": np.where(has_qv, 0.1, np.nan),
    }
    pd.DataFrame(plugs).to_csv(tmp_path / "f.csv", index=False)
    printed = " ".join(calibrate(tmp_path / "f.csv").split())
    assert "on the 6 of 12 points that every method reaches" in printed
    textbook = np.sqrt(np.mean((scatter[has_qv] ** -0.5 - 1) ** 2))
    assert f"textbook {textbook:.4f} {textbook:.4f}" in printed
