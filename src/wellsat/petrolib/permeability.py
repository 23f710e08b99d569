"""Permeability from logs, in mD."""

from wellsat.petrolib.arrays import Floats, keeps_index


@keeps_index
def log_linear(phi: Floats, vsh: Floats, intercept: float, porosity: float, shale: float = 0.0) -> Floats:
    """Permeability from porosity and shale volume.

    ::

        log10 k = intercept + porosity phi + shale Vsh

    Parameters
    ----------
    phi : array_like
        Porosity, v/v.
    vsh : array_like
        Shale volume, v/v. It may be missing where `shale` is 0.
    intercept, porosity, shale : float
        Coefficients, as regressed on core permeability in mD.

    Returns
    -------
    ndarray
        Permeability, mD.

    Notes
    -----
    Empirical: it holds for the rock and the porosities that it was regressed on.

    References
    ----------
    Nelson (1994), The Log Analyst 35(3), reviews such regressions.

    Examples
    --------
    >>> round(log_linear(0.20, 0.10, intercept=-1.0, porosity=16.0, shale=-2.0), 1)
    100.0
    """
    return 10 ** (intercept + porosity * phi + (shale * vsh if shale else 0))
