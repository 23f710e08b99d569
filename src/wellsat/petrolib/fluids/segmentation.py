"""The cheapest split of a chain of cells into two states."""

import math

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.fluids.column import changes


def split(evidence: Floats, turn_on: Floats, turn_off: Floats) -> Mask:
    """The states that minimise the evidence overruled plus the cost of the changes, exactly.

    Positive evidence speaks for True. `turn_on[i]` and `turn_off[i]` are the costs of a change on
    entering cell i.

    >>> cost = np.full(6, 1.0)
    >>> split(np.array([-2, 0.5, -2, 2, -0.5, 2]), cost, cost).tolist()
    [False, False, False, True, True, True]
    """
    for_true = evidence > 0
    if not for_true.any() or for_true.all():
        return for_true
    # A change only ever pays where the evidence changes sign or its price changes, so the rest is summed.
    following = (np.concatenate([cost[1:], cost[:1]]) for cost in (turn_on, turn_off))
    starts, stops = changes(for_true, turn_on, turn_off, *following)
    sums = np.add.reduceat(evidence, starts).tolist()
    floors, ceilings = (-turn_on[starts]).tolist(), turn_off[starts].tolist()

    # Viterbi's recursion on the one number that matters: how much cheaper it is to end True than False.
    lead, leads = 0.0, []
    for total, floor, ceiling in zip(sums, floors, ceilings, strict=True):
        lead = total + (floor if lead < floor else ceiling if lead > ceiling else lead)
        leads.append(lead)

    state, states = lead > 0, []
    floor, ceiling = -math.inf, math.inf
    for block in reversed(range(len(sums))):
        state = leads[block] > ceiling or (state and leads[block] >= floor)
        states.append(state)
        floor, ceiling = floors[block], ceilings[block]
    return np.repeat(states[::-1], stops - starts)
