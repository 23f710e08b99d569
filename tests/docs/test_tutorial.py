"""The tutorial works as it is written, and the site builds."""

import re
import runpy
import subprocess
import sys

import pandas as pd
import pytest
from fields import CHECKOUT

DOCS = CHECKOUT / "docs"
pytestmark = pytest.mark.slow


def picks(text):
    """The first two depths, and the kind of pick where one follows."""
    depths, kinds = zip(*re.findall(r"\b(3\d{3}\.\d)\b ?(OWC|limit)?", text)[:2], strict=True)
    return [float(depth) for depth in depths], kinds


def test_the_tutorials_commands_give_its_figures_and_pictures(tmp_path):
    follow = runpy.run_path(str(DOCS / "tools" / "tutorial.py"))["follow"]
    runs = [printed for command, printed in follow(tmp_path) if command.startswith("wellsat run")]
    page = (DOCS / "tutorial.md").read_text(encoding="utf-8")
    *stated, truth = re.findall(r"^\| [A-Z].*", page, re.M)

    assert len(runs) == len(stated) == 2
    for printed, row in zip(runs, stated, strict=True):
        depths, kinds = picks(printed.replace("*", " limit"))
        assert picks(row) == (pytest.approx(depths, abs=0.3), kinds)
    true = pd.read_csv(tmp_path / "demo" / "field" / "truth" / "contacts.csv").iloc[0]
    assert picks(truth)[0] == pytest.approx([true.odt_tvdss, true.wut_tvdss], abs=0.05)
    drawn = {picture.name for picture in tmp_path.glob("*.png")}
    assert drawn == set(re.findall(r"images/tutorial-(.*\.png)", page))


def test_the_site_builds_without_a_warning_and_loads_nothing_from_other_hosts(tmp_path):
    line = [sys.executable, "-m", "sphinx", "--quiet", "--fail-on-warning", DOCS, tmp_path]
    built = subprocess.run(line, capture_output=True, text=True, check=False)
    assert built.returncode == 0, built.stderr
    assert "Tortuosity factor" in (tmp_path / "reference" / "functions.html").read_text(encoding="utf-8")
    outside = re.compile(r"""(<(script|link|img)\b[^>]*(src|href)=|url\(|@import )["']?(https?:)?//""")
    files = [*tmp_path.rglob("*.html"), *tmp_path.rglob("*.css")]
    assert [file.name for file in files if outside.search(file.read_text(encoding="utf-8"))] == []
