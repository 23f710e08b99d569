"""Percent or fraction: from the values where they leave no doubt, else from the label."""

from dataclasses import dataclass

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.io.cell_values import ABOVE_ANY_FRACTION, scale_of

_HIGHEST_POROSITY = 0.6
# Real values of these may all lie below 1 %, so small ones do not show a label of % to be wrong.
_MAY_BE_TINY = ("water_cut", "so", "oil_saturation")
_NEVER_TINY = ("phi", "sw", "swir")


class UnclearScale(ValueError):
    """Says why the values could be percent or fractions."""


@dataclass(frozen=True)
class Scale:
    """`strays` look like fractions among percentages."""

    percent: bool
    strays: Mask


def judge_scale(values: Floats, name: str, labelled_percent: bool | None, wells: np.ndarray) -> Scale:
    """Raises UnclearScale rather than guess."""
    positive = values[values > 0]
    none = np.zeros(len(values), bool)
    if not len(positive):
        return Scale(bool(labelled_percent), none)
    if positive.max() <= ABOVE_ANY_FRACTION:
        return Scale(_small_values_are_percent(positive, name, labelled_percent), none)
    if name in _NEVER_TINY:
        _refuse_mixed_wells(values, wells)
    seen = scale_of(positive)
    if seen == "percent" or labelled_percent:
        return Scale(True, _strays(values) if name in _NEVER_TINY else none)
    if seen == "fraction" and name not in _MAY_BE_TINY:
        return Scale(False, none)
    raise UnclearScale(f"most of its values are below 1 but some reach {positive.max():g}")


def _small_values_are_percent(positive: Floats, name: str, labelled_percent: bool | None) -> bool:
    highest = positive.max()
    if name == "phi" and np.median(positive) > _HIGHEST_POROSITY:
        return True
    if not labelled_percent:
        return False
    if highest > (_HIGHEST_POROSITY if name == "phi" else 1.05):
        return True
    if name in _MAY_BE_TINY:
        raise UnclearScale(f"it is labelled % but its highest value is {highest:g}")
    return False


def _refuse_mixed_wells(values: Floats, wells: np.ndarray) -> None:
    known = values > 0
    names, well_of = np.unique(wells[known], return_inverse=True)
    highest = np.zeros(len(names))
    np.maximum.at(highest, well_of, values[known])
    fractions = (highest <= 1) & (np.bincount(well_of) > 2)
    if fractions.any() and highest.max() > 5:
        low, high = names[fractions][0], names[highest.argmax()]
        raise UnclearScale(f"well {low} seems to have fractions and well {high} percent")


def _strays(values: Floats) -> Mask:
    """Values far below all the others, that would lie among them at a hundred times the size."""
    others = values[values > 1]
    small = (values > 0) & (values <= 1)
    return (
        small
        & (others.min() >= 5)
        & (values * 100 >= others.min() / 2)
        & (values * 100 <= others.max() * 1.5)
    )
