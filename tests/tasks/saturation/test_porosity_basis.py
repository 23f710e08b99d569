import pytest
from beds import run_beds, sand, shale
from fields import SETTINGS

# With no Qv, Waxman and Smits' equation is Archie's in total porosity.
NO_CLAY_CONDUCTION = SETTINGS.replace('"archie"', '"waxman_smits"\nqv = 0\ncation_conductance = 4')


def test_a_total_porosity_model_is_given_total_porosity_after_a_shale_correction(tmp_path):
    settings = NO_CLAY_CONDUCTION + "[porosity]\nshale_correction = true\n"
    bed = run_beds(tmp_path, [shale(8), sand(10, GR=50, RT=8)], settings).curves().iloc[-10]
    total = bed.phi + bed.vsh * 0.1
    hydrocarbon = total * (1 - (0.05 / 8) ** 0.5 / total)
    assert bed.phi * (1 - bed.sw) == pytest.approx(hydrocarbon, abs=0.001)
