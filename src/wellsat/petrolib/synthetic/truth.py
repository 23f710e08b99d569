"""The true contacts of a synthetic well, and the well tests run in it."""

import itertools
import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from wellsat.petrolib.synthetic import physics
from wellsat.petrolib.synthetic.formation import STEP
from wellsat.petrolib.synthetic.rocks import Reservoir

# Guo et al. tested 209 oil, 98 transition and 47 water intervals in 97 wells.
TESTS_IN_PAPER, WELLS_IN_PAPER = (209, 98, 47), 97
TEST_LENGTHS = ((2.0, 6.0), (1.5, 3.0), (2.0, 6.0))
ATTEMPTS_PER_TEST = 200
HIDING_THICKNESS = 1.0  # a contact inside more tight rock than this is only a limit


@dataclass(frozen=True)
class LoggedFormation:
    well: str
    logged: str
    formation: pd.DataFrame


def legs(formation: pd.DataFrame) -> list[np.ndarray]:
    """The flowing samples of the oil leg, the transition zone and the water leg.

    Beds of different rock interleave near a contact, so each boundary is put where it leaves the fewest
    samples on the wrong side.
    """
    cut = formation["water_cut"].to_numpy()
    flowing = np.flatnonzero(~np.isnan(cut))
    oil_ends = _best_split(cut[flowing] < physics.OIL_BELOW_WATER_CUT)
    water_begins = _best_split(cut[flowing] <= physics.WATER_ABOVE_WATER_CUT)
    return np.split(flowing, [oil_ends, max(oil_ends, water_begins)])


def _best_split(belongs_above: np.ndarray) -> int:
    return int(np.argmax(np.cumsum([0, *np.where(belongs_above, 1, -1)])))


def contacts(formation: pd.DataFrame) -> dict[str, float | str]:
    oil, transition, water = legs(formation)
    return _pick(formation, "odt", oil[-1:], np.append(transition, water)[:1], 0.5) | _pick(
        formation, "wut", water[:1], np.append(oil, transition)[-1:], -0.5
    )


def _pick(
    formation: pd.DataFrame, name: str, last: np.ndarray, beyond: np.ndarray, edge: float
) -> dict[str, float | str]:
    """The edge of a leg's `last` sample; `beyond` is the next flowing sample, if there is one."""
    if not last.size:
        return {f"{name}_md": np.nan, f"{name}_tvdss": np.nan, f"{name}_kind": ""}
    md = formation["md"].iloc[last[0]] + edge * STEP
    seen = beyond.size and abs(beyond[0] - last[0]) * STEP <= HIDING_THICKNESS
    return {
        f"{name}_md": md,
        f"{name}_tvdss": float(np.interp(md, formation["md"], formation["tvdss"])),
        f"{name}_kind": "contact" if seen else "limit",
    }


def well_tests(
    records: list[LoggedFormation], wells: int, rock: Reservoir, rng: np.random.Generator
) -> pd.DataFrame:
    """Intervals placed at random in each leg, and named by the water cut of all that flows from them."""
    samples = [
        {name: record.formation[name].to_numpy() for name in ("md", "flow", "water_cut", "sw")}
        for record in records
    ]
    legs_of = [legs(record.formation) for record in records]
    tested = [np.zeros(len(record.formation), dtype=bool) for record in records]
    rows = []
    for leg, fluid in enumerate([rock.hydrocarbon.name, "transition", "water"]):
        wanted = math.ceil(TESTS_IN_PAPER[leg] * wells / WELLS_IN_PAPER)
        turns = itertools.cycle(rng.permutation(len(records)))
        for index in itertools.islice(turns, wanted * ATTEMPTS_PER_TEST):
            span = _place(legs_of[index][leg], rng.uniform(*TEST_LENGTHS[leg]), rng)
            if span is None or tested[index][span].any():
                continue
            result = _flow_test({name: values[span] for name, values in samples[index].items()})
            if physics.fluid_of(np.array(result["water_cut"]), rock) != fluid:
                continue
            tested[index][span] = True
            rows.append(
                {"well": records[index].well, "logged": records[index].logged, "fluid": fluid} | result
            )
            wanted -= 1
            if not wanted:
                break
    columns = ["well", "logged", "top_md", "base_md", "fluid", "water_cut", "oil_saturation"]
    return pd.DataFrame(rows, columns=columns).sort_values(columns[:3], ignore_index=True)


def _place(leg: np.ndarray, length: float, rng: np.random.Generator) -> slice | None:
    """Nobody perforates an interval that is mostly tight."""
    size = round(length / STEP)
    if not leg.size or leg[-1] - leg[0] < size:
        return None
    start = int(rng.integers(leg[0], leg[-1] - size + 2))
    flowing = np.count_nonzero((leg >= start) & (leg < start + size))
    return slice(start, start + size) if 2 * flowing > size else None


def _flow_test(interval: dict[str, np.ndarray]) -> dict[str, float]:
    flows = interval["flow"] > 0
    return {
        "top_md": interval["md"][0] - STEP / 2,
        "base_md": interval["md"][-1] + STEP / 2,
        "water_cut": round(np.average(interval["water_cut"][flows], weights=interval["flow"][flows]), 3),
        "oil_saturation": round(1 - interval["sw"][flows].mean(), 3),
    }
