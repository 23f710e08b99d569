"""One zone of one well as an unbroken chain of cells, which is what every fluid reading works on."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from wellsat.petrolib.arrays import Floats, Mask

Codes = NDArray[np.int8]
Indices = NDArray[np.intp]

# The first three are in the order that gravity stacks them. OUTSIDE is hole between two parts of a zone.
OIL, TRANSITION, WATER, TIGHT, UNKNOWN, OUTSIDE = range(6)
CLASSES = ("oil", "transition", "water")

HIGHEST_SW = 1.5  # Sw above 1 shows a steady error; far above, only that the rock is odd
HIGH_ANGLE = 1.5  # length of hole over its height, as at an inclination of 48 degrees
_LONGEST_STEP = 1.0  # m; a longer jump in depth that is also several usual steps was not logged


def fluid_names(hydrocarbon: str = "oil") -> list[str]:
    """The name of each fluid code.

    Parameters
    ----------
    hydrocarbon : {"oil", "gas"}
        What the hydrocarbon is called.

    Returns
    -------
    list of str
        Indexed by the code.

    Examples
    --------
    >>> fluid_names("gas")[:3]
    ['gas', 'transition', 'water']
    """
    return [hydrocarbon, "transition", "water", "tight", "unknown", "unknown"]


@dataclass(frozen=True)
class Column:
    """`md` and `tvdss` are the cells' edges, so they are one longer than the rest.

    `rows` is each cell's sample in the log, or -1 for a cell that spans a break. `curves` holds at least
    phi, sw (not clipped at 1) and swir. A cell that is neither `net` nor `tight` has too few logs to tell.

    These curves are read if they are there: `lithology` (codes); `rw_error`, the factor by which a picked Rw
    may be too low; `hidden_bound_water`, the share of the water above Swir that may be bound all the same;
    and `to_hydrocarbon`, the distance to any in another zone. `confidence.py` reads a few more.
    """

    rows: Indices
    md: Floats
    tvdss: Floats
    outside: Mask
    net: Mask
    tight: Mask
    bad_hole: Mask
    curves: Mapping[str, Floats]

    @cached_property
    def length(self) -> Floats:
        return self.md[1:] - self.md[:-1]

    @cached_property
    def descent(self) -> Floats:
        return self.tvdss[1:] - self.tvdss[:-1]

    @cached_property
    def height(self) -> Floats:
        return np.abs(self.descent)

    @cached_property
    def bed_thickness(self) -> Floats:
        """Vertical thickness, but at least a quarter of the length: a flat hole still crosses beds."""
        return np.maximum(self.height, self.length / 4)

    @cached_property
    def along(self) -> Floats:
        """The bed thickness crossed, to the end of each cell."""
        return np.cumsum(self.bed_thickness)

    @cached_property
    def centre_md(self) -> Floats:
        return (self.md[:-1] + self.md[1:]) / 2

    @cached_property
    def centre_tvdss(self) -> Floats:
        return (self.tvdss[:-1] + self.tvdss[1:]) / 2

    @cached_property
    def turns(self) -> bool:
        """Whether the hole both falls and climbs, and so passes some depths more than once."""
        return bool((self.descent > 0).any() and (self.descent < 0).any())

    def height_once(self, cells: Mask) -> Floats:
        """The height of each of these cells, shared among those that pass the same depth; 0 for others."""
        if not self.turns or not cells.any():
            return self.height * cells
        tops, bases = np.sort([self.tvdss[:-1][cells], self.tvdss[1:][cells]], axis=0)
        depths = np.unique([tops, bases])
        passes = np.searchsorted(np.sort(tops), depths, "right") - np.searchsorted(
            np.sort(bases), depths, "right"
        )
        shared = np.append(0, np.cumsum(np.diff(depths) / np.maximum(passes[:-1], 1)))
        height = np.zeros(len(cells))
        height[cells] = np.interp(bases, depths, shared) - np.interp(tops, depths, shared)
        return height

    def curve(self, name: str) -> Floats:
        """All NaN if the column lacks it."""
        return self.curves[name] if name in self.curves else np.full(len(self.rows), np.nan)

    def put(self, cells: np.ndarray, curve: np.ndarray) -> None:
        """Write a value per cell into a curve of the whole log."""
        curve[self.rows[self._logged]] = cells[self._logged]

    @cached_property
    def _logged(self) -> Mask | slice:
        return self.rows >= 0 if self.rows.min() < 0 else slice(None)

    def with_curves(self, **curves: Floats) -> "Column":
        changed = replace(self, curves={**self.curves, **curves})
        vars(changed).update(vars(self) | vars(changed))  # nothing that is cached depends on the curves
        return changed


def build_column(
    md: Floats,
    tvdss: Floats,
    curves: Mapping[str, Floats],
    *,
    net: Mask,
    tight: Mask,
    bad_hole: Mask | None = None,
    zone: Mask | None = None,
) -> Column:
    """One zone as an unbroken chain of cells, from curves of the whole log.

    Parameters
    ----------
    md : ndarray
        Measured depth, m, ascending.
    tvdss : ndarray
        Vertical depth, m, with no gaps.
    curves : mapping
        At least `phi`, `sw` (not clipped at 1) and `swir`, all v/v.
    net : ndarray of bool
        Net reservoir.
    tight : ndarray of bool
        Rock that is known to be non-net.
    bad_hole : ndarray of bool, optional
        Samples that set no fluid.
    zone : ndarray of bool, optional
        The samples to take; by default all.

    Returns
    -------
    Column
        What `interpret` takes.

    Examples
    --------
    >>> md = np.arange(1000.0, 1003)
    >>> build_column(md, md, {"phi": 0 * md + 0.2}, net=md > 0, tight=md < 0).length.tolist()
    [0.5, 1.0, 0.5]
    """
    samples = np.arange(len(md)) if zone is None else np.flatnonzero(zone)
    tops, bases = _sample_edge(md, samples, -1), _sample_edge(md, samples, 1)
    breaks = np.flatnonzero(tops[1:] > bases[:-1]) + 1

    def cells(values: np.ndarray, in_breaks: ArrayLike) -> np.ndarray:
        return np.insert(values, breaks, in_breaks) if len(breaks) else values

    edges = np.append(cells(tops, bases[breaks - 1]), bases[-1])
    none = np.zeros(len(samples), bool)
    return Column(
        rows=cells(samples, -1),
        md=edges,
        tvdss=_depth_at(edges, md, tvdss),
        outside=cells(none, samples[breaks] > samples[breaks - 1] + 1),
        net=cells(net[samples], False),
        tight=cells(tight[samples], False),
        bad_hole=cells(none if bad_hole is None else bad_hole[samples], False),
        curves={
            name: cells(np.asarray(curve, float).take(samples), np.nan) for name, curve in curves.items()
        },
    )


def changes(*labels: np.ndarray) -> tuple[Indices, Indices]:
    """Starts and (exclusive) stops of the runs over which none of the labels changes."""
    is_bound = np.zeros(len(labels[0]) + 1, bool)
    inside = is_bound[1:-1]
    for label in labels:
        inside |= label[1:] != label[:-1]
    is_bound[0] = is_bound[-1] = True
    bounds = is_bound.nonzero()[0] if len(is_bound) > 1 else np.zeros(2, np.intp)
    return bounds[:-1], bounds[1:]


def _sample_edge(md: Floats, samples: Indices, side: int) -> Floats:
    """A sample reaches half way to each neighbour, but not across a gap nor past the ends of the log."""
    own, beside = md.take(samples), md.take(samples + side, mode="clip")
    upper, steps = np.minimum(own, beside), np.abs(beside - own)
    middles = upper + steps / 2
    if steps.max() <= _LONGEST_STEP:
        return middles
    usual = np.median(np.diff(md))
    return np.where(steps > max(_LONGEST_STEP, 5 * usual), own + side * usual / 2, middles)


def _depth_at(edges: Floats, md: Floats, tvdss: Floats) -> Floats:
    known = np.isfinite(tvdss)
    if not known.all():
        raise ValueError("tvdss has gaps; give md in its place for a vertical well")
    return np.interp(edges, md, tvdss)
