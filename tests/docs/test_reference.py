"""The generated reference says what the code does."""

import re
import runpy

import pytest
from fields import CHECKOUT

from wellsat.settings.faults import keys_under
from wellsat.settings.field import Inputs
from wellsat.settings.model import Settings

STALE = "The code has changed: run `make docs`, and commit the pages that it writes."


def test_the_generated_pages_are_current(reference):
    stale = [
        path.name for path, text in reference.pages().items() if path.read_text(encoding="utf-8") != text
    ]
    assert stale == [], STALE


@pytest.mark.slow
def test_the_page_of_result_files_is_current(tmp_path):
    tool = runpy.run_path(str(CHECKOUT / "docs" / "tools" / "result_files.py"))
    assert tool["page"](tmp_path) == tool["PAGE"].read_text(encoding="utf-8"), STALE


def test_every_setting_is_described(reference):
    sections = reference.sections().items()
    described = {
        f"{name} {key}": text for name, of in sections for key, text in reference.descriptions(of).items()
    }
    assert len(described) > 100
    assert [key for key, text in described.items() if not text] == []


def test_every_key_is_in_the_reference(reference):
    text = " ".join(reference.pages().values())
    keys = [key for section in Settings.model_fields for key in keys_under(Settings, [section])]
    assert [key for key in (*keys, *Inputs.model_fields) if not re.search(rf"(`|## ){key}\b", text)] == []


def test_a_setting_has_its_alias_default_range_and_choices(reference):
    text = "\n".join(reference.settings())
    assert re.search(r"`swn_water` or `water_above` \| `0\.\d+` \| from 0 to 1 \| The cut-off", text)
    assert "| `max_shift` | 3 m | above 0 to 100 | How far" in text
    assert '| `method` | `"none"` | `none`, `percentiles`, `mean_deviation` |' in text
