import pytest
from fields import write

from wellsat.petrolib.errors import SettingsError
from wellsat.settings.aliases import ALIASES
from wellsat.settings.field_file import load_field_file


def load(tmp_path, text):
    return load_field_file(write(tmp_path / "field.toml", f'[inputs]\nlogs = "*.las"\n{text}'))


@pytest.mark.parametrize(
    ("section", "alias", "key"), [(name, *pair) for name, pairs in ALIASES.items() for pair in pairs.items()]
)
def test_an_alias_sets_the_released_key(tmp_path, section, alias, key):
    settings = load(tmp_path, f"[{section}]\n{alias} = 0.29").settings.base
    assert getattr(getattr(settings, section), key) == 0.29


def test_a_zone_or_well_overrules_the_field_in_either_spelling(tmp_path):
    file = load(tmp_path, "[fluids]\noil_below = 0.2\n[zones.A.fluids]\nswn_oil = 0.3")
    assert file.settings.of_zone("A").fluids.oil_below == 0.3
    assert file.settings_for({"fluids.swn_oil": "0.4"}, "wells.csv").of_zone("A").fluids.oil_below == 0.4


def test_both_spellings_together_are_refused(tmp_path):
    with pytest.raises(SettingsError, match="are one setting"):
        load(tmp_path, "[fluids]\noil_below = 0.2\nswn_oil = 0.3")
    with pytest.raises(SettingsError, match="a second time"):
        load(tmp_path, "").settings_for({"fluids.swn_oil": "0.4", "fluids.oil_below": "0.3"}, "wells.csv")


def test_a_misspelt_alias_is_suggested(tmp_path):
    with pytest.raises(SettingsError, match='Did you mean "swn_water"'):
        load(tmp_path, "[fluids]\nswn_watr = 0.8")
