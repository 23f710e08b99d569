import numpy as np

from wellsat.petrolib.qc import Flag, Limits, check_logs


def test_a_large_density_correction_of_either_sign_is_bad_hole():
    md = np.arange(0, 8, 0.25)
    drho = np.repeat([0.05, 0.2, -0.05, -0.2], 8)
    checked = check_logs(md, {"drho": drho}, md >= 0, Limits(density_correction=0.15))
    assert ((checked.flags & Flag.BAD_HOLE) > 0).tolist() == np.repeat([False, True, False, True], 8).tolist()
