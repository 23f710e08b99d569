"""The straight lines in one well's pressures of one date."""

from collections.abc import Iterator
from dataclasses import dataclass
from operator import mul
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from wellsat.petrolib.arrays import Floats, Mask

Indices = NDArray[np.intp]

BAR_PER_METRE = 0.0980665  # of a fluid of 1 g/cm3
# The gradients, bar/m, between which each fluid is found in a reservoir: 0.02, 0.5, 0.93 and 1.3 g/cm3.
FLUID_GRADIENTS = {"gas": (0.002, 0.049), "oil": (0.049, 0.091), "water": (0.091, 0.128)}
GAUGE_ERROR = 0.03  # bar: what a good test repeats to, depth control included
FEWEST_POINTS = 3
_MOST_SCATTER = 0.3  # bar, of one survey's tests about their lines
_SCATTERS = np.geomspace(0.01, _MOST_SCATTER, 12)
_STEP_RANGE = 10.0  # bar; over which a new unit's pressure, or a bad test's, might lie
_STRAY_ODDS, _UNIT_ODDS = 7.0, 3.0  # against a test being bad, and against its beginning a new unit
_MOST_STRAYS = 5  # within one unit
_SURE = 0.8  # the chance at which a fluid is named
_POSSIBLE = (FLUID_GRADIENTS["gas"][0], FLUID_GRADIENTS["water"][1])


@dataclass(frozen=True)
class PressureUnit:
    """Tests on one line: ``pressure + gradient (tvdss - centre)``, in bar and metres."""

    points: Indices  # into the arrays given, from the top down
    top: float
    base: float
    centre: float
    pressure: float
    gradient: float
    scatter: float  # the standard deviation of a test about the line
    gradient_error: float  # one standard error

    @property
    def density(self) -> float:
        """g/cm3."""
        return self.gradient / BAR_PER_METRE

    @property
    def fluid(self) -> str:
        """gas, oil or water; unknown where the gradient's error reaches well into another's range."""
        from scipy.special import ndtr

        below = ndtr((np.array(FLUID_GRADIENTS["oil"]) - self.gradient) / self.gradient_error)
        chances = np.diff([0, *below, 1])
        return list(FLUID_GRADIENTS)[int(chances.argmax())] if chances.max() >= _SURE else "unknown"

    def at(self, tvdss: float | Floats) -> float | Floats:
        """The line's pressure, bar."""
        return self.pressure + self.gradient * (tvdss - self.centre)


class _Line(NamedTuple):
    points: tuple[int, ...]
    gradient: float
    squares: float  # of the residuals
    spread: float  # the sum of squares of the depths about their mean
    under: int  # strays among its tests that read below it, which supercharging cannot explain


def pressure_units(tvdss: Floats, pressure: Floats, doubtful: Mask | None = None) -> list[PressureUnit]:
    """Divide one survey into pressure units, from the top down, and fit each one's gradient.

    Of all ways to cut the tests, in order of depth, into lines and strays, the most probable is taken. A line
    needs three tests and the gradient of some fluid. Two tests make a line only if both are sound and the
    survey has no other. A test in no unit lies off every line: it is supercharged, or alone in its sand.

    Parameters
    ----------
    tvdss : array
        Vertical depth of each test, m. One well, on one date: production moves the pressures.
    pressure : array
        Formation pressure, bar. A test with none, or with 0, has failed and is ignored.
    doubtful : array of bool, optional
        Tests that may be supercharged. They are used only if the others give no line.

    Returns
    -------
    list of PressureUnit
        Each has its `points`, `gradient` and `gradient_error` in bar/m, `density` and `fluid`.

    References
    ----------
    Dake (1978), Fundamentals of Reservoir Engineering, chapter 1.

    Examples
    --------
    >>> tvdss = np.arange(3000.0, 3080, 10)
    >>> pressure = 300 + np.where(tvdss < 3035, 0.07, 0.105) * (tvdss - 3035)
    >>> [(unit.fluid, round(unit.gradient, 3)) for unit in pressure_units(tvdss, pressure)]
    [('oil', 0.07), ('water', 0.105)]
    """
    usable = np.flatnonzero(np.isfinite(tvdss) & (pressure > 0))
    usable = usable[np.argsort(tvdss[usable], kind="stable")]
    sound = usable if doubtful is None else usable[~doubtful[usable]]
    attempts = [
        (sound, FEWEST_POINTS),
        *([(sound, 2)] if doubtful is not None else []),
        (usable, FEWEST_POINTS),
    ]
    for points, fewest in attempts:
        if units := _most_probable(tvdss, pressure, points, fewest):
            return units
    return []


