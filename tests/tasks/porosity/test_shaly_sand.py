import pytest
from beds import run_beds, sand, shale
from fields import SETTINGS


def test_the_chosen_shale_law_gives_vsh_and_vsh_lowers_permeability(tmp_path):
    settings = SETTINGS.replace("[shale]", '[shale]\nmethod = "larionov_old"')
    settings += '[permeability]\nmethod = "log_linear"\nintercept = -1\nporosity = 15\nshale = -3\n'
    bed = (
        run_beds(tmp_path, [shale(5), sand(10, GR=70)], settings)
        .curves()
        .query("md > 1006")
        .median(numeric_only=True)
    )
    assert bed.vsh == pytest.approx(0.33 * (2 ** (2 * 0.5) - 1), abs=0.005)
    assert bed.perm == pytest.approx(10 ** (-1 + 15 * bed.phi - 3 * bed.vsh), rel=0.01)
