"""Rock-electric measurements, gathered by plug: the unit that is resampled and that is left out."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
import pandas as pd

from wellsat.petrolib.saturation import qv_from_cec

_TEXT = ["well", "plug", "rock_class", "zone"]
_NUMBERS = ["md", "phi", "formation_factor", "rw", "temperature", "cec", "qv", "grain_density", "gr"]
_POINT_NUMBERS = ["sw", "resistivity_index", "rt"]
_IDENTITY = ["plug", "md", "phi"]
_OF_THE_ROCK = ["phi", "cec", "qv", "grain_density", "gr", "rock_class", "zone"]
_QUARTZ_DENSITY = 2.65
_SATURATED = 0.999


@dataclass(frozen=True)
class Plugs:
    """`factors` has a row per formation factor and `points` one per step of desaturation.

    In both, `unit` numbers the plugs from 0. `ratio` is a point's Rt / Rw.
    """

    factors: pd.DataFrame
    points: pd.DataFrame
    notes: tuple[str, ...] = ()

    @cached_property
    def count(self) -> int:
        return len(np.union1d(self.factors["unit"], self.points["unit"]))

    def names(self, column: str) -> list[str]:
        """The wells, zones or rock classes that have plugs."""
        return sorted({*self.factors[column].dropna(), *self.points[column].dropna()})

    def of(self, column: str, name: str) -> Self:
        factors, points = (frame[frame[column] == name] for frame in (self.factors, self.points))
        factors, points = _renumbered(factors, points)
        return replace(self, factors=factors, points=points, notes=())


def gather_plugs(
    formation_factor: pd.DataFrame | None = None,
    resistivity_index: pd.DataFrame | None = None,
    *,
    rw: float | None = None,
    temperature: float | None = None,
) -> Plugs:
    """Join the two laboratory tables, plug by plug. Either may be absent, and so may any column.

    Parameters
    ----------
    formation_factor : DataFrame, optional
        A row per plug: well, plug, md (m), phi (v/v), formation_factor, cec (meq/100 g) or qv (meq/cm3),
        rock_class.
    resistivity_index : DataFrame, optional
        A row per step of desaturation: the same, with sw (v/v), and resistivity_index or rt (ohm.m).
    rw : float, optional
        The brine's resistivity, ohm.m, for rows that lack it.
    temperature : float, optional
        The laboratory's, degrees C, for rows that lack it.

    Returns
    -------
    Plugs

    Examples
    --------
    >>> phi = np.array([0.1, 0.15, 0.2, 0.25, 0.3])
    >>> plugs = gather_plugs(pd.DataFrame({"phi": phi, "formation_factor": phi**-1.8}))
    >>> plugs.count
    5
    """
    factors = _complete(formation_factor, _NUMBERS)
    points = _complete(resistivity_index, _NUMBERS + _POINT_NUMBERS)
    factors["unit"] = factors.groupby(["well", *_IDENTITY], dropna=False, sort=False).ngroup()
    points = _number_points(points, factors)
    factors, points = _share(factors, points)
    for frame in (factors, points):
        frame["rw"] = frame["rw"].fillna(rw or np.nan)
        frame["temperature"] = frame["temperature"].fillna(np.nan if temperature is None else temperature)
        frame["qv"] = plug_qv(frame)
    points = _derive(points)
    good_factors = _usable_factors(factors)
    good_points = points["sw"].between(0, 1, inclusive="right") & (
        points[["resistivity_index", "ratio"]] > 0
    ).any(axis=1)
    notes = [
        f"{(~good).sum()} of {len(good)} rows of the {table} table were left out: each needs {needs}"
        for good, table, needs in (
            (good_factors, "formation-factor", "a porosity between 0 and 1 and F above 1"),
            (good_points, "resistivity-index", "Sw between 0 and 1, and a resistivity index or Rt and Rw"),
        )
        if not good.all()
    ]
    factors, points = factors[good_factors], points[good_points]
    return Plugs(*_renumbered(_with_factors_of_points(factors, points), points), tuple(notes))


def plug_qv(plugs: pd.DataFrame) -> pd.Series:
    """Qv as measured, or else from CEC."""
    from_cec = qv_from_cec(plugs["cec"], plugs["phi"], plugs["grain_density"].fillna(_QUARTZ_DENSITY))
    return plugs["qv"].where(plugs["qv"].notna(), from_cec)


def _complete(table: pd.DataFrame | None, numbers: list[str]) -> pd.DataFrame:
    frame = (pd.DataFrame() if table is None else table).reindex(columns=_TEXT + numbers)
    frame = frame.astype(dict.fromkeys(_TEXT, "str") | dict.fromkeys(numbers, float)).reset_index(drop=True)
    frame[_TEXT] = frame[_TEXT].mask(frame[_TEXT] == "")
    frame["phi"] = frame["phi"].where(frame["phi"].between(0, 1, inclusive="neither"))
    for column in {"formation_factor", "rw", "resistivity_index", "rt"}.intersection(numbers):
        frame[column] = frame[column].where(frame[column] > 0)
    return frame


def _number_points(points: pd.DataFrame, factors: pd.DataFrame) -> pd.DataFrame:
    """Laboratories often describe a plug on its first row only."""
    block = points[_IDENTITY].notna().any(axis=1).cumsum()
    points[["well", *_IDENTITY]] = points.groupby(block)[["well", *_IDENTITY]].ffill()
    of_plug = points.groupby(["well", "plug"], dropna=False)[["md", "phi"]].transform("first")
    points = points.fillna(of_plug[points["plug"].notna()])
    own = points.groupby(["well", *_IDENTITY], dropna=False, sort=False).ngroup()
    listed = factors.drop_duplicates("unit")
    units = {
        number: _same_plug(plug, listed, otherwise=len(factors) + number)
        for number, plug in points.assign(own=own).drop_duplicates("own").set_index("own").iterrows()
    }
    return points.assign(unit=own.map(units).astype(int))


def _same_plug(plug: pd.Series, listed: pd.DataFrame, otherwise: int) -> int:
    """The listed plug with the same name; lacking names, the same depth; lacking that, the same porosity."""
    if pd.notna(plug["well"]):
        listed = listed[listed["well"].isna() | (listed["well"] == plug["well"])]
    for key in _IDENTITY:
        if pd.notna(plug[key]) and listed[key].notna().any():
            same = (
                listed[key] == plug[key] if key == "plug" else np.isclose(listed[key], plug[key], rtol=1e-6)
            )
            listed = listed[same]
            if len(listed) <= 1:
                return int(listed["unit"].iloc[0]) if len(listed) else otherwise
    return otherwise


def _share(factors: pd.DataFrame, points: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """What one table, or one row, says of a plug holds for its other rows."""
    columns = [*_OF_THE_ROCK, "well", "md", "formation_factor", "rw", "temperature"]
    known = pd.concat([points, factors]).groupby("unit")[columns].first()

    def filled(frame: pd.DataFrame) -> pd.DataFrame:
        return frame.fillna(known.reindex(frame["unit"]).set_axis(frame.index))

    return filled(factors), filled(points)


def _derive(points: pd.DataFrame) -> pd.DataFrame:
    """Of Rt / Rw, the resistivity index and F, any two give the third."""
    by_plug = points["unit"]
    wet_rt = points["rt"].where(points["sw"] >= _SATURATED).groupby(by_plug).transform("mean")
    ratio = points["rt"] / points["rw"]
    index = (
        points["resistivity_index"].fillna(points["rt"] / wet_rt).fillna(ratio / points["formation_factor"])
    )
    factor = points["formation_factor"].fillna((ratio / index).groupby(by_plug).transform("median"))
    return points.assign(resistivity_index=index, formation_factor=factor, ratio=ratio.fillna(index * factor))


def _usable_factors(frame: pd.DataFrame) -> pd.Series:
    return frame["phi"].notna() & (frame["formation_factor"] > 1)


def _with_factors_of_points(factors: pd.DataFrame, points: pd.DataFrame) -> pd.DataFrame:
    """A well that the formation-factor table leaves out gives the F of its resistivity-index plugs.

    In the other wells such a plug may be a listed one under another name, and would count twice.
    """
    unlisted = ~points["well"].isin(factors["well"]) & ~points["unit"].isin(factors["unit"])
    extra = points[unlisted & _usable_factors(points)].drop_duplicates("unit")
    return pd.concat([factors, extra[factors.columns]])


def _renumbered(factors: pd.DataFrame, points: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    units = np.union1d(factors["unit"], points["unit"])
    factors, points = (
        frame.assign(unit=np.searchsorted(units, frame["unit"])).reset_index(drop=True)
        for frame in (factors, points)
    )
    return factors, points
