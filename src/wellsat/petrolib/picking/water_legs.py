"""Rw from the logs alone: the rock whose apparent Rw is as low as any near it, and could be a brine's.

Every Rw here is at 25 degC, in ohm.m, and for Archie's law with a = 1 and m = 2. Hydrocarbon only raises the
apparent Rw, so the question is always whether a bed is too resistive to hold water alone.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.depth_windows import local_quantile, ranked, sample_lengths, thick_beds

SEA_WATER = 0.18
BRACKISH = 0.45  # any rock may hold water this fresh
SALTIEST = 0.025  # below saturated brine's 0.04, since m is often below 2
_BLOCK = 20.0  # m of hole that give one leg
_THINNEST_LEG = 2.0  # m
_SAME_WATER = 1.8  # the factor by which porosity and m scatter the apparent Rw of one water
# Salinity changes over tens of metres near the surface, where rain gets in, and over hundreds at depth.
# So distance is counted as the logarithm of the ratio of two burial depths, and this much changes Rw by e.
_SALINITY_SCALE = 0.16
_SHALLOWEST = 50.0  # m
_FRESHER_THAN_SHALE, _FRESHER_UNDER_A_CONTACT = 2.5, 10.0
_CONTACT_STEP, _FLAT, _CONTACT_REACH = 5.0, 1.3, 5.0  # two factors, and m
_AQUITARD = 25.0  # m of shale
_SHALE_REACH = 100.0  # m
_LEAST_SHALE_POROSITY = 0.06  # a deep shale's dense minerals hide its water from the density log


class Leg(NamedTuple):
    """A stretch of porous rock. Lengths are in m; `in_shale` is the apparent Rw of the shale near it."""

    zone: str
    top_md: float
    base_md: float
    burial: float
    thickness: float
    porosity: float
    rw: float
    in_shale: float
    shale_above: float = 0.0  # from the top of the log
    under_a_contact: bool = False

    @property
    def fits_its_shale(self) -> bool:
        times = (
            _FRESHER_UNDER_A_CONTACT if self.under_a_contact else _flushing(self.burial) * _FRESHER_THAN_SHALE
        )
        return bool(self.rw <= times * self.in_shale)

    @property
    def could_be_brine(self) -> bool:
        salty_enough = self.rw <= _flushing(self.burial) * BRACKISH or self.fits_its_shale
        return bool(self.rw >= SALTIEST / _SAME_WATER and salty_enough)


def shale_rw(md: Floats, rt: Floats, density_porosity: Floats, shale: Mask) -> Floats:
    """The apparent Rw of the shale near each sample, from Rt at 25 degC; NaN in a well without shale.

    Shale holds no hydrocarbon that can move, and its water is akin to that of the sands between it.
    """
    apparent = rt * np.maximum(density_porosity, _LEAST_SHALE_POROSITY) ** 2
    return local_quantile(
        md, np.where(thick_beds(md, shale, _THINNEST_LEG), apparent, np.nan), 0.5, _SHALE_REACH
    )


def lowest_levels(
    md: Floats,
    burial: Floats,
    zones: Sequence[tuple[str, Mask]],
    rt: Floats,
    phi: Floats,
    in_shale: Floats,
    shale: Mask,
) -> list[Leg]:
    """In each block of each zone, the lowest level that the apparent Rw keeps to.

    `rt` is at 25 degC, and NaN but in clean, porous rock in good hole.
    """
    apparent, lengths, legs = rt * phi**2, sample_lengths(md), []
    usable, shale_above = np.isfinite(apparent), np.cumsum(lengths * shale)
    for zone, mask in zones:
        rows = np.flatnonzero(mask & usable)
        for block in np.split(rows, np.flatnonzero(np.diff(np.floor(md[rows] / _BLOCK))) + 1):
            if lengths[block].sum() < _THINNEST_LEG:
                continue
            # In a hydrocarbon column the tightest rock is nearly wet, so the better rock decides.
            block = block[phi[block] >= 0.8 * ranked(phi[block], 0.75)]
            level = block[apparent[block] <= _SAME_WATER * ranked(apparent[block], 0.15)]
            if (thickness := lengths[level].sum()) >= _THINNEST_LEG:
                middle = level[len(level) // 2]
                leg = Leg(
                    zone=zone,
                    top_md=float(md[level[0]]),
                    base_md=float(md[level[-1]]),
                    burial=float(burial[middle]),
                    thickness=float(thickness),
                    porosity=float(phi[level].mean()),
                    rw=ranked(apparent[level], 0.5),
                    in_shale=float(in_shale[middle]),
                    shale_above=float(shale_above[middle]),
                    under_a_contact=_is_under_a_contact(md, apparent, level),
                )
                legs.append(leg)
    return legs


def _is_under_a_contact(md: Floats, apparent: Floats, level: np.ndarray) -> bool:
    """A flat level right under far more resistive rock is how an oil-water contact looks, in any water."""
    top, values = md[level[0]], apparent[level]
    if md[level[-1]] - top < _CONTACT_REACH or ranked(values, 0.9) > _FLAT * ranked(values, 0.1):
        return False
    above = apparent[np.searchsorted(md, top - _CONTACT_REACH) : level[0]]
    return bool(above.size and np.mean(above > _CONTACT_STEP * values.mean()) > 0.5)


def water_legs(levels: Sequence[Leg]) -> list[Leg]:
    """Those that are no more resistive than the rock near them, and than a brine beside such shale can be."""
    levels = [leg for leg in levels if leg.could_be_brine]
    if not levels:
        return []
    rw, burial, thickness = (
        np.array([getattr(leg, key) for leg in levels]) for key in ("rw", "burial", "thickness")
    )
    # One thin conductive bed, as of pyrite, must not make all the water around it look like oil.
    benefit = np.interp(thickness, (_THINNEST_LEG, 4 * _THINNEST_LEG), (1.5, 1.0))
    allowed = np.log(_SAME_WATER * benefit * np.maximum(rw, SALTIEST)) + apart(burial[:, None], burial)
    shale_above = np.array([leg.shale_above for leg in levels])
    allowed += np.log(_flushing(burial))[:, None] * (shale_above - shale_above[:, None] > _AQUITARD)
    return [leg for leg, wet in zip(levels, np.log(rw) <= allowed.min(axis=1), strict=True) if wet]


def _flushing(burial: ArrayLike) -> Floats:
    """Rain freshens a shallow sand long before it does the shale, or the sand that lies under the shale."""
    return np.interp(np.asarray(burial, float), (300, 1500), (2.5, 1.0))


def apart(burial: Floats, other: Floats) -> Floats:
    """By how many factors of e the Rw at two burial depths may differ."""
    one, two = (np.log(np.maximum(depth, _SHALLOWEST)) / _SALINITY_SCALE for depth in (burial, other))
    return np.abs(one - two)
