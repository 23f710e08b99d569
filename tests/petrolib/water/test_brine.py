import numpy as np
import pandas as pd
import pytest

from wellsat.petrolib.errors import FitError
from wellsat.petrolib.saturation import SATURATION_MODELS, Rock, RockModel
from wellsat.petrolib.water import (
    analysed_rw,
    arps,
    equivalent_salinity,
    invert_rw,
    pickett,
    rw_from_salinity,
)

SEA_WATER = {"na": 11_050, "k": 409, "ca": 422, "mg": 1_315, "cl": 19_830, "so4": 2_780, "hco3": 130}  # mg/l


def test_arps_agrees_with_its_fahrenheit_form():
    assert arps(0.1, 25, 100) == pytest.approx(0.1 * (77 + 6.77) / (212 + 6.77), rel=1e-3)
    assert np.isnan(arps(0.1, 25, np.nan))


def test_standard_sea_water_conducts_about_5_3_siemens_per_metre_at_25_c():
    assert 1 / rw_from_salinity(equivalent_salinity(SEA_WATER), 25) == pytest.approx(5.3, rel=0.08)


def test_a_litre_of_strong_brine_weighs_more_than_a_kilogram():
    # 20 % NaCl by weight has a density of 1.148.
    salt = 200_000 * 1.148
    assert equivalent_salinity({"na": 0.3934 * salt, "cl": 0.6066 * salt}) == pytest.approx(
        200_000, rel=0.005
    )
    assert equivalent_salinity({"cl": 0.6066 * salt}) == pytest.approx(200_000, rel=0.005)
    assert np.isnan(equivalent_salinity({"na": 1000.0}))


def test_an_analysis_gives_its_best_evidence():
    nothing = np.nan
    rows = pd.DataFrame(
        {
            "rw": [0.05, nothing, 0.05, 0.05, nothing, nothing],
            "temperature": [71.5, 90, nothing, nothing, nothing, nothing],
            "salinity": [1000, 50_000, 50_000, nothing, 900_000, nothing],
        }
    )
    salty = float(rw_from_salinity(50_000, 25))
    found = analysed_rw(rows)
    np.testing.assert_allclose(found["rw"], [0.1, salty, salty, 0.05, nothing, nothing])
    np.testing.assert_allclose(found["temperature"][:4], [25, 25, 25, nothing])


@pytest.mark.parametrize("name", SATURATION_MODELS)
def test_inversion_recovers_rw_with_every_model(name):
    shale = {"rsh": 3.0, "shale_porosity": 0.1, "sand_porosity": 0.3, "qv": 0.3}
    model = RockModel(name, {"c1": 400, "c2": 14, "I.m": 2.1, "n": 2.2, **shale})
    rock = Rock(phi=np.array([0.15, 0.25, 0.2]), rw=0.07, vsh=0.2, temperature=80.0, rock_class="I")
    sw = np.array([1.0, 0.35, 0.5])
    rt = model.rt(sw, rock) * [1, 1, np.nan]
    np.testing.assert_allclose(invert_rw(model, rt, sw, rock), [0.07, 0.07, np.nan], rtol=1e-6)


def test_no_rw_explains_wet_rock_more_resistive_than_its_shale_allows():
    assert np.isnan(
        invert_rw(RockModel("simandoux", {"rsh": 2.0}), 50.0, 1.0, Rock(phi=0.2, rw=None, vsh=0.5))
    )


def test_pickett_line():
    phi = np.linspace(0.1, 0.3, 20)
    assert pickett(phi, 0.04 / phi**1.8) == pytest.approx((1.8, 0.04, 1.0))
    with pytest.raises(FitError, match="varies too little"):
        pickett(np.linspace(0.2, 0.21, 20), np.linspace(1, 2, 20))
    with pytest.raises(FitError, match="there are 3"):
        pickett(phi[:3], phi[:3])
