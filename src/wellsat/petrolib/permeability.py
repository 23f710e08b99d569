"""Permeability from logs, in mD."""

from wellsat.petrolib.arrays import Floats


def log_linear(phi: Floats, vsh: Floats, intercept: float, porosity: float, shale: float = 0.0) -> Floats:
    """log10 k = intercept + porosity * phi + shale * Vsh."""
    return 10 ** (intercept + porosity * phi + (shale * vsh if shale else 0))
