"""What follows from the one declaration of each curve, column, table and parameter."""

import pandas as pd
import pytest

from wellsat.engine.stage import FieldStage, Output
from wellsat.petrolib.io.result_tables import in_depth_unit
from wellsat.petrolib.io.tables import KINDS
from wellsat.petrolib.io.units import UNITS
from wellsat.petrolib.quantities import COLUMNS, CURVES, LOGS, QUANTITIES
from wellsat.petrolib.saturation import SATURATION_MODELS
from wellsat.settings.curves import CurveSettings
from wellsat.settings.field import Inputs
from wellsat.settings.saturation import SaturationSettings


def test_no_name_or_mnemonic_is_declared_twice():
    assert len(QUANTITIES) == len(LOGS) + len(CURVES) + len(COLUMNS)
    mnemonics = [declared.las.mnemonic for declared in QUANTITIES.values() if declared.las]
    assert len(mnemonics) == len(set(mnemonics))


def test_every_dimension_is_known():
    known = {*UNITS, "text", "flag", "count", "coordinate", "number"}
    assert {name: each.dimension for name, each in QUANTITIES.items() if each.dimension not in known} == {}


def test_only_what_is_declared_a_length_is_given_in_feet():
    metres = pd.DataFrame(dict.fromkeys(("odt_md", "odt_md_low", "odt_east", "perm"), (30.48,)))
    assert in_depth_unit(metres, "ft").iloc[0].tolist() == [100, 100, 30.48, 30.48]


def test_a_stage_cannot_publish_a_column_whose_unit_nobody_declared():
    stage = FieldStage(name="new", compute=lambda inputs: Output())
    stage.check(Output(tables={"results/new": {"top_md": [1.0]}, "private": {"perm_md": [100.0]}}), None)
    with pytest.raises(LookupError, match='"perm_md" is not declared'):
        stage.check(Output(tables={"results/new": {"perm_md": [100.0]}}), None)


def test_the_field_file_has_a_key_for_every_log_and_table():
    for name in LOGS:
        settings = CurveSettings(**{name.removesuffix("_given"): "X"})
        assert settings.reader_options()["choices"] == {name: ["X"]}
    for kind in KINDS:
        assert getattr(Inputs(**{kind: "a.csv"}), kind)[0].file == "a.csv"


@pytest.mark.parametrize("name", SATURATION_MODELS)
def test_every_parameter_of_a_model_is_a_key_of_the_field_file(name):
    assert SATURATION_MODELS[name].own_parameters.keys() <= SaturationSettings.model_fields.keys()
