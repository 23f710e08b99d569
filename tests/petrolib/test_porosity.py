import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from wellsat.petrolib import permeability, porosity, shale


@pytest.mark.parametrize(
    ("name", "at_half"),
    [
        ("linear", 0.5),
        ("larionov_old", 0.33),
        ("larionov_young", 0.2162),
        ("clavier", 0.3072),
        ("stieber", 0.25),
    ],
)
def test_shale_transforms(name, at_half):
    vsh = shale.SHALE_METHODS[name](shale.gamma_ray_index(np.array([0, 20, 70, 120, 500, np.nan]), 20, 120))
    assert vsh[2] == pytest.approx(at_half, abs=1e-4)
    np.testing.assert_allclose(vsh, [0, 0, at_half, 1, 1, np.nan], atol=0.011)


def test_porosity_values():
    assert porosity.density(2.32, 2.65, 1.0) == pytest.approx(0.2)
    assert porosity.neutron_density(2.32, 0.3, 2.65, 1.0) == pytest.approx(0.25)
    assert porosity.neutron_density_weighted(2.32, 0.3, 2.65, 1.0, 0.4, 0.01) == pytest.approx(0.25)
    assert porosity.sonic(82.2, 55.5, 189.0) == pytest.approx(0.2)
    assert porosity.neutron(0.16, 2.65) == pytest.approx(0.2)
    assert porosity.neutron(0.2, 2.65, "sandstone") == pytest.approx(0.2)
    assert porosity.shale_corrected(0.25, 0.5, 0.1) == pytest.approx(0.2)
    assert permeability.log_linear(0.25, 0.1, 2, 8, -9) == pytest.approx(10**3.1)


@given(
    phi=st.floats(0.01, 0.4), share=st.floats(0, 1), mineral=st.sampled_from([(2.65, -0.04), (2.87, 0.06)])
)
def test_the_crossplot_recovers_the_porosity_of_any_two_mineral_rock(phi, share, mineral):
    matrix = 2.71 + share * (mineral[0] - 2.71)
    rhob, nphi = matrix * (1 - phi) + phi, phi + share * mineral[1]
    assert porosity.neutron_density_crossplot(np.array(rhob), np.array(nphi), 1.0) == pytest.approx(phi)


@pytest.mark.parametrize("name", porosity.POROSITY_METHODS)
def test_a_missing_reading_gives_no_porosity(name):
    method = porosity.POROSITY_METHODS[name]
    values = {
        "matrix_density": 2.65,
        "fluid_density": 1.0,
        "neutron_weight": 0.4,
        "neutron_matrix": "limestone",
    }
    values |= {"matrix_slowness": 55.5, "fluid_slowness": 189.0, "offset": 0.0}
    for missing in method.curves:
        curves = [np.array([np.nan if role == missing else 0.2]) for role in method.curves]
        assert np.isnan(method.function(*curves, **{key: values[key] for key in method.parameters})).all()