def _most_probable(tvdss: Floats, pressure: Floats, points: Indices, fewest: int) -> list[PressureUnit]:
    """Costs are negative log probabilities, with a column for each scatter that the survey may have."""
    stray = np.log(_STEP_RANGE * _STRAY_ODDS)
    tests = list(zip(points.tolist(), tvdss[points].tolist(), pressure[points].tolist(), strict=True))
    best = np.zeros((len(tests) + 1, len(_SCATTERS)))
    lines: list[list[tuple[_Line, ...]]] = [[()] * len(_SCATTERS)]
    for stop in range(1, len(tests) + 1):
        best[stop], chosen = best[stop - 1] + stray, list(lines[-1])
        tried = [(at, line) for at in range(stop - fewest + 1) for line in _trimmed(tests[at:stop], fewest)]
        if tried:
            strays = np.array([[stop - at - len(line.points)] for at, line in tried])
            costs = best[[at for at, _ in tried]] + _costs([line for _, line in tried]) + stray * strays
            for column, row in enumerate(costs.argmin(axis=0)):
                if costs[row, column] < best[stop, column]:
                    start, line = tried[row]
                    best[stop, column], chosen[column] = costs[row, column], (*lines[start][column], line)
        lines.append(chosen)
    found = lines[-1][int(np.argmin(best[-1]))]
    freedom = sum(len(line.points) - 2 for line in found)
    scatter = max(GAUGE_ERROR, np.sqrt(sum(line.squares for line in found) / max(freedom, 1)))
    return [_unit(tvdss, pressure, line, scatter) for line in found]


def _trimmed(tests: list[tuple[int, float, float]], fewest: int) -> Iterator[_Line]:
    """The lines through these tests, less none, the worst, the two worst ... of them.

    In plain Python, which for so few numbers is several times quicker than NumPy.
    """
    points, depths, pressures = map(list, zip(*tests, strict=True))
    under = 0
    for _ in range(min(len(tests) // 3, _MOST_STRAYS, len(tests) - fewest) + 1):
        count = len(points)
        centre, level = sum(depths) / count, sum(pressures) / count
        offsets = [depth - centre for depth in depths]
        if (spread := sum(map(mul, offsets, offsets))) < 1e-9:
            return
        gradient = sum(map(mul, offsets, pressures)) / spread
        misses = [p - level - gradient * z for z, p in zip(offsets, pressures, strict=True)]
        squares = sum(map(mul, misses, misses))
        if squares <= max(count - 2, 1) * _MOST_SCATTER**2 and _POSSIBLE[0] <= gradient <= _POSSIBLE[1]:
            yield _Line(tuple(points), gradient, squares, spread, under)
        # What leaving each test out would gain, which for an end point is far more than its miss.
        gains = [
            r * r / (1.000001 - 1 / count - z * z / spread) for z, r in zip(offsets, misses, strict=True)
        ]
        worst = gains.index(max(gains))
        under += misses[worst] < 0
        del points[worst], depths[worst], pressures[worst]


def _costs(lines: list[_Line]) -> Floats:
    """A row for each line, with its pressure and gradient integrated out. A stray below it is a unit too."""
    numbers = np.array([(len(line.points), line.squares, line.spread, line.under) for line in lines])
    count, squares, spread, under = numbers.T[:, :, None]
    width = np.sqrt(2 * np.pi) * _SCATTERS
    level = np.log(_STEP_RANGE * _UNIT_ODDS * np.sqrt(count) / width)
    slope = np.log(np.maximum(_POSSIBLE[1] * np.sqrt(spread) / width, 1))
    return squares / (2 * _SCATTERS**2) + count * np.log(width) + (1 + under) * level + slope


def _unit(tvdss: Floats, pressure: Floats, line: _Line, scatter: float) -> PressureUnit:
    points = np.array(line.points)
    depth = tvdss[points]
    return PressureUnit(
        points,
        float(depth[0]),
        float(depth[-1]),
        float(depth.mean()),
        float(pressure[points].mean()),
        line.gradient,
        float(scatter),
        float(scatter / np.sqrt(line.spread)),
    )
