"""Rw along a zone, from the best that there is: its well's water legs, other wells', the SP, or the shale."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.picking.water_legs import SALTIEST, SEA_WATER, Leg, apart

_KNOT_SPACING = 10.0  # m
_OTHER_ZONE = 0.4  # the weight of a leg in another zone
_QUANTILE = 1 / 3  # under the median, since some legs hold a little hydrocarbon
_SHARPNESS = 3.0  # how fast a leg's weight falls with depth, per factor of e that Rw may change by
_ENOUGH = 1.0  # m of leg, after weighting, that outweigh the next best source
_ONE_AQUIFER = 10_000.0  # m between wells, beyond which their waters need not be alike
FARTHEST, MOST_NEIGHBOURS = 6 * _ONE_AQUIFER, 20  # more would change nothing but the time taken
_TOO_FRESH = 2.5  # times the Rw of the wells around
_LEG_ERROR, _BORROWED_ERROR, _GREATEST_ERROR = 1.3, 2.0, 4.0  # factors
_NEAR = 0.3  # factors of e; a leg this near needs no second opinion
_USUAL_POROSITY = 0.2


class Neighbour(NamedTuple):
    """Another well's water legs. `distance` is in m; NaN, if it is not known, is taken as near."""

    well: str
    distance: float
    legs: Sequence[Leg]


class PickedRw(NamedTuple):
    """Per sample: Rw at 25 degC for a = 1 and m = 2, the porosity of its leg, and its source."""

    rw: Floats
    porosity: Floats
    source: np.ndarray
    error: Floats  # the factor by which Rw may be too low
    legs: list[Leg]  # of this well, that count most
    wells: list[str]  # that were borrowed from


SOURCES = ("water leg", "other wells", "SP", "shale", "sea water")
OWN, BORROWED, SP, SHALE, SEA = range(len(SOURCES))


class _Pool:
    """Legs in order of Rw, each with a weight for the well that it is in."""

    def __init__(self, neighbours: Sequence[Neighbour]) -> None:
        pairs = sorted(((leg, each) for each in neighbours for leg in each.legs), key=lambda pair: pair[0].rw)
        self.legs, self.wells = [leg for leg, _ in pairs], [each.well for _, each in pairs]
        self.zone = np.array([leg.zone.casefold() for leg in self.legs], str)
        self.rw, self.porosity, self.burial, thickness = (
            np.array([getattr(leg, key) for leg in self.legs])
            for key in ("rw", "porosity", "burial", "thickness")
        )
        distance = np.nan_to_num([each.distance for _, each in pairs])
        # An error in m spoils the apparent Rw of tight rock most.
        self.weight = (
            thickness
            * np.minimum(self.porosity / _USUAL_POROSITY, 1) ** 2
            / (1 + (distance / _ONE_AQUIFER) ** 4)
        )

    def at(self, zone: str, burial: Floats) -> tuple[Floats, Floats, Floats]:
        """At each depth the Rw, its porosity, and the weight of each leg."""
        same = np.where(self.zone == zone.casefold(), 1.0, _OTHER_ZONE)
        weights = self.weight * same * np.exp(-_SHARPNESS * apart(burial[:, None], self.burial))
        if not self.legs:
            return burial * np.nan, burial * np.nan, weights
        running = np.cumsum(weights, axis=1)
        chosen = (running >= _QUANTILE * running[:, -1:]).argmax(axis=1)
        return self.rw[chosen], self.porosity[chosen], weights


class RwPicker:
    """Picks Rw in one well.

    A leg far fresher than the water of the wells around is dropped as the foot of a hydrocarbon column,
    unless the well's own shale bears it out.
    """

    def __init__(self, legs: Sequence[Leg], neighbours: Sequence[Neighbour] = ()) -> None:
        self._others = _Pool(neighbours)
        self._own = _Pool([Neighbour("", 0.0, [leg for leg in legs if self._is_credible(leg)])])

    def _is_credible(self, leg: Leg) -> bool:
        if leg.fits_its_shale:
            return True
        rw, _, weights = self._others.at(leg.zone, np.array([leg.burial]))
        return not (weights.sum() > leg.thickness and leg.rw > _TOO_FRESH * rw[0])

    def along(self, zone: str, md: Floats, burial: Floats, in_shale: Floats, by_sp: Floats) -> PickedRw:
        """For the samples of one zone. `in_shale` and `by_sp` are estimates of Rw, or NaN."""
        count = 2 + int((md[-1] - md[0]) / _KNOT_SPACING)
        knots = np.unique(np.linspace(0, len(md) - 1, count).astype(int))
        own, own_porosity, own_weights = self._own.at(zone, burial[knots])
        other, other_porosity, other_weights = self._others.at(zone, burial[knots])
        estimates = np.array([own, other, by_sp[knots], in_shale[knots], np.full(len(knots), SEA_WATER)])
        good = np.isfinite(estimates)
        good[OWN] &= own_weights.sum(axis=1) >= _ENOUGH
        good[BORROWED] &= other_weights.sum(axis=1) >= _ENOUGH
        # A leg far up or down the hole is still better than no measurement at all.
        good[OWN] |= np.isfinite(own) & ~good[:SEA].any(axis=0)
        source = good.argmax(axis=0)
        rw = np.maximum(estimates[source, np.arange(len(knots))], SALTIEST)
        porosity = np.select([source == OWN, source == BORROWED], [own_porosity, other_porosity], np.nan)
        gap = apart(burial[knots, None], self._own.burial).min(axis=1, initial=np.inf)
        doubt = np.where(source == OWN, _LEG_ERROR * np.exp(np.minimum(gap, 2)), _BORROWED_ERROR)
        # Rock that is no more resistive than its shale, or than the water of the next well, is doubtful pay.
        elsewhere = np.where(gap > _NEAR, np.where(good[BORROWED], other, SEA_WATER), np.nan)
        others = np.fmax(np.minimum(in_shale[knots], _TOO_FRESH * rw), elsewhere)
        error = np.minimum(np.fmax(doubt, others / rw), _GREATEST_ERROR)
        nearest = np.interp(md, md[knots], np.arange(len(knots))).round().astype(int)
        return PickedRw(
            np.exp(np.interp(md, md[knots], np.log(rw))),
            np.interp(md, md[knots], porosity),
            source[nearest],
            np.interp(md, md[knots], error),
            [self._own.legs[leg] for leg in _foremost(own_weights[source == OWN])],
            list(
                dict.fromkeys(self._others.wells[leg] for leg in _foremost(other_weights[source == BORROWED]))
            ),
        )


def _foremost(weights: Floats) -> list[int]:
    """The legs that count most, the first first."""
    total = weights.sum(axis=0)
    order = np.argsort(-total, kind="stable")
    return order[total[order] > total.max(initial=0) / 3].tolist()
