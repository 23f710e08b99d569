"""The fluids of a zone once part of it has been swept, and the contact if one has risen."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.timelapse.flooding import height_once, with_thicknesses
from wellsat.petrolib.timelapse.sweep import BARRIER

_REACH = 5.0  # m vertically, above the top of the sweep, from which the ODT is sought
_ALL_BOUND = 0.9  # of Swir
_CONFIRMING = 0.75  # of that rock
_THINNEST_LEG = 2.0  # m vertically; noise can make less read as water


class RisenContact(NamedTuple):
    """TVDSS in metres. Sw begins to rise at `top`, in rock that down to the ODT is still pay."""

    top: float
    odt: float
    wut: float | None


@dataclass(frozen=True)
class ZoneFluids:
    """`samples` has the zone's rows, with their fluid and pay now. `picks` has the cells of contacts.csv."""

    samples: pd.DataFrame
    picks: dict[str, Any]

    def confirms(self, odt: float) -> bool:
        """Whether the run shows the pay just above this TVDSS to be unswept."""
        rock = self.samples
        near = rock[rock["net"] & rock["tvdss"].between(odt - _REACH, odt)]
        return (
            rock["tvdss"].max() > odt
            and len(near) > 0
            and (near["flooding"] == "unswept").mean() > _CONFIRMING
        )

    def layers(self) -> list[dict[str, Any]]:
        rock = self.samples
        begins = (rock["fluid"] != rock["fluid"].shift()) | (rock["md"].diff() - rock["length"] > BARRIER)
        return [
            {
                **{f"top_{depth}": bed[f"top_{depth}"].iloc[0] for depth in ("md", "tvdss")},
                **{f"base_{depth}": bed[f"base_{depth}"].iloc[-1] for depth in ("md", "tvdss")},
                "fluid": bed["fluid"].iloc[0],
                **{name: _mean(bed[name], bed["length"]) for name in ("phi", "vsh")},
                **{
                    name: _mean(bed[name], bed["length"] * bed["phi"])
                    for name in ("sw", "swir", "mobile_water")
                },
                "lithology": next(iter(bed["lithology"].mode()), None),
                **_grounds(bed),
            }
            for _, bed in rock.groupby(begins.cumsum())
        ]

    def summary(self) -> dict[str, float]:
        """The cells of summary.csv, for the part of the zone that the run logged."""
        rock = self.samples
        chosen = {"gross": rock["md"].notna(), "net": rock["net"], "pay": rock["pay"]}
        parts = {name: rock.assign(height=height_once(rock, rows))[rows] for name, rows in chosen.items()}
        known = 1.0 if parts["net"].empty or parts["net"]["sw"].notna().any() else np.nan
        cells = {"top_md": rock["top_md"].iloc[0], "base_md": rock["base_md"].iloc[-1]}
        for name, part in parts.items():
            scale = known if name == "pay" else 1.0
            cells[f"{name}_thickness"] = part["length"].sum() * scale
            cells[f"{name}_vertical_thickness"] = part["height"].sum() * scale
        for prefix, part in (("", parts["net"]), ("pay_", parts["pay"])):
            cells[f"{prefix}phi"] = _mean(part["phi"], part["length"])
            cells[f"{prefix}sw"] = _mean(part["sw"], part["length"] * part["phi"])
        return cells | {
            "unknown_thickness": rock.loc[rock["fluid"] == "unknown", "length"].sum(),
            "net_to_gross": _mean(rock["net"].astype(float), rock["length"]),
            "hydrocarbon_pore_thickness": (parts["pay"]["height"] * parts["pay"]["phi"]).sum()
            * (1 - np.nan_to_num(cells["pay_sw"]))
            * known,
        }


def _grounds(bed: pd.DataFrame) -> dict[str, str]:
    """A layer's flags, confidence and reason."""
    if (bed["flooding"] == "swept").mean() > 0.5:
        return {"flags": "swept", "confidence": "medium", "reason": "Sw has risen since the open-hole log"}
    if bed["fluid"].iloc[0] == "unknown":
        return {"confidence": "low", "reason": "The cased-hole run does not show whether it is swept"}
    return {"confidence": "medium", "reason": "As in the open-hole log, with no sweep seen since"}


def _mean(values: pd.Series, weight: pd.Series) -> float:
    total = weight.where(values.notna()).sum()
    return float((values * weight).sum() / total) if total > 0 else np.nan


