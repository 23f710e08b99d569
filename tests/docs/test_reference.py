"""The generated reference says what the code does."""

import re

from wellsat.settings.faults import keys_under
from wellsat.settings.field import Inputs
from wellsat.settings.model import Settings


def test_every_key_is_in_the_reference(reference):
    text = " ".join(reference.pages().values())
    keys = [key for section in Settings.model_fields for key in keys_under(Settings, [section])]
    assert [key for key in (*keys, *Inputs.model_fields) if not re.search(rf"(`|## ){key}\b", text)] == []


def test_a_setting_has_its_alias_default_range_and_choices(reference):
    text = "\n".join(reference.settings())
    assert re.search(r"`swn_water` or `water_above` \| `0\.\d+` \| from 0 to 1 \| The cut-off", text)
    assert "| `max_shift` | 3 m | above 0 to 100 | How far" in text
    assert '| `method` | `"none"` | `none`, `percentiles`, `mean_deviation` |' in text
