"""Array types, and the few operations on sampled logs that every subject needs."""

from collections.abc import Callable
from functools import reduce, wraps
from typing import Any, ParamSpec, TypeVar

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

FOOT = 0.3048
METRES_PER = {"m": 1.0, "ft": FOOT}

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


def keeps_index(equation: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Let an element-wise equation take pandas Series, and give back a Series on their index.

    The equation itself sees only arrays. Series on different indexes are aligned first, as in pandas's own
    arithmetic. Each part of a tuple that is returned gets the index.

    >>> keeps_index(np.hypot)(pd.Series([3.0], index=[1500.5]), 4.0).to_dict()
    {1500.5: 5.0}
    """
    return _on_index(equation, by_label=True)


def keeps_first_index(equation: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """As `keeps_index`, for the equations that were released pairing Series by position.

    >>> keeps_first_index(np.hypot)(pd.Series([3.0], index=[1500.5]), pd.Series([4.0])).to_dict()
    {1500.5: 5.0}
    """
    return _on_index(equation, by_label=False)


def _on_index(equation: Callable[_Arguments, _Result], by_label: bool) -> Callable[_Arguments, _Result]:
    @wraps(equation)
    def on_index(*args: Any, **kwargs: Any) -> Any:
        indexes = [value.index for value in (*args, *kwargs.values()) if isinstance(value, pd.Series)]
        if not indexes:
            return equation(*args, **kwargs)
        index = indexes[0]
        if by_label:
            index = reduce(lambda one, other: one if one.equals(other) else one.union(other), indexes)
        result = equation(
            *(_as_array(value, index if by_label else None) for value in args),
            **{name: _as_array(value, index if by_label else None) for name, value in kwargs.items()},
        )
        return _as_series(result, index)

    return on_index


def _as_array(value: Any, index: pd.Index | None) -> Any:
    if not isinstance(value, pd.Series):
        return value
    aligned = value if index is None or value.index.equals(index) else value.reindex(index)
    if aligned.dtype.kind in "fiu":
        return aligned.to_numpy(float, na_value=np.nan)
    return aligned.to_numpy(na_value=np.nan) if aligned.hasnans else aligned.to_numpy()


def _as_series(result: Any, index: pd.Index) -> Any:
    if isinstance(result, tuple):
        parts = [_as_series(part, index) for part in result]
        return getattr(result, "_make", tuple)(parts)
    return pd.Series(result, index=index) if np.shape(result) == (len(index),) else result


def filled(values: Floats, missing: float = 0.0) -> Floats:
    """With this in place of NaN. `np.nan_to_num` takes several times as long, looking for infinities too."""
    return np.where(np.isnan(values), missing, values)


def quantile(values: Floats, share: float) -> float:
    """As `np.quantile`, of one or more values with no NaN, and ten times as quick on a few hundred.

    >>> quantile(np.array([4.0, 1, 3, 2]), 0.5)
    2.5
    """
    rank, beyond = divmod(share * (len(values) - 1), 1)
    low, *higher = np.sort(values)[int(rank) : int(rank) + 2].tolist()
    return low + beyond * (higher[0] - low) if beyond else low


def runs(mask: Mask) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Starts and (exclusive) stops of each unbroken run of True.

    >>> [part.tolist() for part in runs(np.array([True, True, False, True]))]
    [[0, 3], [2, 4]]
    """
    padded = np.zeros(len(mask) + 2, bool)
    padded[1:-1] = mask
    edges = (padded[1:] != padded[:-1]).nonzero()[0]
    return edges[::2], edges[1::2]