def swn(samples: pd.DataFrame, sw: str = "sw") -> Floats:
    """Normalised water saturation of net rock that has room for mobile water."""
    room = (1 - samples["swir"]).where(samples["net"] & (samples["swir"] < _ALL_BOUND))
    return ((samples[sw] - samples["swir"]) / room).to_numpy()


def zone_fluids(
    samples: pd.DataFrame, zone: Mask, contact: RisenContact | None, swn_water: float
) -> ZoneFluids:
    """Unswept rock keeps its fluid, swept rock is water or transition by its Swn, and the rest is unknown.

    `samples` has md, tvdss, east, north, phi, vsh, net, lithology, swir, sw and flooding of the later run,
    and the fluid and pay of the earlier. Depths are in metres.
    """
    rock = with_thicknesses(samples).assign(mobile_water=swn(samples))[zone].reset_index(drop=True)
    held = rock["fluid"].isin(["oil", "gas", "transition"])
    # A sample dropped in cleaning shares the state of the bed about it.
    state = rock["flooding"].astype(object)
    state = state.ffill().where(state.ffill() == state.bfill()).where(held)
    swept = (state == "swept").to_numpy()
    bed = (state != state.shift()).cumsum()
    flooded = np.where(rock["mobile_water"].groupby(bed).transform("mean") > swn_water, "water", "transition")
    in_doubt = held & (state != "unswept") & ((rock["fluid"] != "transition") | rock["pay"])
    fluid = rock["fluid"].mask(in_doubt, "unknown").mask(swept, flooded)
    picks: dict[str, Any] = {}
    if contact:
        tvdss, (top, odt, wut) = rock["tvdss"].to_numpy(), contact
        moved = held & (tvdss > top - _REACH)
        leg = np.select([tvdss < odt, tvdss < (wut or np.inf)], [rock["fluid"], "transition"], "water")
        fluid = fluid.mask(moved, leg)
        picks = _pick(rock, "odt", odt) | (_pick(rock, "wut", wut) if wut else {})
        picks["transition_thickness"] = wut - odt if wut else np.nan
    pay = rock["pay"] & (fluid == rock["fluid"]) & ((state == "unswept") | fluid.isin(["oil", "gas"]))
    return ZoneFluids(rock.assign(fluid=fluid, pay=pay), picks)


def risen_contact(rock: pd.DataFrame, top: float, swn_oil: float, swn_water: float) -> RisenContact:
    """The picks of one zone, from its md, tvdss, phi, net, swir, sw and sw_before, and the top of its sweep.

    Swn climbs so slowly at the ODT that noise would move it by metres. So the steep middle of the transition
    zone is picked, and the ODT put as far above it as it stood in the open hole.
    """
    rock, middle = with_thicknesses(rock), (swn_oil + swn_water) / 2
    now = _crossing(rock, "sw", middle, top - _REACH)
    odt_then, then = (_crossing(rock, "sw_before", cutoff, top) for cutoff in (swn_oil, middle))
    if now is not None and odt_then is not None and then is not None:
        odt = max(now - (then - odt_then), top - _REACH)
    else:
        odt = _crossing(rock, "sw", swn_oil, top - _REACH) or top
    wut = _crossing(rock, "sw", swn_water, odt)
    seen = wut is not None and rock.loc[rock["net"] & (rock["tvdss"] >= wut), "height"].sum() >= _THINNEST_LEG
    return RisenContact(top, odt, wut if seen else None)


def _crossing(rock: pd.DataFrame, sw: str, cutoff: float, below: float) -> float | None:
    """The depth above which noisy Swn is under the cut-off on average, and below which it is over."""
    rock = rock.assign(excess=(swn(rock, sw) - cutoff) * (1 - rock["swir"]))
    known = rock[rock["excess"].notna() & (rock["tvdss"] >= below)].sort_values("tvdss", kind="stable")
    first = int(np.argmin(np.append(0, known["excess"].cumsum())))
    return float(known["tvdss"].iloc[first]) if first < len(known) else None


def _pick(rock: pd.DataFrame, name: str, tvdss: float) -> dict[str, Any]:
    sample = rock.iloc[int(np.argmin(np.abs(rock["tvdss"] - tvdss)))]
    return {f"{name}_{part}": float(sample[part]) for part in ("md", "tvdss", "east", "north")} | {
        f"{name}_kind": "contact"
    }
