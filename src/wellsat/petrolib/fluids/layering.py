"""From a wetness in each cell to layers, by what gravity and the tools' resolution allow."""

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.fluids.column import OIL, TRANSITION, WATER, Codes, changes
from wellsat.petrolib.fluids.rules import Rules
from wellsat.petrolib.fluids.segmentation import split
from wellsat.petrolib.fluids.steady import bed_scatter
from wellsat.petrolib.fluids.streaks import settle_streaks
from wellsat.petrolib.fluids.voters import Voters

_STRONGEST_VOTE = 0.5  # so that no spike outweighs the rock around it
_QUIET_SCATTER = 0.05  # between beds; rock that varies more needs more evidence for an end of the oil


def layer_fluids(voters: Voters, rules: Rules) -> tuple[Codes, Mask]:
    """Each voter's fluid, and whether it is a streak. Oil is split from the rest, and so is water."""
    # Swir misses some changes of rock. That scatters the oil leg, and leaves the water line where it is.
    scatter = bed_scatter(voters.wetness.clip(-0.25, 1.25), voters.thickness)
    oil_cost = rules.change_cost * np.clip(scatter / _QUIET_SCATTER, 1, 2)
    not_oil = _wetter_than(rules.oil_below, voters, oil_cost)
    water = _wetter_than(rules.water_above, voters, rules.change_cost)
    fluid = np.where(water, WATER, np.where(not_oil, TRANSITION, OIL)).astype(np.int8)
    return settle_streaks(_named_by_their_mean(fluid, voters, rules), voters, rules)


def _wetter_than(threshold: float, voters: Voters, cost: float) -> Mask:
    """Drier downwards defies gravity and costs double. Across a seal either change costs half."""
    votes: Floats = np.clip(voters.wetness - threshold, -_STRONGEST_VOTE, _STRONGEST_VOTE) * voters.weight
    wetter = np.where(voters.sealed, 0.5, np.where(voters.climbing, 2.0, 1.0))
    drier = np.where(voters.sealed, 0.5, np.where(voters.climbing, 1.0, 2.0))
    return split(votes, cost * wetter, cost * drier)


def _named_by_their_mean(fluid: Codes, voters: Voters, rules: Rules) -> Codes:
    """A thin bed of one fluid in the other can win one split and lose the other. It is no transition zone."""
    starts, stops = changes(fluid)
    weight = np.add.reduceat(voters.weight, starts)
    total = np.add.reduceat(voters.weight * voters.wetness, starts)
    by_mean = np.select(
        [total < rules.oil_below * weight, total > rules.water_above * weight], [OIL, WATER], TRANSITION
    )
    return np.repeat(np.where(fluid[starts] == TRANSITION, by_mean, fluid[starts]), stops - starts).astype(
        np.int8
    )
