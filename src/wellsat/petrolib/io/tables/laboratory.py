"""What is left to do for laboratory tables once their columns are read."""

import numpy as np
import pandas as pd

from wellsat.petrolib.errors import InputError
from wellsat.petrolib.io.tables.draft import Draft
from wellsat.petrolib.io.tables.stated_units import split_temperature

_LONGEST_SAMPLE = 2.0  # m
_OF_THE_PLUG = (
    "md",
    "phi",
    "perm",
    "formation_factor",
    "ro",
    "rw",
    "temperature",
    "cec",
    "qv",
    "grain_density",
)


def finish_core(draft: Draft) -> None:
    _place_intervals(draft)
    measured = draft.frame.select_dtypes(float).drop(columns="md").notna().any(axis=1)
    empty = ~measured & (draft.frame["md"].isna() | (not measured.any()))
    draft.drop(draft.rows(empty), "info", "A row has no measurement")
    frame = draft.frame
    repeats = frame.duplicated() & (frame["md"].notna() | (frame["plug"] != ""))
    draft.drop(draft.rows(repeats), "warning", "A plug is listed twice")
    if len(draft.frame) and draft.frame["md"].isna().all():
        action = 'They are compared with no log. Name the column of depths: columns = { md = "..." }.'
        draft.say("warning", "The core samples have no depths.", action)


def _place_intervals(draft: Draft) -> None:
    """A sample with a top and a bottom stands at its middle."""
    top, base = draft.frame.pop("top_md"), draft.frame.pop("base_md")
    if "top_md" not in draft.headers or draft.frame["md"].notna().any():
        return
    draft.headers["md"] = draft.headers["top_md"]
    draft.frame["md"] = ((top + base) / 2).fillna(top)
    long = draft.rows(base - top > _LONGEST_SAMPLE)
    draft.reject(dict.fromkeys(draft.rows(base < top), "A sample's bottom lies above its top"), "Correct it.")
    if long:
        message = f"A sample is more than {_LONGEST_SAMPLE:g} m long ({draft.where(long)})."
        draft.say("warning", message, "Placed at its middle. If that is the core's interval, add its depth.")


def finish_formation_factor(draft: Draft) -> None:
    _complete_electrics(draft)
    incomplete = draft.frame[["phi", "formation_factor"]].isna().any(axis=1)
    draft.drop(draft.rows(incomplete), "warning", "A plug has no porosity or no formation factor")


def finish_resistivity_index(draft: Draft) -> None:
    _spread_over_plugs(draft)
    _complete_electrics(draft)
    frame = draft.frame
    frame["resistivity_index"] = frame["resistivity_index"].fillna(frame["rt"] / frame["ro"])
    incomplete = frame["sw"].isna() | (frame["resistivity_index"].isna() & frame["rt"].isna())
    draft.drop(draft.rows(incomplete), "warning", "A point has no saturation or no resistivity")


def finish_water(draft: Draft) -> None:
    _temperature_from_header(draft)
    measured = draft.frame.select_dtypes(float).drop(columns="temperature")
    draft.drop(draft.rows(measured.isna().all(axis=1)), "warning", "A sample has no Rw, salinity or ions")


def finish_micp(draft: Draft) -> None:
    _spread_over_plugs(draft)
    frame = draft.frame
    from_volume = (frame["mercury_volume"] / frame["phi"]).where(lambda share: share <= 1.05)
    saturation = frame["mercury_saturation"].fillna(1 - frame["wetting_saturation"]).fillna(from_volume)
    frame["mercury_saturation"] = saturation.clip(0, 1)
    incomplete = frame[["pressure", "mercury_saturation"]].isna().any(axis=1)
    draft.drop(draft.rows(incomplete), "warning", "A point has no pressure or no saturation")
    if draft.frame.empty:
        return
    if (draft.frame["plug"] == "").all():
        _number_plugs(draft)
    draft.drop(draft.rows(draft.frame["plug"] == ""), "warning", "A point names no plug")
    draft.drop(
        _withdrawal(draft.frame), "info", "Some points follow the highest pressure, as mercury withdraws"
    )
    frame = draft.frame.assign(order=draft.frame.groupby(["well", "plug"], sort=False).ngroup())
    draft.frame = frame.sort_values(["order", "pressure"], kind="stable")
    _check_rising(draft)


def _complete_electrics(draft: Draft) -> None:
    _temperature_from_header(draft)
    frame = draft.frame
    frame["formation_factor"] = frame["formation_factor"].fillna(frame["ro"] / frame["rw"])


def _temperature_from_header(draft: Draft) -> None:
    """In "Rw at 25 C" it is the measurement's; a temperature column beside it may be the reservoir's."""
    stated = split_temperature(draft.headers.get("rw", ""))[1]
    if not np.isnan(stated):
        draft.frame["temperature"] = stated


def _spread_over_plugs(draft: Draft) -> None:
    """A plug's name and properties are often written on its first row only."""
    draft.fill_down("plug")
    frame = draft.frame
    names = [name for name in _OF_THE_PLUG if name in frame and frame[name].isna().any()]
    if names and (frame["plug"] != "").all():
        frame[names] = frame[names].fillna(frame.groupby(["well", "plug"])[names].transform("first"))


def _number_plugs(draft: Draft) -> None:
    """Without names, a plug starts where the depth or properties change, or the pressure starts over."""
    frame = draft.frame
    properties = frame[["md", "phi", "perm"]].ffill().fillna(-1)
    pressure = frame["pressure"]
    starts_over = (pressure < pressure.shift()) & (pressure.shift(-1) > pressure)
    new = (
        (properties != properties.shift()).any(axis=1)
        | (frame["well"] != frame["well"].shift())
        | starts_over
    )
    frame["plug"] = new.cumsum().astype(str)
    _spread_over_plugs(draft)


def _withdrawal(frame: pd.DataFrame) -> list[int]:
    rows = []
    pressures = frame["pressure"].to_numpy()
    for points in frame.groupby(["well", "plug"]).indices.values():
        peak = int(pressures[points].argmax())
        if peak > 1 and (np.diff(pressures[points[: peak + 1]]) >= 0).all() and peak + 1 < len(points):
            after = pressures[points[peak:]]
            if after[1] > after.min() or len(after) == 2:
                rows += frame.index[points[peak + 1 :]].tolist()
    return sorted(rows)


def _check_rising(draft: Draft) -> None:
    curves = draft.frame.groupby("order")["mercury_saturation"]
    falling = curves.transform("last") < curves.transform("first")
    if falling.mean() > 0.5:
        named_mercury = "mercury_saturation" in draft.headers
        header = draft.headers.get("mercury_saturation") or draft.headers.get("wetting_saturation")
        meant = "wetting_saturation" if named_mercury else "mercury_saturation"
        cause = f"by column {header!r}, the mercury saturation falls as the pressure rises"
        raise InputError(
            draft.path, cause, f'If it is the other phase, set columns = {{ {meant} = "{header}" }}.'
        )
    draft.drop(draft.rows(falling), "warning", "A plug's mercury saturation falls as the pressure rises")
