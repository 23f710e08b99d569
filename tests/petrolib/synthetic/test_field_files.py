import json

import pandas as pd
import pytest
from fields import CHECKOUT

import wellsat
from wellsat.petrolib.synthetic import ROCKS, write_field
from wellsat.petrolib.synthetic.files import field_template

CONFIG = CHECKOUT / "config"


@pytest.mark.parametrize("rock", ROCKS)
def test_config_holds_the_field_file_that_the_demo_uses(rock):
    remedy = "copy it from src/wellsat/petrolib/synthetic/fields, which the installed demo reads"
    assert (CONFIG / f"{rock}.toml").read_text(encoding="utf-8") == field_template(rock), remedy


@pytest.mark.parametrize("rock", ROCKS)
def test_each_papers_field_file_finds_the_saturation_of_its_rock(tmp_path, rock):
    field_file = write_field(tmp_path, wells=2, rock=rock)
    field_file.write_text(field_file.read_text() + "\n[output]\nlas = false\nreport = false\nexcel = false\n")
    results = wellsat.run(field_file, tmp_path / "out")
    assert "error" not in set(results.qc["severity"])
    truth = pd.read_parquet(tmp_path / "truth/curves.parquet").query("fluid != 'tight' and not washout")
    both = results.curves().merge(truth, on=["well", "logged", "md"], suffixes=("", "_true"))
    assert (both["sw"] - both["sw_true"]).abs().mean() < 0.08
    assert json.loads((results.folder / "swir.json").read_text())["models"][0]["validation"][
        "better_than_mean"
    ]
