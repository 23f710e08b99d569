"""Percentiles, probabilities and ranked inputs, from many draws of one zone."""

from dataclasses import dataclass

import numpy as np

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.fluids.column import TIGHT
from wellsat.petrolib.fluids.interpretation import Interpretation
from wellsat.petrolib.fluids.tables import summary_cells
from wellsat.petrolib.uncertainty.draws import INPUTS, Errors, Subject, draws

PERCENTILES = {"low": 10, "mid": 50, "high": 90}
QUANTITIES = ("sw", "pay_thickness", "pay_vertical_thickness", "odt_md", "odt_tvdss", "wut_md", "wut_tvdss")
RANKED = {"sw": "sw", "pay_thickness": "pay_thickness", "odt": "odt_tvdss", "wut": "wut_tvdss"}

_RARE = 0.1  # a pick found in a smaller share of the draws has too few values for percentiles
_MOST_CURVES = 400  # draws whose whole Sw curve is kept
_RANKING_SHARE = 6  # each input is varied alone in this many times fewer draws


@dataclass(frozen=True)
class Spread:
    """`sw` has a row per percentile and `chance` a row per fluid code up to tight; both a column per cell."""

    values: dict[str, Floats]  # of each quantity in each draw; NaN where a draw has none
    sw: Floats
    chance: Floats

    def found(self, quantity: str) -> float:
        return float(np.isfinite(self.values[quantity]).mean())

    def percentiles(self, quantity: str) -> Floats:
        if self.found(quantity) < _RARE:
            return np.full(len(PERCENTILES), np.nan)
        return np.nanpercentile(self.values[quantity], list(PERCENTILES.values()))


def monte_carlo(subject: Subject, errors: Errors, count: int, rng: np.random.Generator) -> Spread:
    """Interpret a zone many times, with every input wrong at once.

    Parameters
    ----------
    subject : Subject
        A zone as interpreted, with what its Sw was computed from.
    errors : Errors
        The standard deviation of each input.
    count : int
        The number of draws.
    rng : numpy.random.Generator
        The source of the draws.

    Returns
    -------
    Spread
        Sw, pay and picks in each draw, and the chance of each fluid in each cell.

    Examples
    --------
    >>> from wellsat.petrolib.fluids import build_column, interpret
    >>> from wellsat.petrolib.saturation import Rock, RockModel
    >>> md, each = np.arange(1000, 1020, 0.5), np.full(40, 0.2)
    >>> column = build_column(md, md, {"phi": each, "sw": each, "swir": each}, net=md > 0, tight=md < 0)
    >>> rock, rt = Rock(phi=each, rw=0.05), np.full(40, 31.25)
    >>> subject = Subject(interpret(column), RockModel("archie", {}), rock, rt, 0.06, md > 0)
    >>> monte_carlo(subject, Errors(), 20, np.random.default_rng(0)).found("odt_md")
    1.0
    """
    cells = len(subject.rt)
    sw = np.empty((min(count, _MOST_CURVES), cells), np.float32)
    tally = np.zeros((TIGHT + 1, cells))
    values = []
    for number, zone in enumerate(draws(subject, errors, INPUTS, count, rng)):
        values.append(_quantities(zone))
        tally += zone.reading.fluid == np.arange(TIGHT + 1)[:, None]
        if number < len(sw):
            sw[number] = zone.column.curves["sw"].clip(max=1)
    curves = np.percentile(sw, list(PERCENTILES.values()), axis=0).astype(float)
    return Spread(dict(zip(QUANTITIES, np.transpose(values), strict=True)), curves, tally / count)


def rank_inputs(
    subject: Subject, errors: Errors, count: int, rng: np.random.Generator
) -> dict[str, dict[str, float]]:
    """Each input's share of the variance of each result, when it alone is wrong.

    Parameters
    ----------
    subject : Subject
        A zone as interpreted, with what its Sw was computed from.
    errors : Errors
        The standard deviation of each input.
    count : int
        The number of draws.
    rng : numpy.random.Generator
        The source of the draws.

    Returns
    -------
    dict
        By result, the shares, largest first. A result that the zone lacks, or that no input moves, is left
        out.

    Examples
    --------
    >>> from wellsat.petrolib.fluids import build_column, interpret
    >>> from wellsat.petrolib.saturation import Rock, RockModel
    >>> md, each = np.arange(1000, 1020, 0.5), np.full(40, 0.2)
    >>> column = build_column(md, md, {"phi": each, "sw": each, "swir": each}, net=md > 0, tight=md < 0)
    >>> rock, rt = Rock(phi=each, rw=0.05), np.full(40, 31.25)
    >>> subject = Subject(interpret(column), RockModel("archie", {}), rock, rt, 0.06, md > 0)
    >>> next(iter(rank_inputs(subject, Errors(rw=0.5), 48, np.random.default_rng(0))["sw"]))
    'rw'
    """
    each = max(count // _RANKING_SHARE, 8)
    alone = {
        name: [_quantities(zone) for zone in draws(subject, errors, [name], each, rng)] for name in INPUTS
    }
    central = _quantities(subject.zone)
    ranked = {}
    for label, quantity in RANKED.items():
        place = QUANTITIES.index(quantity)
        variance = {name: _variance(np.array(values)[:, place]) for name, values in alone.items()}
        if np.isfinite(central[place]) and (total := sum(variance.values())) > 1e-12:
            ranked[label] = {
                name: variance[name] / total for name in sorted(INPUTS, key=lambda n: -variance[n])
            }
    return ranked


def _quantities(zone: Interpretation) -> list[float]:
    summary, odt, wut = summary_cells(zone), zone.deepest.odt, zone.deepest.wut
    return [*(summary[name] for name in QUANTITIES[:3]), odt.md, odt.tvdss, wut.md, wut.tvdss]


def _variance(values: Floats) -> float:
    found = values[np.isfinite(values)]
    return float(found.var()) if len(found) else 0.0
