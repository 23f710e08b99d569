"""Sweep as tables: the intervals of each state, and the hydrocarbon that is left.

These take `samples`, a frame on the depths of the well's open-hole log, in metres: md, tvdss, zone, phi, pay,
sw_before, sw_after, state (a `State`) and perforated (1, 0, or NaN where the completion is not known).
"""

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.fluids import build_column
from wellsat.petrolib.timelapse.sweep import BARRIER, State, sample_lengths

THINNEST_TARGET = 1.0  # m of net rock along the hole; a saturation log resolves no less
_MOST_RISE = 0.2  # of Sw, in an interval that is put forward


def perforated(md: Floats, perforations: pd.DataFrame, date: str = "") -> Floats:
    """1 where the casing is open on that ISO date (by default, today), else 0; NaN if none is known.

    `perforations` has top_md, base_md, date and closed. A row without a date has always been open.
    """
    if perforations.empty:
        return np.full(len(md), np.nan)

    def has_come(day: str) -> bool:
        return not date or day[: len(date)] <= date[: len(day)]

    is_open = np.zeros(len(md), bool)
    for top, base, shot, closed in perforations[["top_md", "base_md", "date", "closed"]].itertuples(
        index=False
    ):
        if has_come(shot) and not (closed and has_come(closed)):
            is_open |= (md >= top) & (md <= base)
    return is_open.astype(float)


def with_thicknesses(samples: pd.DataFrame) -> pd.DataFrame:
    """With each sample's top and base, and its length, vertical thickness and pore thickness."""
    md, tvdss = samples["md"].to_numpy(), samples["tvdss"].to_numpy()
    length = sample_lengths(md)
    drop = length * (np.gradient(tvdss, md) if len(md) > 1 else 1)
    return samples.assign(
        top_md=md - length / 2,
        base_md=md + length / 2,
        top_tvdss=tvdss - drop / 2,
        base_tvdss=tvdss + drop / 2,
        length=length,
        height=np.abs(drop),
        pores=np.abs(drop) * samples["phi"],
    )


def height_once(samples: pd.DataFrame, chosen: pd.Series) -> Floats:
    """The vertical thickness of the chosen samples, shared where the hole passes a depth more than once."""
    wanted = chosen.to_numpy(bool)
    column = build_column(
        samples["md"].to_numpy(), samples["tvdss"].to_numpy(), {}, net=wanted, tight=~wanted
    )
    height = np.zeros(len(samples))
    column.put(column.height_once(column.net), height)
    return height


def intervals(samples: pd.DataFrame) -> pd.DataFrame:
    """A row for each stretch of one zone, state and completion. Thin rock of no state lies within a stretch.

    Sw is averaged by pore volume.
    """
    rock = with_thicknesses(samples)
    rock = rock[(rock["state"] != State.NONE) & rock["sw_after"].notna()]
    labels = rock[["zone", "state"]].assign(perforated=rock["perforated"].fillna(-1))
    begins = (labels != labels.shift()).any(axis=1) | (rock["md"].diff() - rock["length"] > BARRIER)
    volume = rock["length"] * rock["phi"]
    beds = rock.assign(
        volume=volume,
        sw_before=volume * rock["sw_before"],
        sw_after=volume * rock["sw_after"],
    ).groupby(begins.cumsum())
    first, last = (
        beds[["zone", "top_md", "top_tvdss", "state", "perforated"]].first(),
        beds[["base_md", "base_tvdss"]].last(),
    )
    total = beds[["length", "height", "pores", "volume", "sw_before", "sw_after"]].sum()
    before, after = total["sw_before"] / total["volume"], total["sw_after"] / total["volume"]
    table = {
        "zone": first["zone"],
        "top_md": first["top_md"],
        "base_md": last["base_md"],
        "top_tvdss": first["top_tvdss"],
        "base_tvdss": last["base_tvdss"],
        "sw_before": before,
        "sw_after": after,
        "state": first["state"].map(lambda code: State(code).word).astype("str"),
        "perforated": first["perforated"].astype("boolean"),
        "net_thickness": total["length"],
        "net_vertical_thickness": total["height"],
        "phi": total["volume"] / total["length"],
        # Noise can read less water than there was, but the rock has gained no oil.
        "hydrocarbon_pore_thickness": total["pores"] * (1 - np.maximum(before, after)),
    }
    return pd.DataFrame(table).reset_index(drop=True)


def unswept_pay(samples: pd.DataFrame) -> pd.DataFrame:
    """The `intervals` of pay that is unswept, each with the sides on which swept rock adjoins it."""
    beds = intervals(samples.assign(state=samples["state"].where(samples["pay"], State.NONE)))
    # The end of a bed, cut off by a perforation, can be far wetter than the bed's mean.
    dry = beds["sw_after"] - beds["sw_before"] < _MOST_RISE
    beds = beds[(beds["state"] == State.UNSWEPT.word) & (beds["net_thickness"] >= THINNEST_TARGET) & dry]
    swept = samples[samples["state"] == State.SWEPT]
    sides = []
    for bed in beds.itertuples():
        near = swept.loc[swept["md"].between(bed.top_md - BARRIER, bed.base_md + BARRIER), "tvdss"]
        middle = (bed.top_tvdss + bed.base_tvdss) / 2
        found = {"above": (near < middle).any(), "below": (near >= middle).any()}
        sides.append(" and ".join(side for side, is_swept in found.items() if is_swept))
    return beds.drop(columns="state").assign(adjoining_sweep=pd.array(sides, dtype="str"))


def pore_thickness_by_zone(samples: pd.DataFrame) -> pd.DataFrame:
    """The hydrocarbon pore thickness of each zone's pay, then and now.

    Pay that was not logged again counts as unchanged, and is also given apart.
    """
    pay = samples[samples["pay"]]
    zones = (samples["pay"] & (samples["zone"] == zone) for zone in pay["zone"].unique())
    height = sum((height_once(samples, chosen) for chosen in zones), np.zeros(len(samples)))
    pay = pay.assign(pores=height[samples["pay"]] * pay["phi"])
    then = pay["pores"] * (1 - pay["sw_before"])
    now = (pay["pores"] * (1 - pay["sw_after"])).fillna(then)
    logged = pay["sw_after"].notna()
    unswept = logged & (pay["state"] == State.UNSWEPT)
    sums = (
        pd.DataFrame({"then": then, "now": now, "logged": then.where(logged)})
        .assign(unswept_then=then.where(unswept), unswept_now=now.where(unswept))
        .groupby(pay["zone"], sort=False)
        .sum()
    )
    sums = sums[sums["logged"] > 0]
    table = {
        "hydrocarbon_pore_thickness_before": sums["then"],
        "hydrocarbon_pore_thickness_after": np.minimum(sums["now"], sums["then"]),
        "unswept_pore_thickness": np.minimum(sums["unswept_now"], sums["unswept_then"]),
        "not_relogged_pore_thickness": (sums["then"] - sums["logged"]).clip(lower=0),
    }
    return pd.DataFrame(table).rename_axis("zone").reset_index()
