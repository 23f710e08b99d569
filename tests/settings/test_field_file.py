import re

import pytest
from fields import write

from wellsat.petrolib.errors import SettingsError
from wellsat.settings.field_file import load_field_file
from wellsat.settings.model import Settings, restricted

START = '[inputs]\nlogs = "logs"\n'


def load(tmp_path, text):
    return load_field_file(write(tmp_path / "field.toml", text))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (
            "[porosity]\nmatrix_densty = 2.7",
            'unknown key "porosity.matrix_densty". Did you mean "matrix_density"?',
        ),
        ("[porosty]", 'Did you mean "porosity"?'),
        ("[porosity]\nrw = 0.1", "There is a rw under"),
        ('[shale]\nmethod = "larionov_yong"', 'Did you mean "larionov_young"?'),
        ("[shale]\ngr_clean = 90\ngr_shale = 20", "gr_shale must be above gr_clean"),
        ("[cutoffs]\nporosity = 10", "cutoffs.porosity is 10, but it should be less than or equal to 1"),
        ("[cutoffs]\nporosity = nan", "cutoffs.porosity"),
        ("[cutoffs]\nporosity = 0,1", "line 4"),
        ("[porosity]\nmatrix_density = 2650", "porosity.matrix_density is 2650"),
        ("[temperature]\nvalue = 90\ntvdss = 3000\ngradient = 30", "per depth unit"),
        ("[zones.Sand.shale]\ngr_cleen = 1", 'unknown key "zones.Sand.shale.gr_cleen"'),
        ("[zones.Sand.output]\nlas = false", "cannot be set by zone"),
        ("[zones.Sand]\nn = 2", "outside any section"),
        ('core = [{ file = "c.csv", wel = "A" }]', 'Did you mean "well"?'),
        ('[field]\ndepth_unit = "yards"', "'m' or 'ft'"),
    ],
)
def test_a_fault_is_named_with_its_file_and_remedy(tmp_path, text, said):
    with pytest.raises(SettingsError, match=rf"field\.toml: .*{re.escape(said)}"):
        load(tmp_path, START + text)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_on_windows(tmp_path, encoding):
    text = '[field]\r\nname =\xa0"Åsgard Sør"\r\n'
    text += '[inputs]\r\nlogs = ["logs\\new"]\r\ntops = "in\\\\tops.csv"\r\n'
    loaded = load(tmp_path, text.encode(encoding))
    assert loaded.field.name == "Åsgard Sør"
    assert (loaded.inputs.logs[0].file, loaded.inputs.tops[0].file) == ("logs/new", "in/tops.csv")


def test_given_lengths_are_in_the_fields_unit_and_defaults_in_metres(tmp_path):
    qc = load(tmp_path, START + '[field]\ndepth_unit = "Feet"\n[qc]\nfill_gaps = 10').settings.base.qc
    assert (qc.fill_gaps, qc.flat_length) == pytest.approx((3.048, 4.0))


def test_columns_of_the_wells_table(tmp_path):
    loaded = load(tmp_path, START)
    settings = loaded.settings_for({"Shale.GR_clean": "12", "swir.features": "gr; rhob"}, "wells.csv").base
    assert (settings.shale.gr_clean, settings.swir.features) == (12, ("gr", "rhob"))
    with pytest.raises(SettingsError, match=r'wells\.csv.*Did you mean "gr_clean"'):
        loaded.settings_for({"shale.gr_claen": "12"}, "wells.csv")


def test_a_stage_cannot_read_a_setting_that_it_did_not_declare():
    view = restricted(Settings(), ["shale", "output.las"])
    assert view.shale.method == "auto" and view.output.las
    assert not hasattr(view, "porosity") and not hasattr(view.output, "report")


def test_a_guess_of_init_is_known_by_its_comment_until_a_zone_or_well_overrules_it(tmp_path):
    text = (
        '[inputs]\nlogs = ["a.las"]\n'
        "[water]\n# ASSUMED: the lowest apparent Rw. It is too\n#   high unless that rock is wet.\nrw = 3.5\n"
        "[saturation]\n# ASSUMED: the textbook value.\n# m = 2.0\nm = 1.9\nn = 2.0\n"
        "[zones.Lower.water]\nrw = 0.05\n"
    )
    (tmp_path / "field.toml").write_text(text)
    field_file = load_field_file(tmp_path / "field.toml")
    settings = field_file.settings
    assert (settings.base.water.assumed, settings.base.saturation.assumed) == ({"rw"}, set())
    assert settings.base.saturation.written == {"m", "n"}
    assert not settings.of_zone("Lower").water.assumed
    assert not field_file.settings_for({"water.rw": "0.1"}, "wells.csv").base.water.assumed
    (tmp_path / "field.toml").write_text(text.replace("# ASSUMED: the lowest", "# Checked: the lowest"))
    assert load_field_file(tmp_path / "field.toml").settings.values(["water"]) != settings.values(["water"])
