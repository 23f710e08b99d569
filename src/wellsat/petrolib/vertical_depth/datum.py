"""The elevation of a well's depth zero (kb), of which files state several, and some that cannot be."""

from collections.abc import Sequence

import numpy as np

from wellsat.petrolib.arrays import FOOT
from wellsat.petrolib.findings import Finding

# In metres: the shore of the Dead Sea, and higher than any rig has stood.
_LOWEST, _HIGHEST = -450.0, 6000.0
_TOLERANCE = 0.5
# Null values, of which those in feet would pass for an elevation in metres.
_NULLS = np.outer([-999, -999.25, -999.9, -999.99, 999.25, 9999, 9999.25, 9999.99], [1, FOOT]).ravel()


def is_elevation(metres: float) -> bool:
    """Whether a rig can stand at this height, and it is no null value in metres or in feet.

    Parameters
    ----------
    metres : float
        Height above sea level, m.

    Returns
    -------
    bool

    Examples
    --------
    >>> is_elevation(26.4), is_elevation(-999.25), is_elevation(-999.25 * 0.3048)
    (True, False, False)
    """
    return bool(_LOWEST <= metres <= _HIGHEST and np.abs(_NULLS - metres).min() > 1e-3)


def choose_elevation(stated: Sequence[tuple[str, float]]) -> tuple[float | None, list[Finding]]:
    """The first possible one of a well's stated elevations, held against the others.

    Parameters
    ----------
    stated : sequence of (str, float)
        Each source's name and its elevation of depth zero in m, the most trusted first.

    Returns
    -------
    kb : float or None
        Metres above sea level; None if no source has a possible value.
    findings : list of Finding
        Which source was used, and which ones disagree.

    Examples
    --------
    >>> choose_elevation([("the survey", -999.25), ("a.las", 380.0)])[0]
    380.0
    """
    possible = [(source, kb) for source, kb in stated if is_elevation(kb)]
    findings = [
        Finding(
            "info", f"The elevation (kb) in {source}, {kb:g} m, is a null value or impossible.", "Not used."
        )
        for source, kb in stated
        if not is_elevation(kb)
    ]
    if not possible:
        return None, findings
    source, kb = possible[0]
    # Zero is what programs write for unknown, and a well's loggings may have had different rigs.
    others = [(name, value) for name, value in possible if name != source and value]
    for other, value in dict.fromkeys(each for each in others if abs(each[1] - kb) > _TOLERANCE):
        message = f"the depth datum (kb) is {kb:.2f} m in {source}, but {value:.2f} m in {other}"
        ratio = abs(value / kb) if kb else 0.0
        if min(abs(ratio * FOOT - 1), abs(ratio / FOOT - 1)) < 0.01:
            message += ": one of them is in feet"
        findings.append(Finding("warning", message, f"took that of {source}"))
    return kb, [*findings, Finding("info", f"The elevation (kb) is {kb:.2f} m.", f"Taken from {source}.")]
