"""The field's rock-electric tables, with what other tables and stages know of their plugs."""

import numpy as np
import pandas as pd

from wellsat.petrolib.zonation import WHOLE_LOG
from wellsat.pipeline.inputs import UpstreamFailed
from wellsat.pipeline.stage import FieldInputs

LABORATORY_TABLES = ("formation_factor", "resistivity_index")


def laboratory_table(inputs: FieldInputs, kind: str) -> pd.DataFrame:
    table = inputs.table(kind)
    if table.empty:
        return table
    table = _filled(table, inputs.table("core"), ["cec", "qv", "grain_density"])
    table = _filled(table, _classed_plugs(inputs), ["rock_class", "gr"])
    return table.assign(zone=_zones(table, inputs.table("tops")))


def _classed_plugs(inputs: FieldInputs) -> pd.DataFrame:
    try:
        classes = inputs.entry("rock_classes")
    except UpstreamFailed:
        return pd.DataFrame()  # that stage has said why, and the other methods need no classes
    return classes.table("lab_plugs") if classes and "lab_plugs" in classes.table_names() else pd.DataFrame()


def _filled(table: pd.DataFrame, other: pd.DataFrame, columns: list[str]) -> pd.DataFrame:
    """Empty cells of `columns` from the row of `other` with the same well, and depth or else plug."""
    if other.empty:
        return table
    table, other = (frame.mask(frame == "") for frame in (table, other))
    other = other.assign(well=other["well"].fillna(""), md=other["md"].round(3))
    keys = table.assign(well=table["well"].fillna(""), md=table["md"].round(3))
    for key in ("md", "plug"):
        known = other.dropna(subset=key).groupby(["well", key])[columns].first()
        found = keys[["well", key]].join(known, on=["well", key])
        for column in columns:
            table[column] = (
                table[column].where(table[column].notna(), found[column])
                if column in table
                else found[column]
            )
    return table


def _zones(table: pd.DataFrame, tops: pd.DataFrame) -> np.ndarray:
    zones = np.full(len(table), WHOLE_LOG if tops.empty else "", object)
    if not tops.empty:
        cored = tops[tops["well"].isin(table["well"])].fillna({"base_md": np.inf})
        for top in cored.sort_values(["top_md", "base_md"], ascending=[True, False]).itertuples():
            zones[(table["well"] == top.well) & table["md"].between(top.top_md, top.base_md)] = top.zone
    return zones
