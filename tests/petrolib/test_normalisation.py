import numpy as np
import pytest

from wellsat.petrolib.errors import FitError
from wellsat.petrolib.normalisation import METHODS, anchors, field_anchors, normalise

GR = np.append(np.random.default_rng(0).uniform(20, 120, 300), np.nan)


@pytest.mark.parametrize("method", METHODS)
def test_a_miscalibrated_well_is_brought_to_the_others(method):
    wrong = 1.3 * GR + 12
    target = field_anchors([anchors(gr, method) for gr in (GR, wrong, GR)])
    np.testing.assert_allclose(normalise(wrong, anchors(wrong, method), target), GR)


@pytest.mark.parametrize(("gr", "reason"), [(GR[:20], "20 samples"), (np.full(99, 45.0), "constant")])
def test_a_short_or_flat_log_is_refused(gr, reason):
    with pytest.raises(FitError, match=reason):
        anchors(gr)
