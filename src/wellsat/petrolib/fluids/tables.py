"""An interpreted zone as the rows of layers.csv, contacts.csv and summary.csv. Lengths are in metres."""

from functools import cache
from typing import Any

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.fluids.column import OIL, OUTSIDE, UNKNOWN, WATER, fluid_names
from wellsat.petrolib.fluids.confidence import layer_confidence
from wellsat.petrolib.fluids.contacts import Pick, System, gas_oil_contact
from wellsat.petrolib.fluids.interpretation import Interpretation
from wellsat.petrolib.lithology import LITHOLOGIES

OVERRIDE = "override"
_FLAGGED_SHARE = 0.25  # of a layer's length
_SAMPLE_FLAGS = ("outside_calibration", "swir_extrapolated")


def layer_columns(zone: Interpretation, hydrocarbon: str) -> dict[str, np.ndarray]:
    """Means are by length along the hole; those of saturations by pore volume."""
    layers, column = zone.layers, zone.column
    pores = column.length * column.curves["phi"]
    system = np.full(len(layers.fluid), np.nan)
    for number, members in enumerate(zone.systems, start=1):
        system[members.layers] = number
    columns = {
        "top_md": column.md[layers.starts],
        "base_md": column.md[layers.stops],
        "top_tvdss": column.tvdss[layers.starts],
        "base_tvdss": column.tvdss[layers.stops],
        "fluid": np.where(
            zone.reading.gas[layers.starts], "gas", np.array(fluid_names(hydrocarbon), object)[layers.fluid]
        ),
        "lithology": np.array([*LITHOLOGIES, ""], object)[layers.lithology],
        **dict(zip(("confidence", "reason"), layer_confidence(zone), strict=True)),
        "phi": layers.mean(column.curves["phi"], column.length),
        "sw": layers.mean(column.curves["sw"].clip(max=1), pores),
        "swir": layers.mean(column.curves["swir"], pores),
        "vsh": layers.mean(column.curves["vsh"], column.length),
        "mobile_water": layers.mean(zone.reading.mobile_water, pores),
        "system": system,
        "source": np.where(layers.overridden, OVERRIDE, zone.method).astype(object),
        "flags": _flags(zone),
        "note": _notes(zone),
    }
    inside = layers.fluid != OUTSIDE
    return {name: values[inside] for name, values in columns.items()}


def pick_cells(zone: Interpretation, system: System) -> dict[str, Any]:
    def source(pick: Pick) -> str:
        return OVERRIDE if pick.overridden else zone.method if pick.kind else ""

    odt, wut, goc = system.odt, system.wut, gas_oil_contact(zone.layers, system, zone.reading.gas, zone.rules)
    return {
        "odt_md": odt.md,
        "odt_tvdss": odt.tvdss,
        "odt_kind": odt.kind,
        "wut_md": wut.md,
        "wut_tvdss": wut.tvdss,
        "wut_kind": wut.kind,
        "goc_md": goc.md,
        "goc_tvdss": goc.tvdss,
        "goc_kind": goc.kind,
        "odt_source": source(odt),
        "wut_source": source(wut),
        "transition_thickness": wut.tvdss - odt.tvdss if odt.kind == wut.kind == "contact" else np.nan,
    }


def summary_cells(zone: Interpretation) -> dict[str, float]:
    """Net and pay are left empty, not zero, where no part of the zone has the logs to tell them."""
    column, fluid = zone.column, zone.reading.fluid
    gross, net, pay = ~column.outside, column.net, zone.pay
    net_known = 1.0 if (net | column.tight).any() else np.nan
    pay_known = net_known if (fluid <= WATER).any() or not (net & (fluid == UNKNOWN)).any() else np.nan
    phi, sw = net_means(zone, net)
    pay_phi, pay_sw = net_means(zone, pay)
    hydrocarbon = column.height_once(pay) * column.curves["phi"] * (1 - column.curves["sw"].clip(max=1))
    return {
        "top_md": column.md[0],
        "base_md": column.md[-1],
        "gross_thickness": column.length[gross].sum(),
        "net_thickness": column.length[net].sum() * net_known,
        "pay_thickness": column.length[pay].sum() * pay_known,
        "unknown_thickness": column.length[fluid == UNKNOWN].sum(),
        "gross_vertical_thickness": column.height_once(gross).sum(),
        "net_vertical_thickness": column.height_once(net).sum() * net_known,
        "pay_vertical_thickness": column.height_once(pay).sum() * pay_known,
        "net_to_gross": _mean(net[gross].astype(float), column.length[gross]) * net_known,
        "phi": phi,
        "sw": sw,
        "pay_phi": pay_phi,
        "pay_sw": pay_sw,
        "hydrocarbon_pore_thickness": np.nansum(hydrocarbon[pay]) * pay_known,
    }


def net_means(zone: Interpretation, cells: Mask) -> tuple[float, float]:
    """Porosity by vertical thickness and Sw by pore volume; by length, if the hole is dead level."""
    column = zone.column
    weight = column.height[cells] if column.height[cells].any() else column.length[cells]
    phi = column.curves["phi"][cells]
    return _mean(phi, weight), _mean(column.curves["sw"][cells].clip(max=1), weight * phi)


def _mean(values: Floats, weight: Floats) -> float:
    known = np.isfinite(values + weight)
    total = weight[known].sum()
    return float((values[known] * weight[known]).sum() / total) if total > 0 else np.nan


def _flags(zone: Interpretation) -> np.ndarray:
    layers, column = zone.layers, zone.column
    raised = {
        "possibly_swept": zone.swept,
        "resistive_streak": layers.streak & (layers.fluid != OIL),
        "wet_streak": layers.streak & (layers.fluid == OIL),
    }
    marks = {"bad_hole": column.bad_hole} | {name: column.curves[name] == 1 for name in _SAMPLE_FLAGS}
    least = np.where(layers.total(column.net) > 0, _FLAGGED_SHARE * layers.total(column.length), np.inf)
    raised |= {name: layers.total(mark * column.length) >= least for name, mark in marks.items()}
    return _flag_texts(tuple(raised))[
        sum(mask.astype(int) << bit for bit, mask in enumerate(raised.values()))
    ]


@cache
def _flag_texts(names: tuple[str, ...]) -> np.ndarray:
    """For each sum of the flags' bits."""
    sums = range(2 ** len(names))
    return np.array([";".join(name for bit, name in enumerate(names) if n >> bit & 1) for n in sums], object)


def _notes(zone: Interpretation) -> np.ndarray:
    layers = zone.layers
    notes = np.where(layers.overridden, zone.overrides.note, "").astype(object)
    for override in zone.overrides.layers:
        notes[layers.overridden & override.cells(zone.column)[layers.starts]] = override.note
    return notes
