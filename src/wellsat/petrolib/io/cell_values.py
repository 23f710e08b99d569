"""What logs and tables agree on: the numbers and words that mean "no value", and percent or fraction."""

import re
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from wellsat.petrolib.arrays import Floats, Mask

# Nothing in a well measures these. Exporters use them whatever the header declares.
NEGATIVE_NULLS = (
    -999.25, -999, -999.9, -999.99, -9999, -9999.25, -9999.9, -9999.99, -99999, -999999, -32767, -32768,
)  # fmt: skip
# A depth, resistivity or permeability can truly be one of these, so they count only where they stand out.
POSITIVE_NULLS = (999.25, 999, 999.99, 9999, 9999.25, 9999.99, 99999, 999999)
HUGE = 1e29

# Not "####" or "#REF!": there a value has been lost, and the user should hear of it.
_NULL_WORD = re.compile(
    r"|[-*_.?\u2013\u2014]+|\(?(null|none)\)?|unknown|undef(ined)?|[-+]?(nan|inf|infinity)|#?n[/.]?a\.?"
    r"|-?1\.#\w+|-nan\(ind\)|-9999?(\.(25)?0*)?",
    re.IGNORECASE,
)
SPREADSHEET_ERROR = re.compile(r"#(REF!|DIV/0!|VALUE!|NAME\?|NUM!|NULL!|SPILL!|CALC!|#+)|Err:\d{3}")

ABOVE_ANY_FRACTION = 1.5
_PERCENT_SHARE = 0.3
_STRAY_SHARE = 0.05


def is_null_word(text: str) -> bool:
    """Whether a cell or header item says that it has no value.

    >>> [is_null_word(text) for text in ("", "n/a", "-999.25", "#REF!")]
    [True, True, True, False]
    """
    return _NULL_WORD.fullmatch(text) is not None


def equals_null(values: ArrayLike, null: float) -> Mask:
    """With room for a null that has been through single precision, or through metres and back."""
    return np.abs(np.asarray(values) - null) <= 3e-6 * abs(null)


def is_null_value(values: ArrayLike) -> Mask:
    """Where values are one of the nulls that no measurement can be.

    >>> is_null_value([-999.25, 999.25, 1e30]).tolist()
    [True, False, True]
    """
    missing = np.abs(np.asarray(values)) >= HUGE
    for null in NEGATIVE_NULLS:
        missing = missing | equals_null(values, null)
    return missing


def scale_of(values: Floats, highest_percent: float = 105.0) -> Literal["percent", "fraction", "mixed"]:
    """What the values alone show of their scale. Those past `highest_percent` are rubbish on either scale.

    >>> scale_of(np.array([0.8, 12.0, 25.0])), scale_of(np.array([0.1, 0.2, 0.3]))
    ('percent', 'fraction')
    """
    positive = values[values > 0]
    if not len(positive):
        return "fraction"
    share = np.mean((positive > ABOVE_ANY_FRACTION) & (positive <= highest_percent))
    if share >= _PERCENT_SHARE or ABOVE_ANY_FRACTION < np.median(positive) <= 100:
        return "percent"
    return "mixed" if share > _STRAY_SHARE else "fraction"
