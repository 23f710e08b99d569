"""A Series goes into an equation, and a Series on the same depths comes out."""

import inspect

import numpy as np
import pandas as pd
import pytest

from wellsat.petrolib.arrays import keeps_index
from wellsat.petrolib.saturation import SATURATION_MODELS, ClassLaw, Rock, RockModel, archie

DEPTHS = pd.Index([3000.0, 3000.5, 3001.0], name="md")
RT = pd.Series([5.0, 2.0, np.nan], DEPTHS)
PARAMETERS = {
    "vsh": 0.2, "rsh": 2.0, "c1": 400.0, "c2": 14.0, "qv": 0.3, "conductance": 10.0, "rwb": 0.03,
    "shale_porosity": 0.1, "sand_porosity": 0.3, "classes": {"I": ClassLaw(m=2.0)}, "rock_class": "I",
}  # fmt: skip


@pytest.mark.parametrize("name", SATURATION_MODELS)
def test_every_saturation_model_keeps_the_index(name):
    model = SATURATION_MODELS[name]
    given = {key: value for key, value in PARAMETERS.items() if key in inspect.signature(model.sw).parameters}
    sw = model.sw(RT, 0.2, 0.05, **given)
    pd.testing.assert_series_equal(sw, pd.Series(model.sw(RT.to_numpy(), 0.2, 0.05, **given), DEPTHS))
    pd.testing.assert_series_equal(model.rt(sw, 0.2, 0.05, **given), RT)


def test_a_model_with_its_parameters_keeps_the_index():
    model, rock = RockModel("archie", {}), Rock(phi=pd.Series(0.2, DEPTHS), rw=pd.Series(0.05, DEPTHS))
    sw = model.sw(RT, rock)
    for curve in (sw, model.d_phi(sw, rock), model.d_sw(sw, rock), model.d_phi_sw(sw, rock)):
        assert curve.index.equals(DEPTHS)
        assert curve.notna().tolist() == [True, True, False]


def test_keeps_index_pairs_series_by_depth_and_not_by_position():
    phi = pd.Series([0.25, 0.1], [3000.5, 3000.0])
    assert keeps_index(np.multiply)(RT, phi).tolist() == pytest.approx([0.5, 0.5, np.nan], nan_ok=True)


def test_pandas_missing_value_is_missing():
    assert archie(pd.Series([20, None], dtype="Int64"), 0.25, 0.05).isna().tolist() == [False, True]


def test_each_part_of_a_tuple_gets_the_index():
    whole, rest = keeps_index(lambda values: np.divmod(values, 2))(RT)
    assert (whole[3000.0], rest[3000.0]) == (2, 1)


def test_arrays_stay_arrays():
    assert type(archie(RT.to_numpy(), 0.2, 0.05)) is np.ndarray
