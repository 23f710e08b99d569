"""Guo et al.'s first derivatives, against those of Archie's equation worked by hand."""

import lasio
import numpy as np
import pytest
from fields import SETTINGS, make_field

import wellsat
from wellsat.petrolib.report.log.layout import interpreted_log
from wellsat.petrolib.report.lookup import find_record
from wellsat.petrolib.report.results import ResultFiles

NAMES = ["drtp", "olip", "wlip", "drts", "olis", "wlis"]


@pytest.fixture(scope="module")
def asked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("derivatives")
    settings = SETTINGS.replace("las = false", "derivatives = true")
    wellsat.run(make_field(folder, ["A-1"], settings), folder / "results")
    return folder / "results"


def test_they_are_the_derivatives_of_archies_rt(asked):
    rock = wellsat.load_results(asked).curves().query("net")
    assert len(rock) > 100
    for sw, by_porosity, by_saturation in (
        (rock.sw, rock.drtp, rock.drts),
        (rock.swir, rock.olip, rock.olis),
        (1.0, rock.wlip, rock.wlis),
    ):
        rt = 0.05 / (rock.phi**2 * sw**2)
        np.testing.assert_allclose(by_porosity, -2 * rt / rock.phi, rtol=1e-5)
        np.testing.assert_allclose(by_saturation, -2 * rt / sw, rtol=1e-5)


def test_they_are_exported_as_las(asked):
    las, curves = lasio.read(next((asked / "las").iterdir())), wellsat.load_results(asked).curves()
    for name in NAMES:
        np.testing.assert_allclose(las[name.upper()], curves[name], rtol=1e-4, atol=1e-3)


def test_they_are_drawn_within_their_tracks(asked):
    files = ResultFiles.in_folder(asked)
    log = interpreted_log(files.well(find_record(files, "A-1", None)))
    curves = [curve for track in log.tracks for curve in track.curves if curve.column in NAMES]
    assert [curve.column for curve in curves] == NAMES
    for curve in curves:
        assert 0 < np.nanmedian(curve.scale.position(log.samples[curve.column].to_numpy())) < 1


def test_they_are_empty_unless_asked_for(tmp_path):
    curves = wellsat.run(make_field(tmp_path, ["A-1"]), tmp_path / "results").curves()
    assert curves[NAMES].isna().all(axis=None)
